const DOC: &str = r##"alpha "# beta
//    ^^^ variable
//                    ^^^^^ string
//                             ^^^^ string
gamma " // delta"##;
// <- string
// ^^ string
//      ^^^^^^^^ string
const NEXT: u8 = 27;
//    ^^^^ variable
//               ^^ number
let _ = (r"\", br#"""#, cr"a", c"é", "a"suffix, b"\xff", "\n\0\x7f\u{1_F680}\u{00_0041}", "a\
//       ^^^^ string
//             ^^^^^^^ string
//                      ^^^^^ string
//                             ^^^^ string
//                                   ^^^^^^^^^ string
//                                                ^^^^ escape
//                                                        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
//                                                                                          ^ escape
    b");
//  ^^ string
//    ^ punctuation
let _ = "\q \x80 \x1 \u{D800} \u{110000} \u00e9";
//       ^^ error "unknown escape"
//          ^^^^ error "7F"
//               ^^^ error "two"
//                   ^^^^^^^^ error
//                            ^^^^^^^^^^ error
//                                       ^^^^^^ error "braces"
let _ = r##name;
//      ^^^ error "must follow"
//         ^^^^ variable
let _ = b"é \u{41}";
//        ^ error "ASCII"
//          ^^^^^^ error "Unicode"
let _ = "open;
//      ^ error "never closed"
