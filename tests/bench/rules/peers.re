/* The rules of c.lexl and json.lexl for re2c. The text ends with a NUL and holds no other. */
#include "token.h"

#define STORE(number) { *next++ = (struct token){number, (uint32_t)(cursor - text)}; continue; }

/*!re2c
  re2c:yyfill:enable = 0;
  re2c:define:YYCTYPE = uint8_t;
  re2c:define:YYCURSOR = cursor;
  re2c:define:YYMARKER = marker;
*/

size_t re2c_c(const uint8_t *text, struct token *tokens) {
  const uint8_t *cursor = text, *marker;
  for (struct token *next = tokens;;) {
    /*!re2c
      "\x00"                                                      { return next - tokens; }
      [ \t\n]+                                                    { STORE(0) }
      "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" | "//" [^\n\x00]* { STORE(1) }
      "auto"|"break"|"case"|"char"|"const"|"continue"|"default"|"do"|"double"|"else"|"enum"|"extern"|"float"|"for"|"goto"|"if"|"inline"|"int"|"long"|"register"|"return"|"short"|"signed"|"sizeof"|"static"|"struct"|"switch"|"typedef"|"union"|"unsigned"|"void"|"volatile"|"while" { STORE(2) }
      [A-Za-z_][A-Za-z0-9_]*                                      { STORE(3) }
      "."? [0-9] ([A-Za-z0-9_.] | [eEpP][-+])*                    { STORE(4) }
      ["] ([^"\\\n\x00] | [\\][^\x00])* ["]                       { STORE(5) }
      ['] ([^'\\\n\x00] | [\\][^\n\x00])+ [']                     { STORE(6) }
      [-+*/%&|^!=<>] "="? | "++" | "--" | "->" | "&&" | "||" | "<<" "="? | ">>" "="? | [~?] { STORE(7) }
      [(){}[\],;:.#\\]                                            { STORE(8) }
      *                                                           { STORE(9) }
    */
  }
}

size_t re2c_json(const uint8_t *text, struct token *tokens) {
  const uint8_t *cursor = text, *marker;
  for (struct token *next = tokens;;) {
    /*!re2c
      "\x00"                                                      { return next - tokens; }
      [ \t\n]+                                                    { STORE(0) }
      ["] ([^"\\\n\x00] | [\\][^\n\x00])* ["]                     { STORE(1) }
      "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)? { STORE(2) }
      "true" | "false" | "null"                                   { STORE(3) }
      [{}[\],:]                                                   { STORE(4) }
      *                                                           { STORE(5) }
    */
  }
}
