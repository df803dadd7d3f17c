/* ---- Reading the input as classes of symbols ---- */

/* How much is read at a time. The buffer grows beyond that only for a longer token. */
#ifndef LX_BLOCK
#define LX_BLOCK 32768
#endif
/* The NULs after the bytes that are at hand. */
#define LX_PADDING 16

static const unsigned char *lx_bytes(const lx_scanner *scanner, size_t at) {
  return scanner->input.buffer + (at - scanner->input.base);
}

static const char *lx_text_at(const lx_scanner *scanner, size_t at) {
  return scanner->text + (at - scanner->text_base);
}

/* Drops the text that is no longer needed, and doubles the buffer if that leaves it over half full. */
static void lx_make_room(lx_scanner *scanner) {
  lx_input *input = &scanner->input;
  /* The byte before tells whether an LF is the second half of a line end. */
  size_t from = lx_most(scanner->keep, input->base + 1) - 1;
  size_t kept = input->end - from;
  memmove(input->buffer, lx_bytes(scanner, from), kept);
  input->base = from;
  if (2 * kept >= input->capacity) {
    input->capacity = lx_most(2 * kept, LX_BLOCK) + 1;
    input->buffer = (unsigned char *)lx_resize(input->buffer, input->capacity + LX_PADDING, 1);
  }
  scanner->origin = (uintptr_t)input->buffer - from;
  if (input->memory) return;
  scanner->text = (const char *)input->buffer;
  scanner->text_base = from;
  if (scanner->current->offset >= from) scanner->current->text = lx_text_at(scanner, scanner->current->offset);
}

/* Reads until the byte at `at` is at hand, and says whether there is one. */
static int lx_fill(lx_scanner *scanner, size_t at) {
  lx_input *input = &scanner->input;
  while (at >= input->end && !input->is_exhausted) {
    if (input->end - input->base == input->capacity) lx_make_room(scanner);
    size_t used = input->end - input->base, count = input->capacity - used;
    if (input->memory) {
      count = lx_least(count, input->memory_length - input->end);
      memcpy(input->buffer + used, input->memory + input->end, count);
    } else {
      count = input->reader(input->source, (char *)input->buffer + used, count);
    }
    memset(input->buffer + used + count, 0, LX_PADDING);
    input->end += count;
    input->is_exhausted = count == 0;
  }
  return at < input->end;
}

/* Whether the scan's text has a byte at `at`. This may move the buffer. */
static int lx_has(const lx_scan *scan, size_t at) {
  return at < scan->limit && (at < scan->scanner->input.end || lx_fill(scan->scanner, at));
}

static unsigned lx_byte(const lx_scan *scan, size_t at) { return *lx_bytes(scan->scanner, at); }

static int lx_has_byte(const lx_scan *scan, size_t at, unsigned byte) {
  return lx_has(scan, at) && lx_byte(scan, at) == byte;
}

/* Reads the character at `at`, which must be there, and gives its width. */
static size_t lx_read_character(const lx_scan *scan, size_t at, uint32_t *code) {
  size_t length = lx_width(lx_byte(scan, at));
  while (!lx_has(scan, at + length - 1)) length--;
  return lx_decode(lx_bytes(scan->scanner, at), length, code);
}

/* The class of the symbol at `*at`, which moves past it. The end of input is a symbol one byte wide. */
static uint32_t lx_read(const lx_scan *scan, size_t *at) {
  const lx_automaton *automaton = &scan->program->automaton;
  if (!lx_has(scan, *at)) {
    *at += 1;
    return automaton->class_count - 1;
  }
  uint32_t code = lx_byte(scan, *at);
  if (code >= 0x80 && !automaton->reads_bytes)
    *at += lx_read_character(scan, *at, &code);
  else
    *at += code == '\r' && automaton->joins_line_ends && lx_has_byte(scan, *at + 1, '\n') ? 2 : 1;
  if (code < 256) return automaton->low_classes.items[code];
  return automaton->stretch_classes.items[lx_rank(automaton->stretch_firsts, code) - 1];
}

static size_t lx_step_forward(const lx_scan *scan, size_t at) {
  lx_read(scan, &at);
  return at;
}

/* The start of the symbol that ends at `end`, which is after `floor`. */
static size_t lx_step_back(const lx_scan *scan, size_t end, size_t floor) {
  for (size_t width = lx_least(4, end - floor); width > 1; width--)
    if (lx_step_forward(scan, end - width) == end) return end - width;
  return end - 1;
}

/* Whether `at` is inside neither a character nor a CRLF. */
static int lx_can_end_at(const lx_scan *scan, size_t at) {
  if (at == 0 || !lx_has(scan, at)) return 1;
  return !lx_is_continuation(lx_byte(scan, at)) && (lx_byte(scan, at) != '\n' || lx_byte(scan, at - 1) != '\r');
}

static int lx_ends_line(const lx_program *program, unsigned byte) {
  return byte == '\n' || (byte == '\r' && program->automaton.joins_line_ends);
}

/* Whether `^` holds after the symbol that ends at `end`. */
static int lx_starts_line(const lx_scan *scan, size_t end) {
  return scan->program->has_anchors && lx_ends_line(scan->program, lx_byte(scan, end - 1));
}

/* Moves a place on to `end`. LF, CRLF and CR each end a row. */
static void lx_advance(const lx_scanner *scanner, lx_place *place, size_t end) {
  for (const unsigned char *byte = lx_bytes(scanner, place->offset); place->offset < end; byte++) {
    place->offset++;
    if (*byte == '\n' || *byte == '\r') {
      place->row += *byte == '\r' || place->offset == 1 || byte[-1] != '\r';
      place->margin = place->offset;
    } else if (lx_is_continuation(*byte)) {
      place->margin++;
    }
  }
}

static lx_span lx_span_from(lx_place place, size_t end) {
  lx_span span = {place.offset, end, place.row, place.offset - place.margin + 1};
  return span;
}

static size_t lx_read_blocks(void *file, char *buffer, size_t size) { return fread(buffer, 1, size, (FILE *)file); }

static size_t lx_read_line(void *file, char *buffer, size_t size) {
  size_t count = 0;
  for (int byte = 0; count < size && byte != '\n' && (byte = getc((FILE *)file)) != EOF;) buffer[count++] = (char)byte;
  return count;
}
