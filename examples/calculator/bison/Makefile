LEXLIGHT ?= lexlight
GRAMMAR = ../.lexlight/calc.lexl

calc: calc.tab.c scanner.c
	$(CC) $(CFLAGS) -o $@ calc.tab.c scanner.c -lm

calc.tab.c: calc.y
	bison --header calc.y

scanner.c: $(GRAMMAR) calc.y
	$(LEXLIGHT) generate $(GRAMMAR) --to c --bison calc.y --header scanner.h -o $@
