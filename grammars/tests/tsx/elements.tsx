x = <T,>(a: T) => <List<Item<'a'>, { n: 1 }> all={a!}>it's</List>;
//  ^ operator
//                 ^^^^ class
//                      ^^^^ type
//                           ^^^ string
//                                      ^ number
//                                           ^^^ property
//                                                    ^^^^ !string
//                                                          ^^^^ class
type F = <T>(a: T) => T; x = <T extends U>(a) => 'b';
//       ^ operator
//                              ^^^^^^^ keyword
//                                               ^^^ string
interface I { <T>(
//            ^ operator
  a: T): 'b'; map?<U>(f: U): 2 }
//       ^^^ string
//                           ^ number
x = <Text>({count})</Text>; y = a! <b; z = <T extends>it's</T>;
//   ^^^^ class
//          ^^^^^ variable
//                                 ^ operator
//                                            ^^^^^^^ property
//                                                    ^^^^ !string
type G = <Key>(a) => 'b'; type H = <const T>() => 'c'; x = f?.<Key>('d');
//                   ^^^ string
//                                                ^^^ string
//                                                                  ^^^ string
x = <Text>(note: it's
//   ^^^^ class
//               ^^^^ !string
  long) {xs.map((x) => 1)}</Text>;
//                     ^ number
