// Keeps the server's copies of the served documents in step with ours.

import * as vscode from "vscode";
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type LanguageClient,
} from "vscode-languageclient/node";
import * as protocol from "./protocol";

/** What one run of the server has been told. A message to a server that has died is lost, and so is this. */
export class Link implements vscode.Disposable {
  private readonly opened = new Set<vscode.TextDocument>();
  /** By address. */
  private readonly named = new Map<string, string>();
  private readonly listeners: vscode.Disposable;

  constructor(readonly client: LanguageClient) {
    const convert = client.code2ProtocolConverter;
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => {
        const { document } = event;
        if (!this.opened.has(document) || event.contentChanges.length === 0) return;
        const change = convert.asChangeTextDocumentParams(event, document.uri, document.version);
        unheeded(client.sendNotification(DidChangeTextDocumentNotification.type, change));
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        // VS Code also says so when only the id changes.
        if (!document.isClosed) return;
        this.close(document);
        this.named.delete(document.uri.toString());
        unheeded(client.sendNotification(protocol.forget, { uri: document.uri.toString() }));
      }),
    );
  }

  has(document: vscode.TextDocument): boolean {
    return this.opened.has(document);
  }

  /** A grammar may claim a document by `languageId`, so that is the one that it would have without us. */
  open(document: vscode.TextDocument, languageId: string): void {
    if (this.opened.has(document)) return;
    this.opened.add(document);
    const textDocument = {
      uri: document.uri.toString(),
      languageId,
      version: document.version,
      text: document.getText(),
    };
    unheeded(this.client.sendNotification(DidOpenTextDocumentNotification.type, { textDocument }));
  }

  close(document: vscode.TextDocument): void {
    if (!this.opened.delete(document)) return;
    const textDocument = { uri: document.uri.toString() };
    unheeded(this.client.sendNotification(DidCloseTextDocumentNotification.type, { textDocument }));
  }

  /** Gives the file a language by name or, with none, leaves it to the search. */
  name(file: vscode.Uri, language: string | undefined): void {
    const uri = file.toString();
    if (this.named.get(uri) === language) return;
    if (language === undefined) this.named.delete(uri);
    else this.named.set(uri, language);
    unheeded(this.client.sendNotification(protocol.setLanguage, { uri, language: language ?? null }));
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

/** The client has logged the failure. */
function unheeded(sending: Promise<void>): void {
  sending.catch(() => undefined);
}
