export module shapes;
// <- keyword
// ^^^^^^^^^^ keyword
import std;
// <- keyword
// ^^^ keyword
template <class T> concept Small = requires(T module) { a <=> b; };
// <- keyword
// ^^^^^ keyword
//        ^^^^^ keyword
//              ^ type
//                 ^^^^^^^ keyword
//                         ^^^^^ type
//                                 ^^^^^^^^ keyword
//                                            ^^^^^^ variable
//                                                        ^^^ operator
enum class Side : char8_t {};
//   ^^^^^ keyword
//         ^^^^ type
//                ^^^^^^^ type.defaultLibrary
auto f = []()->decltype(x) { co_return p->template get<int>() and q.size(); };
//             ^^^^^^^^ keyword
//                           ^^^^^^^^^ keyword
//                                        ^^^^^^^^ keyword
//                                                            ^^^ keyword
//                                                                  ^^^^ method
vector<::Widget> restrict;
//    ^ operator
//     ^^ punctuation
//               ^^^^^^^^ variable
#if 0
it's no error here either
#endif
