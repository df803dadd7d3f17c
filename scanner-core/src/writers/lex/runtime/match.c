/* ---- The next match. Actions are numbered from 1, and then come those for the end of input ---- */

#define YY_STATE_EOF(condition) (YY_NUM_RULES + 1 + (condition))

static int lx_condition;
static int lx_wants_more;
/* Whether the next match needs more than the fast path can do. */
static int lx_needs_care;

/* For REJECT: where the match starts, the state after each of its bytes, and which winner of the last one is acting. */
static uint64_t lx_trail_start;
static uint32_t *lx_trail;
static size_t lx_trail_capacity, lx_choice;

static LX_OFTEN uint32_t lx_start_state(void) {
  if ((unsigned)lx_condition >= LX_CONDITIONS) return 0;
  return lx_tables.starts.items[(LX_CONDITIONS > 1 ? 2 * lx_condition : 0) + (LX_HAS_ANCHORS && lx_at_line_start)];
}

static LX_OFTEN int lx_line_ends(const char *from, const char *to) {
  int count = 0;
  while (from < to) count += *from++ == '\n';
  return count;
}

/* Ends yytext at `end`. The next match starts there. */
static LX_OFTEN void lx_cut(char *end) {
  char held = *end;
  *end = '\0';
  lx_held = held;
  lx_cursor = end;
}

/* Makes a match the token, after any text from `token` on that `yymore` has kept. */
static LX_OFTEN int lx_take(int rule, char *token, const char *start, char *end) {
  if (LX_OPTION_YYLINENO && lx_tables.rules[rule].counts_lines) yylineno += lx_line_ends(start, end);
  if (LX_HAS_ANCHORS && end > token) lx_at_line_start = end[-1] == '\n';
  lx_cut(end);
  lx_token = token;
  lx_show(token, (size_t)(start - token), (size_t)(end - token));
  return rule + 1;
}

static int lx_take_head(int rule, uint64_t start, uint64_t end) {
  return lx_take(rule, lx_token, lx_address(start), lx_address(lx_end_of_head(&lx_tables.rules[rule], start, end)));
}

/* An action may change yytext before it rejects it, so the states are noted beforehand. */
static void lx_lay_trail(uint32_t state, uint64_t start, uint64_t end) {
  lx_trail_start = start;
  lx_trail_length = (size_t)(end - start);
  lx_choice = 0;
  lx_trail = (uint32_t *)lx_reserve(lx_trail, &lx_trail_capacity, lx_trail_length, sizeof *lx_trail);
  for (size_t at = 0; at < lx_trail_length; at++) lx_trail[at] = state = lx_next(state, *lx_address(start + at));
}

static LX_SELDOM int lx_match_with_care(void) {
  if (!lx_wants_more) lx_token = lx_cursor;
  lx_wants_more = 0;
  if (!lx_has_input()) {
    lx_cut(lx_token = lx_cursor);
    lx_show(lx_token, 0, 0);
    yyleng = 1; /* as in flex */
    return YY_STATE_EOF(lx_condition);
  }
  uint32_t state = lx_start_state();
  if (state == 0) lx_fail("the scanner is in a start condition that it does not have");
  uint64_t start = lx_position(lx_cursor);
  /* The default rule matches any byte, so there is always a winner. */
  lx_outcome outcome = lx_run(state, start);
  if (lx_tables.rules[outcome.rule].may_reject) lx_lay_trail(state, start, outcome.end);
  int action = lx_take_head(outcome.rule, start, outcome.end);
  lx_remember(state, start, outcome);
  lx_needs_care = lx_position(lx_cursor) < lx_horizon;
  return action;
}

/* The fast path stops at a NUL, so also at the end of the text in memory. */
static LX_OFTEN int lx_match(void) {
  char *start = lx_cursor;
  const unsigned char *end = (const unsigned char *)start;
  uint32_t state = lx_start_state();
  int needs_care = lx_needs_care;
  *start = lx_held;
  int rule = needs_care ? -1 : lx_match_quickly(state, &end, NULL);
  if (rule < 0 || !(LX_ALL_ARE_PLAIN || lx_tables.rules[rule].is_plain)) return lx_match_with_care();
  return lx_take(rule, start, start, start + (end - (const unsigned char *)start));
}
