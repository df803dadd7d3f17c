/* ---- What actions may use ---- */

/* Programs ask these which interface they can count on. */
#define FLEX_SCANNER
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4

#define BEGIN lx_condition =
#define YY_START (+lx_condition)
#define YYSTATE YY_START
#define YY_NULL 0
#define yyconst const

#define yymore() (lx_wants_more = lx_needs_care = 1)
#define yyless(length) lx_less((int)(length))
#define unput(byte) yyunput((byte), NULL)
#define YY_AT_BOL() (+lx_at_line_start)
#define yy_set_bol(at_line_start) (lx_need_buffer(), lx_at_line_start = (at_line_start) != 0)

#define YY_CURRENT_BUFFER lx_buffer
#define YY_FLUSH_BUFFER yy_flush_buffer(lx_buffer)
#define YY_NEW_FILE yyrestart(yyin)
#define yy_new_buffer yy_create_buffer
#define yy_set_interactive(is_interactive) lx_set_terminal(is_interactive)

static LX_MAY_BE_UNUSED void lx_set_terminal(int is_terminal) { lx_need_buffer()->is_terminal = is_terminal != 0; }

/* Prepares for moving the cursor back. The action may have changed the text before it. */
static void lx_uncut(void) {
  lx_need_buffer();
  *lx_cursor = lx_held;
  if (lx_position(lx_cursor) > lx_trusted) lx_trusted = lx_position(lx_cursor);
}

static LX_MAY_BE_UNUSED void lx_less(int length) {
  lx_uncut();
  size_t most = (size_t)(lx_buffer->limit - lx_token), kept = length < 0 ? 0 : (size_t)length;
  if (kept > most) kept = most;
  if (LX_OPTION_YYLINENO) yylineno -= lx_line_ends(lx_token + kept, lx_cursor);
  lx_cut(lx_token + kept);
  lx_show(lx_token, kept, kept);
}

/* The byte goes where the end of yytext was. */
static LX_MAY_BE_UNUSED void yyunput(int byte, char *unused) {
  (void)unused;
  lx_uncut();
  if (lx_cursor == lx_buffer->bytes) {
    size_t length = (size_t)(lx_buffer->limit - lx_cursor), gap = length + 16;
    lx_move_text(gap + length > lx_buffer->capacity ? gap + length : lx_buffer->capacity, gap);
  }
  *--lx_cursor = lx_held = (char)byte;
  if (lx_token > lx_cursor) lx_token = lx_cursor;
  if (LX_OPTION_YYLINENO && byte == '\n') yylineno--;
}

/* Takes one byte, or gives 0 at the end of input. */
static LX_MAY_BE_UNUSED int lx_input(void) {
  *lx_cursor = lx_held;
  if (!lx_has_input()) return 0;
  int byte = (unsigned char)*lx_cursor;
  *lx_cursor++ = '\0'; /* yytext still needs its end */
  lx_held = *lx_cursor;
  if (LX_HAS_ANCHORS) lx_at_line_start = byte == '\n';
  if (LX_OPTION_YYLINENO && byte == '\n') yylineno++;
  return byte;
}

#if LX_OPTION_REJECT
#define REJECT                                                                                                         \
  {                                                                                                                    \
    yy_act = lx_reject(yy_act - 1);                                                                                    \
    goto lx_act;                                                                                                       \
  }

/* Takes the next best match: a later rule of the same length, or else a shorter one. */
static LX_MAY_BE_UNUSED int lx_reject(int rule) {
  if (rule >= YY_NUM_RULES || !lx_tables.rules[rule].may_reject || lx_trail_length == 0)
    lx_fail("REJECT cannot be used here; if a macro hides it, add %option reject");
  lx_uncut();
  lx_choice++;
  /* This ends at the first byte, if not before: the default rule rejects nothing. */
  while (lx_choice >= lx_winners(lx_trail[lx_trail_length - 1]).count) lx_trail_length--, lx_choice = 0;
  int next = (int)lx_winners(lx_trail[lx_trail_length - 1]).items[lx_choice];
  return lx_take_head(next, lx_trail_start, lx_trail_start + lx_trail_length);
}
#endif

static int *lx_stack;
static size_t lx_stack_count, lx_stack_capacity;

#if LX_OPTION_STACK
static LX_MAY_BE_UNUSED void yy_push_state(int condition) {
  lx_stack = (int *)lx_reserve(lx_stack, &lx_stack_capacity, lx_stack_count + 1, sizeof *lx_stack);
  lx_stack[lx_stack_count++] = lx_condition;
  lx_condition = condition;
}

static LX_MAY_BE_UNUSED void yy_pop_state(void) {
  if (lx_stack_count == 0) lx_fail("yy_pop_state found the stack of start conditions empty");
  lx_condition = lx_stack[--lx_stack_count];
}

static LX_MAY_BE_UNUSED int yy_top_state(void) {
  return lx_stack_count > 0 ? lx_stack[lx_stack_count - 1] : lx_condition;
}
#endif

static int lx_has_started;

static void lx_start(void) {
  if (!yyout) yyout = stdout;
  yyin = lx_need_buffer()->file;
}

int yylex_destroy(void) {
  yy_delete_buffer(lx_buffer);
  while (lx_suspended_count > 0) yy_delete_buffer(lx_suspended[--lx_suspended_count]);
  free(lx_suspended), lx_suspended = NULL, lx_suspended_capacity = 0;
  free(lx_stack), lx_stack = NULL, lx_stack_count = lx_stack_capacity = 0;
  free(lx_memos), lx_memos = NULL, lx_memo_count = lx_memo_slots = 0;
  free(lx_trail), lx_trail = NULL, lx_trail_capacity = 0;
  for (size_t at = 0; at <= LX_SEARCHES; at++) free(lx_searches[at].fits);
  memset(lx_searches, 0, sizeof lx_searches);
  lx_has_started = lx_condition = lx_wants_more = 0;
  yyin = yyout = NULL;
  if (LX_OPTION_YYLINENO) yylineno = 1;
  return 0;
}

char *yyget_text(void) { return yytext; }
int yyget_leng(void) { return yyleng; }
int yyget_lineno(void) { return yylineno; }
FILE *yyget_in(void) { return yyin; }
FILE *yyget_out(void) { return yyout; }
void yyset_lineno(int line) { yylineno = line; }
void yyset_in(FILE *file) { yyin = file; }
void yyset_out(FILE *file) { yyout = file; }
