// The tokens of jsonc-parser, VS Code's scanner. The argument is `json` or `jsonc`.

import { load, report, unless } from "../node/driver.mjs";

const { visit } = (await load("jsonc-parser")).default;
const strict = process.argv[3] === "json";

function scan(text) {
  if (strict) JSON.parse(text);
  const spans = [];
  const add = (kind, start, length) => spans.push([start, start + length, kind]);
  const visitor = {
    onComment: (start, length) => add("comment", start, length),
    onObjectProperty: (_name, start, length) => add("string", start, length),
    onLiteralValue: (value, start, length) =>
      ["string", "number"].includes(typeof value) && add(typeof value, start, length),
    onError: () => {
      throw new SyntaxError();
    },
  };
  visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return spans;
}

// Nesting too deep for the parser's stack is a refusal too.
report((text) => unless(RangeError, () => unless(SyntaxError, () => scan(text))));
