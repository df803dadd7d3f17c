/* ---- The fast path: the DFA as code, for the matches that need no backing up ---- */

/* What the code does on a line end and on a byte of a wide character, with `cursor` just after it. */
#define LX_ON_LINE_END(is_new) (lines->row += (is_new), lines->margin = (uintptr_t)cursor)
#define LX_ON_HIGH_BYTE() (lines->margin += (uintptr_t)lx_is_continuation(cursor[-1]))

typedef struct lx_lines {
  size_t row;
  uintptr_t margin; /* as in a place, but an address */
} lx_lines;

#include "matcher.h"

typedef enum lx_haste { LX_ONLY_FIND, LX_TAKE_ANY, LX_TAKE_FOR_PARSER } lx_haste;

/* Takes matches of plain rules until one is wanted, and gives its token. At any other match it gives NULL, and
   leaves a note of what it found. */
static lx_token *lx_hasten(lx_scanner *scanner, lx_haste haste) {
  const lx_program *program = &lx_tables.programs[0];
  lx_context *context = &scanner->scan.context;
  /* What turns an offset into an address. */
  uintptr_t origin = (uintptr_t)scanner->input.buffer - scanner->input.base;
  const unsigned char *cursor = lx_bytes(scanner, context->place.offset);
  lx_lines lines = {context->place.row, origin + context->place.margin};
  for (;;) {
    uint32_t state = program->has_anchors && context->at_line_start ? scanner->mode->line_start : scanner->mode->start;
    int found = lx_match_quickly(state, &cursor, &lines);
    lx_place start = context->place;
    size_t end = (uintptr_t)cursor - origin;
    if (found < 0 || !program->rules[found].is_plain || haste == LX_ONLY_FIND) {
      scanner->hasty_state = state;
      scanner->hasty_rule = found < 0 ? NULL : &program->rules[found];
      scanner->hasty_start = start.offset;
      scanner->hasty_end = end;
      return NULL;
    }
    const lx_rule *rule = &program->rules[found];
    context->place.offset = end;
    context->place.row = lines.row;
    context->place.margin = lines.margin - origin;
    if (program->has_anchors) context->at_line_start = lx_starts_line(&scanner->scan, end);
    if (rule->role == LX_ROLE_DROPPED && haste == LX_TAKE_FOR_PARSER) continue;
    lx_token *token = scanner->current = &scanner->plain;
    token->name = rule->name;
    token->kind = rule->kind;
    token->modifiers = rule->modifiers;
    token->rule_line = rule->line;
    token->text = lx_text_at(scanner, start.offset);
    token->length = end - start.offset;
    token->offset = start.offset;
    token->row = start.row;
    token->column = start.offset - start.margin + 1;
    return token;
  }
}
