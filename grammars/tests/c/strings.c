s = "plain // text" u8"a" L"b" U'c' 'abcd' '"' "%"PRId64;
//  ^^^^^^^^^^^^^^^ string
//                  ^^^^^ string
//                        ^^^^ string
//                             ^^^^ string
//                                  ^^^^^^ string
//                                         ^^^ string
//                                             ^^^ string
//                                                ^^^^^^ variable
s = "a\n\"\\\0\177\x7f\u00e9\U0001F680\ez" + '\'';
//    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
//                                      ^^ string
//                                         ^ operator
//                                            ^^ escape
//                                              ^ string
s = "\qok\x \u12 \U1234";
//   ^^ error "unknown escape"
//     ^^ string
//       ^^ error "hexadecimal"
//          ^^^^ error "four"
//               ^^^^^^ error "eight"
s = "open;
//  ^ error "not closed"
//   ^^^^^ string
c = '' + 1;
//  ^^ error "empty"
//       ^ number
c = 'a;
//  ^ error "not closed"
int stray = 1 @ 2 # 3;
// <- type
//            ^ error
//                ^ error "directive"
//                  ^ number
QUOTE(a->L"b") EXPAND(#) define
//       ^^^^ string
//                    ^ keyword
// A header may hold C++ or Objective-C.
@interface Box @end @"text" @endless
// <- keyword
// ^^^^^^^ keyword
//             ^^^^ keyword
//                  ^ keyword
//                   ^^^^^^ string
//                          ^ error
s = R"x(a " \q)x" + 10ms + 1.5_km;
//  ^^^^^^^^^^^^^ string
//                  ^^^^ number
//                         ^^^^^^ number
