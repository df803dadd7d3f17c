/* ---- Running the NFA, to divide a match and to match a delimiter ---- */

static void lx_leave_all(lx_simulation *simulation) {
  simulation->threads.count = 0;
  simulation->round++;
}

/* Enters a node, and whatever it reaches without reading. */
static void lx_enter(const lx_program *program, lx_simulation *simulation, uint32_t start, size_t tag) {
  if (!simulation->added) simulation->added = (uint64_t *)lx_zeroed(program->node_count, sizeof(uint64_t));
  LX_APPEND(uint32_t, simulation->stack, start);
  while (simulation->stack.count > 0) {
    lx_thread thread = {simulation->stack.items[--simulation->stack.count], tag};
    const lx_node *node = &program->nodes[thread.node];
    if (simulation->added[thread.node] == simulation->round) continue;
    simulation->added[thread.node] = simulation->round;
    if (node->type != LX_NODE_FORK)
      LX_APPEND(lx_thread, simulation->threads, thread);
    else
      for (size_t at = 0; at < node->targets.count; at++)
        LX_APPEND(uint32_t, simulation->stack, node->targets.items[at]);
  }
}

static void lx_simulate(const lx_program *program, lx_simulation *simulation, uint32_t symbol_class) {
  lx_threads before = simulation->threads;
  simulation->threads = simulation->spare;
  simulation->spare = before;
  lx_leave_all(simulation);
  for (size_t at = 0; at < before.count; at++) {
    const lx_node *node = &program->nodes[before.items[at].node];
    if (lx_contains(node->classes, symbol_class))
      lx_enter(program, simulation, node->targets.items[0], before.items[at].tag);
  }
}

/* The thread that accepts, or NULL. */
static const lx_thread *lx_accepting(const lx_program *program, const lx_simulation *simulation) {
  for (size_t at = 0; at < simulation->threads.count; at++)
    if (program->nodes[simulation->threads.items[at].node].type == LX_NODE_ACCEPT)
      return &simulation->threads.items[at];
  return NULL;
}

static void lx_free_simulation(lx_simulation *simulation) {
  LX_FREE(simulation->threads.items);
  LX_FREE(simulation->spare.items);
  LX_FREE(simulation->stack.items);
  LX_FREE(simulation->added);
}

/* Reads from the search's end back to `start`. Wherever the second pattern has matched, the first starts.
   Earlier starts take precedence, which makes the first part as long as it can be. */
static void lx_search_back(lx_scan *scan, lx_search *search, size_t start) {
  const lx_program *program = scan->program;
  search->distances.count = search->end - start + 1;
  LX_RESERVE(size_t, search->distances, search->distances.count);
  memset(search->distances.items, 0, search->distances.count * sizeof(size_t));
  lx_leave_all(&scan->first);
  lx_leave_all(&scan->second);
  lx_enter(program, &scan->second, search->split->second, 0);
  for (size_t at = search->end;;) {
    size_t distance = search->end - at;
    if (lx_accepting(program, &scan->second)) lx_enter(program, &scan->first, search->split->first, distance);
    const lx_thread *accepting = lx_accepting(program, &scan->first);
    if (accepting) search->distances.items[distance] = accepting->tag;
    if (at == start) return;
    size_t symbol = at = lx_step_back(scan, at, start);
    uint32_t symbol_class = lx_read(scan, &symbol);
    lx_simulate(program, &scan->first, symbol_class);
    lx_simulate(program, &scan->second, symbol_class);
  }
}

/* Where the text from `start` to `end` divides. With no split, all of it is the first part. */
static size_t lx_divide(lx_scan *scan, const lx_split *split, size_t start, size_t end) {
  if (!split) return end;
  switch (split->type) {
  case LX_SPLIT_FIRST:
    for (uint32_t left = split->length; left > 0 && start < end && lx_has(scan, start); left--) lx_read(scan, &start);
    return start;
  case LX_SPLIT_LAST:
    for (uint32_t left = split->length; left > 0 && end > start; left--) end = lx_step_back(scan, end, start);
    return end;
  default:
    scan->search.split = split;
    scan->search.end = end;
    lx_search_back(scan, &scan->search, start);
    return end - scan->search.distances.items[end - start];
  }
}

/* The same, but a long search is kept: the tokens that follow may share its end, as with `a+b?/[ab]*c`. */
static size_t lx_divide_once(lx_scan *scan, const lx_split *split, size_t start, size_t end) {
  if (!split || split->type != LX_SPLIT_SEARCH || end - start < LX_STRIDE) return lx_divide(scan, split, start, end);
  for (size_t at = scan->searches.count; at-- > 0;) {
    lx_search *search = &scan->searches.items[at];
    if (search->split == split && search->end == end && search->distances.count > end - start)
      return end - search->distances.items[end - start];
    if (search->end > scan->context.place.offset) continue;
    LX_FREE(search->distances.items);
    *search = scan->searches.items[--scan->searches.count];
  }
  size_t divides = lx_divide(scan, split, start, end);
  LX_APPEND(lx_search, scan->searches, scan->search);
  memset(&scan->search, 0, sizeof scan->search);
  return divides;
}

/* Narrows a token to its marked part, if it has one. */
static void lx_narrow(lx_scan *scan, const lx_part *part, size_t *start, size_t *end) {
  if (!part) return;
  *start = lx_divide(scan, &part->opening, *start, *end);
  *end = lx_divide(scan, &part->closing, *start, *end);
}

/* Moves every progress on through the pattern at `node`. It may read only so far, which keeps the scan linear. */
static void lx_progress_through(lx_scan *scan, uint32_t node) {
  lx_progresses starts = scan->progress;
  scan->progress = scan->earlier_progress;
  scan->earlier_progress = starts;
  scan->progress.count = 0;
  if (starts.count == 0) return;
  size_t at = starts.items[0].at, started = 0;
  lx_leave_all(&scan->first);
  for (;;) {
    for (; started < starts.count && starts.items[started].at <= at; started++)
      lx_enter(scan->program, &scan->first, node, starts.items[started].token_end);
    const lx_thread *accepting = lx_accepting(scan->program, &scan->first);
    if (accepting) {
      lx_progress progress = {at, accepting->tag};
      LX_APPEND(lx_progress, scan->progress, progress);
    }
    if (scan->first.threads.count == 0 && started == starts.count) return;
    if (at >= starts.items[starts.count - 1].at + LX_DELIMITER_SIDE || (at > 0 && !lx_has(scan, at - 1))) return;
    lx_simulate(scan->program, &scan->first, lx_read(scan, &at));
  }
}

static int lx_has_text(const lx_scan *scan, size_t at, const char *text, size_t length) {
  for (size_t index = 0; index < length; index++)
    if (!lx_has_byte(scan, at + index, (unsigned char)text[index])) return 0;
  /* A text that ends with a CR is not the first half of a CRLF. */
  return length == 0 || text[length - 1] != '\r' || !lx_has_byte(scan, at + length, '\n');
}

/* A delimiter backwards, with its opening brackets turned round. The delimiter keeps it for the next time. */
static const lx_symbol *lx_mirrored(lx_scanner *scanner, const lx_symbol *delimiter) {
  static const char opening[] = "([{<", closing[] = ")]}>";
  if (!delimiter->data) {
    lx_string mirrored = {NULL, 0, 0};
    lx_add(&mirrored, "");
    for (size_t end = delimiter->length, start = end; start-- > 0;) {
      if (start > 0 && lx_is_continuation((unsigned char)delimiter->name[start])) continue;
      const char *bracket = (const char *)memchr(opening, delimiter->name[start], sizeof opening - 1);
      lx_add_bytes(&mirrored, bracket ? &closing[bracket - opening] : &delimiter->name[start],
                   bracket ? 1 : end - start);
      end = start;
    }
    lx_symbol *symbol = lx_intern(&scanner->delimiters, mirrored.items, mirrored.count);
    scanner->delimiters.entries.items[delimiter->number]->data = symbol;
    LX_FREE(mirrored.items);
  }
  return (const lx_symbol *)delimiter->data;
}

/* The longest match of a rule with a delimiter, or NULL. */
static const lx_progress *lx_match_delimiter(lx_scan *scan, const lx_delimiter_rule *rule, size_t start) {
  const lx_symbol *delimiter = scan->context.frame.delimiter;
  lx_progresses *progress = &scan->progress;
  lx_progress first = {start, start};
  progress->count = 0;
  LX_APPEND(lx_progress, *progress, first);
  lx_progress_through(scan, rule->before);
  if (delimiter) {
    size_t kept = 0;
    if (rule->is_mirrored) delimiter = lx_mirrored(scan->scanner, delimiter);
    for (size_t at = 0; at < progress->count; at++)
      if (lx_has_text(scan, progress->items[at].at, delimiter->name, delimiter->length))
        progress->items[kept++].at = progress->items[at].at + delimiter->length;
    progress->count = kept;
  }
  lx_progress_through(scan, rule->after);
  for (size_t at = 0; at < progress->count; at++) progress->items[at].token_end = progress->items[at].at;
  lx_progress_through(scan, rule->tail);
  if (progress->count == 0 || progress->items[progress->count - 1].at == start) return NULL;
  return &progress->items[progress->count - 1];
}
