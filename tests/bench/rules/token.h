#include <stddef.h>
#include <stdint.h>

struct token {
  uint32_t rule, end;
};
