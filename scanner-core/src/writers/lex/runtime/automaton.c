/* ---- The automaton: as tables, and once more as code ---- */

#ifdef __GNUC__
#define LX_MAY_BE_UNUSED __attribute__((unused))
#define LX_ENDS_PROGRAM __attribute__((noreturn))
#define LX_SELDOM __attribute__((noinline))
#define LX_OFTEN inline __attribute__((always_inline))
#else
#define LX_MAY_BE_UNUSED
#define LX_ENDS_PROGRAM
#define LX_SELDOM
#define LX_OFTEN inline
#endif

typedef struct lx_numbers {
  const uint32_t *items;
  size_t count;
} lx_numbers;

/* Where a match of `head/tail` divides. */
typedef enum lx_split {
  LX_SPLIT_NONE,
  LX_SPLIT_FIRST, /* the head has a fixed length */
  LX_SPLIT_LAST,  /* the tail has */
  LX_SPLIT_SEARCH
} lx_split;

typedef struct lx_rule {
  unsigned char is_plain; /* it has no trailing context and no REJECT */
  unsigned char may_reject, counts_lines;
  lx_split split;
  uint32_t fixed_length;
  /* For a search: the state that reads the head, the one that reads the tail backwards, and which search it is. */
  uint32_t head_start, tail_start, search;
} lx_rule;

typedef struct lx_all_tables {
  uint32_t class_count;
  lx_numbers classes;   /* by byte */
  const lx_state *next; /* a row for each state and a column for each class; state 0 is dead */
  lx_numbers accepts;   /* by state, a place in `winners`; 0 if no rule matches there */
  lx_numbers winners;   /* lists: a count, and so many rules, the best first */
  lx_numbers starts;    /* two for each start condition: within a line, and at its start */
  const lx_rule *rules;
  size_t rule_count;
} lx_all_tables;

#include "tables.h"

static uint32_t lx_next(uint32_t state, char byte) {
  return lx_tables.next[(size_t)state * lx_tables.class_count + lx_tables.classes.items[(unsigned char)byte]];
}

/* The rules that match in `state`. */
static lx_numbers lx_winners(uint32_t state) {
  const uint32_t *list = &lx_tables.winners.items[lx_tables.accepts.items[state]];
  lx_numbers rules = {list + 1, list[0]};
  return rules;
}

static int lx_has_edges(uint32_t state) {
  for (size_t at = 0; at < lx_tables.class_count; at++)
    if (lx_tables.next[(size_t)state * lx_tables.class_count + at] != 0) return 1;
  return 0;
}

/* The code could count rows and columns, but Lex has its own idea of those. */
typedef void lx_lines;
#define LX_ON_LINE_END(is_new) ((void)0)
#define LX_ON_HIGH_BYTE() ((void)0)

#include "matcher.h"
