/* ---- The fast path: the DFA as code, for the matches that need no backing up ---- */

/* What that code does on a line end and on a byte of a wide character, with `cursor` just after it. */
typedef lx_scanner lx_lines;
#define LX_ON_LINE_END(is_new)                                                                                         \
  (lines->scan.context.place.row += (is_new), lines->scan.context.place.margin = (uintptr_t)cursor - lines->origin)
#define LX_ON_HIGH_BYTE() (lines->scan.context.place.margin += (size_t)lx_is_continuation(cursor[-1]))

#include "matcher.h"

static const lx_token *lx_next_slowly(lx_scanner *scanner);

/* Takes matches of plain rules until one is wanted, and gives its token. At any other match it leaves a note of what
   it found, and gives NULL, or for a parser the token that the slow path makes. */
const lx_token *lx_next(lx_scanner *scanner) {
  lx_token *token = &scanner->plain;
  const lx_program *program = &lx_tables.programs[0];
  lx_place *place = &scanner->scan.context.place;
  const unsigned char *cursor = (const unsigned char *)(scanner->origin + place->offset);
  const lx_rule *rule;
  for (;;) {
    int at_line_start = program->has_anchors && scanner->scan.context.at_line_start;
    token->offset = place->offset;
    token->row = place->row;
    token->column = place->offset - place->margin + 1;
    int found = lx_match_quickly(scanner->starts[at_line_start], &cursor, scanner);
    rule = found < 0 ? NULL : &program->rules[found];
    if (found < 0 || !rule->is_plain || scanner->haste == LX_ONLY_FIND) break;
    place->offset = (uintptr_t)cursor - scanner->origin;
    if (program->has_anchors) scanner->scan.context.at_line_start = lx_ends_line(program, cursor[-1]);
    if (rule->role == LX_ROLE_DROPPED && scanner->haste == LX_TAKE_FOR_PARSER) continue;
    token->name = rule->name;
    token->kind = rule->kind;
    token->modifiers = rule->modifiers;
    token->rule_line = rule->line;
    token->text = lx_text_at(scanner, token->offset);
    token->length = place->offset - token->offset;
    return scanner->current = token;
  }
  place->row = token->row;
  place->margin = token->offset - token->column + 1;
  scanner->hasty_state = scanner->starts[scanner->scan.context.at_line_start];
  scanner->hasty_rule = rule;
  scanner->hasty_start = place->offset;
  scanner->hasty_end = (uintptr_t)cursor - scanner->origin;
  return scanner->haste == LX_TAKE_FOR_PARSER ? lx_next_slowly(scanner) : NULL;
}

/* The fast path for others than a parser. There is only one copy of it, since it can be large. */
static const lx_token *lx_hasten(lx_scanner *scanner, lx_haste haste) {
  scanner->haste = haste;
  const lx_token *token = lx_next(scanner);
  scanner->haste = LX_TAKE_FOR_PARSER;
  return token;
}
