x = 1__0L + 0_7 + 0b1_0 + 0xE+1 + 09.5 + 09f + .5e-3D + 1. + 0x1.8p1f;
//  ^^^^^ number
//          ^^^ number
//                ^^^^^ number
//                        ^^^ number
//                           ^ operator
//                            ^ number
//                                ^^^^ number
//                                       ^^^ number
//                                             ^^^^^^ number
//                                                      ^^ number
//                                                           ^^^^^^^^ number
x = 0b102 + 089 + 0x + 1_ + 0x_1;
//  ^^^^^ error "binary"
//          ^^^ error "octal"
//                ^^ error "digits must follow"
//                     ^^ error "between"
//                          ^^^^ error "between"
x = 1e+ + 0x1.8 + 12abc + 1.5L + 2;
//  ^^^ error "no digits"
//        ^^^^^ error "exponent"
//                ^^^^^ error "does not belong"
//                        ^^^^ error
//                               ^ number
