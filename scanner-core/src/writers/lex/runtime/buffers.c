/* ---- Buffers: switching between inputs ---- */

/* The buffers that `yypush_buffer_state` has put aside. */
static YY_BUFFER_STATE *lx_suspended;
static size_t lx_suspended_count, lx_suspended_capacity;
static int lx_has_switched;

/* Makes `buffer` current, which may be NULL. */
static void lx_enter(YY_BUFFER_STATE buffer) {
  lx_buffer = buffer;
  lx_token = lx_cursor = buffer ? buffer->cursor : lx_no_text;
  lx_held = *lx_cursor;
  if (buffer) {
    yyin = buffer->file;
    lx_at_line_start = buffer->at_line_start;
  }
#if !LX_OPTION_ARRAY
  yytext = lx_token;
#endif
  lx_forget();
}

/* A buffer that holds `length` bytes, with a NUL after them. */
static YY_BUFFER_STATE lx_new_buffer(char *bytes, size_t length, size_t capacity) {
  YY_BUFFER_STATE buffer = (YY_BUFFER_STATE)lx_resize(NULL, 1, sizeof *buffer);
  memset(buffer, 0, sizeof *buffer);
  buffer->bytes = buffer->cursor = bytes;
  buffer->limit = bytes + length;
  buffer->capacity = capacity;
  buffer->is_fresh = buffer->at_line_start = 1;
  buffer->is_terminal = -1;
  return buffer;
}

YY_BUFFER_STATE yy_create_buffer(FILE *file, int size) {
  size_t capacity = size < 2 ? 2 : (size_t)size;
  YY_BUFFER_STATE buffer = lx_new_buffer((char *)lx_resize(NULL, capacity + 2, 1), 0, capacity);
  *buffer->limit = '\0';
  buffer->file = file;
  buffer->owns_bytes = buffer->reads_file = 1;
  return buffer;
}

void yy_switch_to_buffer(YY_BUFFER_STATE buffer) {
  if (buffer == lx_buffer) return;
  if (lx_buffer) {
    *lx_cursor = lx_held;
    lx_buffer->cursor = lx_cursor;
    lx_buffer->at_line_start = lx_at_line_start;
  }
  lx_enter(buffer);
  lx_has_switched = 1;
}

void yy_flush_buffer(YY_BUFFER_STATE buffer) {
  if (!buffer) return;
  buffer->cursor = buffer->limit;
  buffer->is_fresh = buffer->at_line_start = 1;
  buffer->has_ended = 0;
  if (buffer == lx_buffer) lx_enter(buffer);
}

void yy_delete_buffer(YY_BUFFER_STATE buffer) {
  if (!buffer) return;
  if (buffer == lx_buffer) lx_enter(NULL);
  if (buffer->owns_bytes) free(buffer->bytes);
  free(buffer);
}

void yypush_buffer_state(YY_BUFFER_STATE buffer) {
  if (!buffer) return;
  if (lx_buffer) {
    lx_suspended =
        (YY_BUFFER_STATE *)lx_reserve(lx_suspended, &lx_suspended_capacity, lx_suspended_count + 1, sizeof buffer);
    lx_suspended[lx_suspended_count++] = lx_buffer;
  }
  yy_switch_to_buffer(buffer);
}

void yypop_buffer_state(void) {
  if (!lx_buffer) return;
  yy_delete_buffer(lx_buffer);
  if (lx_suspended_count > 0) yy_switch_to_buffer(lx_suspended[--lx_suspended_count]);
}

void yyrestart(FILE *file) {
  if (!lx_buffer) lx_enter(yy_create_buffer(file, YY_BUF_SIZE));
  lx_buffer->file = file;
  lx_buffer->is_terminal = -1;
  yy_flush_buffer(lx_buffer);
  if (lx_buffer->reads_file) return;
  lx_buffer->reads_file = 1;
  lx_move_text(YY_BUF_SIZE, 0);
}

YY_BUFFER_STATE yy_scan_buffer(char *bytes, yy_size_t size) {
  if (size < 2 || bytes[size - 2] != '\0' || bytes[size - 1] != '\0') return NULL;
  yy_switch_to_buffer(lx_new_buffer(bytes, size - 2, size - 2));
  return lx_buffer;
}

YY_BUFFER_STATE yy_scan_bytes(const char *bytes, int length) {
  size_t size = length > 0 ? (size_t)length : 0;
  char *copy = (char *)lx_resize(NULL, size + 2, 1);
  if (size > 0) memcpy(copy, bytes, size);
  copy[size] = '\0';
  yy_switch_to_buffer(lx_new_buffer(copy, size, size));
  lx_buffer->owns_bytes = 1;
  return lx_buffer;
}

YY_BUFFER_STATE yy_scan_string(const char *text) { return yy_scan_bytes(text, (int)strlen(text)); }

/* Without a buffer, the scanner reads `yyin`. */
static YY_BUFFER_STATE lx_need_buffer(void) {
  if (!lx_buffer) yyrestart(yyin ? yyin : stdin);
  return lx_buffer;
}

/* Says whether there is a byte at the cursor. At the end of a buffer, `yywrap` may supply another input. */
static int lx_has_input(void) {
  while (lx_need_buffer()->limit == lx_cursor && !lx_refill()) {
    /* The next call tries the file again, or whichever is then `yyin`. */
    if (lx_buffer->reads_file) yyrestart(yyin);
    lx_has_switched = 0;
    if (lx_wrap()) return 0;
    if (!lx_has_switched) yyrestart(yyin);
  }
  return 1;
}
