auto pat = R"zz(open )" middle // nope )z" [ last)zz";
//              ^^^^ string
//                      ^^^^^^ string
//                             ^^^^^^^ string
//                                           ^^^^ string
int outside = 73;
//  ^^^^^^^ variable
//            ^^ number
auto lines = u8R"(a \q
//           ^^^^^^^^^ string
#endif \
// <- string
// ^^^^^ string
)"_json;
// <- string
// ^^^^ string
//     ^ punctuation
s = "a"s + "b"sv + "c"_id + "\n"sv + 'd'_c + "e"size + "%"PRId64;
//  ^^^^ string
//         ^^^^^ string
//                 ^^^^^^ string
//                             ^^^ string
//                                   ^^^^^ string
//                                           ^^^ string
//                                              ^^^^ variable
//                                                        ^^^^^^ variable
s = "\N{DIGIT ONE}\u{1F680}\x{41}\o{101}\q";
//   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
//                                      ^^ error "unknown escape"
n = 1'000uz + 10ms + 1.5_km + 2.0if + 1.0bf16 + 0b102 + 1__0;
//  ^^^^^^^ number
//            ^^^^ number
//                   ^^^^^^ number
//                            ^^^^^ number
//                                    ^^^^^^^ number
//                                              ^^^^^ error "binary"
//                                                      ^^^^ error
s = R"x(one)y";
//  ^^^^ error "never closed"
  int two;
//^^^^^^^^ string
