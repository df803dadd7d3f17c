class Quiet {
  // harmless \u000a int smuggled = 77;
//   ^^^^^^^^ comment
//                       ^^^^^^^^ variable
//                                  ^^ number
  // doubled \\u000a int inert;
//                   ^^^^^^^^^^ comment
  /* closed \u002a\uu002f int caf\u00e9 \u003d \u0031\u0032; \u002f\u002f opened
//          ^^^^^^^^^^^^^ comment
//                            ^^^^^^^^^ variable
//                                      ^^^^^^ operator
//                                             ^^^^^^^^^^^^ number
//                                                           ^^^^^^^^^^^^^^^^^^^ comment
  String s = "a\u0022 + b + \u0022c" + "\u005c\u0022d" + '\u0041' + '\u005c'' + e;
//           ^^^^^^^^ string
//                      ^ variable
//                          ^^^^^^^^ string
//                                      ^^^^^^^^^^^^ escape
//                                                  ^^ string
//                                                        ^^^^^^ escape
//                                                                   ^^^^^^^ escape
//                                                                              ^ variable
  // C:\users
//     ^^ error "even in a comment"
}
