namespace a::b { struct D final : B { void f() const override; auto g() -> T final {} void h() override = 0; }; }
//        ^ namespace
//           ^ namespace
//                        ^^^^^ keyword
//                                                   ^^^^^^^^ keyword
//                                                                           ^^^^^ keyword
//                                                                                             ^^^^^^^^ keyword
int g(int module, bool override) { int final = 0, import=final; f(final, override); return final + override; }
//        ^^^^^^ variable
//                     ^^^^^^^^ variable
//                                     ^^^^^ variable
//                                                ^^^^^^ variable
//                                                       ^^^^^ variable
//                                                                ^^^^^ variable
//                                                                       ^^^^^^^^ variable
//                                                                                         ^^^^^ variable
//                                                                                                 ^^^^^^^^ variable
auto x = false ? final : foo; int* p = new int;
//       ^^^^^ keyword
//               ^^^^^ variable
//                       ^^^ variable
