/** Words. */
//  ^^^^^ comment.documentation
lexer grammar Words; /**/ // note
// <- keyword
//    ^^^^^^^ keyword
//            ^^^^^ namespace
//                   ^^^^ comment
//                        ^^^^^^^ comment
options { caseInsensitive = true; superClass = my.Base; }
// <- keyword
//        ^^^^^^^^^^^^^^^ property
//                          ^^^^ keyword
//                                                ^^^^ variable
tokens { INDENT, DEDENT }
// <- keyword
//               ^^^^^^ type.definition
@lexer::members { int depth = 0; /* } */ String s = "}"; }
// <- decorator
//                            ^ number
//                               ^^^^^^^ comment
//                                                  ^^^ string
fragment LETTER : [a-z\]\p{Lu}'] | '\u00E9'..'\u{1F680}' ;
// <- modifier
//       ^^^^^^ type.definition
//                ^^^^ regexp
//                    ^^^^^^^^ escape
//                            ^^ regexp
//                                  ^^^^^^ escape
//                                         ^^ operator
//                                            ^^^^^^^^^ escape
NOTE : '/*' .*? ('*/' | EOF) -> channel(HIDDEN), pushMode(Inside) ;
//     ^^^^ string
//          ^^^ operator
//                      ^^^ type.defaultLibrary
//                           ^^ operator
//                              ^^^^^^^ keyword
//                                               ^^^^^^^^ keyword
//                                                        ^^^^^^ type
mode Inside;
// <- keyword
//   ^^^^^^ namespace
WORD options { caseInsensitive = false; } : {depth > 0}? LETTER+ '\'' ;
//   ^^^^^^^ keyword
//                                           ^^^^^ variable
//                                                       ^^^^^^ type
//                                                                ^^ escape
