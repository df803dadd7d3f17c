func Keys[K comparable](m map[K]int) {}; func len () {}; func (r T) Name() {}; var f func (int)
//   ^^^^ function.declaration
//                                            ^^^ function.declaration
//                                                             ^ variable
//                                                                  ^^^^ function
//                                                                                         ^^^ type
var 𐥀𲎰 = 1
//  ^^ variable
x = "a﻿b" + `c﻿` + '﻿' /* ﻿ */ + 1 // ﻿.
//    ^ error "byte-order mark"
//            ^ error
//                 ^^^ error
//                        ^ error
//                               ^ number
//                                    ^ error
