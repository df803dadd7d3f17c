/* Moving `cursor` over the bytes on which a state loops, which `test` tells one by one. With SSE2 it first looks at 16
   at once, which spares the processor its wrong guess at where the run ends. For that, the includer defines LX_PADDING
   as the bytes that can be read after the NUL. */
#if defined __SSE2__ && defined __GNUC__ && defined LX_PADDING
#include <emmintrin.h>
#define LX_IS(byte) _mm_cmpeq_epi8(block, _mm_set1_epi8(byte))
#define LX_IN(low, high)                                                                                               \
  _mm_cmplt_epi8(_mm_add_epi8(block, _mm_set1_epi8(128 - (low))), _mm_set1_epi8((high) - (low)-127))
#define LX_UNPRINTABLE _mm_cmplt_epi8(block, _mm_set1_epi8(' '))
#define LX_SKIP(test, stops)                                                                                           \
  for (;;) {                                                                                                           \
    __m128i block = _mm_loadu_si128((const __m128i *)(const void *)cursor);                                            \
    unsigned mask = (unsigned)(stops);                                                                                 \
    if (mask == 0) {                                                                                                   \
      cursor += 16;                                                                                                    \
      continue;                                                                                                        \
    }                                                                                                                  \
    cursor += (unsigned)__builtin_ctz(mask);                                                                           \
    if (!(test)) break;                                                                                                \
    cursor++;                                                                                                          \
  }
#else
#define LX_SKIP(test, stops)                                                                                           \
  while (test) cursor++
#endif
#define LX_SKIP_UNTIL(test, bytes) LX_SKIP(test, _mm_movemask_epi8(bytes))
#define LX_SKIP_WHILE(test, bytes) LX_SKIP(test, _mm_movemask_epi8(bytes) ^ 0xFFFF)
