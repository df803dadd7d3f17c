/* It's a scanner. */
// ^^^^ comment
%{
#include <stdio.h>
// ^^^^^ keyword
//       ^^^^^^^^^ string
#error don't say "this
static int depth = 0x1F; // }
// ^^^ keyword
//     ^^^ type.defaultLibrary
//                 ^^^^ number
//                       ^^^^ comment
%}
%top{
struct s { int a; };
// ^^^ keyword
}
%option noyywrap c++ prefix="calc"
// ^^^^ keyword
//      ^^^^^^^^ property
//               ^^^ property
//                          ^^^^^^ string
%x STR NOTE
// ^^^ namespace
  int indented;
//^^^ type
ID      [[:alpha:]"][^]']* /* a name */
// <- macro.definition
//       ^^^^^^^^^ type
//                ^^^^^^^ regexp
//                       ^ operator
//                         ^^^^^^^^^^^^ comment
UNUSED  "[
%%
  int local = 'a';
//^^^ type
//            ^^^ string
^{ID}{1,2}/\ "a b"$   return NAME;
// <- operator
//^^^ macro
//   ^^^^^ number
//         ^^ escape
//           ^^^^^ string
//                ^ operator
//                    ^^^^^^ keyword
'   |  it's ignored
// <- regexp
//  ^ operator
\"  { BEGIN(STR); puts("}\n"); c = '}'; /* } */
// <- escape
//    ^^^^^ macro
//                ^^^^ function
//                       ^^ escape
//                                 ^^^ string
//                                      ^^^^^^^ comment
if (yyleng) { yyless(0); } }
// <- keyword
//  ^^^^^^ variable.defaultLibrary
//            ^^^^^^ function.defaultLibrary
if  ECHO;
// <- regexp
//  ^^^^ macro
<STR,NOTE>{
//^^ namespace
//   ^^^^ namespace
//        ^ punctuation
  /* it's a
     comment */
//   ^^^^^^^ comment
  int   %{ if (a) {
//^^^ regexp
//         ^^ keyword
  } %}
  <<EOF>>  yyterminate();
//^^^^^^^ keyword
  (?x: a /* it's */
     b )   return 1;
//   ^ regexp
//         ^^^^^^ keyword
}
<*>{ID}  return 2;
 // <- namespace
// ^^^^ macro
<STR><=  return 3;
//   ^^ regexp
%%
int main(void) { return 1'000 + *R"x(")x"; }
//  ^^^^ function
//                      ^^^^^ number
//                               ^^^^^^^^ string
