// ---- From pieces to tokens. The type declarations say what each method is for. ----

import { NO_FACTS, apply, areAlike, firstContext, saturate } from "./context.js";
import { hasten } from "./haste.js";
import { Input, copyOf, encoder, isContinuation, spanBetween } from "./input.js";
import { Scan } from "./scan.js";
import { MODES, VARIABLES, tables } from "./tables.js";
import { Token, isError } from "./token.js";
import { Decoding, integerOf, realOf } from "./value.js";

/** @import { Diagnostic, State, SymbolEntry, Value } from "./interface.js" */
/** @import { Piece, SavedScan } from "./scan.js" */
/** @import { Effect } from "./tables.js" */

/**
 * A scan, and the pieces that it has made but that were not taken.
 * @typedef {{scan: SavedScan, pieces: readonly Piece[]}} Snapshot
 */

/**
 * What a state holds besides what its user sees. `inside` counts the bytes that are left of a character that a flex
 * rule has divided.
 * @typedef {State & Snapshot & {inside: number}} WholeState
 */

/**
 * A match that takes no text is a token only if it has a name.
 * @param {Piece} piece
 */
function isDropped({ rule, from, to }) {
  return rule.role === "dropped" || (from.offset === to.offset && !rule.isNamed);
}

/**
 * @param {readonly string[]} names
 * @param {string} name
 * @param {string} what
 */
function numberOf(names, name, what) {
  if (!names.includes(name)) throw new RangeError(`the grammar has no ${what} ${JSON.stringify(name)}`);
  return names.indexOf(name);
}

/**
 * @param {State} a
 * @param {State} b
 */
export function isSameContext(a, b) {
  const [x, y] = /** @type {WholeState[]} */ ([a, b]);
  // What a guest or a piece still has to say depends on text that was read before.
  const isSettled = (/** @type {WholeState} */ it) => !it.scan.guest && it.pieces.length === 0 && it.inside === 0;
  return isSettled(x) && isSettled(y) && areAlike(tables.programs[0], x.scan.context, y.scan.context);
}

export class Scanner {
  #input;
  #scan;
  /** @type {readonly Piece[]} */
  #pieces = [];
  #taken = 0;
  /** The next token is not simply the next match. */
  #isBusy = true;
  /** @type {{token: Token, before: Snapshot} | null} */
  #peeked = null;
  /** @type {Map<string, SymbolEntry>} */
  symbols = new Map();

  /**
   * @param {string} text
   * @param {State} [state]
   */
  constructor(text, state) {
    if (typeof text !== "string") throw new TypeError("a scanner reads a string");
    const [program] = tables.programs;
    const saved = /** @type {WholeState | undefined} */ (state);
    const frame = { mode: program.firstMode, delimiter: null, opener: null };
    const context = saved?.scan.context ?? firstContext(program, frame, { offset: 0, skew: 0, row: 1, margin: 0 });
    // The scan may look at the character before it, or be inside that.
    const index = context.place.offset - context.place.skew;
    const before = [...text.slice(Math.max(index - 2, 0), index)].at(-1) ?? "";
    const offset = context.place.offset + (saved?.inside ?? 0) - encoder.encode(before).length;
    this.#input = new Input(text, index - before.length, offset);
    this.#input.has(context.place.offset);
    this.#input.reach = saved ? saved.reach + context.place.skew : 0;
    const scan = saved?.scan ?? { program, context, limit: Infinity, level: 0, isQuoted: false, guest: null };
    this.#scan = new Scan(this.#input, scan);
    this.#pieces = saved?.pieces ?? [];
  }

  next() {
    return (this.#isBusy ? null : hasten(this.#scan, true)) ?? this.#handOut(this.#peeked?.token ?? this.#assemble());
  }

  peek() {
    if (!this.#peeked) {
      const before = this.#snapshot();
      this.#input.keep = before.scan.context.place.offset;
      this.#peeked = { before, token: (this.#isBusy ? null : hasten(this.#scan, true)) ?? this.#assemble(true) };
      this.#isBusy = true;
    }
    return this.#peeked.token;
  }

  *[Symbol.iterator]() {
    for (let token = this.next(); token.name !== tables.end.name; token = this.next()) yield token;
  }

  nextMatch() {
    const token = this.#isBusy ? null : hasten(this.#scan, false);
    if (token) return token;
    this.#undoPeek();
    const piece = this.#take(false);
    return piece.rule === tables.end ? null : this.#handOut(this.#token(piece, null, piece.diagnostics));
  }

  nextLine() {
    const matches = [];
    const { row } = this.#place;
    for (let match; this.#place.row === row && (match = this.nextMatch());) matches.push(match);
    return matches;
  }

  /** @returns {WholeState} */
  save() {
    const { scan, pieces } = this.#peeked?.before ?? this.#snapshot();
    const { offset, skew } = scan.context.place;
    // The fast path looks one character past its tokens. A byte is never more than one unit of the text.
    const reach = Math.max(this.#input.reach - skew, offset - skew + 2);
    let inside = 0;
    while (isContinuation(this.#scan.reader.byte(offset + inside))) inside++;
    return { start: this.#place.offset - this.#place.skew, row: this.#place.row, reach, scan, pieces, inside };
  }

  get byteOffset() {
    return this.#place.offset;
  }

  /** @param {string} mode */
  begin(mode) {
    this.#intervene("begin", 0, numberOf(MODES, mode, "mode"));
  }

  /** @param {string} mode */
  push(mode) {
    this.#intervene("push", 0, numberOf(MODES, mode, "mode"));
  }

  pop() {
    this.#intervene("pop", 0, 0);
  }

  /**
   * @param {string} variable
   * @param {number} value
   */
  set(variable, value) {
    this.#intervene("set", numberOf(VARIABLES, variable, "variable"), saturate(value));
  }

  /** @param {string} variable */
  get(variable) {
    return this.#context.variables[numberOf(VARIABLES, variable, "variable")] ?? 0;
  }

  get mode() {
    return MODES[this.#context.frame.mode];
  }

  /** @param {Token} token */
  symbolOf(token) {
    const symbol = this.symbols.get(token.text) ?? { name: token.text, number: this.symbols.size, first: token };
    this.symbols.set(token.text, symbol);
    return symbol;
  }

  /** The context after the last token that was taken. */
  get #context() {
    return (this.#peeked?.before.scan ?? this.#scan).context;
  }

  /** The place after that token. */
  get #place() {
    const piece = this.#peeked ? this.#peeked.before.pieces.at(0) : this.#pieces.at(this.#taken);
    return piece?.from ?? this.#context.place;
  }

  /** @returns {Snapshot} */
  #snapshot() {
    return { scan: this.#scan.save(), pieces: this.#pieces.slice(this.#taken) };
  }

  #undoPeek() {
    if (!this.#peeked) return;
    const { scan, pieces } = this.#peeked.before;
    // The scan itself stays, with all that it remembers of the text ahead.
    this.#scan.context = { ...scan.context };
    this.#scan.guest = scan.guest && new Scan(this.#input, scan.guest);
    this.#pieces = pieces;
    this.#taken = 0;
    this.#peeked = null;
  }

  /**
   * Carries out an effect for the parser.
   * @param {Effect["type"]} type
   * @param {number} variable
   * @param {number} number
   */
  #intervene(type, variable, number) {
    this.#undoPeek();
    const scan = this.#scan;
    const span = spanBetween(scan.context.place, scan.context.place);
    apply(
      scan.program,
      scan.context,
      { type, variable, operand: { number, variable: -1, measure: "none" } },
      { ...NO_FACTS, span },
    );
    this.#isBusy = true;
  }

  /**
   * Works out whether the fast path may look for the token after this one.
   * @param {Token} token
   */
  #handOut(token) {
    const { context, guest, matcher, program } = this.#scan;
    const mode = program.modes[context.frame.mode];
    context.place = copyOf(context.place);
    this.#peeked = null;
    this.#isBusy =
      this.#taken < this.#pieces.length ||
      guest !== null ||
      context.place.offset < Math.max(matcher.horizon, 1) ||
      context.stalls > 0 ||
      context.isFinished ||
      mode.isText ||
      mode.delimiterRules.length > 0;
    return token;
  }

  /**
   * The next piece, without taking it.
   * @param {boolean} isPeek the text must stay at hand, to be scanned again
   */
  #front(isPeek) {
    if (this.#taken === this.#pieces.length) {
      if (!isPeek) this.#input.keep = this.#scan.context.place.offset;
      this.#pieces = this.#scan.step();
      this.#taken = 0;
    }
    return this.#pieces[this.#taken];
  }

  /** @param {boolean} isPeek */
  #take(isPeek) {
    const piece = this.#front(isPeek);
    this.#taken++;
    return piece;
  }

  /** Makes the next token for a parser. */
  #assemble(isPeek = false) {
    /** @type {Diagnostic[]} */
    const diagnostics = [];
    let piece;
    do {
      piece = this.#take(isPeek);
      for (const diagnostic of piece.diagnostics) diagnostics.push(diagnostic);
    } while (isDropped(piece) && !piece.diagnostics.some(isError));
    const { role, form } = piece.rule;
    if (isDropped(piece)) return this.#token({ ...piece, rule: tables.unmatched, kind: "error" }, null, diagnostics);
    if (role === "text") return this.#joinText(piece, diagnostics, isPeek);
    const evaluate = form?.type === "int" ? integerOf : form?.type === "float" ? realOf : null;
    return this.#token(piece, evaluate && form && evaluate(piece.valueText, form.radix), diagnostics);
  }

  /**
   * Makes one token of a piece of text and those that go on from it. The last with a name names it.
   * @param {Piece} piece
   * @param {Diagnostic[]} diagnostics
   * @param {boolean} isPeek
   */
  #joinText(piece, diagnostics, isPeek) {
    const whole = { ...piece };
    const decoding = new Decoding();
    decoding.add(piece.rule.form, piece.valueText);
    while (piece.isInText) {
      const next = this.#front(isPeek);
      const isGap = next.rule.role === "dropped" && next.to.offset > next.from.offset;
      if ((next.rule.role === "token" && !isDropped(next)) || (isGap && piece.rule.isNamed)) break;
      piece = this.#take(isPeek);
      for (const diagnostic of piece.diagnostics) diagnostics.push(diagnostic);
      if (isDropped(piece) && !piece.rule.form) continue;
      if (piece.rule.role === "text" && piece.rule.isNamed) {
        whole.rule = piece.rule;
        whole.kind = piece.kind;
      }
      whole.to = piece.to;
      decoding.add(piece.rule.form, piece.valueText);
    }
    return this.#token(whole, decoding.finish(), diagnostics);
  }

  /**
   * @param {Piece} piece
   * @param {unknown} value
   * @param {readonly Diagnostic[]} diagnostics
   * @returns {Token}
   */
  #token({ rule, kind, from, to }, value, diagnostics) {
    const details = { rule, kind, value: /** @type {Value | null} */ (value), diagnostics };
    return new Token(details, this.#input.text, spanBetween(from, to));
  }
}
