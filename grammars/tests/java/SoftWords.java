class URL { record point(int x) {} @interface A {} Object c = URL.class instanceof Object; }
//    ^^^ type.declaration
//          ^^^^^^ keyword
//                 ^^^^^ type.declaration
//                                            ^ type.declaration
//                                                                      ^^^^^^^^^^ keyword
x = switch (k) { case 1: yield -1; case 2: yield (k); case P p when !b: yield "a"; default: yield(k); };
//                       ^^^^^ keyword
//                                         ^^^^^ keyword
//                                                             ^^^^ keyword
//                                                                      ^^^^^ keyword
//                                                                                          ^^^^^ keyword
x = yield - 1; yield += 2; yield++; Thread.yield(); b = record instanceof R && when != null; when(x);
//  ^^^^^ variable
//             ^^^^^ variable
//                         ^^^^^ variable
//                                         ^^^^^ method
//                                                      ^^^^^^ variable
//                                                                             ^^^^ variable
//                                                                                           ^^^^ function
open module m { exports a to b; provides c with d; } int to = with, 𐥀;
// <- keyword
//                        ^^ keyword
//                                         ^^^^ keyword
//                                                       ^^ variable
//                                                            ^^^^ variable
//                                                                  ^ variable
