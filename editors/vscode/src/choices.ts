// The languages that the user has chosen for single files.

import type * as vscode from "vscode";

/** The name of a language, true for whichever the server finds, or false for none. */
export type Choice = string | boolean;

const KEY = "choices";
const MOST_KEPT = 1000;

export class Choices {
  /** Made with our commands. By address, and kept with the workspace. */
  private readonly commanded: Map<string, Choice>;
  /** Made with Change Language Mode, which VS Code itself remembers for as long as the document is open. */
  private readonly picked = new WeakMap<vscode.TextDocument, Choice>();

  constructor(private readonly storage: vscode.Memento) {
    this.commanded = new Map(storage.get<[string, Choice][]>(KEY));
  }

  of(document: vscode.TextDocument): Choice | undefined {
    return this.picked.get(document) ?? this.commanded.get(fileOf(document).toString());
  }

  /** Undefined takes the choice back. */
  command(document: vscode.TextDocument, choice: Choice | undefined): void {
    const uri = fileOf(document).toString();
    this.picked.delete(document);
    this.commanded.delete(uri);
    if (choice !== undefined) this.commanded.set(uri, choice);
    void this.storage.update(KEY, [...this.commanded].slice(-MOST_KEPT));
  }

  pick(document: vscode.TextDocument, choice: Choice): void {
    this.command(document, undefined);
    this.picked.set(document, choice);
  }
}

/** The old side of a diff is in the language of its file. */
export function fileOf({ uri }: vscode.TextDocument): vscode.Uri {
  return uri.scheme === "git" ? uri.with({ scheme: "file", query: "" }) : uri;
}
