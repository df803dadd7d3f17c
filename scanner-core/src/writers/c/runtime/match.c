/* ---- Finding the longest match ----

   The textbook loop runs the DFA until it dies, and backs up to the last accepting position. That alone is quadratic:
   take the rules `a` and `a*b` on `aaaa...`. So a run that went far past its token remembers, at every LX_STRIDE bytes,
   how it came out from that state, and a later run that arrives there in the same state takes the answer. */

/* The best match at one position. */
typedef struct lx_attempt {
  const lx_rule *rule; /* or NULL */
  size_t end;          /* of the token, without trailing context */
  uint32_t stop_state;
  size_t stop;
} lx_attempt;

static int lx_all_hold(lx_numbers conditions, const lx_truths *truths) {
  for (size_t at = 0; at < conditions.count; at++)
    if (!(truths->words[conditions.items[at] / 32] >> conditions.items[at] % 32 & 1)) return 0;
  return 1;
}

/* The first of some rules whose conditions hold, or NULL. */
static const lx_rule *lx_first_enabled(const lx_program *program, lx_numbers rules, const lx_truths *truths) {
  for (size_t at = 0; at < rules.count; at++)
    if (lx_all_hold(program->rules[rules.items[at]].conditions, truths)) return &program->rules[rules.items[at]];
  return NULL;
}

/* The rule that wins if a match ends in `state`, or NULL. */
static const lx_rule *lx_winner(const lx_program *program, uint32_t state, const lx_truths *truths) {
  const uint32_t *list = &program->automaton.winners.items[program->automaton.accepts.items[state]];
  lx_numbers rules = {list + 1, list[0]};
  return lx_first_enabled(program, rules, truths);
}

static int lx_has_edges(const lx_automaton *automaton, uint32_t state) {
  for (size_t at = 0; at < automaton->class_count; at++)
    if (automaton->next[(size_t)state * automaton->class_count + at] != 0) return 1;
  return 0;
}

/* The slot that holds a memo like `key`, or else the free one for it. */
static lx_memo *lx_memo_slot(const lx_scan *scan, const lx_memo *key) {
  size_t mixed[] = {key->at, key->state, lx_hash(&key->truths, sizeof key->truths)};
  for (size_t at = lx_hash(mixed, sizeof mixed);; at++) {
    lx_memo *slot = &scan->memos[at & (scan->memo_slots - 1)];
    if (slot->at == 0) return slot;
    if (slot->at == key->at && slot->state == key->state && !memcmp(&slot->truths, &key->truths, sizeof key->truths))
      return slot;
  }
}

/* Moves the memos that are still ahead of the scan to a table with room for as many again. */
static void lx_rehash(lx_scan *scan) {
  lx_memo *old = scan->memos;
  size_t old_slots = scan->memo_slots, offset = scan->context.place.offset;
  scan->memo_count = 0;
  for (size_t at = 0; at < old_slots; at++) scan->memo_count += old[at].at > offset;
  for (scan->memo_slots = 64; scan->memo_slots < 4 * scan->memo_count;) scan->memo_slots *= 2;
  scan->memos = (lx_memo *)lx_zeroed(scan->memo_slots, sizeof(lx_memo));
  for (size_t at = 0; at < old_slots; at++)
    if (old[at].at > offset) *lx_memo_slot(scan, &old[at]) = old[at];
  LX_FREE(old);
}

/* Notes an outcome at the milestones that later runs will pass again. */
static void lx_remember(lx_scan *scan, const lx_outcome *outcome, size_t token_end) {
  if (outcome->reach <= token_end + LX_STRIDE) return;
  scan->horizon = lx_most(scan->horizon, outcome->reach);
  for (size_t at = 0; at < scan->passed.count; at++) {
    lx_memo *memo = &scan->passed.items[at];
    if (memo->at <= token_end) continue;
    memo->outcome = *outcome;
    if (outcome->end <= memo->at) memo->outcome.rule = NULL;
    if (2 * scan->memo_count >= scan->memo_slots) lx_rehash(scan);
    *lx_memo_slot(scan, memo) = *memo;
    scan->memo_count++;
  }
}

static lx_outcome lx_run(lx_scan *scan, uint32_t state, size_t start, const lx_truths *truths) {
  const lx_automaton *automaton = &scan->program->automaton;
  lx_outcome outcome = {NULL, start, start, state, start};
  size_t at = start, milestone = (start / LX_STRIDE + 1) * LX_STRIDE;
  for (;;) {
    outcome.stop_state = state;
    outcome.stop = at;
    uint32_t symbol_class = lx_read(scan, &at);
    outcome.reach = at;
    state = automaton->next[(size_t)state * automaton->class_count + symbol_class];
    const lx_rule *winner = automaton->accepts.items[state] ? lx_winner(scan->program, state, truths) : NULL;
    if (winner) {
      outcome.rule = winner;
      outcome.end = at;
      /* A terminal must not be asked for a line that cannot make the match longer. */
      if (at == scan->scanner->input.end && !lx_has_edges(automaton, state)) return outcome;
    }
    if (state == 0 || symbol_class == automaton->class_count - 1) return outcome;
    if (at < milestone) continue;
    milestone += LX_STRIDE;
    lx_memo key = {at, state, *truths, outcome};
    const lx_memo *known = at < scan->horizon && scan->memos ? lx_memo_slot(scan, &key) : NULL;
    if (known && known->at != 0) {
      lx_outcome rest = known->outcome;
      if (!rest.rule) rest.rule = outcome.rule, rest.end = outcome.end;
      return rest;
    }
    LX_APPEND(lx_memo, scan->passed, key);
  }
}

/* The same by the fast path, if that can tell. Beyond the horizon it reads no more than the loop would. */
static lx_outcome lx_run_in_haste(lx_scan *scan, uint32_t state, size_t start, const lx_truths *truths) {
  lx_scanner *scanner = scan->scanner;
  if (scan->level == 0 && start == scan->context.place.offset && start >= scan->horizon) {
    if (scanner->hasty_start != start || scanner->hasty_state != state) {
      lx_token current = scanner->plain;
      scanner->starts[0] = scanner->starts[1] = state;
      lx_hasten(scanner, LX_ONLY_FIND);
      scanner->plain = current;
    }
    lx_outcome outcome = {scanner->hasty_rule, scanner->hasty_end, scanner->hasty_end, 0, start};
    if (outcome.rule) return outcome;
  }
  return lx_run(scan, state, start, truths);
}

static lx_attempt lx_longest(lx_scan *scan, size_t start, int at_line_start, const lx_truths *truths) {
  const lx_program *program = scan->program;
  const lx_mode_rules *mode = &program->modes[scan->context.frame.mode];
  scan->passed.count = 0;
  lx_outcome outcome = lx_run_in_haste(scan, at_line_start ? mode->line_start : mode->start, start, truths);
  lx_attempt best = {outcome.rule, start, outcome.stop_state, outcome.stop};
  if (best.rule) {
    size_t head_end = lx_divide_once(scan, best.rule->trailing, start, outcome.end);
    best.end = lx_divide(scan, best.rule->given_back, start, head_end);
  }
  /* A token that may yet fail its rule's tests is not sure to be consumed. */
  lx_remember(scan, &outcome, best.rule && best.rule->test_count > 0 ? start : best.end);

  size_t matched = best.rule ? outcome.end : start;
  for (size_t index = 0; index < mode->delimiter_rule_count; index++) {
    const lx_delimiter_rule *candidate = &mode->delimiter_rules[index];
    const lx_rule *rule = &program->rules[candidate->rule];
    size_t at = start;
    if ((candidate->at_line_start && !at_line_start) || !lx_all_hold(rule->conditions, truths)) continue;
    if (!lx_contains(candidate->first_classes, lx_read(scan, &at))) continue;
    const lx_progress *found = lx_match_delimiter(scan, candidate, start);
    if (found && (found->at > matched || (found->at == matched && rule < best.rule))) {
      best.rule = rule;
      best.end = found->token_end;
      matched = found->at;
    }
  }
  /* The end of input is matched as a symbol, but no token holds it. */
  if (best.end > start && !lx_has(scan, best.end - 1)) best.end--;
  return best;
}

/* The best match at `start` that passes its rule's tests. `place` may lag behind, and is moved on for a test. */
static lx_attempt lx_attempt_at(lx_scan *scan, size_t start, int at_line_start, lx_place *place) {
  lx_truths truths = scan->context.truths;
  for (;;) {
    lx_attempt attempt = lx_longest(scan, start, at_line_start, &truths);
    const lx_rule *rule = attempt.rule;
    if (!rule || rule->test_count == 0) return attempt;
    lx_advance(scan->scanner, place, start);
    lx_facts facts = {lx_span_from(*place, attempt.end), NULL, 0, 0};
    lx_measure(scan, rule, &facts, attempt.end);
    size_t passed = 0;
    while (passed < rule->test_count && lx_holds(&scan->context, &rule->tests[passed], &facts)) passed++;
    if (passed == rule->test_count) return attempt;
    truths.words[rule->untested / 32] ^= (uint32_t)1 << rule->untested % 32;
  }
}

/* The end of the run of text at which nothing matches. */
static size_t lx_end_of_run(lx_scan *scan) {
  const lx_automaton *automaton = &scan->program->automaton;
  const lx_mode_rules *mode = &scan->program->modes[scan->context.frame.mode];
  lx_place place = scan->context.place;
  size_t at = lx_step_forward(scan, place.offset);
  for (size_t next = at; lx_has(scan, at); at = next) {
    int at_line_start = lx_starts_line(scan, at);
    size_t row = at_line_start ? mode->line_start : mode->start;
    int is_hopeless = automaton->next[row * automaton->class_count + lx_read(scan, &next)] == 0;
    if (is_hopeless && mode->delimiter_rule_count == 0) continue;
    /* A flex rule could match inside a character or a CRLF, where no embedded language can stop. */
    if (mode->else_rules.count > 0 && !lx_can_end_at(scan, at)) continue;
    if (lx_attempt_at(scan, at, at_line_start, &place).rule) break;
  }
  return at;
}
