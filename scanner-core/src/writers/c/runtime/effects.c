/* ---- Modes, variables and measures ---- */

static int32_t lx_saturate(long long number) {
  return (int32_t)(number < INT32_MIN ? INT32_MIN : number > INT32_MAX ? INT32_MAX : number);
}

/* What effects and tests need to know of a match. All zeros will do for none. */
typedef struct lx_facts {
  lx_span span;
  const lx_symbol *delimiter; /* the one that it marks */
  int32_t length, value;
} lx_facts;

static const lx_facts lx_no_facts = {{0, 0, 0, 0}, NULL, 0, 0};

/* Measures a match, with bounded work: one that fails its tests is not consumed. */
static void lx_measure(lx_scan *scan, const lx_rule *rule, lx_facts *facts, size_t end) {
  size_t start = facts->span.start;
  unsigned radix = rule->form && rule->form->type == LX_FORM_INT ? rule->form->radix : 10;
  facts->length = facts->value = end - start > LX_MEASURED ? INT32_MAX : 0;
  if (end - start > LX_MEASURED) return;
  lx_narrow(scan, rule->value, &start, &end);
  for (size_t at = start; at < end; at++) {
    unsigned byte = lx_byte(scan, at);
    facts->length += !lx_is_continuation(byte) && (byte != '\n' || at == start || lx_byte(scan, at - 1) != '\r');
    if (lx_digit(byte) < radix) facts->value = lx_saturate((long long)facts->value * radix + lx_digit(byte));
  }
  if (start < end && lx_byte(scan, start) == '-') facts->value = -facts->value;
}

static int32_t lx_evaluate(const lx_context *context, const lx_operand *operand, const lx_facts *facts) {
  long long sum = operand->variable < 0 ? 0 : context->variables[operand->variable];
  switch (operand->measure) {
  case LX_MEASURE_NONE: break;
  case LX_MEASURE_MODE: sum += context->frame.mode; break;
  case LX_MEASURE_LENGTH: sum += facts->length; break;
  case LX_MEASURE_COLUMN: sum += (long long)lx_least(facts->span.column, LX_MEASURED); break;
  case LX_MEASURE_VALUE: sum += facts->value; break;
  }
  return lx_saturate((long long)lx_saturate(sum) + operand->number);
}

static int lx_holds(const lx_context *context, const lx_comparison *comparison, const lx_facts *facts) {
  int32_t left = lx_evaluate(context, &comparison->left, facts);
  int32_t right = lx_evaluate(context, &comparison->right, facts);
  return left < right ? comparison->if_less : left == right ? comparison->if_equal : comparison->if_greater;
}

static void lx_update_truths(lx_scan *scan) {
  lx_truths *truths = &scan->context.truths;
  memset(truths, 0xFF, sizeof *truths);
  for (size_t at = 0; at < scan->program->condition_count; at++)
    if (!lx_holds(&scan->context, &scan->program->conditions[at], &lx_no_facts))
      truths->words[at / 32] ^= (uint32_t)1 << at % 32;
}

/* A frame without a delimiter keeps the current one. */
static void lx_push_frame(lx_scan *scan, lx_frame frame) {
  lx_context *context = &scan->context;
  LX_RESERVE(lx_frame, scan->stack, context->depth + 1);
  for (size_t at = 0; at < scan->program->locals.count; at++)
    context->frame.locals[at] = context->variables[scan->program->locals.items[at]];
  scan->stack.items[context->depth++] = context->frame;
  if (!frame.delimiter) frame.delimiter = context->frame.delimiter;
  context->frame = frame;
}

static void lx_pop_frame(lx_scan *scan) {
  lx_context *context = &scan->context;
  lx_scanner *scanner = scan->scanner;
  if (context->depth == 0) return;
  context->frame = scan->stack.items[--context->depth];
  for (size_t at = 0; at < scan->program->locals.count; at++)
    context->variables[scan->program->locals.items[at]] = context->frame.locals[at];
  if (scan->program->locals.count > 0) lx_update_truths(scan);
  if (scan->level == 0 && scanner->can_undo && context->depth + scanner->popped.count < scanner->before_peek.depth)
    LX_APPEND(lx_frame, scanner->popped, context->frame);
}

/* Gives up the room of the frames that have left the queue. No peek may be waiting to be undone. */
static void lx_tidy_queue(lx_scan *scan) {
  lx_context *context = &scan->context;
  if (context->queue_start == 0) return;
  context->queue_end -= context->queue_start;
  memmove(scan->queue.items, scan->queue.items + context->queue_start, context->queue_end * sizeof(lx_frame));
  context->queue_start = 0;
}

static void lx_apply(lx_scan *scan, const lx_effect *effect, const lx_facts *facts) {
  lx_context *context = &scan->context;
  int32_t operand = lx_evaluate(context, &effect->operand, facts);
  /* A mode may come from a variable, which may hold any number. */
  uint32_t mode = (uint32_t)operand < scan->program->mode_count ? (uint32_t)operand : 0;
  lx_frame frame = {mode, facts->delimiter, facts->span, {0}};
  switch (effect->type) {
  case LX_EFFECT_BEGIN:
    if (frame.delimiter) context->frame.delimiter = frame.delimiter;
    if (frame.mode != context->frame.mode) context->frame.opener = frame.opener;
    context->frame.mode = frame.mode;
    break;
  case LX_EFFECT_PUSH: lx_push_frame(scan, frame); break;
  case LX_EFFECT_POP: lx_pop_frame(scan); break;
  case LX_EFFECT_QUEUE:
    if (context->queue_end - context->queue_start == LX_QUEUE) break;
    if (!scan->scanner->can_undo) lx_tidy_queue(scan);
    LX_RESERVE(lx_frame, scan->queue, context->queue_end + 1);
    scan->queue.items[context->queue_end++] = frame;
    break;
  case LX_EFFECT_DEQUEUE:
    if (context->queue_start < context->queue_end) lx_push_frame(scan, scan->queue.items[context->queue_start++]);
    break;
  case LX_EFFECT_SET:
    if (context->variables[effect->variable] == operand) break;
    context->variables[effect->variable] = operand;
    lx_update_truths(scan);
    break;
  case LX_EFFECT_LINE_START: context->at_line_start = operand && scan->program->has_anchors; break;
  }
}
