#include "top.h"

#include <stdio.h>

#include "interface.h"

#ifndef YY_DECL
int yylex(void);
#endif
