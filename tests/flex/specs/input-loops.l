/* pieces: ["/*", "*\/", "*", "/", "{", "}", "}", "'", "\"", "\\", "n", "#", "<", "=", "a", " ", "\n"] */
%{
static int line;
static void skip_nested(void);
%}
%%
"/*"    {
    int c;
    again:
    while ((c = input()) != '*' && c != 0)
        if (c == '\n') line++;
    while (c == '*') c = input();
    if (c != '/' && c != 0) goto again;
    }
"{"     skip_nested();
['"]    {
    char text[4096], *end = text, quote = yytext[0];
    for (;;) {
        int c = input();
        if (c == 0 || c == quote) return STRING;
        switch (c) {
        case '\n':
            yyerror("the line ends in a string");
            return STRING;
        case '\\':
            c = input();
            if (c == 0) return STRING;
            if (!strchr("n\\'\"", c)) yyerror("unknown escape");
        default:
            *end++ = c;
        }
    }
    }
#       { int c; while ((c = input()) && c != '\n'); if (c) unput(c); }
"<"     { int next = input(); if (next && next != '=') unput(next); return OPERATOR; }
[a-z]+  return WORD;
.|\n
%%
static void skip_nested(void) {
    int depth = 1, c;
    do {
        c = input();
        if (c == '{') depth++;
        else if (c == '}') depth--;
    } while (c != 0 && depth > 0);
}
