/* ---- Opening and closing a scanner; symbols and names ---- */

lx_scanner *lx_open_reader(lx_reader reader, void *source) {
  lx_scanner *scanner = (lx_scanner *)lx_zeroed(1, sizeof(lx_scanner));
  lx_place start = {0, 1, 0};
  scanner->input.buffer = (unsigned char *)lx_zeroed(1, 1);
  scanner->input.reader = reader;
  scanner->input.source = source;
  scanner->text = (const char *)scanner->input.buffer;
  scanner->origin = (uintptr_t)scanner->input.buffer;
  scanner->current = &scanner->plain;
  scanner->hasty_start = LX_NOWHERE;
  scanner->scan.context.place = start;
  scanner->scan.horizon = 1; /* the fast path may look at the byte before a token */
  scanner->scan.limit = LX_NOWHERE;
  lx_start_scan(&scanner->scan, scanner, &lx_tables.programs[0], lx_tables.programs[0].first_mode);
  return scanner;
}

lx_scanner *lx_open_memory(const char *text, size_t length) {
  lx_scanner *scanner = lx_open_reader(NULL, NULL);
  scanner->text = scanner->input.memory = text ? text : "";
  scanner->input.memory_length = length;
  return scanner;
}

lx_scanner *lx_open_file(FILE *file) { return lx_open_reader(ftell(file) < 0 ? lx_read_line : lx_read_blocks, file); }

void lx_close(lx_scanner *scanner) {
  if (!scanner) return;
  for (size_t at = 0; at < 2; at++) {
    lx_drop_diagnostics(&scanner->slots[at].diagnostics, 0);
    LX_FREE(scanner->slots[at].diagnostics.items);
    LX_FREE(scanner->slots[at].value.items);
  }
  lx_drop_pieces(scanner);
  lx_free_guest(&scanner->scan);
  lx_free_scan(&scanner->scan);
  lx_free_symbols(&scanner->symbols);
  lx_free_symbols(&scanner->delimiters);
  LX_FREE(scanner->diagnostics.items);
  LX_FREE(scanner->pieces.items);
  LX_FREE(scanner->popped.items);
  LX_FREE(scanner->input.buffer);
  LX_FREE(scanner);
}

lx_symbol *lx_symbol_of(lx_scanner *scanner, const lx_token *token) {
  lx_symbol *symbol = lx_intern(&scanner->symbols, token->text, token->length);
  if (symbol->row == 0) {
    symbol->row = token->row;
    symbol->column = token->column;
  }
  return symbol;
}

lx_symbol *lx_symbol_at(const lx_scanner *scanner, size_t number) {
  return number < scanner->symbols.entries.count ? scanner->symbols.entries.items[number] : NULL;
}

const char *lx_name_text(lx_name name) {
  for (size_t at = 0; at < lx_tables.name_count; at++)
    if (lx_tables.names[at].name == name) return lx_tables.names[at].text.bytes;
  return "";
}

const char *lx_kind_text(lx_kind kind) {
  return (size_t)kind < lx_tables.kind_count ? lx_tables.kinds[kind].bytes : "";
}
