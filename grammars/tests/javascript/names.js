import * as all from "all" with { type: "json" };
// ^^^ keyword
//       ^^ keyword
//              ^^^^ keyword
//                   ^^^^^ string
//                         ^^^^ keyword
//                                ^^^^ property
export class Shape extends Map {
// ^^^ keyword
//           ^^^^^ class.declaration
//                 ^^^^^^^ keyword
//                         ^^^ type.defaultLibrary
  static #count = undefined;
//^^^^^^ keyword
//       ^^^^^^ property
//                ^^^^^^^^^ variable.readonly
  get área() { return(this.#count ??= \u{61}$); }
//^^^ keyword
//    ^^^^ function
//             ^^^^^^ keyword
//                         ^^^^^^ property
//                                ^^^ operator
//                                    ^^^^^^^ variable
}
async function* walk(get, from, ...rest) {}
// ^^ keyword
//    ^^^^^^^^ keyword
//              ^^^^ function.declaration
//                   ^^^ variable
//                        ^^^^ variable
//                              ^^^ operator
x = { if: 1, class: a?b:c, default: null };
//    ^^ property
//           ^^^^^ property
//                    ^ variable
//                         ^^^^^^^ property
//                                  ^^^^ keyword
