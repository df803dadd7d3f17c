/* pieces: ["(*", "*)", "*)", "<", ">", ">", "(", ")", "a", " ", "\n"] */
%x NOTE MARKUP
%%
    int angles = 0;
    static int depth, line = 1;
"(*"            { depth = 1; BEGIN(NOTE); }
"*)"            yyerror("no comment is open");
<NOTE>"(*"      ++depth;
<NOTE>"*)"      if (--depth == 0) BEGIN(INITIAL);
<NOTE>.
<*>\n           line++;
"<"             angles++; BEGIN(MARKUP);
<MARKUP>[<>]    {
    angles += *yytext == '<' ? 1 : -1;
    if (angles) break;
    BEGIN(INITIAL);
    return STRING;
    }
<MARKUP>[^<>\n]+
.               return OPERATOR;
