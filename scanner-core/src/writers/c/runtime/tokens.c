/* ---- From pieces to tokens ---- */

static int lx_has_pieces(const lx_scanner *scanner) { return scanner->pieces_taken < scanner->pieces.count; }

static void lx_drop_pieces(lx_scanner *scanner) {
  lx_drop_diagnostics(&scanner->diagnostics, scanner->diagnostics_taken);
  scanner->pieces.count = scanner->pieces_taken = scanner->diagnostics_taken = 0;
}

/* The next piece, without taking it. */
static const lx_piece *lx_front(lx_scanner *scanner) {
  if (!lx_has_pieces(scanner)) {
    lx_drop_pieces(scanner);
    lx_step(&scanner->scan);
  }
  return &scanner->pieces.items[scanner->pieces_taken];
}

/* Takes the next piece, and gives its diagnostics to a slot. Says whether there is an error among them. */
static int lx_take(lx_scanner *scanner, lx_slot *slot, lx_piece *piece) {
  int has_error = 0;
  *piece = *lx_front(scanner);
  scanner->pieces_taken++;
  while (scanner->diagnostics_taken < piece->diagnostics_end) {
    lx_diagnostic diagnostic = scanner->diagnostics.items[scanner->diagnostics_taken++];
    has_error |= diagnostic.is_error;
    LX_APPEND(lx_diagnostic, slot->diagnostics, diagnostic);
  }
  return has_error;
}

/* The slot that the current token is not in, emptied. */
static lx_slot *lx_fresh_slot(lx_scanner *scanner) {
  lx_slot *slot = &scanner->slots[scanner->current == &scanner->slots[0].token];
  lx_drop_diagnostics(&slot->diagnostics, 0);
  slot->value.count = 0;
  memset(&slot->token.value, 0, sizeof slot->token.value);
  return slot;
}

static void lx_fill_token(const lx_scanner *scanner, lx_slot *slot, const lx_piece *piece) {
  lx_token *token = &slot->token;
  lx_span span = piece->span;
  token->name = piece->rule->name;
  token->kind = piece->kind;
  token->modifiers = piece->rule->modifiers;
  token->rule_line = piece->rule->line;
  token->text = lx_text_at(scanner, span.start);
  token->length = span.end - span.start;
  token->offset = span.start;
  token->row = span.row;
  token->column = span.column;
  token->diagnostics = slot->diagnostics.items;
  token->diagnostic_count = slot->diagnostics.count;
  token->error = NULL;
  for (size_t at = token->diagnostic_count; at-- > 0;)
    if (token->diagnostics[at].is_error) token->error = &token->diagnostics[at];
  if (token->error) token->value.type = LX_VALUE_NONE;
}

/* A match that takes no text is a token only if it has a name. */
static int lx_is_dropped(const lx_piece *piece) {
  return piece->rule->role == LX_ROLE_DROPPED || (piece->span.start == piece->span.end && !piece->rule->is_named);
}

static lx_bytes_left lx_value_bytes(const lx_scanner *scanner, const lx_piece *piece) {
  lx_bytes_left bytes = {lx_bytes(scanner, piece->value_start), lx_bytes(scanner, piece->value_end)};
  return bytes;
}

/* Makes one token of a piece of text and those that go on from it. The last with a name names it. */
static void lx_join_text(lx_scanner *scanner, lx_slot *slot, lx_piece piece) {
  lx_decoder decoder = {&slot->value, 0, 0};
  lx_piece whole = piece;
  lx_decode_piece(&decoder, piece.rule->form, lx_value_bytes(scanner, &piece));
  while (piece.is_in_text) {
    const lx_piece *next = lx_front(scanner);
    int is_gap = next->rule->role == LX_ROLE_DROPPED && next->span.end > next->span.start;
    if ((next->rule->role == LX_ROLE_TOKEN && !lx_is_dropped(next)) || (is_gap && piece.rule->is_named)) break;
    lx_take(scanner, slot, &piece);
    if (lx_is_dropped(&piece) && !piece.rule->form) continue;
    if (piece.rule->role == LX_ROLE_TEXT && piece.rule->is_named) {
      whole.rule = piece.rule;
      whole.kind = piece.kind;
    }
    whole.span.end = piece.span.end;
    lx_decode_piece(&decoder, piece.rule->form, lx_value_bytes(scanner, &piece));
  }
  lx_finish_decoding(&decoder, &slot->token.value);
  lx_fill_token(scanner, slot, &whole);
}

/* Where the next piece starts. */
static size_t lx_position(const lx_scanner *scanner) {
  if (lx_has_pieces(scanner)) return scanner->pieces.items[scanner->pieces_taken].span.start;
  return scanner->scan.context.place.offset;
}

/* Notes the context that a peek may have to return to. The rest of a match or of an embedded language comes out the
   same whatever the parser does, so that is after those. */
static void lx_prepare_undo(lx_scanner *scanner) {
  if (scanner->can_undo || lx_has_pieces(scanner) || scanner->scan.guest) return;
  lx_tidy_queue(&scanner->scan);
  scanner->can_undo = 1;
  scanner->before_peek = scanner->scan.context;
  scanner->popped.count = 0;
}

/* Makes the next token for a parser. A peek must leave the current token's text where it can be found. */
static lx_slot *lx_assemble(lx_scanner *scanner, int is_peek) {
  lx_slot *slot = lx_fresh_slot(scanner);
  lx_piece piece;
  int has_error;
  do {
    scanner->keep = is_peek ? scanner->current->offset : lx_position(scanner);
    if (is_peek && slot->diagnostics.count == 0) lx_prepare_undo(scanner);
    has_error = lx_take(scanner, slot, &piece);
  } while (lx_is_dropped(&piece) && !has_error);
  const lx_form *form = piece.rule->form;
  if (lx_is_dropped(&piece)) {
    piece.rule = &lx_tables.unmatched;
    piece.kind = LX_KIND_ERROR;
    lx_fill_token(scanner, slot, &piece);
  } else if (piece.rule->role == LX_ROLE_TEXT) {
    lx_join_text(scanner, slot, piece);
  } else {
    if (form && form->type == LX_FORM_INT) lx_integer(&slot->token.value, lx_value_bytes(scanner, &piece), form->radix);
    if (form && form->type == LX_FORM_FLOAT)
      lx_real(&slot->token.value, lx_value_bytes(scanner, &piece), form->radix, &slot->value);
    lx_fill_token(scanner, slot, &piece);
  }
  return slot;
}

/* Hands out a token, and works out whether the fast path may look for the next. */
static const lx_token *lx_hand_out(lx_scanner *scanner, lx_slot *slot) {
  const lx_scan *scan = &scanner->scan;
  const lx_context *context = &scan->context;
  const lx_mode_rules *mode = &scan->program->modes[context->frame.mode];
  int is_busy = lx_has_pieces(scanner) || scan->guest || context->place.offset < scan->horizon || context->stalls > 0 ||
                context->is_finished || mode->is_text || mode->delimiter_rule_count > 0;
  scanner->starts[0] = is_busy ? 0 : mode->start;
  scanner->starts[1] = is_busy ? 0 : mode->line_start;
  scanner->peeked = NULL;
  scanner->can_undo = 0;
  return scanner->current = &slot->token;
}

static const lx_token *lx_next_slowly(lx_scanner *scanner) {
  return lx_hand_out(scanner, scanner->peeked ? scanner->peeked : lx_assemble(scanner, 0));
}

const lx_token *lx_peek(lx_scanner *scanner) {
  if (!scanner->peeked) {
    scanner->peeked = lx_assemble(scanner, 1);
    scanner->starts[0] = scanner->starts[1] = 0;
  }
  return &scanner->peeked->token;
}

const lx_token *lx_next_match(lx_scanner *scanner) {
  const lx_token *token = lx_hasten(scanner, LX_TAKE_ANY);
  if (token) return token;
  lx_slot *slot = lx_fresh_slot(scanner);
  lx_piece piece;
  scanner->keep = lx_position(scanner);
  lx_take(scanner, slot, &piece);
  lx_fill_token(scanner, slot, &piece);
  return lx_hand_out(scanner, slot);
}

/* Carries out an effect for the parser, after undoing a peek. */
static void lx_intervene(lx_scanner *scanner, const lx_effect *effect) {
  lx_scan *scan = &scanner->scan;
  if (scanner->can_undo) {
    scan->context = scanner->before_peek;
    for (size_t at = 0; at < scanner->popped.count; at++)
      scan->stack.items[scan->context.depth - 1 - at] = scanner->popped.items[at];
    lx_drop_pieces(scanner);
    lx_free_guest(scan);
    scanner->peeked = NULL;
    scanner->can_undo = 0;
  }
  lx_facts facts = {lx_span_from(scan->context.place, scan->context.place.offset), NULL, 0, 0};
  lx_apply(scan, effect, &facts);
  scanner->starts[0] = scanner->starts[1] = 0;
}

void lx_begin(lx_scanner *scanner, lx_mode mode) {
  lx_effect effect = {LX_EFFECT_BEGIN, 0, {(int32_t)mode, -1, LX_MEASURE_NONE}};
  lx_intervene(scanner, &effect);
}

void lx_push(lx_scanner *scanner, lx_mode mode) {
  lx_effect effect = {LX_EFFECT_PUSH, 0, {(int32_t)mode, -1, LX_MEASURE_NONE}};
  lx_intervene(scanner, &effect);
}

void lx_pop(lx_scanner *scanner) {
  lx_effect effect = {LX_EFFECT_POP, 0, {0, -1, LX_MEASURE_NONE}};
  lx_intervene(scanner, &effect);
}

void lx_set(lx_scanner *scanner, lx_variable variable, long value) {
  lx_effect effect = {LX_EFFECT_SET, (uint32_t)variable, {lx_saturate(value), -1, LX_MEASURE_NONE}};
  lx_intervene(scanner, &effect);
}

static const lx_context *lx_context_for_parser(const lx_scanner *scanner) {
  return scanner->can_undo ? &scanner->before_peek : &scanner->scan.context;
}

long lx_get(const lx_scanner *scanner, lx_variable variable) {
  return lx_context_for_parser(scanner)->variables[variable];
}

lx_mode lx_current_mode(const lx_scanner *scanner) { return (lx_mode)lx_context_for_parser(scanner)->frame.mode; }
