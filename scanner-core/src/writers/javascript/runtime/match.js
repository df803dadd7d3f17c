// ---- Finding the longest match ----
//
// The textbook loop runs the DFA until it dies, and backs up to the last accepting position. That alone is quadratic:
// take the rules `a` and `a*b` on `aaaa…`. So a run that went far past its token remembers, at every STRIDE bytes,
// how it came out from that state, and a later run that arrives there in the same state takes the answer.

import { LARGEST, allHold, holds, saturate } from "./context.js";
import { CR, LF, isContinuation, spanBetween } from "./input.js";
import { Splitter, contains, matchDelimiter } from "./split.js";
import { MEASURED, STRIDE } from "./tables.js";

/** @import { Context, Facts } from "./context.js" */
/** @import { Place, Reader } from "./input.js" */
/** @import { Span } from "./interface.js" */
/** @import { Program, Rule } from "./tables.js" */

/**
 * How a run of the DFA came out: the rule of the longest match or -1, and its end; the end of what was looked at;
 * the last live state, and where that had no edge.
 * @typedef {{rule: number, end: number, reach: number, stopState: number, stop: number}} Outcome
 */

/**
 * The best match at one position, the end of its token, and where the DFA gave up.
 * @typedef {{rule: Rule | null, end: number, stopState: number, stop: number}} Attempt
 */

/**
 * A byte's value as a digit: 36 if it is none.
 * @param {number} byte
 */
export function digitOf(byte) {
  if (byte >= 48 && byte <= 57) return byte - 48;
  return (byte | 32) >= 97 && (byte | 32) <= 122 ? (byte | 32) - 87 : 36;
}

/**
 * The rule that wins if a match ends in `state`, or -1.
 * @param {Program} program
 * @param {number} state
 * @param {string} truths
 */
function winner({ automaton: { accepts, winners }, rules }, state, truths) {
  const list = accepts[state];
  for (let at = list + 1; at <= list + winners[list]; at++) {
    if (allHold(rules[winners[at]].conditions, truths)) return winners[at];
  }
  return -1;
}

export class Matcher {
  /** Before this offset, runs look for their outcomes among the memos. */
  horizon = 0;
  /** @type {Map<string, Outcome>} */
  #memos = new Map();
  /** @type {{at: number, state: number}[]} */
  #passed = [];

  /** @param {Reader} reader */
  constructor(reader) {
    this.reader = reader;
    this.splitter = new Splitter(reader);
  }

  /**
   * The best match at a place that passes its rule's tests.
   * @param {Context} context
   * @param {Place} place
   * @param {boolean} atLineStart
   */
  attempt(context, place, atLineStart) {
    for (let truths = context.truths; ;) {
      const attempt = this.#longest(context, place.offset, atLineStart, truths);
      const { rule } = attempt;
      if (!rule || rule.tests.length === 0) return attempt;
      const facts = this.measure(rule, spanBetween(place, place), place.offset, attempt.end);
      if (rule.tests.every((test) => holds(context, test, facts))) return attempt;
      truths = truths.slice(0, rule.untested).padEnd(rule.untested, "1") + "0" + truths.slice(rule.untested + 1);
    }
  }

  /**
   * Measures a match, with bounded work: one that fails its tests is not consumed.
   * @param {Rule} rule
   * @param {Span} span
   * @param {number} start
   * @param {number} end
   * @returns {Facts}
   */
  measure(rule, span, start, end) {
    if (end - start > MEASURED) return { span, delimiter: null, length: LARGEST, value: LARGEST };
    const part = this.splitter.narrow(rule.value, start, end);
    const bytes = this.reader.bytes(part.start, part.end);
    const radix = rule.form?.type === "int" ? rule.form.radix : 10;
    let length = 0;
    let value = 0;
    bytes.forEach((byte, at) => {
      if (!isContinuation(byte) && (byte !== LF || bytes[at - 1] !== CR)) length++;
      if (digitOf(byte) < radix) value = saturate(value * radix + digitOf(byte));
    });
    return { span, delimiter: null, length, value: bytes[0] === 45 ? -value | 0 : value };
  }

  /**
   * The end of the run of text at which nothing matches.
   * @param {Context} context
   */
  endOfRun(context) {
    const { reader } = this;
    const { next, classCount } = reader.program.automaton;
    const mode = reader.program.modes[context.frame.mode];
    let { place } = context;
    let at = reader.stepForward(place.offset);
    for (let after; reader.has(at); at = after) {
      const atLineStart = reader.startsLine(at);
      const isHopeless = next[(atLineStart ? mode.lineStart : mode.start) * classCount + reader.read(at)] === 0;
      after = reader.after;
      if (isHopeless && mode.delimiterRules.length === 0) continue;
      // A flex rule could match inside a character or a CRLF, where no embedded language can stop.
      if (mode.elseRules.length > 0 && !reader.canEndAt(at)) continue;
      place = reader.input.advance(place, at);
      if (this.attempt(context, place, atLineStart).rule) break;
    }
    return at;
  }

  /**
   * @param {Context} context
   * @param {number} start
   * @param {boolean} atLineStart
   * @param {string} truths
   * @returns {Attempt}
   */
  #longest(context, start, atLineStart, truths) {
    const { reader, splitter } = this;
    const { rules, modes } = reader.program;
    const mode = modes[context.frame.mode];
    const outcome = this.#run(atLineStart ? mode.lineStart : mode.start, start, truths);
    let { rule: best, end: matched } = outcome;
    let end = start;
    if (best >= 0)
      end = splitter.divide(rules[best].givenBack, start, splitter.divide(rules[best].trailing, start, matched));
    // A token that may yet fail its rule's tests is not sure to be consumed.
    this.#remember(outcome, best >= 0 && rules[best].tests.length > 0 ? start : end, truths);

    for (const candidate of mode.delimiterRules) {
      if ((candidate.atLineStart && !atLineStart) || !allHold(rules[candidate.rule].conditions, truths)) continue;
      if (!contains(candidate.firstClasses, reader.read(start))) continue;
      const found = matchDelimiter(reader, candidate, context.frame.delimiter ?? "", start);
      if (found && (found.at > matched || (found.at === matched && candidate.rule < best))) {
        best = candidate.rule;
        matched = found.at;
        end = found.tokenEnd;
      }
    }
    // The end of input is matched as a symbol, but no token holds it.
    if (end > start && !reader.has(end - 1)) end--;
    return { rule: best < 0 ? null : rules[best], end, stopState: outcome.stopState, stop: outcome.stop };
  }

  /**
   * @param {number} state
   * @param {number} start
   * @param {string} truths
   * @returns {Outcome}
   */
  #run(state, start, truths) {
    const { reader } = this;
    const { next, accepts, classCount } = reader.program.automaton;
    if (start >= this.horizon && this.#memos.size > 0) this.#memos.clear();
    if (this.#passed.length > 0) this.#passed = [];
    let rule = -1;
    let end = start;
    for (let at = start, milestone = start - (start % STRIDE) + STRIDE; ;) {
      const symbolClass = reader.read(at);
      const target = next[state * classCount + symbolClass];
      const accepted = accepts[target] === 0 ? -1 : winner(reader.program, target, truths);
      if (accepted >= 0) {
        rule = accepted;
        end = reader.after;
      }
      if (target === 0 || symbolClass === classCount - 1) {
        return { rule, end, reach: reader.after, stopState: state, stop: at };
      }
      state = target;
      at = reader.after;
      if (at < milestone) continue;
      milestone += STRIDE;
      const known = at < this.horizon ? this.#memos.get(`${at} ${state} ${truths}`) : undefined;
      if (known) return known.rule >= 0 && known.end > at ? known : { ...known, rule, end };
      this.#passed.push({ at, state });
    }
  }

  /**
   * Notes an outcome at the milestones that later runs will pass again.
   * @param {Outcome} outcome
   * @param {number} tokenEnd
   * @param {string} truths
   */
  #remember(outcome, tokenEnd, truths) {
    if (outcome.reach <= tokenEnd + STRIDE) return;
    this.horizon = Math.max(this.horizon, outcome.reach);
    for (const { at, state } of this.#passed) if (at > tokenEnd) this.#memos.set(`${at} ${state} ${truths}`, outcome);
  }
}
