/* ---- What the definitions section has left unsaid ---- */

#ifdef _WIN32
#include <io.h>
#elif LX_OPTION_UNISTD && !defined YY_NO_UNISTD_H
#include <unistd.h>
#endif

#if LX_OPTION_INPUT && !defined YY_NO_INPUT
#ifdef __cplusplus
static LX_MAY_BE_UNUSED int yyinput(void) { return lx_input(); }
#else
static LX_MAY_BE_UNUSED int input(void) { return lx_input(); }
#endif
#endif

#if LX_OPTION_YYWRAP && !defined YY_SKIP_YYWRAP
#ifdef __cplusplus
extern "C" int yywrap(void);
#else
extern int yywrap(void);
#endif
#endif

#if LX_OPTION_ARRAY
#ifndef YYLMAX
#define YYLMAX 8192
#endif
char yytext[YYLMAX];
#endif

#ifndef YY_DECL
extern int yylex(void);
#define YY_DECL int yylex(void)
#endif
#ifndef YY_INPUT
#define YY_INPUT(into, result, most) ((result) = lx_read_file((into), (most)))
#endif
#ifndef YY_READ_BUF_SIZE
#define YY_READ_BUF_SIZE 8192
#endif
#ifndef ECHO
#define ECHO ((void)!fwrite(yytext, (size_t)yyleng, 1, yyout))
#endif
#ifndef yyterminate
#define yyterminate() return YY_NULL
#endif
#ifndef YY_FATAL_ERROR
#define YY_FATAL_ERROR(message) yy_fatal_error(message)
#endif
#ifndef YY_EXIT_FAILURE
#define YY_EXIT_FAILURE 2
#endif
#ifndef YY_USER_ACTION
#define YY_USER_ACTION
#endif
#ifndef YY_BREAK
#define YY_BREAK break;
#endif
