static unsigned count = sizeof(uint8_t);
// <- keyword
// ^^^ keyword
//     ^^^^^^^^ type.defaultLibrary
//              ^^^^^ variable
//                    ^ operator
//                      ^^^^^^ keyword
//                             ^^^^^^^ type.defaultLibrary
//                                     ^ punctuation
struct point *p = make(NULL, MAX_SIZE, MIN(a, b));
//     ^^^^^ type
//                ^^^^ function
//                     ^^^^ variable.defaultLibrary
//                           ^^^^^^^^ variable.readonly
//                                     ^^^ macro
  if(p->next.free(p)) return(int)iffy;
//^^ keyword
//      ^^^^ property
//           ^^^^ method
//                    ^^^^^^ keyword
//                           ^^^ type
//                               ^^^^ variable
struct { off_t at; } anonymous;
//     ^ punctuation
//       ^^^^^ type
//                   ^^^^^^^^^ variable
struct __attribute__((packed)) wire;
//     ^^^^^^^^^^^^^ keyword
[[gnu::cold]] _BitInt(7) größe, caf\u00e9, sys$call;
//^^^^^^^^^ decorator
//            ^^^^^^^ type
//                       ^^^^^ variable
//                              ^^^^^^^^^ variable
//                                         ^^^^^^^^ variable
int a<:2:> = <% 1 %>;
//   ^^ punctuation
//      ^^ punctuation
//           ^^ punctuation
//                ^^ punctuation
