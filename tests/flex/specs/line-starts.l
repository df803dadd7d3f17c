/* pieces: ["a", "b", "#", ";", " ", "\n", "\n"] */
%x NOTE
%%
^[ab]       { unput(yytext[0]); return INDENT; }
^" "+       return INDENT;
^\n
#           BEGIN(NOTE);
<NOTE>\n    { BEGIN(INITIAL); yyless(0); }
;           yy_set_bol(1);
[ab]+       return WORD;
.|\n
