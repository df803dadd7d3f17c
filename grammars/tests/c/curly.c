s = “it's 2nd @ home”
//  ^ error "U+201C"
//   ^^^^^^^^^^^^^^^ string
//                  ^ error "U+201D"
s = “half"
//  ^ error "U+201C"
//   ^^^^^ string
s = “ 1
//  ^ error "U+201C"
//    ^ number
