// The server's extensions to LSP, as docs/protocol.md defines them.

import {
  NotificationType,
  type Range,
  RequestType,
  type SemanticTokens,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";

export interface Language {
  name: string;
  origin: "project" | "user" | "built-in";
  grammar: string | null;
  isGrammar: boolean;
}

/** The same for one language in every window, and different for namesakes. */
export function keyOf(language: Language): string {
  return language.grammar ?? language.name;
}

export interface Rule {
  file: string;
  line: number;
  column: number;
  uri: string | null;
  source: string | null;
}

export interface Token {
  name: string;
  kind: string;
  modifiers: string[];
  text: string;
  range: Range;
  value: string | null;
  modes: string[];
  rule: Rule | null;
}

export interface Clues {
  uri: string;
  languageId: string;
  firstLine: string;
}

export interface Placement {
  grammar: string | null;
  name: string;
  id: string;
  /** Where its files are claimed; null for everywhere. */
  folders: string[] | null;
  takenNames: string[];
}

export interface ContributedLanguage {
  id: string;
  aliases?: string[];
  extensions?: string[];
  filenames?: string[];
  filenamePatterns?: string[];
  icon?: { light: string; dark: string };
}

/** The parts of an extension for one language. */
export interface Parts {
  contributes: { languages: [ContributedLanguage] };
  files: Record<string, string>;
  names: string[];
  inexactRules: number[] | null;
  /** Whether the TextMate grammar may be wrong anywhere. */
  isCoarse: boolean;
}

interface OfDocument {
  textDocument: TextDocumentIdentifier;
}

export const languageOfEach = new RequestType<{ documents: Clues[] }, (Language | null)[], void>(
  "lexlight/languageOfEach",
);
export const languages = new RequestType<{ uri?: string }, Language[], void>("lexlight/languages");
export const setLanguage = new NotificationType<{ uri: string; language: string | null }>("lexlight/setLanguage");
export const forget = new NotificationType<{ uri: string }>("lexlight/forget");
export const languagesChanged = new NotificationType<object>("lexlight/languagesChanged");
export const extension = new RequestType<Placement, Parts | null, void>("lexlight/extension");
export const corrections = new RequestType<OfDocument & { rules: number[] }, SemanticTokens | null, void>(
  "lexlight/corrections",
);
export const inspect = new RequestType<TextDocumentPositionParams, Token | null, void>("lexlight/inspect");
export const automata = new RequestType<OfDocument & { text?: string }, { html: string } | null, void>(
  "lexlight/automata",
);
