/* Counts the basic blocks that code compiled with -fsanitize-coverage=trace-pc runs, and prints the count at exit. */

#include <stdio.h>

static unsigned long long blocks;

void __sanitizer_cov_trace_pc(void) { blocks++; }

__attribute__((destructor)) static void print_count(void) { fprintf(stderr, "%llu\n", blocks); }
