const out = `begin ${pick({ size: 14 }, `nest ${deep} ed`) / scale} finish`;
//          ^^^^^^^ string
//                 ^^ punctuation
//                   ^^^^ function
//                                ^^ number
//                                      ^^^^^^ string
//                                              ^^^^ variable
//                                                           ^^^^^ variable
//                                                                 ^^^^^^^^ string
let done;
//  ^^^^ variable
x = `$ {a} $${/}`/}\${\`\0${"}" /* } */}
//  ^^^^^^^^ string
//            ^^^^ regexp
//                 ^^ escape
//                   ^ string
//                    ^^^^ escape
//                          ^^^ string
//                              ^^^^^^^ comment
  // text$`;
//^^^^^^^^^ string
x = tag`\unicode \01 \xyz`, String.raw`\u{`, 1;
//  ^^^ function
//      ^^ escape
//                                           ^ number
