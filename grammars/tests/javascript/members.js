x = { delete(key) {}, catch(fn) {}, if (a) {}, default: 1, get new() {}, class(a = f()) {} };
//    ^^^^^^ function
//                    ^^^^^ function
//                                  ^^ function
//                                             ^^^^^^^ property
//                                                         ^^^ keyword
//                                                             ^^^ function
//                                                                       ^^^^^ function
class Bag { return(v) {} catch(fn) {} for(key) {} static import(x) {} async while(a) {} }
//          ^^^^^^ function
//                       ^^^^^ function
//                                    ^^^ function
//                                                ^^^^^^ keyword
//                                                       ^^^^^^ function
//                                                                    ^^^^^ keyword
//                                                                          ^^^^^ function
class Box { default = 1; get(key)  {} static async *all() {} accessor size }
//          ^^^^^^^ property
//                       ^^^ function
//                                    ^^^^^^ keyword
//                                           ^^^^^ keyword
//                                                           ^^^^^^^^ keyword
x; try { delete(a.b); return(c); } catch(e) { for(a in(b)){} } finally { import(d); }
//       ^^^^^^ keyword
//                    ^^^^^^ keyword
//                                 ^^^^^ keyword
//                                            ^^^ keyword
//                                                  ^^ keyword
//                                                             ^^^^^^^ keyword
//                                                                       ^^^^^^ keyword
if (set instanceof Set && get in as) { using file = open(); using(x); }
//  ^^^ variable
//                        ^^^ variable
//                               ^^ variable
//                                     ^^^^^ keyword
//                                                          ^^^^^ function
x; function spaced  (a) {} @(pick(1)) class Late {}
//          ^^^^^^ function.declaration
//                         ^ decorator
//                           ^^^^ function
//                                          ^^^^ class.declaration
x = 𐥀𲎰 + a.\u0062 / 2;
//  ^^ variable
//                ^ operator
x = [/a/gig, /a/uv, /a/\u0067, /a/dgimsuy];
//   ^^^^^^ error "once"
//           ^^^^^ error "u not with v"
//                  ^^^^^^^^^ error "flags"
//                             ^^^^^^^^^^ regexp
x = [a\u0020b, \u0031a, a.\u{1F600}, \uD835\uDC00, a\u12, a\u0031\u200C];
//   ^^^^^^^^ error "cannot be there"
//             ^^^^^^^ error
//                        ^^^^^^^^^ error
//                                   ^^^^^^^^^^^^ error
//                                                 ^^^^^ error "four"
//                                                        ^^^^^^^^^^^^^ variable
x = 09.x;
//  ^^^^ error "number"
