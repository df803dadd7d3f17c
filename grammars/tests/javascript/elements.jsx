const Note = () => <p data-id="a\" title='b'>We couldn't // load &amp; 2</p>;
//                  ^ keyword
//                    ^^^^^^^ property
//                            ^^^^ string
//                                       ^^^ string
//                                              ^^^^^^^^^^^^^^^^ !string
//                                                               ^^^^^ macro
//                                                                     ^ !number
//                                                                        ^ keyword
x = <Menu.Item {...rest} on={() => <b>{/* c */ a / 2}</b>} /* d */ icon=<i/> /> / 2;
//   ^^^^^^^^^ class
//                 ^^^^ variable
//                                     ^^^^^^^ comment
//                                               ^ operator
//                                                 ^ number
//                                                         ^^^^^^^ comment
//                                                                 ^^^^ property
//                                                                              ^ operator
x = ok ? <>it's</> : a <b && c> /d/.e;
//         ^^^^ !string
//                     ^ operator
//                      ^ variable
//                              ^^^ regexp
function* g() { yield <my-tag a="one
//                     ^^^^^^ keyword
//                              ^^^^ string
  two">`</my-tag>; return 1; }
//^^^^ string
//                 ^^^^^^ keyword
// Flow's type parameters are no tags.
const id = <T>(x: T): T => x, pair = <A, B>(a) => 1, t = <Text>(it's: so)</Text>;
//         ^ operator
//                                   ^ operator
//                                                ^ number
//                                                        ^^^^ class
//                                                              ^^^^ !string
x = <a href="b" ; let y = 1;
//                ^^^ keyword
x = <div><p>text</p>;
//      ^ error "never closed"
