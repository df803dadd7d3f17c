/* ---- A program that prints START END RULE for each match in a file. Its status is 1 after a lexical error. ---- */

/* Writes a number and a separator at `out`, and gives their end. `printf` would take longer than the scan. */
static char *lx_print_number(char *out, size_t number, char separator) {
  char *end = out + 1;
  for (size_t rest = number; rest >= 10; rest /= 10) end++;
  for (char *digit = end; digit > out; number /= 10) *--digit = (char)('0' + number % 10);
  *end = separator;
  return end + 1;
}

int main(int count, char **arguments) {
  static char rows[1 << 16];
  char *out = rows;
  int status = 0;
  if (count > 2) {
    fprintf(stderr, "usage: %s [FILE]\n", arguments[0]);
    return 2;
  }
  int is_stdin = count < 2 || strcmp(arguments[1], "-") == 0;
  const char *name = is_stdin ? "<stdin>" : arguments[1];
  FILE *file = is_stdin ? stdin : fopen(name, "rb");
  if (!file) {
    perror(name);
    return 2;
  }
  lx_scanner *scanner = lx_open_reader(lx_read_blocks, file);
  while (!scanner->scan.context.is_finished) {
    const lx_token *token = lx_next_match(scanner);
    for (size_t at = 0; at < token->diagnostic_count; at++) {
      const lx_diagnostic *it = &token->diagnostics[at];
      const char *severity = it->is_error ? "error" : "warning";
      fprintf(stderr, "%s:%zu:%zu: %s: %s\n", name, it->span.row, it->span.column, severity, it->message);
      status |= it->is_error;
    }
    if (token->length == 0) continue;
    out = lx_print_number(out, token->offset, ' ');
    out = lx_print_number(out, token->offset + token->length, ' ');
    out = lx_print_number(out, token->rule_line, '\n');
    if (out < rows + sizeof rows - 64) continue;
    fwrite(rows, 1, (size_t)(out - rows), stdout);
    out = rows;
  }
  lx_close(scanner);
  fwrite(rows, 1, (size_t)(out - rows), stdout);
  if (ferror(file) || fflush(stdout) != 0 || ferror(stdout)) {
    perror(ferror(file) ? name : "<stdout>");
    status = 2;
  }
  fclose(file);
  return status;
}
