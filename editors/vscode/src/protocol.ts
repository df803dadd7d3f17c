// The server's extensions to LSP, as docs/protocol.md defines them.

import {
  NotificationType,
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";

export interface LanguageName {
  name: string;
  origin: "project" | "user" | "built-in";
}

export interface Language extends LanguageName {
  grammar: string | null;
  isGrammar: boolean;
  lineComment: string | null;
  blockComment: [string, string] | null;
  brackets: [string, string][];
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
  value: string | null;
  modes: string[];
  rule: Rule | null;
}

interface Clues {
  uri: string;
  languageId: string;
  firstLine: string;
}

export const language = new RequestType<Clues, Language | null, void>("lexlight/language");
export const languages = new RequestType<{ uri: string }, LanguageName[], void>("lexlight/languages");
export const setLanguage = new NotificationType<{ uri: string; language: string | null }>("lexlight/setLanguage");
export const languagesChanged = new NotificationType<object>("lexlight/languagesChanged");
export const inspect = new RequestType<TextDocumentPositionParams, Token | null, void>("lexlight/inspect");
export const automata = new RequestType<{ textDocument: TextDocumentIdentifier }, { html: string }, void>(
  "lexlight/automata",
);
