/* ---- What other files may use ---- */

#ifndef YY_TYPEDEF_YY_BUFFER_STATE
#define YY_TYPEDEF_YY_BUFFER_STATE
typedef struct yy_buffer_state *YY_BUFFER_STATE;
#endif
#ifndef YY_TYPEDEF_YY_SIZE_T
#define YY_TYPEDEF_YY_SIZE_T
typedef size_t yy_size_t;
#endif
#ifndef YY_BUF_SIZE
#define YY_BUF_SIZE 16384
#endif

#include "yytext.h"
extern int yyleng, yylineno;
extern FILE *yyin, *yyout;

/* Goes on with `file`, and drops what was read ahead. */
void yyrestart(FILE *file);
/* Frees all memory. The next call of the scanner starts afresh. */
int yylex_destroy(void);

/* A buffer is one input, with the place that the scanner has reached in it. */
YY_BUFFER_STATE yy_create_buffer(FILE *file, int size);
void yy_switch_to_buffer(YY_BUFFER_STATE buffer);
void yy_flush_buffer(YY_BUFFER_STATE buffer);
void yy_delete_buffer(YY_BUFFER_STATE buffer);
void yypush_buffer_state(YY_BUFFER_STATE buffer);
void yypop_buffer_state(void);

/* These switch to a copy of the text. */
YY_BUFFER_STATE yy_scan_string(const char *text);
YY_BUFFER_STATE yy_scan_bytes(const char *bytes, int length);
/* This scans in place. The last two of the `size` bytes must be NUL, or it gives NULL. */
YY_BUFFER_STATE yy_scan_buffer(char *bytes, yy_size_t size);

char *yyget_text(void);
int yyget_leng(void);
int yyget_lineno(void);
FILE *yyget_in(void);
FILE *yyget_out(void);
void yyset_lineno(int line);
void yyset_in(FILE *file);
void yyset_out(FILE *file);
