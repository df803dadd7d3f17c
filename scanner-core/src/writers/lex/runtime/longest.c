/* ---- Finding the longest match ----

   The textbook loop runs the DFA until it dies, and backs up to the last accepting position. That alone is quadratic:
   take the rules `a` and `a*b` on `aaaa...`. So a run that went far past its token remembers, at every LX_STRIDE bytes,
   how it came out from that state, and a later run that arrives there in the same state takes the answer. */

#define LX_STRIDE 32

typedef struct lx_outcome {
  int rule;       /* or -1 */
  uint64_t end;   /* of its match, with the trailing context */
  uint64_t reach; /* of the run */
} lx_outcome;

typedef struct lx_memo {
  uint64_t at, end;
  uint32_t state; /* 0 in a free slot */
  int rule;       /* -1 if no match ends after `at` */
} lx_memo;

/* A hash table. */
static lx_memo *lx_memos;
static size_t lx_memo_count, lx_memo_slots;

/* The slot that holds this memo, or else the free one for it. */
static lx_memo *lx_memo_slot(uint64_t at, uint32_t state) {
  for (uint64_t hash = (at + ((uint64_t)state << 24)) * 0x9E3779B97F4A7C15u >> 32;; hash++) {
    lx_memo *slot = &lx_memos[hash & (lx_memo_slots - 1)];
    if (slot->state == 0 || (slot->at == at && slot->state == state)) return slot;
  }
}

/* Moves the memos that are still ahead of the scan to a table with room for as many again. */
static void lx_rehash(void) {
  lx_memo *old = lx_memos;
  size_t old_slots = lx_memo_slots;
  uint64_t cursor = lx_position(lx_cursor);
  lx_memo_count = 0;
  for (size_t at = 0; at < old_slots; at++) lx_memo_count += old[at].at > cursor;
  for (lx_memo_slots = 64; lx_memo_slots < 4 * lx_memo_count;) lx_memo_slots *= 2;
  lx_memos = (lx_memo *)lx_resize(NULL, lx_memo_slots, sizeof(lx_memo));
  memset(lx_memos, 0, lx_memo_slots * sizeof(lx_memo));
  for (size_t at = 0; at < old_slots; at++)
    if (old[at].at > cursor) *lx_memo_slot(old[at].at, old[at].state) = old[at];
  free(old);
}

/* Walks the run from `start` again, and notes its outcome where later runs will pass: after the cursor. */
static void lx_remember(uint32_t state, uint64_t start, lx_outcome outcome) {
  uint64_t cursor = lx_position(lx_cursor);
  if (outcome.reach <= cursor + LX_STRIDE) return;
  if (outcome.reach > lx_horizon) lx_horizon = outcome.reach;
  for (uint64_t at = start + 1; at < outcome.reach; at++) {
    state = lx_next(state, at - 1 == cursor ? lx_held : *lx_address(at - 1));
    if (at % LX_STRIDE != 0 || at <= cursor || at < lx_trusted) continue;
    if (2 * lx_memo_count >= lx_memo_slots) lx_rehash();
    lx_memo memo = {at, outcome.end, state, outcome.end > at ? outcome.rule : -1};
    *lx_memo_slot(at, state) = memo;
    lx_memo_count++;
  }
}

static lx_outcome lx_run(uint32_t state, uint64_t at) {
  lx_outcome best = {-1, at, at};
  while (state != 0) {
    /* A terminal must not be asked for a line that cannot make the match longer. */
    if (lx_address(at) == lx_buffer->limit && !(lx_has_edges(state) && lx_refill())) break;
    state = lx_next(state, *lx_address(at++));
    if (lx_winners(state).count > 0) {
      best.rule = (int)lx_winners(state).items[0];
      best.end = at;
    }
    if (at % LX_STRIDE != 0 || at < lx_trusted || at > lx_horizon || !lx_memos) continue;
    const lx_memo *known = lx_memo_slot(at, state);
    if (known->state == 0) continue;
    if (known->rule >= 0) {
      best.rule = known->rule;
      best.end = known->end;
    }
    break;
  }
  best.reach = at;
  return best;
}
