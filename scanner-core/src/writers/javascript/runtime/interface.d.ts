import type { Kind, Mode, Name, Variable } from "./names.js";
export type { Kind, Mode, Name, Variable } from "./names.js";

/** `start` and `end` are indexes of the text. Rows and columns count from 1, and columns count characters. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly row: number;
  readonly column: number;
}

/** A lexical error or warning. */
export interface Diagnostic extends Span {
  readonly severity: "error" | "warning";
  /** A stable name, such as `unexpected-character`. */
  readonly code: string;
  readonly message: string;
  /** Text to put in place of the span, where one is known to mend it. */
  readonly fix: string | null;
}

/** A kind that the grammar declares. */
export interface OwnKind {
  readonly name: string;
  /** Its TextMate scope. */
  readonly scope: string;
}

/** The value of a number beyond 128 bits or a double, and of a string of more than a megabyte. */
export const TOO_LARGE: unique symbol;

/** An integer is a `bigint` only if a number would round it, and a string is bytes only if it is not Unicode. */
export type Value = number | bigint | string | Uint8Array | typeof TOO_LARGE;

export interface Token extends Span {
  /** What follows `as` in the rule, or else the name of the kind. */
  readonly name: Name;
  readonly kind: Kind;
  /** A bit for each, in the order of the Language Server Protocol. */
  readonly modifiers: number;
  /** With one, `kind` is what that falls back on. */
  readonly ownKind: OwnKind | null;
  /** Where its rule is in the grammar, or 0. */
  readonly ruleLine: number;
  readonly text: string;
  /** What the rule's `value` clause makes of it. */
  readonly value: Value | null;
  /** The first error among `diagnostics`. */
  readonly error: Diagnostic | null;
  readonly diagnostics: readonly Diagnostic[];
  /** All of it as a plain object. In the token itself, all but the name and the span are getters. */
  toJSON(): Omit<Token, "toJSON">;
}

/** An entry of the symbol table. */
export interface SymbolEntry {
  readonly name: string;
  /** From 0, in the order of entry. */
  readonly number: number;
  /** The token at which it was entered. */
  readonly first: Token;
}

/** A place in a scan, to resume from. It never changes, and shares most of its memory with other states. */
export interface State {
  /** The index of the text at which the scan goes on, and its row. */
  readonly start: number;
  readonly row: number;
  /** The state holds for any text that is the same before this index. */
  readonly reach: number;
}

/** Whether two states have the same modes and variables, so that the same text scans alike after both. */
export function isSameContext(a: State, b: State): boolean;

/** A scan of one text. As an iterable it gives the tokens of `next`, without the end. */
export class Scanner implements Iterable<Token> {
  /** Scans `text` from its start, or from a state that `save` gave. */
  constructor(text: string, state?: State);

  /**
   * Takes the next token for a parser: no comments, no skipped text, and a string as one token.
   * After the last comes `END_OF_INPUT`, as often as is asked.
   */
  next(): Token;
  /** The token that `next` will give. */
  peek(): Token;
  [Symbol.iterator](): Iterator<Token>;

  /** For colouring: takes the next match of any kind, without its value. It may be empty. `null` after the last. */
  nextMatch(): Token | null;
  /** Takes the matches that start on the current row; none after the last. Saving after each gives a state a line. */
  nextLine(): Token[];
  /** The place after the last token or match that was taken. */
  save(): State;
  /** How many bytes of UTF-8 the text has before that place. */
  readonly byteOffset: number;

  /** These act right after the last token that was taken. One that was only peeked at is scanned again. */
  begin(mode: Mode): void;
  push(mode: Mode): void;
  pop(): void;
  set(variable: Variable, value: number): void;
  get(variable: Variable): number;
  readonly mode: Mode;

  /** The entry for a token's text, which is made if there is none. */
  symbolOf(token: Token): SymbolEntry;
  readonly symbols: ReadonlyMap<string, SymbolEntry>;
}
