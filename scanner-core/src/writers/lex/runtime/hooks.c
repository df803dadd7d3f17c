/* ---- Where the scanner follows the user's macros ---- */

static void yy_fatal_error(const char *lx_message) {
  fprintf(stderr, "%s\n", lx_message);
  exit(YY_EXIT_FAILURE);
}

static void lx_fail(const char *lx_message) {
  YY_FATAL_ERROR(lx_message);
  /* There is no way to go on. */
  exit(YY_EXIT_FAILURE);
}

static int lx_read(char *lx_into, int lx_most) {
  int lx_count = 0;
  if (lx_most > YY_READ_BUF_SIZE) lx_most = YY_READ_BUF_SIZE;
  YY_INPUT(lx_into, lx_count, lx_most);
  (void)lx_into;
  return lx_count;
}

static int lx_wrap(void) { return yywrap(); }

#if LX_OPTION_ALWAYS_INTERACTIVE || LX_OPTION_NEVER_INTERACTIVE
static int lx_is_terminal(FILE *lx_file) { return lx_file && LX_OPTION_ALWAYS_INTERACTIVE; }
#elif defined _WIN32
static int lx_is_terminal(FILE *lx_file) { return _isatty(_fileno(lx_file)) > 0; }
#else
/* No header may have declared these. */
#ifndef __cplusplus
extern int(fileno)(FILE *), (isatty)(int);
#elif !LX_OPTION_UNISTD || defined YY_NO_UNISTD_H
#include <unistd.h>
#endif
static int lx_is_terminal(FILE *lx_file) { return isatty(fileno(lx_file)) > 0; }
#endif

/* Sets yytext and yyleng. The first `lx_kept` bytes are in yytext already. */
static inline void lx_show(char *lx_text, size_t lx_kept, size_t lx_length) {
#if LX_OPTION_ARRAY
  if (lx_length >= YYLMAX) lx_fail("a token is too long for yytext; define a greater YYLMAX, or use %pointer");
  memcpy(yytext + lx_kept, lx_text + lx_kept, lx_length - lx_kept + 1);
#else
  (void)lx_kept;
  yytext = lx_text;
#endif
  yyleng = (int)lx_length;
}

#if LX_OPTION_MAIN
int main(void) {
  while (yylex() != 0) continue;
  return 0;
}
#endif
