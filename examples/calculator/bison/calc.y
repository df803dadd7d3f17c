/* The calculator for bison. lexlight reads the declarations below, and writes the yylex that they ask for. */

%code requires {
#include "scanner.h"
}

%code {
#include <math.h>
#include <stdlib.h>

int yylex(YYSTYPE *value, YYLTYPE *place, calc_scanner *scanner);
static void yyerror(const YYLTYPE *place, calc_scanner *scanner, const char *message);
}

%define api.pure full
%define api.value.type union
%define parse.error detailed
%locations
%param {calc_scanner *scanner}

%token LET PRINT NEWLINE
%token <double> NUMBER
%token <char *> STRING
%token <calc_symbol *> NAME
%type <double> sum
%destructor { free($$); } <char *>

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

lines: line | lines NEWLINE line;

line:
  %empty
| LET NAME '=' sum  { $2->data = realloc($2->data, sizeof(double)); *(double *)$2->data = $4; }
| PRINT items       { putchar('\n'); }
;

items: item | items ',' item;

item:
  sum     { printf("%.10g", $1); }
| STRING  { fputs($1, stdout); free($1); }
;

sum:
  NUMBER
| NAME {
    if (!$1->data) {
      yyerror(&@1, scanner, "this name has no value");
      YYABORT;
    }
    $$ = *(double *)$1->data;
  }
| sum '+' sum             { $$ = $1 + $3; }
| sum '-' sum             { $$ = $1 - $3; }
| sum '*' sum             { $$ = $1 * $3; }
| sum '/' sum             { $$ = $1 / $3; }
| sum '^' sum             { $$ = pow($1, $3); }
| '-' sum %prec NEGATION  { $$ = -$2; }
| '(' sum ')'             { $$ = $2; }
;

%%

static void yyerror(const YYLTYPE *place, calc_scanner *scanner, const char *message) {
  (void)scanner;
  fprintf(stderr, "%d:%d: error: %s\n", place->first_line, place->first_column, message);
}

int main(int count, char **arguments) {
  FILE *file = count > 1 ? fopen(arguments[1], "rb") : stdin;
  if (!file) {
    perror(arguments[1]);
    return 2;
  }
  calc_scanner *scanner = calc_open_file(file);
  int status = yyparse(scanner);
  for (size_t number = 0; calc_symbol_at(scanner, number); number++) free(calc_symbol_at(scanner, number)->data);
  calc_close(scanner);
  return status;
}
