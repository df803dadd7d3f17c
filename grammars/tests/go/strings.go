package demo

var root = `vol\`
//          ^^^ string
var count = 63 // real remark
//  ^^^^^ variable
//          ^^ number
//                ^^^^^^^^^^^ comment
var doc = `top
// lower " line`
// <- string
// ^^^^^ string

func use() {}
// <- keyword
// ^ keyword
//   ^^^ function

var _ = "\a\"\\\377\xff\u00e9\U0010FFFF" + '\'' + '"' + '世' + '\x41'
//       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
//                                          ^^ escape
//                                                ^^^ string
//                                                      ^^^ string
//                                                             ^^^^ escape
var _ = "\q \' \0 \400 \x4 \uD800 \U00110000"
//       ^^ error "unknown escape"
//          ^^ error "no backslash"
//             ^^ error "three digits"
//                ^^^^ error
//                     ^^^ error "two"
//                         ^^^^^^ error
//                                ^^^^^^^^^^ error
var _ = '' + 'ab' + '\"' + 'a + 1
//      ^^ error "empty"
//           ^^^^ error "one character"
//                   ^^ error
//                         ^^ error "never closed"
//                              ^ number
var _ = "open
//      ^ error "not closed"
var _ = `open
// <- keyword
//      ^ error "never closed"
