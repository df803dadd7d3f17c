/* ---- Trailing context: where a match of `head/tail` divides ---- */

/* The tail of one rule, read backwards from `end`. The tokens that follow often share that end. */
typedef struct lx_search {
  uint64_t end;
  unsigned char *fits; /* by length, whether the tail matches so much */
  size_t count, capacity;
} lx_search;

static lx_search lx_searches[LX_SEARCHES + 1];

static const lx_search *lx_search_tail(const lx_rule *rule, uint64_t start, uint64_t end) {
  lx_search *search = &lx_searches[rule->search];
  if (search->end == end && start >= lx_trusted) return search;
  search->end = end;
  search->count = 0;
  if (end > lx_horizon) lx_horizon = end;
  uint32_t state = rule->tail_start;
  for (uint64_t at = end; state != 0; state = lx_next(state, *lx_address(--at))) {
    search->fits = (unsigned char *)lx_reserve(search->fits, &search->capacity, search->count + 1, 1);
    search->fits[search->count++] = lx_winners(state).count > 0;
    if (at == start) break;
  }
  return search;
}

/* The end of the head, which takes as much as it can. */
static uint64_t lx_end_of_head(const lx_rule *rule, uint64_t start, uint64_t end) {
  if (rule->split == LX_SPLIT_FIRST) return start + rule->fixed_length;
  if (rule->split != LX_SPLIT_SEARCH) return end - rule->fixed_length;
  const lx_search *tail = lx_search_tail(rule, start, end);
  uint64_t best = start;
  uint32_t state = rule->head_start;
  for (uint64_t at = start; state != 0; state = lx_next(state, *lx_address(at++))) {
    if (lx_winners(state).count > 0 && end - at < tail->count && tail->fits[end - at]) best = at;
    if (at == end) break;
  }
  return best;
}
