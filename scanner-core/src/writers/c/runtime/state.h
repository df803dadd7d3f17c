/* ---- What a scanner remembers. All positions are offsets in the input. ---- */

/* The part of the input that is at hand: the bytes from `base` to `end`, and then a NUL. */
typedef struct lx_input {
  unsigned char *buffer;
  size_t capacity, base, end;
  int is_exhausted;
  lx_reader reader;
  void *source;
  const char *memory; /* all of the input, if it is in memory */
  size_t memory_length;
} lx_input;

/* The column is `offset - margin + 1`: the margin is the line's start, plus a byte for each inside a character. */
typedef struct lx_place {
  size_t offset, row, margin;
} lx_place;

/* A mode that is open, or waiting in line. */
typedef struct lx_frame {
  uint32_t mode;
  const lx_symbol *delimiter;
  lx_span opener;            /* the token that entered it; its row is 0 if none did */
  int32_t locals[LX_LOCALS]; /* in the stack, what `pop` restores */
} lx_frame;

/* Which conditions hold: a bit for each. */
typedef struct lx_truths {
  uint32_t words[4];
} lx_truths;

/* All that a scan carries from one match to the next, but for the frames in its stack and its queue. */
typedef struct lx_context {
  lx_place place;
  int at_line_start;
  lx_frame frame;
  size_t depth;
  size_t queue_start, queue_end;
  lx_truths truths;
  int32_t variables[LX_VARIABLES];
  const lx_symbol *language; /* what was last marked as one */
  unsigned stalls;           /* matches in a row that took no text and closed nothing */
  const lx_rule *last_reporter;
  size_t last_reporter_start;
  lx_span last_reported;
  int is_finished;
} lx_context;

/* How a run of the DFA came out. */
typedef struct lx_outcome {
  const lx_rule *rule; /* that of the longest match, or NULL */
  size_t end;
  size_t reach;        /* the end of what was looked at */
  uint32_t stop_state; /* the last live state, */
  size_t stop;         /* and where it had no edge */
} lx_outcome;

/* A run that is in `state` at `at` with these truths has this outcome. */
typedef struct lx_memo {
  size_t at; /* 0 in a free slot */
  uint32_t state;
  lx_truths truths;
  lx_outcome outcome;
} lx_memo;

/* A node that the NFA is in, with the tag of the first start that reached it. */
typedef struct lx_thread {
  uint32_t node;
  size_t tag;
} lx_thread;

typedef LX_LIST(lx_thread) lx_threads;

typedef struct lx_simulation {
  lx_threads threads, spare;
  LX_LIST(uint32_t) stack;
  uint64_t *added; /* by node, the last round in which it was added */
  uint64_t round;
} lx_simulation;

/* For each distance from `end` at which a match of a split starts, the distance at which it divides. */
typedef struct lx_search {
  const lx_split *split;
  size_t end;
  LX_LIST(size_t) distances;
} lx_search;

/* How far a rule with a delimiter has come, and where its token ends. */
typedef struct lx_progress {
  size_t at, token_end;
} lx_progress;

typedef LX_LIST(lx_progress) lx_progresses;

/* One program at work on one stretch of the input. */
typedef struct lx_scan {
  lx_context context;
  size_t horizon; /* before it, runs of the DFA look for outcomes in `memos` */
  lx_scanner *scanner;
  const lx_program *program;
  size_t limit;
  struct lx_scan *guest; /* an embedded language, which scans until its own limit */
  unsigned level;        /* the scans around this one */
  int is_quoted;         /* this language is a quotation, so its problems are not reported */
  LX_LIST(lx_frame) stack, queue;
  lx_memo *memos; /* a hash table */
  size_t memo_count, memo_slots;
  LX_LIST(lx_memo) passed;
  lx_simulation first, second;
  lx_search search;
  LX_LIST(lx_search) searches;
  lx_progresses progress, earlier_progress;
} lx_scan;

/* A match, or one piece of a match, on its way to becoming a token. */
typedef struct lx_piece {
  const lx_rule *rule;
  lx_kind kind;
  lx_span span;
  size_t value_start, value_end;
  size_t diagnostics_end; /* those of the scanner's up to here come with it */
  int is_in_text;         /* the scan is inside a string after it */
} lx_piece;

typedef LX_LIST(lx_diagnostic) lx_diagnostics;

/* A token with the memory that it points to. */
typedef struct lx_slot {
  lx_token token;
  lx_string value;
  lx_diagnostics diagnostics;
} lx_slot;

/* What the fast path is asked to do. */
typedef enum lx_haste { LX_TAKE_FOR_PARSER, LX_TAKE_ANY, LX_ONLY_FIND } lx_haste;

struct lx_scanner {
  lx_token plain; /* for the tokens of plain rules, which have no value and no diagnostics */
  lx_token *current;
  lx_haste haste;
  uint32_t starts[2]; /* for the fast path, by `at_line_start`; 0 if the next token is not simply the next match */
  uintptr_t origin;   /* what turns an offset into an address in the buffer */
  lx_input input;
  const char *text; /* where tokens point: this is at the offset `text_base` */
  size_t text_base;
  size_t keep; /* the start of the text that is still needed */
  lx_scan scan;

  /* The last match that was found in haste. */
  size_t hasty_start, hasty_end;
  uint32_t hasty_state;
  const lx_rule *hasty_rule;

  /* What the last step made, and how much of it has been taken. */
  LX_LIST(lx_piece) pieces;
  lx_diagnostics diagnostics;
  size_t pieces_taken, diagnostics_taken;

  lx_slot slots[2];
  lx_slot *peeked;
  /* What it takes to undo a peek: the context before it, and the frames that it popped, top first. */
  int can_undo;
  lx_context before_peek;
  LX_LIST(lx_frame) popped;

  lx_symbols symbols, delimiters;
};
