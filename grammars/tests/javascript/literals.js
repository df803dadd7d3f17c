#!/usr/bin/env node
// ^^^^^^^^^^^^^^^^ comment
x = [1_000n, 0XfFn, 0o17, 0b1, 017.toFixed(), 089.5, 1..e, 1.e-3, 0xe+1, a?.5:1];
//   ^^^^^^ number
//           ^^^^^ number
//                  ^^^^ number
//                        ^^^ number
//                             ^^^ number
//                                 ^^^^^^^ method
//                                            ^^^^^ number
//                                                   ^^ number
//                                                         ^^^^^ number
//                                                                ^^^ number
//                                                                   ^ operator
//                                                                        ^ operator
//                                                                         ^^ number
x = ["it's // text", '\'\x41\u00e9\u{0001F680}\377\8\q', "one \
//   ^^^^^^^^^^^^^^ string
//                    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
//                                                            ^ escape
  two"];
//^^^^ string
  /** one */ /**/ x; /** over
//^^^^^^^^^^ comment.documentation
//           ^^^^ comment
//                ^ variable
//                   ^^^^^^^^ comment.documentation
  * lines **/ x; /*/ still */
//^^^^^^^^^^^ comment.documentation
//            ^ variable
//               ^^^^^^^^^^^^ comment
x = /**/1 + /***/2;
//      ^ number
//               ^ number
x = a-->0; <!-- it's HTML
//   ^^^ operator
//         ^^^^^^^^^^^^^^ comment
  --> it's HTML
//^^^^^^^^^^^^^ comment
x = a
  --> it's HTML
//^^^^^^^^^^^^^ comment
