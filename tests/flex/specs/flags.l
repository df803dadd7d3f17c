/* pieces: ["#", "let", "fun", "use", "letter", "0b1", "0", "b", " ", "\n"] */
%s NOTE
%{
static const int has_let = 1;
int has_fun = 0;
enum { OLD, NEW } ;
static int dialect = NEW;
%}
%%
#               { if (!strict_from_elsewhere) BEGIN(NOTE); else yyerror("comments are an extension"); }
<NOTE>.*        BEGIN(INITIAL);
let             { if (!has_let) REJECT; return WORD; }
fun             { if (has_fun) return WORD; REJECT; }
use             { if (dialect == OLD) { REJECT; } return WORD; }
0b[01]+         { if (dialect != OLD) REJECT; return NUMBER; }
[0-9]+          return NUMBER;
[a-z]+          return WORD;
[ \n]
