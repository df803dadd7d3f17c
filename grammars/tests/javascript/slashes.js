const half = (total / parts).toFixed(2).replace(/zero+$/, blank);
//                    ^^^^^ variable
//                           ^^^^^^^ method
//                                              ^^^^^^^^ regexp
//                                                        ^^^^^ variable
if (ready(job)) /won't/.exec(line);
//              ^^^^^^^ regexp
//                      ^^^^ method
const cut = (low + high) / steps / 16;
//                         ^^^^^ variable
//                                 ^^ number
while (f(function () { if (a) /b/.c; }) /d/g) /[/)]\//g.e;
//                            ^^^ regexp
//                                      ^ operator
//                                            ^^^^^^^^^ regexp
for await (const of of /a/) /=/.b, of /= 2;
//                  ^^ keyword
//                     ^^^ regexp
//                          ^^^ regexp
//                                    ^^ operator
x = a.return /b/g + a?. /* note */ if(b) /c/g + this /d/g + a[0]++ /e/g;
//    ^^^^^^ property
//           ^ operator
//                                 ^^ method
//                                       ^ operator
//                                                   ^ operator
//                                                                 ^ operator
x = typeof /a/ + ++/b/.lastIndex + /c/ /d/g + `` /e/g + (a</'/.b);
//         ^^^ regexp
//                 ^^^ regexp
//                                 ^^^ regexp
//                                     ^ operator
//                                               ^ operator
//                                                         ^^^ regexp
x = a
  /b/g;
//^ operator
// After a brace.
{} /a/g.b; function f() {} /a/g.b; class A {} /a/g.b; if (a) {} else {} /'/.b;
// ^^^^ regexp
//                         ^^^^ regexp
//                                            ^^^^ regexp
//                                                                      ^^^ regexp
x = {} /a/g + function* f(a = (1)) {} /a/g + async function () {} /a/g;
//     ^ operator
//                                    ^ operator
//                                                                ^ operator
function g() { return { a: 1 } /a/g; }
//                             ^ operator
x = class extends mix(A).B {} /a/g;
//                            ^ operator
switch (a) { case 1: {} /a/g.b; default: /c/.d; }
//                      ^^^^ regexp
//                                       ^^^ regexp
x = { a: {} / 2 / 3, b: c ? d : {} / 2 }; // note
//          ^ operator
//              ^ operator
//                                 ^ operator
//                                        ^^^^^^^ comment
x = () => {}
  /a/g.b;
//^^^^ regexp
// Where a semicolon is implied, and words that may be names.
let y
  /a/g.b;
//^^^^ regexp
import z from "z"
  /a/g.b;
//^^^^ regexp
out: for (;;) { break out
  /a/g.b; break
//^^^^ regexp
  if (a) /b/.c; }
//^^ keyword
//       ^^^ regexp
x = await /a/, yield / 2, let / 2, async / 2;
//        ^^^ regexp
//                   ^ operator
//                            ^ operator
//                                       ^ operator
