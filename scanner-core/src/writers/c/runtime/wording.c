/* ---- The words of errors and warnings ---- */

#define LX_ELLIPSIS "\342\200\246"

/* At most LX_LONGEST_QUOTE bytes of the input, as characters. */
typedef struct lx_excerpt {
  uint32_t codes[LX_LONGEST_QUOTE];
  size_t count;
  int is_cut;
} lx_excerpt;

static lx_excerpt lx_excerpt_of(const lx_scan *scan, size_t start, size_t end, int is_cut) {
  lx_excerpt excerpt = {{0}, 0, is_cut};
  while (start < end) start += lx_decode(lx_bytes(scan->scanner, start), end - start, &excerpt.codes[excerpt.count++]);
  return excerpt;
}

static lx_excerpt lx_first_of(const lx_scan *scan, lx_span span) {
  size_t end = lx_least(span.end, span.start + LX_LONGEST_QUOTE);
  lx_excerpt excerpt = lx_excerpt_of(scan, span.start, end, end < span.end);
  while (excerpt.is_cut && excerpt.count > 0 && excerpt.codes[excerpt.count - 1] == LX_REPLACEMENT)
    excerpt.codes[--excerpt.count] = 0;
  return excerpt;
}

static const lx_character *lx_find_character(uint32_t code) {
  for (size_t at = 0; at < lx_tables.character_count; at++)
    if (lx_tables.characters[at].code == code) return &lx_tables.characters[at];
  return NULL;
}

static int lx_is_visible(uint32_t code) { return lx_rank(lx_tables.visible, code) % 2 == 1; }

/* Text goes in backticks, or in single quotes if it holds one. */
static const char *lx_quote_for(const uint32_t *codes, size_t count) {
  for (size_t at = 0; at < count; at++)
    if (codes[at] == '`') return "'";
  return "`";
}

static void lx_add_code_point(lx_string *message, uint32_t code) {
  char text[16];
  snprintf(text, sizeof text, "U+%04lX", (unsigned long)code);
  lx_add(message, text);
}

static void lx_add_short_name(lx_string *message, uint32_t code) {
  if (code == '\n' || code == '\r') {
    lx_add(message, "a line end");
  } else if (code == ' ' || code == '\t') {
    lx_add(message, code == ' ' ? "a space" : "a tab");
  } else if (lx_is_visible(code)) {
    lx_add(message, lx_quote_for(&code, 1));
    lx_add_character(message, code);
    lx_add(message, lx_quote_for(&code, 1));
  } else {
    lx_add_code_point(message, code);
  }
}

/* A character with its code point, and with its Unicode name if the tables have that. */
static void lx_add_identity(lx_string *message, uint32_t code) {
  const lx_character *known = lx_find_character(code);
  int is_shown = lx_is_visible(code) && code != ' ';
  if (is_shown) {
    lx_add_short_name(message, code);
    lx_add(message, " (");
  }
  lx_add_code_point(message, code);
  if (known && known->name.bytes) {
    lx_add(message, " ");
    lx_add(message, known->name.bytes);
  }
  if (is_shown) lx_add(message, ")");
}

/* Characters with escapes for what cannot be seen, and every line end written alike. */
static void lx_add_visibly(lx_string *message, const uint32_t *codes, size_t count) {
  for (size_t at = 0; at < count; at++) {
    uint32_t code = codes[at];
    char escape[16];
    if (code == '\n' && at > 0 && codes[at - 1] == '\r') continue;
    snprintf(escape, sizeof escape, "\\u{%lx}", (unsigned long)code);
    if (lx_is_visible(code))
      lx_add_character(message, code);
    else
      lx_add(message, code == '\n' || code == '\r' ? "\\n" : code == '\t' ? "\\t" : code == 0 ? "\\0" : escape);
  }
}

static void lx_add_quoted(lx_string *message, const lx_excerpt *excerpt) {
  lx_add(message, lx_quote_for(excerpt->codes, excerpt->count));
  lx_add_visibly(message, excerpt->codes, excerpt->count);
  if (excerpt->is_cut) lx_add(message, LX_ELLIPSIS);
  lx_add(message, lx_quote_for(excerpt->codes, excerpt->count));
}

/* Whether an excerpt is all characters that look like ASCII. If so, `fix` gets that ASCII. */
static int lx_is_look_alike(const lx_excerpt *excerpt, lx_string *fix) {
  for (size_t at = 0; at < excerpt->count; at++) {
    const lx_character *known = lx_find_character(excerpt->codes[at]);
    if (!known || !known->ascii.bytes || excerpt->is_cut) return 0;
  }
  for (size_t at = 0; at < excerpt->count; at++) lx_add(fix, lx_find_character(excerpt->codes[at])->ascii.bytes);
  return excerpt->count > 0;
}

static void lx_add_likeness(lx_string *message, uint32_t code) {
  const char *ascii = lx_find_character(code)->ascii.bytes;
  if (ascii[0] == '\0') {
    lx_add(message, "is invisible");
  } else if (ascii[0] == ' ') {
    lx_add(message, "looks like a space but is not one");
  } else {
    lx_add(message, "looks like `");
    lx_add(message, ascii);
    lx_add(message, "` but is not");
  }
}

/* Notes a diagnostic, which takes over both strings. It goes with the next piece. */
static void lx_note(lx_scan *scan, int is_error, lx_span span, const char *code, lx_string message, lx_string fix) {
  lx_diagnostic diagnostic = {is_error, span, code, message.items, fix.items};
  LX_APPEND(lx_diagnostic, scan->scanner->diagnostics, diagnostic);
}

static void lx_report_rule(lx_scan *scan, const lx_report *report, lx_span span) {
  lx_string message = {NULL, 0, 0}, fix = {NULL, 0, 0};
  const char *rest = report->message.bytes;
  if (report->at_opener) {
    lx_add(&message, rest);
    lx_note(scan, report->is_error, span, report->code.bytes, message, fix);
    return;
  }
  lx_excerpt excerpt = lx_first_of(scan, span);
  for (const char *hole; (hole = strstr(rest, "{text}")) != NULL; rest = hole + strlen("{text}")) {
    lx_add_bytes(&message, rest, (size_t)(hole - rest));
    lx_add_quoted(&message, &excerpt);
  }
  lx_add(&message, rest);
  if (report->fix.bytes) {
    lx_add(&fix, report->fix.bytes);
  } else if (lx_is_look_alike(&excerpt, &fix)) {
    lx_add(&message, ": ");
    lx_add_identity(&message, excerpt.codes[0]);
    lx_add(&message, " ");
    lx_add_likeness(&message, excerpt.codes[0]);
  }
  lx_note(scan, report->is_error, span, report->code.bytes, message, fix);
}

static void lx_add_unexpected(lx_string *message, const lx_excerpt *excerpt) {
  const uint32_t *codes = excerpt->codes;
  int is_crlf = excerpt->count == 2 && codes[0] == '\r' && codes[1] == '\n';
  if (is_crlf || (excerpt->count == 1 && (codes[0] == '\n' || codes[0] == '\r'))) {
    lx_add(message, "unexpected line end");
    return;
  }
  if (excerpt->count == 1) {
    lx_add(message, "unexpected character ");
  } else {
    lx_add(message, "unexpected text ");
    lx_add_quoted(message, excerpt);
    lx_add(message, ", starting with ");
  }
  lx_add_identity(message, codes[0]);
}

/* What could have come next where an attempt gave up, or NULL. */
static const char *lx_expected(const lx_scan *scan, const lx_attempt *attempt) {
  for (size_t at = 0; at < scan->program->expectation_count; at++) {
    const lx_expectation *expectation = &scan->program->expectations[at];
    if (expectation->state == attempt->stop_state && lx_all_hold(expectation->conditions, &scan->context.truths))
      return expectation->text.bytes;
  }
  return NULL;
}

/* Reports text at which nothing matches. `attempt` is the one at its start. */
static void lx_report_unmatched(lx_scan *scan, lx_span span, const lx_attempt *attempt) {
  lx_string message = {NULL, 0, 0}, fix = {NULL, 0, 0};
  lx_excerpt excerpt = lx_first_of(scan, span);
  const char *expected = attempt->stop > span.start ? lx_expected(scan, attempt) : NULL;
  lx_add_unexpected(&message, &excerpt);
  if (lx_is_look_alike(&excerpt, &fix)) {
    lx_add(&message, ", which ");
    lx_add_likeness(&message, excerpt.codes[0]);
    lx_note(scan, 1, span, "look-alike", message, fix);
    return;
  }
  if (!expected) {
    lx_note(scan, 1, span, "unexpected-character", message, fix);
    return;
  }
  size_t length = lx_least(attempt->stop - span.start, LX_LONGEST_QUOTE), first = 0;
  lx_excerpt read = lx_excerpt_of(scan, attempt->stop - length, attempt->stop, attempt->stop - length > span.start);
  lx_string shown = {NULL, 0, 0};
  for (size_t at = 0; at < excerpt.count; at++) lx_add_character(&shown, excerpt.codes[at]);
  if (shown.count != length || memcmp(shown.items, lx_bytes(scan->scanner, attempt->stop - length), length) != 0) {
    message.count = 0;
    lx_add(&message, "incomplete token");
  }
  LX_FREE(shown.items);
  while (first < read.count && read.codes[first] == LX_REPLACEMENT) first++;
  lx_add(&message, ": after ");
  lx_add(&message, lx_quote_for(read.codes, read.count));
  if (read.is_cut) lx_add(&message, LX_ELLIPSIS);
  lx_add_visibly(&message, read.codes + first, read.count - first);
  lx_add(&message, lx_quote_for(read.codes, read.count));
  lx_add(&message, " expected ");
  lx_add(&message, expected);
  lx_add(&message, ", but found ");
  if (lx_has(scan, attempt->stop)) {
    uint32_t found;
    lx_read_character(scan, attempt->stop, &found);
    lx_add_short_name(&message, found);
  } else {
    lx_add(&message, "the end of input");
  }
  lx_note(scan, 1, span, "incomplete-token", message, fix);
}

static void lx_report_stalled(lx_scan *scan, lx_span span, const lx_rule *rule) {
  lx_string message = {NULL, 0, 0}, fix = {NULL, 0, 0};
  lx_add(&message, "the rule at ");
  lx_add_bytes(&message, rule->place.bytes, rule->place.length);
  lx_add(&message, " keeps matching here without taking any text");
  lx_note(scan, 1, span, "no-progress", message, fix);
}

/* Warns of the characters that start before `end` and can make code look like part of a comment. */
static void lx_report_bidi_controls(lx_scan *scan, size_t end) {
  lx_place place = scan->context.place;
  for (size_t at = place.offset; at < end; at++) {
    lx_string message = {NULL, 0, 0}, fix = {NULL, 0, 0};
    uint32_t code;
    if (lx_byte(scan, at) != 0xE2) continue;
    lx_read_character(scan, at, &code);
    if ((code < 0x202A || code > 0x202E) && (code < 0x2066 || code > 0x2069)) continue;
    lx_advance(scan->scanner, &place, at);
    lx_add(&message, "the bidirectional control ");
    lx_add_identity(&message, code);
    lx_add(&message, " changes the order in which text is shown, and can hide code");
    lx_add(&fix, "");
    lx_note(scan, 0, lx_span_from(place, at + 3), "bidi-control", message, fix);
  }
}

static void lx_drop_diagnostics(lx_diagnostics *diagnostics, size_t from) {
  for (size_t at = from; at < diagnostics->count; at++) {
    LX_FREE((void *)(uintptr_t)diagnostics->items[at].message);
    LX_FREE((void *)(uintptr_t)diagnostics->items[at].fix);
  }
  diagnostics->count = 0;
}
