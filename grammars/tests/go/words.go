type Größe struct{ n int64 } // note
// <- keyword
// ^ keyword
//   ^^^^^ type.declaration
//         ^^^^^^ keyword
//                   ^^^^^ type.defaultLibrary
//                           ^^^^^^^ comment
func(c chan<- T) run() { x := len(a.b.C(nil)) &^ len; _ = x.(type) }
// <- keyword
// ^ keyword
//     ^^^^ keyword
//         ^^ operator
//               ^^^ function
//                         ^^ operator
//                            ^^^ function.defaultLibrary
//                                  ^ property
//                                    ^ method
//                                      ^^^ variable.defaultLibrary
//                                            ^^ operator
//                                               ^^^ variable
//                                                           ^^^^ keyword
var a /* /* flat */ b ? /* open
//    ^^^^^^^^^^^^^ comment
//                  ^ variable
//                    ^ error
//                      ^^ error "never closed"
var c int
// <- comment
// ^^^^^^ comment
