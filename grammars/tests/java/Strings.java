s = "\b\s\"\\\0\377" + '\'' + '"' + "" + """
//   ^^^^^^^^^^^^^^ escape
//                      ^^ escape
//                            ^^^ string
//                                  ^^ string
//                                       ^^^ string
    one " two "" // three \""" \
//  ^^^^^^^^^^^^^^^^^^^^^ string
//                        ^^ escape
//                          ^^ string
//                             ^ escape
    """ + after;
//  ^^^ string
//        ^^^^^ variable
s = "\q \x41 \u12";
//   ^^ error "unknown escape"
//      ^^ error
//           ^^^^ error "four"
c = '' + 'ab' + '🚀' + 'a + 1;
//  ^^ error "empty"
//       ^^^^ error "one UTF-16"
//              ^^^ error
//                    ^^ error "never closed"
//                         ^ number
s = """text""" + after;
//  ^^^ error "line after"
//               ^^^^^ variable
s = "open;
//  ^ error "not closed"
int n; s = """
// <- type
//         ^^^ error "never closed"
    open;
//  ^^^^^ string
