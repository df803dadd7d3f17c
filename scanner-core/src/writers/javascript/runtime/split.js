// ---- Running the NFA, to divide a match and to match a delimiter ----

import { CR, LF, encoder, rank } from "./input.js";
import { DELIMITER_SIDE, STRIDE } from "./tables.js";

/** @import { Reader } from "./input.js" */
/** @import { DelimiterRule, Node, Part, Split } from "./tables.js" */

/**
 * How far a rule with a delimiter has come, and where its token ends.
 * @typedef {{at: number, tokenEnd: number}} Progress
 */

/**
 * @param {number[]} sorted
 * @param {number} number
 */
export function contains(sorted, number) {
  return sorted[rank(sorted, number) - 1] === number;
}

/** The nodes that the NFA is in. Each has the tag of the first start that reached it. */
class Simulation {
  /** @type {Map<Node, number>} */
  tags = new Map();
  /** The tag of the node that accepts, or -1. */
  accepted = -1;

  /** @param {Node[]} nodes */
  constructor(nodes) {
    this.nodes = nodes;
  }

  /**
   * Enters a node, and whatever it reaches without reading.
   * @param {number} start
   * @param {number} tag
   */
  enter(start, tag) {
    const pending = [start];
    for (let index; (index = pending.pop()) !== undefined;) {
      const node = this.nodes[index];
      if (this.tags.has(node)) continue;
      this.tags.set(node, tag);
      if (node.type === "accept") this.accepted = tag;
      if (node.type === "fork") for (const target of node.targets) pending.push(target);
    }
  }

  /** @param {number} symbolClass */
  step(symbolClass) {
    const before = this.tags;
    this.tags = new Map();
    this.accepted = -1;
    for (const [node, tag] of before) if (contains(node.classes, symbolClass)) this.enter(node.targets[0], tag);
  }
}

export class Splitter {
  /**
   * Long searches, since the tokens that follow may share their ends, as with `a+b?/[ab]*c`.
   * @type {{split: Split, end: number, distances: Uint32Array}[]}
   */
  #searches = [];

  /** @param {Reader} reader */
  constructor(reader) {
    this.reader = reader;
  }

  /**
   * Where the text from `start` to `end` divides. With no split, all of it is the first part.
   * @param {Split | null} split
   * @param {number} start
   * @param {number} end
   */
  divide(split, start, end) {
    const { reader } = this;
    if (!split) return end;
    if (split.type === "search") return end - this.#search(split, start, end)[end - start];
    for (let left = split.length; left > 0 && start < end; left--) {
      if (split.type === "last") end = reader.stepBack(end, start);
      else if (reader.has(start)) start = reader.stepForward(start);
      else break;
    }
    return split.type === "last" ? end : start;
  }

  /**
   * The start and end of a token's marked part, or else its own.
   * @param {Part | null} part
   * @param {number} start
   * @param {number} end
   */
  narrow(part, start, end) {
    if (part) start = this.divide(part.opening, start, end);
    return { start, end: part ? this.divide(part.closing, start, end) : end };
  }

  /**
   * For each distance from `end` at which a match starts, the distance at which it divides. This reads backwards.
   * Wherever the second pattern has matched, the first starts; earlier starts take precedence, which makes the first
   * part as long as it can be.
   * @param {Split} split
   * @param {number} start
   * @param {number} end
   */
  #search(split, start, end) {
    const { reader } = this;
    const known = this.#searches.find(
      (it) => it.split === split && it.end === end && it.distances.length > end - start,
    );
    if (known) return known.distances;
    const distances = new Uint32Array(end - start + 1);
    const first = new Simulation(reader.program.nodes);
    const second = new Simulation(reader.program.nodes);
    second.enter(split.second, 0);
    for (let at = end; ;) {
      if (second.accepted >= 0) first.enter(split.first, end - at);
      distances[end - at] = Math.max(first.accepted, 0);
      if (at === start) break;
      at = reader.stepBack(at, start);
      const symbolClass = reader.read(at);
      first.step(symbolClass);
      second.step(symbolClass);
    }
    if (end - start >= STRIDE) {
      this.#searches = [...this.#searches.filter((it) => it.end > start), { split, end, distances }];
    }
    return distances;
  }
}

/**
 * Moves every progress on through the pattern at `node`. It may read only so far, which keeps the scan linear.
 * @param {Reader} reader
 * @param {number} node
 * @param {Progress[]} starts
 */
function progressThrough(reader, node, starts) {
  /** @type {Progress[]} */
  const reached = [];
  if (starts.length === 0) return reached;
  const simulation = new Simulation(reader.program.nodes);
  const furthest = starts[starts.length - 1].at + DELIMITER_SIDE;
  for (let at = starts[0].at, started = 0; ; at = reader.after) {
    while (started < starts.length && starts[started].at <= at) simulation.enter(node, starts[started++].tokenEnd);
    if (simulation.accepted >= 0) reached.push({ at, tokenEnd: simulation.accepted });
    const isOver = simulation.tags.size === 0 && started === starts.length;
    if (isOver || at >= furthest || (at > 0 && !reader.has(at - 1))) return reached;
    simulation.step(reader.read(at));
  }
}

/**
 * The longest match of a rule with a delimiter.
 * @param {Reader} reader
 * @param {DelimiterRule} rule
 * @param {string} delimiter
 * @param {number} start
 */
export function matchDelimiter(reader, rule, delimiter, start) {
  const turned = (/** @type {string} */ c) => ")]}>"["([{<".indexOf(c)] ?? c;
  const bytes = encoder.encode(rule.isMirrored ? [...delimiter].reverse().map(turned).join("") : delimiter);
  // A delimiter that ends with a CR is not the first half of a CRLF.
  const isAt = (/** @type {Progress} */ { at }) =>
    bytes.every((byte, index) => reader.byte(at + index) === byte) &&
    (bytes.at(-1) !== CR || reader.byte(at + bytes.length) !== LF);
  const before = progressThrough(reader, rule.before, [{ at: start, tokenEnd: start }]).filter(isAt);
  for (const progress of before) progress.at += bytes.length;
  const after = progressThrough(reader, rule.after, before);
  for (const progress of after) progress.tokenEnd = progress.at;
  return progressThrough(reader, rule.tail, after).findLast(({ at }) => at > start);
}
