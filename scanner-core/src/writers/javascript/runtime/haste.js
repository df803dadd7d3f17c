// ---- The fast path: the matches of plain rules that need no backing up ----

import { CR, LF } from "./input.js";
import { NO_DIAGNOSTICS } from "./scan.js";
import { tables } from "./tables.js";

/** @import { Token } from "./interface.js" */
/** @import { Scan } from "./scan.js" */

// The DFA once more, with each state as the start of its row, and with two more columns. The first has no edges: it
// stops the loop at the bytes that need a closer look. The second holds the plain rule that is sure to win, or -1.
const { automaton, rules, modes, hasAnchors } = tables.programs[0];
const SPECIAL = automaton.classCount;
const WINNER = SPECIAL + 1;
const WIDTH = SPECIAL + 2;
const columns = Int32Array.from(automaton.lowClasses, (symbolClass, byte) =>
  byte === 0 || byte === LF || byte === CR || byte >= 0x80 ? SPECIAL : symbolClass,
);
const edges = new Int32Array(automaton.accepts.length * WIDTH);
automaton.accepts.forEach((list, state) => {
  for (let column = 0; column < SPECIAL; column++) {
    edges[state * WIDTH + column] = automaton.next[state * SPECIAL + column] * WIDTH;
  }
  const best = automaton.winners[list + 1];
  edges[state * WIDTH + WINNER] = list !== 0 && rules[best].isPlain && rules[best].conditions.length === 0 ? best : -1;
});

/**
 * Takes matches of plain rules until one is wanted, and gives its token. At any other match it gives `null`.
 * @param {Scan} scan
 * @param {boolean} isForParser
 * @returns {Token | null}
 */
export function hasten({ context, reader }, isForParser) {
  const { bytes, base, end, text } = reader.input;
  const mode = modes[context.frame.mode];
  // From here on, reading a character could fetch more text and move the bytes.
  const limit = end - base - 4;
  for (let { place } = context; ; ) {
    let { skew, row, margin } = place;
    let at = place.offset - base;
    let state = (context.atLineStart ? mode.lineStart : mode.start) * WIDTH;
    for (;;) {
      let column, next;
      while ((next = edges[state + (column = columns[bytes[at]])]) !== 0) {
        state = next;
        at++;
      }
      if (column !== SPECIAL) break;
      if (at >= limit) return null;
      if (bytes[at] === LF && automaton.joinsLineEnds) {
        if ((next = edges[state + automaton.lowClasses[LF]]) === 0) break;
        row++;
        margin = base + ++at;
      } else {
        if ((next = edges[state + reader.read(base + at)]) === 0) break;
        // This may be a bidirectional control.
        if (bytes[at] === 0xe2) return null;
        ({ skew, row, margin } = reader.input.advance({ offset: base + at, skew, row, margin }, reader.after));
        at = reader.after - base;
      }
      state = next;
    }
    const winner = edges[state + WINNER];
    const from = place;
    if (winner < 0 || base + at === from.offset) return null;
    const rule = rules[winner];
    context.place = place = { offset: base + at, skew, row, margin };
    if (hasAnchors) context.atLineStart = reader.startsLine(place.offset);
    if (isForParser && rule.role === "dropped") continue;
    const start = from.offset - from.skew;
    return {
      name: rule.name,
      kind: rule.kind,
      modifiers: rule.modifiers,
      ownKind: rule.ownKind,
      ruleLine: rule.line,
      text: text.slice(start, place.offset - skew),
      start,
      end: place.offset - skew,
      row: from.row,
      column: from.offset - from.margin + 1,
      value: null,
      error: null,
      diagnostics: NO_DIAGNOSTICS,
    };
  }
}
