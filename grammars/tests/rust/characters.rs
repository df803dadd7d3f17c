fn pick<'k>(source: &'k str, spare: &'k str) -> char {
//      ^^ typeParameter
//          ^^^^^^ variable
//                           ^^^^^ variable
    'scan: loop { break 'scan; }
//  ^^^^^ typeParameter
//         ^^^^ keyword
//                ^^^^^ keyword
    'Q'
//   ^ string
}
let _ = ('"', '🚀', b'a', '\'', '\\', b'\xff', '\u{41}', 'a'..='z', &'r#fn T);
//       ^^^ string
//            ^^^ string
//                 ^^^^ string
//                        ^^ escape
//                          ^ string
//                              ^^ escape
//                                     ^^^^ escape
//                                             ^^^^^^ escape
//                                                      ^^^ string
//                                                         ^^^ operator
//                                                            ^^^ string
//                                                                  ^^^^^ typeParameter
let _ = ('', 'ab', '\nb', ''', b'é', '\q');
//       ^^ error "empty"
//           ^^^^ error "one character"
//                 ^^^^^ error "one character"
//                        ^^^ error "escaped"
//                             ^^^^ error "ASCII"
//                                    ^^ error "unknown escape"
let _ = 'hello\n';
//      ^^^^^^^^^ error "one character"
let _ = '+;
//      ^^ error "never closed"
//        ^ punctuation
let _ = r#"open";
//      ^^^ error "never closed"
