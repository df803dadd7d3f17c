// ---- Tokens. Each stores only its place; the tokens of a plain rule share all the rest. ----

/** @import { Diagnostic, Kind, Span, Value } from "./interface.js" */
/** @import { Rule } from "./tables.js" */

/** @typedef {{rule: Rule, kind: Kind, value: Value | null, diagnostics: readonly Diagnostic[]}} Details */

/** @param {Diagnostic} diagnostic */
export function isError(diagnostic) {
  return diagnostic.severity === "error";
}

export class Token {
  /**
   * @param {Details} details
   * @param {string} source
   * @param {Span} span
   */
  constructor(details, source, { start, end, row, column }) {
    this.name = details.rule.name;
    this.start = start;
    this.end = end;
    this.row = row;
    this.column = column;
    // Private fields would make a token a fifth slower.
    this._details = details;
    this._source = source;
  }

  get text() {
    return this._source.slice(this.start, this.end);
  }

  get kind() {
    return this._details.kind;
  }

  get modifiers() {
    return this._details.rule.modifiers;
  }

  get ownKind() {
    return this._details.rule.ownKind;
  }

  get ruleLine() {
    return this._details.rule.line;
  }

  get value() {
    return this.error ? null : this._details.value;
  }

  get error() {
    return this.diagnostics.length === 0 ? null : (this.diagnostics.find(isError) ?? null);
  }

  get diagnostics() {
    return this._details.diagnostics;
  }

  /** @returns {Omit<import("./interface.js").Token, "toJSON">} All of it, as a plain object. */
  toJSON() {
    const { name, start, end, row, column, kind, modifiers, ownKind, ruleLine, text, value, error, diagnostics } = this;
    return { name, start, end, row, column, kind, modifiers, ownKind, ruleLine, text, value, error, diagnostics };
  }

  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.toJSON();
  }
}
