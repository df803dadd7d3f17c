// The table form, which the generator writes in place of this module. ../../c/runtime/form.h explains each field.

import type { Kind, Name, OwnKind } from "./interface.js";

export interface Automaton {
  readsBytes: boolean;
  joinsLineEnds: boolean;
  classCount: number;
  lowClasses: number[];
  stretchFirsts: number[];
  stretchClasses: number[];
  next: Uint32Array;
  accepts: number[];
  winners: number[];
}

export interface Node {
  type: "read" | "fork" | "accept";
  classes: number[];
  targets: number[];
}

export interface Split {
  type: "first" | "last" | "search";
  length: number;
  first: number;
  second: number;
}

export interface Part {
  opening: Split;
  closing: Split;
}

export interface Operand {
  number: number;
  variable: number;
  measure: "none" | "mode" | "length" | "column" | "value";
}

export interface Comparison {
  left: Operand;
  right: Operand;
  ifLess: boolean;
  ifEqual: boolean;
  ifGreater: boolean;
}

export interface Effect {
  type: "begin" | "push" | "pop" | "queue" | "dequeue" | "set" | "lineStart";
  variable: number;
  operand: Operand;
}

export interface Report {
  isError: boolean;
  atOpener: boolean;
  code: string;
  message: string;
  fix: string | null;
}

export interface Form {
  type: "int" | "float" | "text" | "escaped" | "char" | "byte" | "literal";
  radix: number;
  literal: string;
}

export interface Rule {
  name: Name;
  kind: Kind;
  modifiers: number;
  line: number;
  ownKind: OwnKind | null;
  role: "dropped" | "token" | "text" | "error";
  isNamed: boolean;
  isPlain: boolean;
  conditions: number[];
  tests: Comparison[];
  untested: number;
  isMeasured: boolean;
  trailing: Split | null;
  givenBack: Split | null;
  take: Operand | null;
  value: Part | null;
  delimiter: Part | null;
  language: Part | null;
  cuts: { rule: number; end: Split }[];
  guest: { program: number; mode: number; isQuoted: boolean } | null;
  effects: Effect[];
  report: Report | null;
  form: Form | null;
  place: string | null;
}

export interface DelimiterRule {
  rule: number;
  atLineStart: boolean;
  isMirrored: boolean;
  firstClasses: number[];
  before: number;
  after: number;
  tail: number;
}

export interface ModeRules {
  start: number;
  lineStart: number;
  isText: boolean;
  endRules: number[];
  elseRules: number[];
  delimiterRules: DelimiterRule[];
}

export interface Program {
  automaton: Automaton;
  nodes: Node[];
  rules: Rule[];
  modes: ModeRules[];
  conditions: Comparison[];
  prelude: Effect[];
  locals: number[];
  firstMode: number;
  hasAnchors: boolean;
  expectations: { state: number; conditions: number[]; text: string | null }[];
}

export const tables: {
  programs: Program[];
  languages: { name: string; program: number }[];
  unmatched: Rule;
  nothing: Rule;
  end: Rule;
  characters: { code: number; name: string | null; ascii: string | null }[];
  visible: number[];
};

/** The names of the grammar's own modes and variables, by their numbers. */
export const MODES: readonly string[];
export const VARIABLES: readonly string[];

export const DELIMITER_BYTES: number;
export const DELIMITER_SIDE: number;
export const GUEST_DEPTH: number;
export const LONGEST_QUOTE: number;
export const MEASURED: number;
export const QUEUE: number;
export const STALLS: number;
export const STRIDE: number;
export const VALUE_BYTES: number;
