/* pieces: ["/*", "*\/", "table", "end", "\"", "x", "1", " ", "\n", "*"] */
%x TABLE NOTE QUOTED
    static struct { int before_note; } context;
    static int before_quote;
%%
<INITIAL,TABLE,QUOTED>"/*"  { context.before_note = YY_START; BEGIN NOTE; }
<NOTE>"*/"                  BEGIN context.before_note;
<INITIAL,TABLE>\"           { before_quote = YYSTATE; BEGIN(QUOTED); }
<QUOTED>\"                  { BEGIN(before_quote); before_quote = INITIAL; return STRING; }
<QUOTED>[^"/]+              yymore();
table                       BEGIN(TABLE);
<TABLE>end                  BEGIN(INITIAL);
<TABLE>[x1]                 return NUMBER;
[a-z1]+                     return WORD;
