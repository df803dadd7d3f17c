// Which documents the server gets: it names each one's language, and the settings and commands decide.

import * as vscode from "vscode";
import { grammarsExistFor } from "./grammars";
import * as protocol from "./protocol";
import type { Server } from "./server";
import type { Slots } from "./slots";

export const BUILT_IN_SCHEME = "lexlight";

const SCHEMES = ["file", "untitled", BUILT_IN_SCHEME];
const POLL_MS = 2000;
const FIRST_LINE = new vscode.Range(0, 0, 0, 200);

/** The name of a language, true for whichever the server finds, or false for none. */
export type Choice = string | boolean;

export class Documents implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly choices = new Map<string, Choice>();
  private readonly languages = new WeakMap<vscode.TextDocument, protocol.Language>();
  /** One document's questions go in turn, because an answer changes its id. */
  private readonly turns = new WeakMap<vscode.TextDocument, Promise<void>>();
  private readonly listeners: vscode.Disposable;
  private readonly poll: NodeJS.Timeout;

  constructor(
    private readonly server: Server,
    private readonly slots: Slots,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const considerAll = () => {
      for (const document of vscode.workspace.textDocuments) void this.consider(document);
    };
    this.listeners = vscode.Disposable.from(
      server.onDidChange(considerAll),
      vscode.workspace.onDidOpenTextDocument((document) => this.consider(document)),
      vscode.workspace.onDidSaveTextDocument((document) => this.consider(document)),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("lexlight.builtIn")) considerAll();
      }),
    );
    // A running server watches for grammars; until then this waits for the first one.
    this.poll = setInterval(() => {
      if (server.wasStarted) clearInterval(this.poll);
      else for (const editor of vscode.window.visibleTextEditors) void this.consider(editor.document);
    }, POLL_MS);
    considerAll();
  }

  canServe(document: vscode.TextDocument): boolean {
    return SCHEMES.includes(document.uri.scheme) && !document.isClosed;
  }

  /** The language that a document is served in. */
  languageOf(document: vscode.TextDocument): protocol.Language | undefined {
    return this.languages.get(document);
  }

  choose(document: vscode.TextDocument, choice: Choice): Promise<void> {
    this.choices.set(document.uri.toString(), choice);
    return this.consider(document);
  }

  dispose(): void {
    clearInterval(this.poll);
    this.listeners.dispose();
  }

  private consider(document: vscode.TextDocument): Promise<void> {
    const turn = (this.turns.get(document) ?? Promise.resolve())
      .then(() => this.decide(document))
      .catch((error: unknown) => {
        this.log.warn(`Could not settle the language of ${document.uri.toString()}:`, error);
      });
    this.turns.set(document, turn);
    return turn;
  }

  private async decide(document: vscode.TextDocument): Promise<void> {
    if (!this.canServe(document)) return;
    const uri = document.uri.toString();
    if (this.slots.wasTakenAway(document)) this.choices.set(uri, false);
    const choice = this.choices.get(uri);
    const client = this.server.running;
    if (choice === false) return this.settle(document, null);
    if (!client) {
      if (!this.server.wasStarted && (wantsBuiltIn(document) || (await grammarsExistFor(document.uri)))) {
        void this.server.start();
      }
      return;
    }
    // Said each time, because this server may be a new one.
    if (choice) await client.sendNotification(protocol.setLanguage, { uri, language: choice === true ? null : choice });
    const clues = { uri, languageId: this.slots.originalId(document), firstLine: document.getText(FIRST_LINE) };
    const language = await client.sendRequest(protocol.language, clues);
    return this.settle(document, language && (choice ?? isWanted(document, language)) ? language : null);
  }

  private async settle(document: vscode.TextDocument, language: protocol.Language | null): Promise<void> {
    if (document.isClosed) return;
    if (language) {
      await this.slots.assign(document, language);
      this.languages.set(document, language);
    } else {
      await this.slots.release(document);
      this.languages.delete(document);
    }
    this.changed.fire();
  }
}

function isWanted(document: vscode.TextDocument, language: protocol.Language): boolean {
  return language.origin !== "built-in" || language.isGrammar || wantsBuiltIn(document, language.name);
}

/** Whether the user has opted in to the built-in language `name` or, without a name, to any. */
function wantsBuiltIn(document: vscode.TextDocument, name?: string): boolean {
  const wanted = vscode.workspace.getConfiguration("lexlight", document.uri).get("builtIn");
  if (!Array.isArray(wanted)) return wanted === true;
  return name === undefined ? wanted.length > 0 : wanted.includes(name);
}
