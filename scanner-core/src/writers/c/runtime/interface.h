/* ---- The interface ---- */

#ifndef LX_INTERFACE_H
#define LX_INTERFACE_H

#include <stddef.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "names.h"

/* A scan in progress. Scanners share nothing, so each thread may have its own. */
typedef struct lx_scanner lx_scanner;

/* Offsets count bytes from 0. Rows and columns count from 1, and columns count characters. */
typedef struct lx_span {
  size_t start, end, row, column;
} lx_span;

/* A lexical error or warning. */
typedef struct lx_diagnostic {
  int is_error;
  lx_span span;
  const char *code; /* a stable name, such as "unexpected-character" */
  const char *message;
  const char *fix; /* text to put in place of the span, or NULL */
} lx_diagnostic;

typedef enum lx_value_type {
  LX_VALUE_NONE,
  LX_VALUE_INTEGER,  /* `integer`, and the nearest `real` */
  LX_VALUE_UNSIGNED, /* too large for `integer`: `natural`, and the nearest `real` */
  LX_VALUE_REAL,
  LX_VALUE_TEXT, /* `length` bytes at `text`, and then a NUL */
  LX_VALUE_TOO_LARGE
} lx_value_type;

/* What a rule's `value` clause makes of a constant. */
typedef struct lx_value {
  lx_value_type type;
  long long integer;
  unsigned long long natural;
  double real;
  const char *text;
  size_t length;
} lx_value;

/* A token, and all that it points to, lasts until the next call of `lx_next` or `lx_next_match`. */
typedef struct lx_token {
  lx_name name;
  lx_kind kind;
  unsigned modifiers; /* a bit for each, in the order of the Language Server Protocol */
  unsigned rule_line; /* where its rule is in the grammar, or 0 */
  const char *text;   /* `length` bytes, with no NUL after them */
  size_t length;
  size_t offset, row, column;
  lx_value value;
  const lx_diagnostic *error; /* the first error among `diagnostics`, or NULL */
  const lx_diagnostic *diagnostics;
  size_t diagnostic_count;
} lx_token;

/* An entry of the symbol table. It lasts as long as its scanner. */
typedef struct lx_symbol {
  const char *name; /* `length` bytes, and then a NUL */
  size_t length;
  size_t number;      /* from 0, in the order of entry */
  size_t row, column; /* where it was first met */
  void *data;         /* yours; NULL at first */
} lx_symbol;

/* Puts at most `size` bytes into `buffer`, and says how many: 0 at the end of input. */
typedef size_t (*lx_reader)(void *source, char *buffer, size_t size);

/* The text must last as long as the scanner, and tokens point into it. It may hold NULs. */
lx_scanner *lx_open_memory(const char *text, size_t length);
/* A terminal or a pipe is read a line at a time. The caller closes the file, and asks `ferror`. */
lx_scanner *lx_open_file(FILE *file);
lx_scanner *lx_open_reader(lx_reader reader, void *source);
void lx_close(lx_scanner *scanner);

/* Takes the next token for a parser: no comments, no skipped text, and a string as one token.
   After the last comes LX_TOKEN_END_OF_INPUT, as often as is asked. */
const lx_token *lx_next(lx_scanner *scanner);
/* The token that `lx_next` will give. */
const lx_token *lx_peek(lx_scanner *scanner);
/* In place of those two, for colouring: takes the next match of any kind, without its value. */
const lx_token *lx_next_match(lx_scanner *scanner);

/* These act right after the last token that was taken. One that was only peeked at is scanned again. */
void lx_begin(lx_scanner *scanner, lx_mode mode);
void lx_push(lx_scanner *scanner, lx_mode mode);
void lx_pop(lx_scanner *scanner);
void lx_set(lx_scanner *scanner, lx_variable variable, long value);
long lx_get(const lx_scanner *scanner, lx_variable variable);
lx_mode lx_current_mode(const lx_scanner *scanner);

/* The entry for a token's text, which is made if there is none. */
lx_symbol *lx_symbol_of(lx_scanner *scanner, const lx_token *token);
/* The entry with this number, or NULL after the last. */
lx_symbol *lx_symbol_at(const lx_scanner *scanner, size_t number);

/* A name or a kind as the grammar spells it. */
const char *lx_name_text(lx_name name);
const char *lx_kind_text(lx_kind kind);

#ifdef __cplusplus
}
#endif

#endif
