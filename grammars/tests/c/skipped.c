#if 0
it's 0b102 @ “prose” "open
  #ifdef INNER
  don't
  #else
  won't
  #endif
can't, and this #endif is not one
/* nor is
// <- comment
// ^^^^^^ comment
#endif */ "a\q" 12
// <- comment
// ^^^^^^ comment
//        ^^^^^ string
//              ^^ number
#elif 0
shan't
#else
int live = 0b2;
//         ^^^ error
#endif
#if 0 /* off */
isn't
/* before */ #endif
int live = 0b2;
//         ^^^ error
#if 0 || ON
int live = 0b2;
//         ^^^ error
#endif
#if 1
#  ifdef INNER
//       ^^^^^ macro
#  else
int live = 0b2;
//         ^^^ error
#  endif
#  if 0
#  else
#  endif
#else
never compiled, isn't it
#endif
#ifndef __ASSEMBLER__
int live = 0b2;
//         ^^^ error
#else
1: jmp 1b @ \reg
#endif
#ifdef OTHER
#else
int live = 0b2;
//         ^^^ error
#endif
