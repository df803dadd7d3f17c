// The tokens that acorn meets while parsing: only a parser knows a regexp from a division.

import { load, unless } from "../node/driver.mjs";

const { parse, tokTypes } = await load("acorn");

const KINDS = new Map([
  [tokTypes.string, "string"],
  [tokTypes.backQuote, "string"],
  [tokTypes.template, "string"],
  [tokTypes.invalidTemplate, "string"],
  [tokTypes.num, "number"],
  [tokTypes.regexp, "regexp"],
]);

function scan(text, sourceType) {
  const spans = [];
  parse(text, {
    ecmaVersion: 2025,
    sourceType,
    allowReturnOutsideFunction: true,
    onComment: (_block, _text, start, end) => spans.push([start, end, "comment"]),
    onToken: ({ type, start, end }) => KINDS.has(type) && spans.push([start, end, KINDS.get(type)]),
  });
  return spans;
}

// As in Node, a file is a module only if it cannot be a script.
export function scriptSpans(text) {
  return unless(SyntaxError, () => scan(text, "script")) ?? unless(SyntaxError, () => scan(text, "module"));
}
