/* Writes `transcripts` for `texts`, as transcript.rs does. Some passes read memory, and some a trickling stream. */

#include "scanner.c"

#include <assert.h>

static FILE *out;

typedef struct trickle {
  const char *rest;
  size_t left;
} trickle;

static size_t read_some(void *source, char *buffer, size_t size) {
  trickle *from = (trickle *)source;
  size_t count = lx_least(lx_least(size, from->left), 1 + from->left * 7 % 23);
  memcpy(buffer, from->rest, count);
  from->rest += count;
  from->left -= count;
  return count;
}

static void print_start(const lx_token *it, const char *text) {
  assert(memcmp(it->text, text + it->offset, it->length) == 0);
  fprintf(out, "%zu %zu %zu:%zu %u %s", it->offset, it->offset + it->length, it->row, it->column, it->rule_line,
          lx_kind_text(it->kind));
}

static void print_diagnostics(const lx_token *token, const char *mark) {
  for (size_t at = 0; at < token->diagnostic_count; at++) {
    const lx_diagnostic *it = &token->diagnostics[at];
    fprintf(out, "%s %zu %zu %zu:%zu %s %s %s [%s]\n", mark, it->span.start, it->span.end, it->span.row,
            it->span.column, it->is_error ? "error" : "warning", it->code, it->message, it->fix ? it->fix : "-");
  }
}

static void print_value(const lx_value *value) {
  unsigned long long bits;
  memcpy(&bits, &value->real, sizeof bits);
  switch (value->type) {
  case LX_VALUE_NONE: fputs("-", out); break;
  case LX_VALUE_INTEGER: fprintf(out, "%lld", value->integer); break;
  case LX_VALUE_UNSIGNED: fprintf(out, "%llu", value->natural); break;
  case LX_VALUE_REAL: fprintf(out, "real %llx", bits); break;
  case LX_VALUE_TOO_LARGE: fputs("large", out); break;
  case LX_VALUE_TEXT:
    fputs("text ", out);
    for (size_t at = 0; at < value->length; at++) fprintf(out, "%02x", (unsigned char)value->text[at]);
  }
}

static void print_matches(lx_scanner *scanner, const char *text) {
  for (const lx_token *it; (it = lx_next_match(scanner))->name != LX_TOKEN_END_OF_INPUT;) {
    if (it->length > 0 || it->rule_line > 0) {
      print_start(it, text);
      fprintf(out, " %u\n", it->modifiers);
    }
    print_diagnostics(it, "!");
  }
  lx_close(scanner);
}

static void print_tokens(lx_scanner *scanner, const char *text, int steers) {
  const lx_token *it = NULL;
  for (size_t turn = 0; !it || it->name != LX_TOKEN_END_OF_INPUT; turn++) {
    lx_mode mode = (lx_mode)(turn / 17 % lx_tables.programs[0].mode_count);
    if (steers && turn % 3 != 1) fprintf(out, "peek %s\n", lx_name_text(lx_peek(scanner)->name));
    assert(!it || memcmp(it->text, text + it->offset, it->length) == 0);
    if (steers && turn % 17 == 3) lx_begin(scanner, mode);
    if (steers && turn % 17 == 7) lx_push(scanner, mode);
    if (steers && turn % 17 == 11) lx_pop(scanner);
    if (steers && turn % 17 == 13) lx_set(scanner, (lx_variable)0, (long)(turn % 3));
    it = lx_next(scanner);
    print_start(it, text);
    fprintf(out, " %s ", lx_name_text(it->name));
    print_value(&it->value);
    fputs("\n", out);
    print_diagnostics(it, " ");
  }
  lx_close(scanner);
}

int main(void) {
  static char texts[1 << 20];
  FILE *in = fopen("texts", "rb");
  size_t size = fread(texts, 1, sizeof texts, in), count = 0;
  out = fopen("transcripts", "wb");
  for (size_t start = 0, end = 0; start <= size; start = ++end, count++) {
    const char *text = texts + start;
    while (end < size && texts[end] != '\x1e') end++;
    for (size_t pass = 0; pass < 3; pass++) {
      trickle source = {text, end - start};
      lx_scanner *scanner = (count + pass) % 2 ? lx_open_memory(text, end - start) : lx_open_reader(read_some, &source);
      if (pass == 0)
        print_matches(scanner, text);
      else
        print_tokens(scanner, text, pass == 2);
    }
    fputs("\x1e", out);
  }
  return fclose(in) | fclose(out);
}
