// a note
// ^^^^^^ error "indent"
%option prefix="open
//             ^^^^^ error "string"
%%
a"open   return 1;
 // <- error "string"
a[open   return 2;
 // <- error "class"
a   puts("open);
//       ^ error "string"
b   { if (a) {
//  ^ error "brace"
