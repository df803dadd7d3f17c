// The tokens of jsonc-parser, VS Code's scanner. The argument is `json` or `jsonc`.

import { load, report, unless } from "../node/driver.mjs";

const { visit } = (await load("jsonc-parser")).default;
const strict = process.argv[3] === "json";

report((text) => {
  if (strict && !unless(SyntaxError, () => [JSON.parse(text)])) return null;
  const spans = [];
  const add = (kind, start, length) => spans.push([start, start + length, kind]);
  let valid = true;
  const visitor = {
    onComment: (start, length) => add("comment", start, length),
    onObjectProperty: (_name, start, length) => add("string", start, length),
    onLiteralValue: (value, start, length) =>
      ["string", "number"].includes(typeof value) && add(typeof value, start, length),
    onError: () => (valid = false),
  };
  visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return valid ? spans : null;
});
