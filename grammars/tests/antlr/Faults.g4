lexer grammar Faults;
A : '\d' [\w] '\"' ;
//   ^^ error "no escape"
//        ^^ error "no escape"
//             ^^ warning "needs no backslash"
B : 'open
//  ^ error "not closed"
  | [a-z
//  ^ error "not closed"
  | 'fine' ` ;
//  ^^^^^^ string
//         ^ error
C : { open();
//  ^ error "never closed"
