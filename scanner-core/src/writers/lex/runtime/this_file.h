/* The name for `#line` to return to. It is not written here, so that the text is the same wherever it is saved. */
#if defined __BASE_FILE__ && __INCLUDE_LEVEL__ == 0
#define LX_THIS_FILE __BASE_FILE__
#else
#define LX_THIS_FILE "lex.yy.c"
#endif
