x = <Item>value + 'text' + <any>1;
//  ^ operator
//   ^^^^ type
//        ^^^^^ variable
//                ^^^^^^ string
//                              ^ number
x = total! / parts! / 2
//         ^ operator
//                  ^ operator
//                    ^ number
  !/it's/.test(x);
// ^^^^^^ regexp
x = styled.div<Props>`content: "\2014"`;
//                    ^^^^^^^ string
function f(): Promise<void> { if (a) /b/.c } /d/.e;
//                            ^^ keyword
//                                   ^^^ regexp
//                                           ^^^ regexp
type Id = `id-${number}`; x = "open
//        ^^^^ string
//              ^^^^^^ type
//                            ^ error "never closed"
let last: Item
  /it's/.test(x);
//^^^^^^ regexp
