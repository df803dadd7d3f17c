// The tokens of CSS Syntax Level 3. The address in an unquoted `url(…)` counts as a string.

import { load } from "../node/driver.mjs";

const { tokenize, TokenType } = await load("@csstools/css-tokenizer");

const KINDS = new Map([
  [TokenType.Comment, "comment"],
  [TokenType.String, "string"],
  [TokenType.Number, "number"],
  [TokenType.Percentage, "number"],
  [TokenType.Dimension, "number"],
]);

function spans([type, source, start, last]) {
  if (type === TokenType.URL) {
    const [from, to] = /\([ \t\r\n\f]*((?:\\[^]|[^])*?)[ \t\r\n\f]*\)$/d.exec(source).indices[1];
    return [[start + from, start + to, "string"]];
  }
  return KINDS.has(type) ? [[start, last + 1, KINDS.get(type)]] : [];
}

export function cssSpans(css) {
  let valid = true;
  const tokens = tokenize({ css }, { onParseError: () => (valid = false) });
  return valid ? tokens.flatMap(spans) : null;
}
