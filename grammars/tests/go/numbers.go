var _ = 0 + 1_000 + 0_600 + 0o17 + 0b_1 + 0x_fF + 0xE+1 + 09.5 + 089i + .5e-3 + 1. + 0x1.p-2
//      ^ number
//          ^^^^^ number
//                  ^^^^^ number
//                          ^^^^ number
//                                 ^^^^ number
//                                        ^^^^^ number
//                                                ^^^ number
//                                                   ^ operator
//                                                    ^ number
//                                                        ^^^^ number
//                                                               ^^^^ number
//                                                                      ^^^^^ number
//                                                                              ^^ number
//                                                                                   ^^^^^^^ number
var _ = 0b102 + 089 + 0x + 1__0 + 1_
//      ^^^^^ error "binary"
//              ^^^ error "octal"
//                    ^^ error "digits must follow"
//                         ^^^^ error "between"
//                                ^^ error "between"
var _ = 1e+ + 0x1.8 + 12abc + 1.2.3 + 2
//      ^^^ error "no digits"
//            ^^^^^ error "exponent"
//                    ^^^^^ error "does not belong"
//                            ^^^^^ error
//                                    ^ number
