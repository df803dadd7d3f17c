/* Runs the scanner in lex.yy.c on each file named, and prints "START RULE" for each match, "error" for each
   call of yyerror, and "end" after each file. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Room before the text, which unput asks for. */
#define PADDING 8
static char buffer[1 << 14];

#define YY_USER_ACTION printf("%d %d\n", (int)(yy_bp - buffer - PADDING), yy_act % YY_NUM_RULES);
#define ECHO
#define yyerror(...) puts("error")

/* What a parser's header and another source file would give the specs. */
enum { WORD = 258, NUMBER, STRING, OPERATOR, INDENT };
int strict_from_elsewhere;

#include "lex.yy.c"

int yywrap(void) {
    puts("end");
    exit(0);
}

int main(int count, char **paths) {
    for (int index = 1; index < count; index++) {
        int status;
        if (fork() == 0) {
            size_t length = fread(buffer + PADDING, 1, sizeof buffer - PADDING - 2, fopen(paths[index], "rb"));
            alarm(2);
            yy_scan_buffer(buffer, PADDING + length + 2)->yy_buf_pos += PADDING;
            for (;;) yylex();
        }
        if (wait(&status) < 0 || status != 0) return 1;
    }
    return 0;
}
