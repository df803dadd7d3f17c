// The values and comments that toml-eslint-parser finds. Dates and times count as numbers.

import { load, report, unless } from "../node/driver.mjs";

const { parseTOML, traverseNodes, ParseError } = await load("toml-eslint-parser");

report((text) => {
  const document = unless(ParseError, () => parseTOML(text, { tomlVersion: "1.1" }));
  if (!document) return null;
  const spans = document.comments.map(({ range }) => [...range, "comment"]);
  const enterNode = ({ type, kind, style, range: [start, end] }) => {
    if (type === "TOMLValue" && kind !== "boolean") {
      spans.push([start, end, kind === "string" ? "string" : "number"]);
    }
    // A key is no string, but the harness counts every escape as one.
    if (type === "TOMLQuoted" && style === "basic") {
      for (const escape of text.slice(start, end).matchAll(/\\(x..|u.{4}|U.{8}|.)/g)) {
        spans.push([start + escape.index, start + escape.index + escape[0].length, "string"]);
      }
    }
  };
  traverseNodes(document, { enterNode, leaveNode() {} });
  return spans;
});
