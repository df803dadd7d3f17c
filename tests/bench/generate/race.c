/* Times scanners that give a token for each call, and prints the median seconds of each: race FILE.
   Every scanner is in a file of its own, so that none is inlined here. */

#define _POSIX_C_SOURCE 199309L

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "scanner.h"

enum { ROUNDS = 21 };

/* The peers give the line of the rule in the grammar, or 0 at the end. */
int re2c_next(const unsigned char **start, const unsigned char **end);

static unsigned long long mixed(unsigned long long sum, int rule, size_t start, size_t length) {
  return sum * 3 + (unsigned)rule + start + (length << 8);
}

static unsigned long long by_lexlight(char *text, size_t length) {
  unsigned long long sum = 0;
  lx_scanner *scanner = lx_open_memory(text, length);
  for (const lx_token *token; (token = lx_next(scanner))->name != LX_TOKEN_END_OF_INPUT;)
    sum = mixed(sum, (int)token->rule_line, token->offset, token->length);
  lx_close(scanner);
  return sum;
}

static unsigned long long by_re2c(char *text, size_t length) {
  unsigned long long sum = 0;
  const unsigned char *first = (const unsigned char *)text, *start, *end = first;
  (void)length;
  for (int rule; (rule = re2c_next(&start, &end)) != 0;)
    sum = mixed(sum, rule, (size_t)(start - first), (size_t)(end - start));
  return sum;
}

/* Flex and lexlight build the same flex file, each with its own prefix. */
#define BY_LEX(prefix)                                                                                                 \
  int prefix##lex(void);                                                                                               \
  void *prefix##_scan_buffer(char *text, size_t size);                                                                 \
  int prefix##lex_destroy(void);                                                                                       \
  extern char *prefix##text;                                                                                           \
  extern int prefix##leng;                                                                                             \
  static unsigned long long by_##prefix##file(char *text, size_t length) {                                             \
    unsigned long long sum = 0;                                                                                        \
    prefix##_scan_buffer(text, length + 2);                                                                            \
    for (int rule; (rule = prefix##lex()) != 0;)                                                                       \
      sum = mixed(sum, rule, (size_t)(prefix##text - text), (size_t)prefix##leng);                                     \
    prefix##lex_destroy();                                                                                             \
    return sum;                                                                                                        \
  }
BY_LEX(flex_)
BY_LEX(lex_)

static unsigned long long (*const scanners[])(char *, size_t) = {by_lexlight, by_re2c, by_flex_file, by_lex_file};
enum { SCANNERS = sizeof scanners / sizeof *scanners };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int count, char **arguments) {
  static char text[1 << 26];
  static double seconds[SCANNERS][ROUNDS];
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!file) return 2;
  size_t length = fread(text, 1, sizeof text - 2, file);
  unsigned long long expected = by_re2c(text, length);
  for (int round = 0; round < ROUNDS; round++) {
    for (int scanner = 0; scanner < SCANNERS; scanner++) {
      double start = now();
      if (scanners[scanner](text, length) != expected) return fprintf(stderr, "scanner %d disagrees\n", scanner), 1;
      seconds[scanner][round] = now() - start;
    }
  }
  for (int scanner = 0; scanner < SCANNERS; scanner++) {
    qsort(seconds[scanner], ROUNDS, sizeof(double), compare);
    printf("%f\n", seconds[scanner][ROUNDS / 2]);
  }
  return 0;
}
