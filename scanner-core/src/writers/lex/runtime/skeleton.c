/* A Lex scanner. Its own names start with `lx_`. All that needs no macro of the user's comes before the user's code,
   so that no name there can disturb it. */

#include "this_file.h"

#include "top.h"

#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"

#include "interface.h"

#include "automaton.c"

#include "text.c"

#include "buffers.c"

#include "longest.c"

#include "trailing.c"

#include "match.c"

#include "actions.c"

/* ---- The definitions section ---- */

#include "preamble.h"

#include "defaults.h"

/* ---- The rules ---- */

#include "conditions.h"

YY_DECL {
  int yy_act;
  if (!lx_has_started) {
    lx_has_started = 1;
#ifdef YY_USER_INIT
    YY_USER_INIT;
#endif
    lx_start();
  }
  {
#include "prologue.h"
    for (;;) {
      yy_act = lx_match();
#if LX_OPTION_REJECT
      if (0) goto lx_act; /* uses the label, should no action do so */
    lx_act:
#endif
      switch (yy_act) {
#include "cases.h"
      }
    }
  }
}

#include "hooks.c"

/* ---- The user's subroutines ---- */

#include "epilogue.h"
