#include <sys/types.h> // note
// <- keyword
// ^^^^^ keyword
//       ^^^^^^^^^^^^^ namespace
//                     ^^^^^^^ comment
#include "dir\users.h"
//       ^^^^^^^^^^^^^ string
  # /* why */ define GLUE(a) 0x ## a 1st 08 @ \
//^ keyword
//            ^^^^^^ keyword
//                   ^^^^ macro
//                           ^^ number
//                              ^^ operator
//                                   ^^^ number
//                                       ^^ number
//                                          ^ operator
    #a 0b102 /* a comment
//  ^ operator
//     ^^^^^ number
    keeps the directive open */ 1.2.3
//                              ^^^^^ number
int live = 0b2;
//         ^^^ error
#if defined(A) && __has_include(<gtk-3.0/3d.h>)
//  ^^^^^^^ keyword
#error don't use "C:\users
#warning "a\q" isn't // code
//       ^^^^^ string
//                   ^^^^^^^ !comment
#pragma mark — what's `next`
#line 1 "C:\users"
//      ^^^^^^^^^^ string
#This platform isn't known
#
# 12 "file.c"
//^^ number
%:endif
// <- keyword
// ^^^^ keyword
#define OPEN "text
//           ^ error "not closed"
