x = "no end;
//  ^ error "never closed"
let y = /no [/] end;
// <- keyword
//      ^ error "never closed"
if (a) /a/gq.b;
// <- keyword
//     ^^^^^ error "flags"
x = "\x4 \u12 \u{110000}" + `\01 \u`;
//   ^^^ error "two"
//       ^^^^ error "four"
//            ^^^^^^^^^^ error "10FFFF"
//                           ^^^ error "octal"
//                               ^^ error "four"
x = [0b102, 0x, 1__0, 1_, 0_1, 1e+, 1.5n, 01n, 3in, 1.2.3, 4];
//   ^^^^^ error "not a valid number"
//          ^^ error
//              ^^^^ error
//                    ^^ error
//                        ^^^ error
//                             ^^^ error
//                                  ^^^^ error
//                                        ^^^ error
//                                             ^^^ error
//                                                  ^^^^^ error
//                                                         ^ number
x = ¤ + `open ${1}
//  ^ error
//      ^ error "never closed"
