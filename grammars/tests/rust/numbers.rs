fn span() {
    for _ in 250..760 {}
//           ^^^ number
//              ^^ operator
//                ^^^ number
    let _ = 38.max(49);
//          ^^ number
//             ^^^ method
//                 ^^ number
    let _ = 1.5e3;
//          ^^^^^ number
    let _ = (1., 1__0_u8, 0x_fFi32, 0o17, 0b1_0, 1e_3f32, 1f64, 0777, css!(10px));
//           ^^ number
//               ^^^^^^^ number
//                        ^^^^^^^^ number
//                                  ^^^^ number
//                                        ^^^^^ number
//                                               ^^^^^^^ number
//                                                        ^^^^ number
//                                                              ^^^^ number
//                                                                         ^^^^ number
    let _ = (0b102, 0o8, 0x, 0x_, 1e+, 1.0e, 0x1.5);
//           ^^^^^ error "binary"
//                  ^^^ error "octal"
//                       ^^ error "prefix"
//                           ^^^ error
//                                ^^^ error "exponent"
//                                     ^^^^ error "exponent"
//                                           ^^^^^ error "fraction"
}
