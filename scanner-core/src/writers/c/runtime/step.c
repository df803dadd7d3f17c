/* ---- From matches to pieces. Every step takes text or counts towards a limit, so a scan always ends. ---- */

static void lx_start_scan(lx_scan *scan, lx_scanner *scanner, const lx_program *program, uint32_t mode) {
  scan->scanner = scanner;
  scan->program = program;
  scan->context.frame.mode = mode;
  scan->context.at_line_start = program->has_anchors;
  lx_update_truths(scan);
  for (size_t at = 0; at < program->prelude_count; at++) lx_apply(scan, &program->prelude[at], &lx_no_facts);
}

static void lx_free_scan(lx_scan *scan) {
  for (size_t at = 0; at < scan->searches.count; at++) LX_FREE(scan->searches.items[at].distances.items);
  LX_FREE(scan->searches.items);
  LX_FREE(scan->search.distances.items);
  LX_FREE(scan->stack.items);
  LX_FREE(scan->queue.items);
  LX_FREE(scan->memos);
  LX_FREE(scan->passed.items);
  LX_FREE(scan->progress.items);
  LX_FREE(scan->earlier_progress.items);
  lx_free_simulation(&scan->first);
  lx_free_simulation(&scan->second);
}

static void lx_free_guest(lx_scan *scan) {
  if (!scan->guest) return;
  lx_free_guest(scan->guest);
  lx_free_scan(scan->guest);
  LX_FREE(scan->guest);
  scan->guest = NULL;
}

/* Makes a piece of the text up to `end`, and moves the scan past it. */
static void lx_add_piece(lx_scan *scan, const lx_rule *rule, size_t end) {
  lx_scanner *scanner = scan->scanner;
  lx_context *context = &scan->context;
  if (rule != &lx_tables.unmatched || scan->is_quoted) lx_report_bidi_controls(scan, end);
  int is_in_text = scan->program->modes[context->frame.mode].is_text && !context->is_finished;
  lx_span span = lx_span_from(context->place, end);
  lx_kind kind = scan->is_quoted && rule->kind == LX_KIND_ERROR ? LX_KIND_PUNCTUATION : rule->kind;
  lx_piece piece = {rule, kind, span, span.start, end, scanner->diagnostics.count, is_in_text};
  if (rule->form && !rule->take) lx_narrow(scan, rule->value, &piece.value_start, &piece.value_end);
  LX_APPEND(lx_piece, scanner->pieces, piece);
  lx_advance(scanner, &context->place, end);
}

/* A lasting copy of a marked part, or NULL. */
static const lx_symbol *lx_marked(lx_scan *scan, const lx_part *part, size_t start, size_t end) {
  if (!part) return NULL;
  lx_narrow(scan, part, &start, &end);
  if (end - start > LX_DELIMITER_BYTES) {
    end = start + LX_DELIMITER_BYTES;
    while (end > start && lx_is_continuation(lx_byte(scan, end))) end--;
  }
  return lx_intern(&scan->scanner->delimiters, lx_bytes(scan->scanner, start), end - start);
}

static void lx_report_match(lx_scan *scan, const lx_rule *rule, lx_span span) {
  lx_context *context = &scan->context;
  lx_span site = rule->report->at_opener && context->frame.opener.row != 0 ? context->frame.opener : span;
  /* A rule that takes no text may match again before the scan moves on. */
  int is_repeat = rule == context->last_reporter && span.start == context->last_reporter_start &&
                  memcmp(&site, &context->last_reported, sizeof site) == 0;
  if (span.end > span.start || !is_repeat) lx_report_rule(scan, rule->report, site);
  context->last_reporter = rule;
  context->last_reporter_start = span.start;
  context->last_reported = site;
}

/* The end of the token for a match, after what its rule's `take` adds. */
static size_t lx_end_of_token(lx_scan *scan, const lx_rule *rule, size_t end) {
  if (!rule || !rule->take) return end;
  lx_facts facts = {lx_span_from(scan->context.place, end), NULL, 0, 0};
  lx_measure(scan, rule, &facts, end);
  for (int32_t left = lx_evaluate(&scan->context, rule->take, &facts); left > 0 && lx_has(scan, end); left--) {
    end++;
    while (!lx_can_end_at(scan, end)) end++;
  }
  return end;
}

/* Ends a token of `rule` at `end`. Its pattern matched up to `matched`. */
static void lx_accept(lx_scan *scan, const lx_rule *rule, size_t matched, size_t end) {
  lx_context *context = &scan->context;
  size_t start = context->place.offset;
  lx_facts facts = {lx_span_from(context->place, end), lx_marked(scan, rule->delimiter, start, matched), 0, 0};
  if (end > start) context->at_line_start = lx_starts_line(scan, end);
  if (rule->report && !scan->is_quoted) lx_report_match(scan, rule, facts.span);
  if (rule->language) context->language = lx_marked(scan, rule->language, start, matched);
  if (rule->is_measured) lx_measure(scan, rule, &facts, matched);
  for (size_t at = 0; at < rule->effect_count; at++) lx_apply(scan, &rule->effects[at], &facts);
  if (rule->cut_count == 0 || end == start) lx_add_piece(scan, rule, end);
  for (size_t at = 0; at < rule->cut_count; at++) {
    size_t cut = lx_divide(scan, &rule->cuts[at].end, context->place.offset, end);
    if (cut > context->place.offset) lx_add_piece(scan, &scan->program->rules[rule->cuts[at].rule], cut);
  }
}

static void lx_reject(lx_scan *scan, size_t end) {
  scan->context.last_reporter = NULL;
  scan->context.at_line_start = lx_starts_line(scan, end);
  lx_add_piece(scan, &lx_tables.unmatched, end);
}

/* The program of the language that was last marked, or NULL. */
static const lx_program *lx_named_program(const lx_symbol *name) {
  for (size_t index = 0; name && index < lx_tables.language_count; index++) {
    lx_text known = lx_tables.languages[index].name;
    size_t at = 0;
    for (; known.length == name->length && at < known.length; at++)
      if (known.bytes[at] != (name->name[at] >= 'A' && name->name[at] <= 'Z' ? name->name[at] | 32 : name->name[at]))
        break;
    if (at == known.length && at == name->length) return &lx_tables.programs[lx_tables.languages[index].program];
  }
  return NULL;
}

/* Starts the language that a rule embeds on the text up to `end`, if there is one. */
static int lx_embed(lx_scan *scan, const lx_guest *guest, size_t end) {
  if (!guest || scan->level + 1 >= LX_GUEST_DEPTH || !lx_can_end_at(scan, scan->context.place.offset)) return 0;
  int is_named = guest->program < 0;
  const lx_program *program = is_named ? lx_named_program(scan->context.language) : &lx_tables.programs[guest->program];
  if (!program) return 0;
  scan->guest = (lx_scan *)lx_zeroed(1, sizeof(lx_scan));
  scan->guest->context.place = scan->context.place;
  scan->guest->context.frame.opener = lx_span_from(scan->context.place, scan->context.place.offset);
  scan->guest->limit = end;
  scan->guest->level = scan->level + 1;
  scan->guest->is_quoted = scan->is_quoted || guest->is_quoted;
  scan->context.at_line_start = lx_starts_line(scan, end);
  lx_start_scan(scan->guest, scan->scanner, program, is_named ? program->first_mode : guest->mode);
  return 1;
}

/* Deals with text at which nothing matches. `attempt` is the one at its start. */
static void lx_take_run(lx_scan *scan, const lx_attempt *attempt) {
  const lx_context *context = &scan->context;
  lx_numbers else_rules = scan->program->modes[context->frame.mode].else_rules;
  const lx_rule *rule = lx_first_enabled(scan->program, else_rules, &context->truths);
  size_t end = lx_end_of_run(scan);
  if (!rule) {
    if (!scan->is_quoted) lx_report_unmatched(scan, lx_span_from(context->place, end), attempt);
    lx_reject(scan, end);
  } else if (!lx_embed(scan, rule->guest, end)) {
    lx_accept(scan, rule, end, end);
  }
}

/* What the `<<EOF>>` rule of a frame's mode reports, or NULL. */
static const lx_report *lx_report_at_end(const lx_scan *scan, const lx_frame *frame) {
  const lx_program *program = scan->program;
  const lx_rule *rule = lx_first_enabled(program, program->modes[frame->mode].end_rules, &scan->context.truths);
  return rule ? rule->report : NULL;
}

/* Reports the outermost mode that must not be open now. Flex asks the others only if the current one is such. */
static void lx_finish(lx_scan *scan) {
  lx_context *context = &scan->context;
  size_t end = context->place.offset;
  int is_asked = !scan->program->automaton.reads_bytes || lx_report_at_end(scan, &context->frame);
  for (size_t depth = 0; is_asked && !scan->is_quoted && depth <= context->depth; depth++) {
    const lx_frame *frame = depth < context->depth ? &scan->stack.items[depth] : &context->frame;
    const lx_report *report = lx_report_at_end(scan, frame);
    if (!report) continue;
    lx_report_rule(scan, report, frame->opener.row != 0 ? frame->opener : lx_span_from(context->place, end));
    break;
  }
  context->is_finished = 1;
  lx_add_piece(scan, &lx_tables.nothing, end);
}

/* Takes one character, where a rule keeps matching nothing. One byte would be no use in a message. */
static void lx_break_stall(lx_scan *scan, const lx_rule *rule) {
  size_t start = scan->context.place.offset;
  uint32_t code;
  size_t end = lx_most(lx_step_forward(scan, start), start + lx_read_character(scan, start, &code));
  if (!scan->is_quoted) {
    lx_report_stalled(scan, lx_span_from(scan->context.place, end), rule);
    lx_report_bidi_controls(scan, end);
  }
  lx_reject(scan, end);
}

/* Makes the pieces of one match of a scan's own, or else starts a guest. */
static void lx_match(lx_scan *scan) {
  lx_context *context = &scan->context;
  size_t start = context->place.offset;
  if (start == 0 && lx_has_byte(scan, 0, 0xEF) && lx_has_text(scan, 1, "\273\277", 2)) {
    lx_add_piece(scan, &lx_tables.nothing, 3);
    context->place.margin = 3;
    return;
  }
  lx_attempt attempt = lx_attempt_at(scan, start, context->at_line_start, &context->place);
  size_t end = lx_end_of_token(scan, attempt.rule, attempt.end);
  if (attempt.rule && end == start && context->stalls < LX_STALLS) {
    size_t depth = context->depth;
    lx_accept(scan, attempt.rule, start, start);
    context->stalls += context->depth >= depth;
    return;
  }
  context->stalls = 0;
  if (end > start)
    lx_accept(scan, attempt.rule, attempt.end, end);
  else if (!lx_has(scan, start))
    lx_finish(scan);
  else if (attempt.rule)
    lx_break_stall(scan, attempt.rule);
  else
    lx_take_run(scan, &attempt);
}

/* Makes at least one piece. */
static void lx_step(lx_scan *scan) {
  if (scan->context.is_finished)
    lx_add_piece(scan, &lx_tables.end, scan->context.place.offset);
  else if (!scan->guest)
    lx_match(scan);
  if (!scan->guest) return;
  lx_step(scan->guest);
  scan->context.place = scan->guest->context.place;
  if (scan->guest->context.is_finished) lx_free_guest(scan);
}
