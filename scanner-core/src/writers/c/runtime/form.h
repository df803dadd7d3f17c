/* ---- The form of the tables ---- */

#include <limits.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "sizes.h"

typedef struct lx_text {
  const char *bytes; /* NULL if there is none */
  size_t length;
} lx_text;

typedef struct lx_numbers {
  const uint32_t *items;
  size_t count;
} lx_numbers;

/* The minimal DFA. It reads classes of symbols, and state 0 is the one from which nothing can match. */
typedef struct lx_automaton {
  int reads_bytes;                            /* or else UTF-8 characters */
  int joins_line_ends;                        /* CR and CRLF are read as LF */
  uint32_t class_count;                       /* the last class is the end of input */
  lx_numbers low_classes;                     /* by symbol below 256 */
  lx_numbers stretch_firsts, stretch_classes; /* above that, by stretch of characters */
  const lx_state *next;                       /* a row for each state, a column for each class */
  lx_numbers accepts;                         /* by state, where its list starts in `winners`, or 0 */
  lx_numbers winners;                         /* lists of rules, best first, each after its length */
} lx_automaton;

typedef enum lx_node_type { LX_NODE_READ, LX_NODE_FORK, LX_NODE_ACCEPT } lx_node_type;

/* A state of the NFA, which divides matches and runs the rules with a delimiter. */
typedef struct lx_node {
  lx_node_type type;
  lx_numbers classes, targets;
} lx_node;

typedef enum lx_split_type {
  LX_SPLIT_FIRST, /* the first has `length` symbols */
  LX_SPLIT_LAST,  /* the second has */
  LX_SPLIT_SEARCH /* the NFA reads the two backwards, from the nodes `first` and `second` */
} lx_split_type;

/* Where the match of two patterns in a row divides. */
typedef struct lx_split {
  lx_split_type type;
  uint32_t length, first, second;
} lx_split;

/* A marked part: where it starts in the token, and where it ends in the rest. */
typedef struct lx_part {
  lx_split opening, closing;
} lx_part;

typedef enum lx_measure_type {
  LX_MEASURE_NONE,
  LX_MEASURE_MODE,
  LX_MEASURE_LENGTH,
  LX_MEASURE_COLUMN,
  LX_MEASURE_VALUE
} lx_measure_type;

/* The sum of a number, a variable unless that is -1, and a measure. */
typedef struct lx_operand {
  int32_t number, variable;
  lx_measure_type measure;
} lx_operand;

typedef struct lx_comparison {
  lx_operand left, right;
  int if_less, if_equal, if_greater;
} lx_comparison;

typedef enum lx_effect_type {
  LX_EFFECT_BEGIN,
  LX_EFFECT_PUSH,
  LX_EFFECT_POP,
  LX_EFFECT_QUEUE,
  LX_EFFECT_DEQUEUE,
  LX_EFFECT_SET,
  LX_EFFECT_LINE_START
} lx_effect_type;

typedef struct lx_effect {
  lx_effect_type type;
  uint32_t variable;
  lx_operand operand; /* a mode, a value, or whether `^` holds */
} lx_effect;

typedef struct lx_report {
  int is_error;
  int at_opener; /* it is shown where the mode was entered */
  lx_text code, message, fix;
} lx_report;

typedef enum lx_form_type {
  LX_FORM_INT,
  LX_FORM_FLOAT,
  LX_FORM_TEXT,
  LX_FORM_ESCAPED,
  LX_FORM_CHAR,
  LX_FORM_BYTE,
  LX_FORM_LITERAL
} lx_form_type;

typedef struct lx_form {
  lx_form_type type;
  uint32_t radix;
  lx_text literal;
} lx_form;

/* A kind that the grammar declares. */
typedef struct lx_own_kind {
  lx_text name, scope;
} lx_own_kind;

/* What a match is to a parser. */
typedef enum lx_role { LX_ROLE_DROPPED, LX_ROLE_TOKEN, LX_ROLE_TEXT, LX_ROLE_ERROR } lx_role;

/* One piece of a match that captures cut up. A rule of its own describes its token. */
typedef struct lx_cut {
  uint32_t rule;
  lx_split end; /* in what the pieces before it left */
} lx_cut;

/* Who scans the text of an `(?else)` rule: a program from a mode, or with -1 the language that was last marked. */
typedef struct lx_guest {
  int32_t program;
  uint32_t mode;
  int is_quoted; /* its problems are not reported */
} lx_guest;

typedef struct lx_rule {
  lx_name name;
  lx_kind kind;
  unsigned modifiers, line;
  const lx_own_kind *own_kind;
  lx_role role;
  int is_named;
  int is_plain;          /* a match is one token, and that is all */
  lx_numbers conditions; /* the truths that must hold */
  const lx_comparison *tests;
  size_t test_count;
  uint32_t untested; /* the truth that a match clears if it fails those */
  int is_measured;
  const lx_split *trailing, *given_back;
  const lx_operand *take;
  const lx_part *value, *delimiter, *language;
  const lx_cut *cuts;
  size_t cut_count;
  const lx_guest *guest;
  const lx_effect *effects;
  size_t effect_count;
  const lx_report *report;
  const lx_form *form;
  lx_text place; /* in the grammar, if it can match without taking text */
} lx_rule;

/* `before\k<delimiter>after/tail`, as nodes of the NFA. */
typedef struct lx_delimiter_rule {
  uint32_t rule;
  int at_line_start, is_mirrored;
  lx_numbers first_classes;
  uint32_t before, after, tail;
} lx_delimiter_rule;

typedef struct lx_mode_rules {
  uint32_t start, line_start; /* states of the DFA */
  int is_text;                /* it scans the inside of a string */
  lx_numbers end_rules, else_rules;
  const lx_delimiter_rule *delimiter_rules;
  size_t delimiter_rule_count;
} lx_mode_rules;

/* What could have come next in a state, for a message. The first whose conditions hold applies. */
typedef struct lx_expectation {
  uint32_t state;
  lx_numbers conditions;
  lx_text text;
} lx_expectation;

typedef struct lx_program {
  lx_automaton automaton;
  const lx_node *nodes;
  size_t node_count;
  const lx_rule *rules;
  size_t rule_count;
  const lx_mode_rules *modes;
  size_t mode_count;
  const lx_comparison *conditions;
  size_t condition_count;
  const lx_effect *prelude; /* what gives the variables their first values */
  size_t prelude_count;
  lx_numbers locals; /* the variables that `push` saves */
  uint32_t first_mode;
  int has_anchors;
  const lx_expectation *expectations;
  size_t expectation_count;
} lx_program;

/* A character that messages call by name. */
typedef struct lx_character {
  uint32_t code;
  lx_text name;
  lx_text ascii; /* what it is easily taken for */
} lx_character;

typedef struct lx_spelling {
  lx_name name;
  lx_text text;
} lx_spelling;

/* A language that a text can name, in lower case. */
typedef struct lx_language {
  lx_text name;
  uint32_t program;
} lx_language;

typedef struct lx_all_tables {
  const lx_program *programs; /* the grammar's own, then those that it may embed */
  size_t program_count;
  const lx_language *languages;
  size_t language_count;
  lx_rule unmatched, nothing, end; /* for the tokens that no rule makes */
  const lx_character *characters;
  size_t character_count;
  lx_numbers visible; /* the characters at which being visible starts and stops */
  const lx_spelling *names;
  size_t name_count;
  const lx_text *kinds;
  size_t kind_count;
} lx_all_tables;

#include "tables.h"
