/* pieces: ["=", "1", "..", ".", "a", ";", ",", " ", "\n", "%"] */
%x VALUE NOTE
%%
=               BEGIN(VALUE);
<VALUE>[;,]     { unput(*yytext); BEGIN(INITIAL); return STRING; }
<VALUE>[^;,]+
%               BEGIN(NOTE);
<NOTE>.*\n      { unput('\n'); BEGIN(INITIAL); }
[0-9]+".."      { unput('.'); unput('.'); return NUMBER; }
[0-9]+\.?       return NUMBER;
[a-z]+[^a-z]    { unput(yytext[yyleng - 1]); return WORD; }
".."|.|\n       return OPERATOR;
