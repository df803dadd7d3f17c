pub struct URL; enum io {} type size<T> = T; union u { a: u8 } macro_rules! twice {}
//         ^^^ type.declaration
//                   ^^ type.declaration
//                              ^^^^ type.declaration
//                                           ^^^^^ keyword
//                                                 ^ type.declaration
//                                                                          ^^^^^ macro.declaration
pub auto trait A {} default fn f() { let (gen, auto, default) = gen { union }; for union in 𐥀 {} }
//  ^^^^ keyword
//                  ^^^^^^^ keyword
//                                        ^^^ variable
//                                             ^^^^ variable
//                                                   ^^^^^^^ variable
//                                                              ^^^ keyword
//                                                                    ^^^^^ variable
//                                                                                 ^^^^^ variable
//                                                                                          ^ variable
