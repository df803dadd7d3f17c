// Show Automata: the server's page in a panel that follows the grammar, and traces what the user types or selects.

import { readFile } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import type { Documents } from "./documents";
import * as protocol from "./protocol";
import type { Language } from "./protocol";
import type { Server } from "./server";

const CALM_MS = 150;
/** In UTF-16 units. A trace ends after a few thousand steps anyway. */
const LONGEST_TRACE = 4000;

/** What the panel's script is told. */
interface Update {
  html?: string;
  /** The text to put in its field. */
  text?: string;
  problem?: string;
}

export class Automata {
  /** By the address of the document that each was opened for. */
  private readonly panels = new Map<string, Panel>();

  constructor(
    private readonly extensionPath: string,
    private readonly server: Server,
    private readonly documents: Documents,
  ) {}

  async show(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const language = editor && this.documents.languageOf(editor.document);
    if (!language) throw new Error("lexlight is not in use for this file.");
    const { uri } = editor.document;
    const known = this.panels.get(uri.toString());
    if (known) {
      known.view.reveal();
      return;
    }
    const text = language.isGrammar ? "" : selectedIn(editor);
    const html = await pageOf(this.documents, uri, text);
    const field = await readFile(path.join(this.extensionPath, "media/trace.html"), "utf8");
    const script = await readFile(path.join(this.extensionPath, "media/trace.js"), "utf8");
    const panel = new Panel(this.server, this.documents, uri, language, text);
    panel.view.webview.html = html.replace(/<\/html>\s*$/, () => `${field}<script>${script}</script></html>`);
    this.panels.set(uri.toString(), panel);
    panel.view.onDidDispose(() => this.panels.delete(uri.toString()));
  }
}

class Panel {
  readonly view: vscode.WebviewPanel;
  private timer: NodeJS.Timeout | undefined;
  /** Counts the requests, so that only the last one's answer is shown. */
  private generation = 0;

  constructor(
    server: Server,
    private readonly documents: Documents,
    private readonly uri: vscode.Uri,
    private readonly language: Language,
    /** Empty for an example. */
    private text: string,
  ) {
    const title = `Automata: ${language.isGrammar ? path.posix.basename(uri.path) : language.name}`;
    const options = {
      enableScripts: true,
      localResourceRoots: [],
      enableFindWidget: true,
      retainContextWhenHidden: true,
    };
    this.view = vscode.window.createWebviewPanel("lexlight.automata", title, vscode.ViewColumn.Beside, options);
    const listeners = vscode.Disposable.from(
      server.onDidChange(() => {
        this.refreshSoon();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (language.isGrammar && document.uri.toString() === uri.toString()) this.refreshSoon();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (!textEditor.selection.isEmpty && this.isSample(textEditor.document)) this.trace(selectedIn(textEditor));
      }),
      // The script says `null` when it has loaded, which it does again if the panel is moved to another window.
      this.view.webview.onDidReceiveMessage((typed: unknown) => {
        if (typeof typed !== "string") this.send({ text: this.text });
        else this.text = typed.slice(0, LONGEST_TRACE);
        this.refreshSoon();
      }),
    );
    this.view.onDidDispose(() => {
      clearTimeout(this.timer);
      this.generation += 1;
      listeners.dispose();
    });
  }

  /** Whether the document's text could be in the language shown. A flex file claims none, so any could be. */
  private isSample(document: vscode.TextDocument): boolean {
    const language = this.documents.languageOf(document);
    if (!language) return this.language.isGrammar && this.documents.canServe(document);
    if (this.language.isGrammar) return !language.isGrammar;
    return protocol.keyOf(language) === protocol.keyOf(this.language);
  }

  private trace(text: string): void {
    this.text = text;
    this.send({ text });
    this.refreshSoon();
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), CALM_MS);
  }

  private async refresh(): Promise<void> {
    const generation = ++this.generation;
    const update = await pageOf(this.documents, this.uri, this.text).then(
      (html): Update => ({ html }),
      (error: unknown): Update => ({ problem: error instanceof Error ? error.message : String(error) }),
    );
    if (generation === this.generation) this.send(update);
  }

  private send(update: Update): void {
    void this.view.webview.postMessage(update);
  }
}

function selectedIn({ document, selection }: vscode.TextEditor): string {
  const end = Math.min(document.offsetAt(selection.end), document.offsetAt(selection.start) + LONGEST_TRACE);
  return document.getText(new vscode.Range(selection.start, document.positionAt(end)));
}

/** The document is opened again if its editor has been closed. */
async function pageOf(documents: Documents, uri: vscode.Uri, text: string): Promise<string> {
  const client = await documents.serving(await vscode.workspace.openTextDocument(uri));
  const query = { textDocument: { uri: uri.toString() }, ...(text && { text }) };
  const page = await client?.sendRequest(protocol.automata, query);
  if (!page) throw new Error("The lexlight server is not running, or not in use for this file.");
  return page.html;
}
