/* ---- The text in memory ----

   bytes          lx_token      lx_cursor            limit
     |  done with    |   yytext    |   read ahead      | NUL   room

   While an action runs, a NUL at the cursor ends yytext, and the byte that belongs there is in `lx_held`. */

struct yy_buffer_state {
  FILE *file;
  char *bytes, *limit;
  size_t capacity; /* without the NUL */
  int owns_bytes;
  int reads_file;  /* or else all of the text is there */
  int is_fresh;    /* nothing has been read from the file */
  int has_ended;   /* the file has no more */
  int is_terminal; /* or -1 until that is known */
  /* These are up to date only while another buffer is current. */
  char *cursor;
  int at_line_start;
};

int yyleng, yylineno = 1, yy_flex_debug;
FILE *yyin, *yyout;
#if !LX_OPTION_ARRAY
char *yytext;
#endif

static YY_BUFFER_STATE lx_buffer;
/* The text while there is no buffer. */
static char lx_no_text[1];
static char *lx_token = lx_no_text, *lx_cursor = lx_no_text, lx_held;
static int lx_at_line_start = 1;

/* Positions count bytes of input, so they outlast the moving of the text. This one is that of `bytes`. */
static uint64_t lx_origin;
/* What the scanner remembers of the text ahead (see "Finding the longest match") is true between these positions. */
static uint64_t lx_trusted, lx_horizon;
/* The bytes of the current match for which REJECT knows the states. */
static size_t lx_trail_length;

/* These follow the user's macros, so they are defined last. */
static LX_MAY_BE_UNUSED void yy_fatal_error(const char *message);
static LX_ENDS_PROGRAM void lx_fail(const char *message);
static int lx_read(char *into, int most);
static int lx_wrap(void);
static int lx_is_terminal(FILE *file);
static inline void lx_show(char *token, size_t kept, size_t length);

static void *lx_resize(void *memory, size_t count, size_t size) {
  void *resized = count <= SIZE_MAX / size ? realloc(memory, count * size) : NULL;
  if (!resized) lx_fail("the scanner is out of memory");
  return resized;
}

/* An array with room for at least `wanted` items. */
static void *lx_reserve(void *items, size_t *capacity, size_t wanted, size_t size) {
  if (wanted <= *capacity) return items;
  *capacity = 2 * wanted;
  return lx_resize(items, *capacity, size);
}

static uint64_t lx_position(const char *address) { return lx_origin + (uint64_t)(address - lx_buffer->bytes); }

static char *lx_address(uint64_t position) { return lx_buffer->bytes + (position - lx_origin); }

/* For when the text is another one: it is given positions of which nothing is remembered. */
static void lx_forget(void) {
  lx_origin = lx_trusted = ++lx_horizon;
  lx_trail_length = 0;
}

/* Drops the text before the token, and leaves `gap` free bytes there. */
static void lx_move_text(size_t capacity, size_t gap) {
  YY_BUFFER_STATE buffer = lx_buffer;
  size_t kept = (size_t)(buffer->limit - lx_token), taken = (size_t)(lx_cursor - lx_token);
  if (capacity > INT_MAX) lx_fail("a token is too long for the scanner");
  int stays = buffer->owns_bytes && capacity == buffer->capacity;
  char *bytes = stays ? buffer->bytes : (char *)lx_resize(NULL, capacity + 2, 1);
  lx_origin = lx_position(lx_token);
  memmove(bytes + gap, lx_token, kept + 1);
  if (!stays && buffer->owns_bytes) free(buffer->bytes);
  buffer->bytes = bytes;
  buffer->owns_bytes = 1;
  buffer->capacity = capacity;
  lx_token = bytes + gap;
  lx_cursor = lx_token + taken;
  buffer->limit = lx_token + kept;
  if (gap > 0) lx_forget();
#if !LX_OPTION_ARRAY
  yytext = lx_token;
#endif
}

/* Reads more text, and says whether there was any. The held byte must be in its place. */
static int lx_refill(void) {
  YY_BUFFER_STATE buffer = lx_buffer;
  if (!buffer->reads_file || buffer->has_ended) return 0;
  if (!yyin) yyin = stdin;
  if (buffer->is_fresh) buffer->file = yyin;
  buffer->is_fresh = 0;
  /* A long token doubles the buffer, so that moving it takes linear time in all. */
  size_t capacity = buffer->capacity;
  if ((size_t)(buffer->limit - buffer->bytes) > capacity / 2)
    lx_move_text((size_t)(buffer->limit - lx_token) > capacity / 4 ? 2 * capacity : capacity, 0);
  int count = lx_read(buffer->limit, (int)(buffer->bytes + buffer->capacity - buffer->limit));
  buffer->has_ended = count <= 0;
  if (count > 0) buffer->limit += count;
  *buffer->limit = '\0';
  lx_held = *lx_cursor;
  return count > 0;
}

/* What YY_INPUT does unless the user says otherwise. A terminal is read a line at a time. */
static LX_MAY_BE_UNUSED int lx_read_file(char *into, int most) {
  int count = 0, byte = 0;
  if (lx_buffer->is_terminal < 0) lx_buffer->is_terminal = lx_is_terminal(yyin);
  for (;;) {
    errno = 0;
    if (lx_buffer->is_terminal)
      while (count < most && byte != '\n' && (byte = getc(yyin)) != EOF) into[count++] = (char)byte;
    else
      count = (int)fread(into, 1, (size_t)most, yyin);
    if (count > 0 || !ferror(yyin)) return count;
    if (errno != EINTR) lx_fail("the scanner cannot read its input");
    clearerr(yyin);
  }
}
