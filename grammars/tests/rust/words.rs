#!/usr/bin/env rust-script
// <- comment
// ^^^^^^^^^^^^^^^^^^^^^^^ comment
#[derive(Debug)] #![rustfmt::skip]
// <- decorator
//^^^^^^ decorator
//       ^^^^^ type
//                  ^^^^^^^^^^^^^ decorator
pub(crate) fn größe<T>(r#type: u8, f: fn (T)) -> Option<T> {
// <- keyword
//            ^^^^^ function.declaration
//                     ^^^^^^ variable
//                             ^^ type.defaultLibrary
//                                    ^^ keyword
//                                            ^^ operator
//                                               ^^^^^^ type.defaultLibrary
    println!("{}", a!=b.len().await.field); if!ok { Some(run(LIMIT)) }
//  ^^^^^^^^ macro
//                 ^ variable
//                  ^^ operator
//                      ^^^ method
//                            ^^^^^ keyword
//                                  ^^^^^ property
//                                          ^^ keyword
//                                                  ^^^^ enumMember
//                                                       ^^^ function
//                                                           ^^^^^ variable.readonly
    let union = &raw const x; quote!(#"text" #[r"\"] . b'x' $x \);
//      ^^^^^ variable
//               ^^^ keyword
//                                    ^^^^^^ string
//                                             ^^^^ string
//                                                     ^^^^ string
//                                                          ^ operator
//                                                             ^ error
}
