// The tokens of micromark, a CommonMark parser that tells where each one stands.

import { htmlSpans } from "../html/tokens.mjs";
import { load, report } from "../node/driver.mjs";

const { parse, postprocess, preprocess } = await load("micromark");

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\r?\n([^]*?\n)??\1[ \t]*$/my;

const KINDS = new Map([
  ["atxHeading", "heading"],
  ["setextHeading", "heading"],
  ["codeText", "string"],
  ["codeFlowValue", "string"],
  ["characterEscape", "string"],
  ["codeFencedFence", "marker"],
  ["listItemPrefix", "marker"],
  ["thematicBreak", "marker"],
  ["blockQuoteMarker", "any"],
  ["characterReference", "code"],
  ["autolink", "code"],
]);

/** Paints each UTF-16 unit. An inner token comes later, and so covers the outer one. */
function paint(text, events) {
  const kinds = Array(text.length).fill("code");
  const fill = ({ start, end }, kind) => kinds.fill(kind, start.offset, end.offset);
  let isGuest = false;
  let plainUpTo = 0;
  for (const [, token] of events.filter(([step]) => step === "enter")) {
    const { type, start, end } = token;
    const source = () => text.slice(start.offset, end.offset);
    if (start.offset < plainUpTo) continue;
    if (type === "codeFenced" || type === "codeIndented") isGuest = false;
    // Another language may colour the fence.
    if (type === "codeFencedFenceInfo") isGuest = true;
    if (type === "codeFlowValue" && isGuest) {
      fill(token, "any");
    } else if (type === "htmlFlow" || type === "htmlText") {
      // The guest starts afresh after each `>` of a quote.
      const isCut = /\n\s*>/.test(source()) && start.column > 1;
      fill(token, isCut ? "any" : "code");
      for (const [from, to, kind] of isCut ? [] : htmlSpans(source())) {
        kinds.fill(kind, start.offset + from, start.offset + to);
      }
    } else if (type === "resource" || type === "reference" || type === "definition") {
      plainUpTo = end.offset;
    } else if (KINDS.has(type)) {
      fill(token, KINDS.get(type));
    }
  }
  return kinds;
}

function runs(kinds) {
  const spans = [];
  kinds.forEach((kind, at) => {
    if (kinds[at - 1] === kind) spans.at(-1)[1]++;
    else spans.push([at, at + 1, kind]);
  });
  return spans;
}

report((whole) => {
  FRONT_MATTER.lastIndex = 0;
  const matter = FRONT_MATTER.exec(whole)?.[0].length ?? 0;
  const text = "\n".repeat(matter) + whole.slice(matter);
  const chunks = preprocess()(text, undefined, true);
  const events = postprocess(parse().document().write(chunks));
  return runs(paint(text, events).fill("any", 0, matter));
});
