// ---- The fast path: the matches of plain rules that need no backing up ----

import { CR, LF } from "./input.js";
import { NO_DIAGNOSTICS } from "./scan.js";
import { tables } from "./tables.js";
import { Token } from "./token.js";

/** @import { Context } from "./context.js" */
/** @import { Place, Reader } from "./input.js" */
/** @import { Scan } from "./scan.js" */

// The DFA once more, with each state as the start of its row, and with two more columns. The first has no edges: it
// stops the loop at the bytes that need a closer look. The second is -1 unless a plain rule is sure to win, and then
// twice its number, plus DROPPED if a parser does not want it.
const { automaton, rules, modes, hasAnchors } = tables.programs[0];
const SPECIAL = automaton.classCount;
const WINNER = SPECIAL + 1;
const WIDTH = SPECIAL + 2;
const DROPPED = 1;
const columns = Int32Array.from(automaton.lowClasses, (symbolClass, byte) =>
  byte === 0 || byte === LF || byte === CR || byte >= 0x80 ? SPECIAL : symbolClass,
);
const edges = new Int32Array(automaton.accepts.length * WIDTH);
automaton.accepts.forEach((list, state) => {
  for (let column = 0; column < SPECIAL; column++) {
    edges[state * WIDTH + column] = automaton.next[state * SPECIAL + column] * WIDTH;
  }
  const best = automaton.winners[list + 1];
  const isSure = list !== 0 && rules[best].isPlain && rules[best].conditions.length === 0;
  edges[state * WIDTH + WINNER] = isSure ? 2 * best + (rules[best].role === "dropped" ? DROPPED : 0) : -1;
});
const starts = Int32Array.from(modes.flatMap((mode) => [mode.start * WIDTH, mode.lineStart * WIDTH]));
const LINE_FEED = automaton.lowClasses[LF];
const plainDetails = rules.map((rule) => ({ rule, kind: rule.kind, value: null, diagnostics: NO_DIAGNOSTICS }));

/** Where `takePlain` has found its match. */
const found = { start: 0, end: 0, row: 0, column: 0 };

/**
 * Takes matches of plain rules until one is wanted, and gives its token. At any other match it gives `null`.
 * It changes the context's place, which nothing else may share.
 * This is small enough to be compiled into its caller, where a token that is not kept then costs no memory.
 * @param {Scan} scan
 * @param {boolean} isForParser
 */
export function hasten({ context, reader }, isForParser) {
  const rule = takePlain(context, reader, isForParser);
  return rule < 0 ? null : new Token(plainDetails[rule], reader.input.text, found);
}

/**
 * Gives the rule, or -1. Each `| 0` spares a check for overflow.
 * @param {Context} context
 * @param {Reader} reader
 * @param {boolean} isForParser
 */
function takePlain(context, reader, isForParser) {
  const { bytes, base } = reader.input;
  const { place } = context;
  for (;;) {
    const from = (place.offset - base) | 0;
    const { skew, row, margin } = place;
    let at = from;
    let state = starts[2 * context.frame.mode + (hasAnchors && context.atLineStart ? 1 : 0)];
    for (let column = columns[bytes[at]]; ;) {
      let next = edges[(state + column) | 0];
      if (next !== 0) {
        state = next;
        // While the state stays the same, no step need wait for the one before.
        do column = columns[bytes[(at = (at + 1) | 0)]];
        while (edges[(state + column) | 0] === state);
        continue;
      }
      if (column !== SPECIAL || (next = stepWithCare(reader, place, state, at)) === 0) break;
      state = next < 0 ? 0 : next | 0;
      if (state === 0) break;
      at = (reader.after - base) | 0;
      column = columns[bytes[at]];
    }
    const winner = edges[state + WINNER];
    if (winner < 0 || at === from) {
      place.skew = skew;
      place.row = row;
      place.margin = margin;
      return -1;
    }
    place.offset = base + at;
    if (hasAnchors) context.atLineStart = reader.startsLine(base + at);
    if (isForParser && (winner & DROPPED) !== 0) continue;
    found.start = base + from - skew;
    found.end = base + at - place.skew;
    found.row = row;
    found.column = base + from - margin + 1;
    return winner >> 1;
  }
}

/**
 * Reads a line end or a wide character, and counts it in `place` if there is an edge for it. Gives the next state,
 * or -1 if the fast path must give up.
 * @param {Reader} reader
 * @param {Place} place
 * @param {number} state
 * @param {number} at
 */
function stepWithCare(reader, place, state, at) {
  const { bytes, base, end } = reader.input;
  // So near the end, reading could fetch more text and move the bytes.
  if (base + at + 4 >= end) return -1;
  const isLineFeed = bytes[at] === LF && automaton.joinsLineEnds;
  const next = edges[state + (isLineFeed ? LINE_FEED : reader.read(base + at))];
  if (next === 0) return 0;
  if (isLineFeed) {
    place.row++;
    place.margin = reader.after = base + at + 1;
    return next;
  }
  // This may be a bidirectional control.
  if (bytes[at] === 0xe2) return -1;
  const { skew, row, margin } = reader.input.advance(
    { offset: base + at, skew: place.skew, row: place.row, margin: place.margin },
    reader.after,
  );
  place.skew = skew;
  place.row = row;
  place.margin = margin;
  return next;
}
