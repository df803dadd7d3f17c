import type { A } from "a"; import { type B } from "b";
//     ^^^^ keyword
//            ^ type
//                                   ^^^^ keyword
export abstract class Shape<T> extends Map<string, T> implements Sized {
//     ^^^^^^^^ keyword
//                    ^^^^^ class.declaration
//                                     ^^^ type.defaultLibrary
//                                         ^^^^^^ type.defaultLibrary
//                                                    ^^^^^^^^^^ keyword
//                                                               ^^^^^ type
  private readonly type: unknown; delete(key: T): void; catch<U>(f: U): void
//^^^^^^^ keyword
//        ^^^^^^^^ keyword
//                 ^^^^ property
//                       ^^^^^^^ type
//                                ^^^^^^ function
//                                                ^^^^ keyword
//                                                      ^^^^^ function
  default?: number
//^^^^^^^ property
  class: string }
//^^^^^ property
declare namespace app { interface Box {} const enum Side {} type key = keyof Box }
// <- keyword
//                ^^^ namespace.declaration
//                                ^^^ interface.declaration
//                                             ^^^^ keyword
//                                                  ^^^^ enum.declaration
//                                                               ^^^ type.declaration
//                                                                     ^^^^^ keyword
export function is<T>(x): asserts x is T { return [x] as const satisfies T }
//              ^^ function.declaration
//                        ^^^^^^^ keyword
//                                  ^^ keyword
//                                                    ^^ keyword
//                                                             ^^^^^^^^^ keyword
x = type in module ? declare(readonly, namespace as any) : string.length + NaN;
//  ^^^^ variable
//          ^^^^^^ variable
//                   ^^^^^^^ function
//                           ^^^^^^^^ variable
//                                     ^^^^^^^^^ variable
//                                               ^^ keyword
//                                                         ^^^^^^ variable
//                                                                         ^^^ variable.readonly
