long mask = 0x7a'bc;
//          ^^^^^^^ number
long plain = 52; /* tail note */
//   ^^^^^ variable
//           ^^ number
//                  ^^^^^^^^^ comment
char letter = 'Q';
//   ^^^^^^ variable
//             ^ string
x = 0 + 0777 + 0b1'01u + 1ULL + 3uwb + 1i64 + 0xe + 1;
//  ^ number
//      ^^^^ number
//             ^^^^^^^ number
//                       ^^^^ number
//                              ^^^^ number
//                                     ^^^^ number
//                                            ^^^ number
//                                                ^ operator
x = 1. + .5f + 09.5 + 1e-3L + 0x1.8p+1 + 1.0df + 2.f16 + 1.0iF;
//  ^^ number
//       ^^^ number
//             ^^^^ number
//                    ^^^^^ number
//                            ^^^^^^^^ number
//                                       ^^^^^ number
//                                               ^^^^^ number
//                                                       ^^^^^ number
x = 0b102 + 0x + 089 + 1__0 + 1_000;
//  ^^^^^ error "binary"
//          ^^ error "digits must follow"
//               ^^^ error "octal"
//                     ^^^^ error "separated"
//                            ^^^^^ error "separated"
x = 0x1.8 + 1e+ ; x = 0xE+1;
//  ^^^^^ error "exponent"
//          ^^^ error "no digits"
//              ^ punctuation
//                    ^^^^^ error "one number"
x = 1.2.3 + 12abc + 1lul + 1e + f(2);
//  ^^^^^ error "malformed"
//          ^^^^^ error
//                  ^^^^ error
//                         ^^ error
//                                ^ number
printf("%d", 0b102);
//           ^^^^^ error
// A macro may paste or quote its arguments.
BLOCK(4x4, (a, f(b)), ";") JOIN(0x, 1F) PIN(08) SHA(512_224, x) LABEL(0b) available(macos, introduced=10.12.1);
//    ^^^ number
//                              ^^ number
//                                  ^^ number
//                                          ^^ number
//                                                  ^^^^^^^ number
//                                                                    ^^ number
//                                                                                                    ^^^^^^^ number
