/* pieces: ["(", ")", "[", "]", "`", "$(", "word", "dir/", "dir/file", " ", "\n", "?"] */
%top{
#define OPENS(c) ((c) == '(' ? ROUND : SQUARE)
}
%option stack
%s ROUND SQUARE HOLE
%x TEMPLATE AFTER_SLASH
%{
#define PUSH(mode) yy_push_state(mode)
#define JOIN(a, b) a##b
#if defined(NOT_DEFINED) || 0
#define FINISH BEGIN(TEMPLATE)
#else
#define FINISH JOIN(yy_pop, _state)()
#endif
static int close_bracket(char c, int mode);
%}
%%
[[(]            { PUSH(OPENS(*yytext)); return OPERATOR; }
[])]            return close_bracket(yytext[0], YY_START);
`               PUSH(TEMPLATE);
<TEMPLATE>{
  "$("          PUSH(HOLE);
  `             { FINISH; if (YY_START == ROUND) BEGIN(SQUARE); }
  [^`$]+|\$     return STRING;
}
[a-z/]+         { if (yytext[yyleng - 1] == '/') PUSH(AFTER_SLASH); return WORD; }
<AFTER_SLASH>{
  "$("          { FINISH; PUSH(HOLE); }
  .|\n          { FINISH; yyless(0); }
}
[ \n]
.               yyerror("stray %s", yytext);
%%
static int close_bracket(char c, int mode) {
    char expected;
    switch (mode) {
    case ROUND:
    case HOLE: expected = ')'; break;
    case SQUARE: expected = ']'; break;
    default: expected = 0;
    }
    if (c != expected) {
        yyerror("this closes nothing");
        return OPERATOR;
    }
    FINISH;
    return OPERATOR;
}
