grammar Sums;
import Words, N = Numbers;
// <- keyword
//                ^^^^^^^ namespace
sum [int[] base] returns [int value] @init { $value = 0; }
// <- function.definition
//         ^^^^ variable
//               ^^^^^^^ keyword
//                                   ^^^^^ decorator
//                                           ^^^^^^ parameter
  : <assoc=right> left=sum[a[0]] '^' rest+=sum # Power
//   ^^^^^ property
//                ^^^^ parameter
//                           ^ number
//                               ^^^ string
//                                   ^^^^ parameter
//                                             ^^ !error
//                                               ^^^^^ decorator
  | NUMBER { if (x) { y('}'); } } other # Plain
//  ^^^^^^ type
//           ^^ keyword
//                      ^^^ string
//                                ^^^^^ function
  ;
  catch [Failure e] { report(e); }
//^^^^^ keyword
//                    ^^^^^^ variable
options_ : modes grammars ;
// <- function.definition
//         ^^^^^ function
//               ^^^^^^^^ function
