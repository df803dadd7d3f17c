// Prints luaparse's comments, strings and numbers for each path on standard input.
// Usage: node spans.cjs LUAPARSE_FOLDER
"use strict";

const fs = require("node:fs");
const luaparse = require(process.argv[2]);

const { EOF, StringLiteral, NumericLiteral } = luaparse.tokenTypes;
const KINDS = new Map([
  [StringLiteral, "string"],
  [NumericLiteral, "number"],
]);

function spans(text) {
  const found = [];
  // Lua's loader, not its lexer, passes over a byte-order mark and a first line with #.
  const [skipped, mark = "", firstLine] = /^(\xEF\xBB\xBF)?(#.*)?/.exec(text);
  if (firstLine) found.push(mark.length, skipped.length, "comment");

  // The parser ends at Lua 5.3, but the tokens of 5.4 are the same.
  const lexer = luaparse.parse(" ".repeat(skipped.length) + text.slice(skipped.length), {
    wait: true,
    ranges: true,
    luaVersion: "5.3",
    onCreateNode: (node) => found.push(...node.range, "comment"),
  });
  for (let token = lexer.lex(); token.type !== EOF; token = lexer.lex()) {
    if (KINDS.has(token.type)) found.push(...token.range, KINDS.get(token.type));
  }
  return found;
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  // In Latin-1 an index is a byte offset.
  const text = fs.readFileSync(path, "latin1");
  try {
    console.log(spans(text).join(" "));
  } catch (error) {
    // Without its parser, luaparse fails while it words the error for a stray character.
    if (!(error instanceof SyntaxError || error.stack.includes("at unexpected"))) throw error;
    console.log("rejected");
  }
}
