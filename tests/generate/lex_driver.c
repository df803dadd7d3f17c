/* The last section of the files of lex_files.py. It scans seeded texts from every kind of input, and prints all that
   a program can see of the scanner. */

#ifndef NEXT
#define NEXT() yylex()
#endif
#ifdef __cplusplus
#define input yyinput
#endif

enum { ROUNDS = 150, MOST_ACTIONS = 2000, MOST_TEXTS = 12, MOST_BYTES = 9000 };

/* An input. In flex, only a roomy buffer on a file is safe for `unput` and `input`. */
typedef struct level {
  YY_BUFFER_STATE outer; /* or NULL if the scanner's own stack has it */
  int is_roomy_file;
} level;

static unsigned long long seed;
static int actions, depth, text_count;
/* Flex loses its place if `input` is the first to read a file. */
static int is_in_input;
static level levels[MOST_TEXTS + 1];
static char texts[MOST_TEXTS][MOST_BYTES + 2];
static FILE *files[MOST_TEXTS];

static int roll(int count) {
  seed = seed * 6364136223846793005u + 1442695040888963407u;
  return (int)((seed >> 33) % (unsigned)count);
}

static void show(const char *label) {
  printf("%s: condition %d, line %d, line start %d\n", label, YY_START, yylineno, YY_AT_BOL());
}

static void show_text(void) {
  unsigned hash = 0;
  for (int at = 0; at <= (int)yyleng; at++) hash = hash * 31 + (unsigned char)yytext[at];
  printf("%d bytes, %x, '%.20s'\n", (int)yyleng, hash, yytext);
}

static int starts_action(int action) {
  keeps_text = 0;
  if (++actions >= MOST_ACTIONS) return 0;
  printf("rule %d, ", action);
  show_text();
  show("before");
  return 1;
}

/* Makes the next text, and gives its length. Two NULs follow it. */
static size_t make_text(void) {
  static const char *const pieces[] = {"a", "a",  "a",  "b", "b", "c",  "A",    "B",  "0",        "1",
                                       " ", "\n", "\n", "-", "*", "ab", "\r\n", "\t", "\303\251", "\342\200\256"};
  char *text = texts[text_count];
  int is_long = roll(25) == 0;
  size_t length = 0;
  for (int left = is_long ? 400 : roll(30); left > 0; left--) {
    const char *piece = pieces[roll(sizeof pieces / sizeof *pieces)];
    for (int times = roll(is_long ? 3 : 20) ? 1 : roll(150); times > 0 && length + 4 < MOST_BYTES; times--)
      for (const char *byte = piece; *byte; byte++) text[length++] = *byte;
    if (roll(60) == 0) text[length++] = '\0';
  }
  text[length] = text[length + 1] = '\0';
  return length;
}

static FILE *make_file(void) {
  size_t length = make_text();
  files[text_count] = fmemopen(texts[text_count], length, "r");
  return files[text_count++];
}

int read_a_little(char *into, int most) {
  /* Not `roll`, since two scanners need not read at the same moments. */
  int wanted = 1 + (int)(ftell(yyin) % 5);
  return (int)fread(into, 1, (size_t)(wanted < most ? wanted : most), yyin);
}

static YY_BUFFER_STATE make_buffer(void) {
  int size = YY_BUF_SIZE;
#ifdef HAS_SMALL_BUFFERS
  if (roll(2)) size = 2 + roll(20);
#endif
  levels[depth].is_roomy_file = size == YY_BUF_SIZE;
  return yy_create_buffer(make_file(), size);
}

static void switch_to_something(void) {
  int kind = roll(5);
  if (kind > 2) {
    yy_switch_to_buffer(make_buffer());
    return;
  }
  size_t length = make_text();
  char *text = texts[text_count++];
  levels[depth].is_roomy_file = 0;
  if (kind == 0) yy_scan_string(text);
  if (kind == 1) yy_scan_bytes(text, (int)length);
  if (kind == 2) yy_scan_buffer(text, length + 2);
}

void include(void) {
  if (text_count == MOST_TEXTS) return;
  levels[++depth].outer = roll(2) ? YY_CURRENT_BUFFER : NULL;
  if (levels[depth].outer)
    switch_to_something();
  else
    yypush_buffer_state(make_buffer());
}

static int leave(void) {
  if (depth == 0) return 0;
  if (levels[depth].outer) {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_switch_to_buffer(levels[depth].outer);
  } else {
    yypop_buffer_state();
  }
  depth--;
  return 1;
}

void restart(void) {
  if (text_count < MOST_TEXTS && levels[depth].is_roomy_file) yyrestart(make_file());
}

void give_back(void) {
  if (yyleng > 1) yyless(1 + roll((int)yyleng - 1));
  show_text();
}

void put_back(void) {
  if (!levels[depth].is_roomy_file || roll(2)) return;
  for (int left = 1 + roll(4); left > 0; left--) unput("ab\n1"[roll(4)]);
}

void read_on(void) {
  int byte = 0;
  for (int left = roll(4); left > 0 && levels[depth].is_roomy_file; left--) {
    is_in_input = 1;
    byte = input();
    is_in_input = 0;
    printf("read %d\n", byte);
    if (byte == 0) return;
  }
  if (byte != 0 && levels[depth].is_roomy_file && roll(2)) unput(byte);
}

#ifdef WRAPS
int yywrap(void) {
  puts("wrap");
  if (keeps_text || is_in_input || text_count == MOST_TEXTS || roll(2)) return 1;
  if (levels[depth].is_roomy_file) {
    yyin = make_file();
  } else {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    switch_to_something();
  }
  return 0;
}
#endif

static void scan_to_end(void) {
  for (int token; (token = NEXT()) != 0;) printf("token %d\n", token);
}

int main(void) {
  for (int round = 0; round < ROUNDS; round++) {
    printf("round %d\n", round);
    seed = (unsigned long long)round;
    actions = pushed = keeps_text = text_count = 0;
    yylineno = levels[0].is_roomy_file = 1;
    if (roll(2))
      yyin = make_file();
    else
      switch_to_something();
    scan_to_end();
    while (leave()) continue;
    if (!keeps_text && actions < MOST_ACTIONS && text_count < MOST_TEXTS && levels[0].is_roomy_file) {
      yyrestart(make_file());
      scan_to_end();
      while (leave()) continue;
    }
    yylex_destroy();
    for (int at = 0; at < text_count; at++) {
      if (files[at]) fclose(files[at]);
      files[at] = NULL;
    }
  }
  return 0;
}
