/* ---- `yylex`, for a parser that bison has made ---- */

#include "parser.h"

/* Bison's own numbers. After the first it starts to recover, without a message of its own. */
#define LX_YYERROR 256
#define LX_YYUNDEF 257

/* Define this when compiling, to show errors and warnings in your own way. */
#ifndef LX_REPORT
#define LX_REPORT(diagnostic)                                                                                          \
  fprintf(stderr, "%zu:%zu: %s: %s\n", (diagnostic)->span.row, (diagnostic)->span.column,                              \
          (diagnostic)->is_error ? "error" : "warning", (diagnostic)->message)
#endif

static int lx_refuse(const lx_token *token, const char *message) {
  lx_span span = {token->offset, token->offset + token->length, token->row, token->column};
  lx_diagnostic diagnostic = {1, span, "too-large", message, NULL};
  const lx_diagnostic *pointer = &diagnostic;
  LX_REPORT(pointer);
  return LX_YYERROR;
}

/* A token's value if that is a text, or else its own text. The parser frees it. */
static char *lx_copy_text(const lx_token *token) {
  lx_string copy = {NULL, 0, 0};
  int has_text = token->value.type == LX_VALUE_TEXT;
  lx_add_bytes(&copy, has_text ? token->value.text : token->text, has_text ? token->value.length : token->length);
  return copy.items;
}

/* A constant's value, the first character of a text, or the number of a name's symbol. */
static double lx_real_of(lx_scanner *scanner, const lx_token *token) {
  uint32_t code = 0;
  if (token->value.type == LX_VALUE_NONE) return (double)lx_symbol_of(scanner, token)->number;
  if (token->value.type != LX_VALUE_TEXT) return token->value.real;
  if (token->value.length == 1) return (unsigned char)token->value.text[0];
  if (token->value.length > 1) lx_decode((const unsigned char *)token->value.text, token->value.length, &code);
  return code;
}

/* Stores the same as an integer, and refuses one that the type cannot hold. */
#define LX_STORE_INTEGER(field, integer_type)                                                                          \
  do {                                                                                                                 \
    double real = lx_real_of(scanner, token);                                                                          \
    int is_exact = token->value.type == LX_VALUE_INTEGER || token->value.type == LX_VALUE_UNSIGNED;                    \
    if (!is_exact && !(real > -9e18 && real < 9e18)) return lx_refuse(token, "this constant is too large");            \
    unsigned long long bits = real < 0 ? (unsigned long long)token->value.integer : token->value.natural;              \
    if (!is_exact) bits = (unsigned long long)(long long)real;                                                         \
    field = (integer_type)bits;                                                                                        \
    if ((unsigned long long)field != bits || (bits != 0 && (field > 0) != (real > 0)))                                 \
      return lx_refuse(token, "this constant is too large");                                                           \
  } while (0)

#ifndef LX_YYSCANNER
#define LX_YYSCANNER lx_default_scanner()
FILE *LX_YYIN;
lx_scanner *lx_yyscanner;

static lx_scanner *lx_default_scanner(void) {
  if (!lx_yyscanner || (lx_yyscanner->current->name == LX_TOKEN_END_OF_INPUT && lx_yyscanner->current->row > 0)) {
    lx_close(lx_yyscanner);
    lx_yyscanner = lx_open_file(LX_YYIN ? LX_YYIN : stdin);
  }
  return lx_yyscanner;
}
#endif

/* The place just after a token. */
static lx_place lx_place_after(const lx_scanner *scanner, const lx_token *token) {
  lx_place place = {token->offset, token->row, token->offset - token->column + 1};
  lx_advance(scanner, &place, token->offset + token->length);
  return place;
}

int LX_YYLEX;
int LX_YYLEX {
  LX_YYUNUSED
  lx_scanner *lx_given = LX_YYSCANNER;
  {
    lx_scanner *scanner = lx_given;
    const lx_token *token = lx_next(scanner);
    (void)lx_copy_text, (void)lx_real_of, (void)lx_place_after;
#ifdef LX_YYLLOC
    lx_place after = lx_place_after(scanner, token);
    LX_YYLLOC.first_line = (int)token->row;
    LX_YYLLOC.first_column = (int)token->column;
    LX_YYLLOC.last_line = (int)after.row;
    LX_YYLLOC.last_column = (int)(after.offset - after.margin + 1);
#endif
    for (size_t at = 0; at < token->diagnostic_count; at++) LX_REPORT(&token->diagnostics[at]);
    if (token->error) return LX_YYERROR;
    if (token->value.type == LX_VALUE_TOO_LARGE) return lx_refuse(token, "this constant is too large");
    switch (token->name) {
#include "cases.h"
    case LX_TOKEN_END_OF_INPUT: return 0;
    default: break;
    }
    /* A token of one character that has no name stands for itself, as `'+'` does in the parser. */
    int is_unnamed = strcmp(lx_name_text(token->name), lx_kind_text(token->kind)) == 0;
    return is_unnamed && token->length == 1 && token->text[0] != '\0' ? (unsigned char)token->text[0] : LX_YYUNDEF;
  }
}
