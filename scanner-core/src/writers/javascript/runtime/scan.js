// ---- From matches to pieces. Every step takes text or counts towards a limit, so a scan always ends. ----

import { allHold, apply, evaluate, firstContext } from "./context.js";
import { Reader, copyOf, isContinuation, spanBetween } from "./input.js";
import { Matcher } from "./match.js";
import { DELIMITER_BYTES, GUEST_DEPTH, STALLS, tables } from "./tables.js";
import { decoder, wordBidiControl, wordReport, wordStall, wordUnmatched } from "./wording.js";

/** @import { Context, Frame } from "./context.js" */
/** @import { Input, Place } from "./input.js" */
/** @import { Diagnostic, Kind, Span } from "./interface.js" */
/** @import { Attempt } from "./match.js" */
/** @import { Part, Program, Rule } from "./tables.js" */
/** @import { Wording } from "./wording.js" */

/**
 * A match, or one piece of a match, on its way to becoming a token.
 * @typedef {object} Piece
 * @property {Rule} rule
 * @property {Kind} kind
 * @property {Place} from
 * @property {Place} to
 * @property {string} valueText what its rule evaluates
 * @property {readonly Diagnostic[]} diagnostics
 * @property {boolean} isInText the scan is inside a string after it
 */

/**
 * A scan, as it can be resumed.
 * @typedef {object} SavedScan
 * @property {Program} program
 * @property {Context} context
 * @property {number} limit
 * @property {number} level the scans around this one
 * @property {boolean} isQuoted this language is a quotation, so its problems are not reported
 * @property {SavedScan | null} guest
 */

/** @type {readonly Diagnostic[]} */
export const NO_DIAGNOSTICS = Object.freeze([]);
const languages = new Map(tables.languages.map((it) => [it.name, tables.programs[it.program]]));

/** One program at work on one stretch of the input. */
export class Scan {
  /**
   * Those for the next piece.
   * @type {readonly Diagnostic[]}
   */
  #diagnostics = NO_DIAGNOSTICS;
  /** @type {Piece[]} */
  #pieces = [];

  /**
   * @param {Input} input
   * @param {SavedScan} saved
   */
  constructor(input, { program, context, limit, level, isQuoted, guest }) {
    this.program = program;
    this.context = { ...context };
    this.level = level;
    this.isQuoted = isQuoted;
    this.reader = new Reader(input, program, limit);
    this.matcher = new Matcher(this.reader);
    /**
     * An embedded language, which scans until its own limit.
     * @type {Scan | null}
     */
    this.guest = guest && new Scan(input, guest);
  }

  /** @returns {SavedScan} */
  save() {
    const { program, context, reader, level, isQuoted, guest } = this;
    const copy = { ...context, place: copyOf(context.place) };
    return { program, context: copy, limit: reader.limit, level, isQuoted, guest: guest && guest.save() };
  }

  /**
   * The pieces of the next match.
   * @returns {Piece[]}
   */
  step() {
    const { context } = this;
    this.#pieces = [];
    if (context.isFinished) this.#add(tables.end, context.place.offset);
    else if (!this.guest) this.#match();
    if (!this.guest) return this.#pieces;
    const pieces = this.guest.step();
    context.place = this.guest.context.place;
    if (this.guest.context.isFinished) this.guest = null;
    return pieces;
  }

  /** Makes the pieces of one match of this scan's own, or else starts a guest. */
  #match() {
    const { context, reader } = this;
    const start = context.place.offset;
    if (start === 0 && reader.character(0) === 0xfeff) {
      this.#add(tables.nothing, 3);
      context.place = { ...context.place, margin: 3 };
      return;
    }
    const attempt = this.matcher.attempt(context, context.place, context.atLineStart);
    const { rule } = attempt;
    const end = rule ? this.#endOfToken(rule, attempt.end) : start;
    if (rule && end === start && context.stalls < STALLS) {
      const depth = context.stack?.depth ?? 0;
      this.#accept(rule, start, start);
      if ((context.stack?.depth ?? 0) >= depth) context.stalls++;
      return;
    }
    context.stalls = 0;
    if (rule && end > start) this.#accept(rule, attempt.end, end);
    else if (!reader.has(start)) this.#finish();
    else if (rule) this.#breakStall(rule);
    else this.#takeRun(attempt);
  }

  /**
   * The end of the token for a match, after what its rule's `take` adds.
   * @param {Rule} rule
   * @param {number} end
   */
  #endOfToken(rule, end) {
    const { context, reader } = this;
    if (!rule.take) return end;
    const facts = this.matcher.measure(rule, this.#spanTo(end), context.place.offset, end);
    for (let left = evaluate(context, rule.take, facts); left > 0 && reader.has(end); left--) {
      end++;
      while (!reader.canEndAt(end)) end++;
    }
    return end;
  }

  /**
   * Ends a token of `rule` at `end`. Its pattern matched up to `matched`.
   * @param {Rule} rule
   * @param {number} matched
   * @param {number} end
   */
  #accept(rule, matched, end) {
    const { context, program, matcher } = this;
    const start = context.place.offset;
    if (end > start) context.atLineStart = this.reader.startsLine(end);
    if (rule.report) this.#report(rule, end);
    if (rule.language) context.language = this.#marked(rule.language, start, matched);
    if (rule.effects.length > 0) {
      const span = this.#spanTo(end);
      const facts = rule.isMeasured
        ? matcher.measure(rule, span, start, matched)
        : { span, delimiter: null, length: 0, value: 0 };
      facts.delimiter = rule.delimiter && this.#marked(rule.delimiter, start, matched);
      for (const effect of rule.effects) apply(program, context, effect, facts);
    }
    if (rule.cuts.length === 0 || end === start) this.#add(rule, end);
    for (const cut of rule.cuts) {
      const at = matcher.splitter.divide(cut.end, context.place.offset, end);
      if (at > context.place.offset) this.#add(program.rules[cut.rule], at);
    }
  }

  /**
   * @param {Rule} rule
   * @param {number} end
   */
  #report(rule, end) {
    const { context } = this;
    const { lastReport, place, frame } = context;
    if (!rule.report) return;
    const span = (rule.report.atOpener && frame.opener) || this.#spanTo(end);
    // A rule that takes no text may match again before the scan moves on.
    const isSameMatch = lastReport?.rule === rule && lastReport.offset === place.offset;
    const isRepeat = isSameMatch && lastReport.span.start === span.start && lastReport.span.end === span.end;
    if (end > place.offset || !isRepeat) this.#complain(span, wordReport(this.reader, rule.report, place.offset, end));
    context.lastReport = { rule, offset: place.offset, span };
  }

  /**
   * The text of a marked part, as far as it counts.
   * @param {Part} part
   * @param {number} start
   * @param {number} end
   */
  #marked(part, start, end) {
    const marked = this.matcher.splitter.narrow(part, start, end);
    let until = Math.min(marked.end, marked.start + DELIMITER_BYTES);
    while (until < marked.end && isContinuation(this.reader.byte(until))) until--;
    return decoder.decode(this.reader.bytes(marked.start, until));
  }

  /**
   * Takes one character, where a rule keeps matching nothing. One byte would be no use in a message.
   * @param {Rule} rule
   */
  #breakStall(rule) {
    const { reader } = this;
    const start = this.context.place.offset;
    const afterSymbol = reader.stepForward(start);
    reader.character(start);
    const end = Math.max(afterSymbol, reader.after);
    this.#complain(this.#spanTo(end), wordStall(rule));
    if (!this.isQuoted) this.#warnOfBidiControls(end);
    this.#reject(end);
  }

  /**
   * Deals with text at which nothing matches. `attempt` is the one at its start.
   * @param {Attempt} attempt
   */
  #takeRun(attempt) {
    const { context, reader } = this;
    const rule = this.#firstEnabled(this.program.modes[context.frame.mode].elseRules);
    const end = this.matcher.endOfRun(context);
    if (!rule) {
      this.#complain(this.#spanTo(end), wordUnmatched(reader, attempt, context.truths, context.place.offset, end));
      this.#reject(end);
    } else if (!this.#embed(rule, end)) {
      this.#accept(rule, end, end);
    }
  }

  /**
   * Starts the language that a rule embeds on the text up to `end`, if there is one.
   * @param {Rule} rule
   * @param {number} end
   */
  #embed({ guest }, end) {
    const { context, reader } = this;
    if (!guest || this.level + 1 >= GUEST_DEPTH || !reader.canEndAt(context.place.offset)) return false;
    const isNamed = guest.program < 0;
    const program = isNamed ? languages.get(context.language?.toLowerCase() ?? "") : tables.programs[guest.program];
    if (!program) return false;
    context.atLineStart = reader.startsLine(end);
    const frame = {
      mode: isNamed ? program.firstMode : guest.mode,
      delimiter: null,
      opener: this.#spanTo(context.place.offset),
    };
    this.guest = new Scan(reader.input, {
      program,
      context: firstContext(program, frame, context.place),
      limit: end,
      level: this.level + 1,
      isQuoted: this.isQuoted || guest.isQuoted,
      guest: null,
    });
    return true;
  }

  /** Reports the outermost mode that must not be open now. Flex asks the others only if the current one is such. */
  #finish() {
    const { context, program } = this;
    const end = context.place.offset;
    const reportOf = (/** @type {Frame} */ frame) => this.#firstEnabled(program.modes[frame.mode].endRules)?.report;
    let { frame } = context;
    if (!program.automaton.readsBytes || reportOf(frame)) {
      for (let stack = context.stack; stack; stack = stack.below) if (reportOf(stack.frame)) frame = stack.frame;
    }
    const report = reportOf(frame);
    if (report) this.#complain(frame.opener ?? this.#spanTo(end), wordReport(this.reader, report, end, end));
    context.isFinished = true;
    this.#add(tables.nothing, end);
  }

  /** @param {number[]} rules */
  #firstEnabled(rules) {
    return rules.map((rule) => this.program.rules[rule]).find((rule) => allHold(rule.conditions, this.context.truths));
  }

  /** @param {number} end */
  #reject(end) {
    this.context.lastReport = null;
    this.context.atLineStart = this.reader.startsLine(end);
    this.#add(tables.unmatched, end);
  }

  /**
   * Makes a piece of the text up to `end`, and moves the scan past it.
   * @param {Rule} rule
   * @param {number} end
   */
  #add(rule, end) {
    const { context } = this;
    const { input } = this.reader;
    const from = context.place;
    const to = input.advance(from, end);
    const hasWide = to.skew !== from.skew || this.program.automaton.readsBytes;
    if (hasWide && (rule !== tables.unmatched || this.isQuoted)) this.#warnOfBidiControls(end);
    let valueText = "";
    if (rule.form) {
      const part = this.matcher.splitter.narrow(rule.take ? null : rule.value, from.offset, end);
      const opening = input.advance(from, part.start);
      const span = spanBetween(opening, part.end === end ? to : input.advance(opening, part.end));
      valueText = input.text.slice(span.start, span.end);
    }
    const kind = this.isQuoted && rule.kind === "error" ? "punctuation" : rule.kind;
    const isInText = this.program.modes[context.frame.mode].isText && !context.isFinished;
    this.#pieces.push({ rule, kind, from, to, valueText, diagnostics: this.#diagnostics, isInText });
    this.#diagnostics = NO_DIAGNOSTICS;
    context.place = to;
  }

  /** @param {number} end */
  #warnOfBidiControls(end) {
    const { reader } = this;
    const found = [...this.#diagnostics];
    for (let { place } = this.context, at = place.offset; at < end; at++) {
      const wording = reader.byte(at) === 0xe2 && wordBidiControl(reader.character(at));
      if (!wording) continue;
      place = reader.input.advance(place, at);
      found.push({ ...spanBetween(place, reader.input.advance(place, at + 3)), ...wording });
      this.#diagnostics = found;
    }
  }

  /**
   * @param {Span} span
   * @param {Wording} wording
   */
  #complain(span, wording) {
    if (!this.isQuoted) this.#diagnostics = [...this.#diagnostics, { ...span, ...wording }];
  }

  /** @param {number} end */
  #spanTo(end) {
    return spanBetween(this.context.place, this.reader.input.advance(this.context.place, end));
  }
}
