// Looking behind the colours: the token under the cursor, its rule, and the automata.

import * as path from "node:path";
import * as vscode from "vscode";
import { BUILT_IN_SCHEME, type Documents } from "./documents";
import * as protocol from "./protocol";
import type { Server } from "./server";
import { literally } from "./text";

/** Also provides the texts of built-in grammars, which have no files. */
export class Inspector implements vscode.TextDocumentContentProvider {
  private readonly builtIn = new Map<string, string>();

  constructor(
    private readonly server: Server,
    private readonly documents: Documents,
  ) {}

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.builtIn.get(uri.path);
  }

  async showToken(): Promise<void> {
    const token = await this.tokenAtCursor();
    if (!token) return;
    const { rule } = token;
    const facts = {
      rule: rule ? `${vscode.workspace.asRelativePath(rule.file)}:${String(rule.line)}` : "none matches",
      name: token.name,
      kind: [token.kind, ...token.modifiers].join("."),
      modes: token.modes.join(" > "),
      value: token.value,
    };
    const items = Object.entries(facts).flatMap(([description, fact]) =>
      fact === null ? [] : { label: literally(fact), description },
    );
    const title = literally(`Token ${JSON.stringify(token.text)}`);
    const picked = await vscode.window.showQuickPick(items, {
      title,
      placeHolder: rule ? "Enter goes to the rule" : "",
    });
    if (picked && rule) await this.open(rule);
  }

  async goToRule(): Promise<void> {
    const token = await this.tokenAtCursor();
    if (token?.rule) await this.open(token.rule);
    else if (token) void vscode.window.showInformationMessage("No rule matches this text.");
  }

  async showAutomata(): Promise<void> {
    const { client, editor, language } = this.active();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(editor.document);
    const { html } = await client.sendRequest(protocol.automata, { textDocument });
    const title = `Automata: ${language.isGrammar ? path.basename(editor.document.fileName) : language.name}`;
    const options = { enableScripts: true, localResourceRoots: [], enableFindWidget: true };
    vscode.window.createWebviewPanel("lexlight.automata", title, vscode.ViewColumn.Beside, options).webview.html = html;
  }

  private active() {
    const editor = vscode.window.activeTextEditor;
    const language = editor && this.documents.languageOf(editor.document);
    if (!language) throw new Error("lexlight is not in use for this file.");
    const client = this.server.running;
    if (!client) throw new Error("The lexlight server is not running.");
    return { client, editor, language };
  }

  private async tokenAtCursor(): Promise<protocol.Token | null> {
    const { client, editor } = this.active();
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.start);
    const token = await client.sendRequest(protocol.inspect, place);
    if (!token) void vscode.window.showInformationMessage("There is no token here.");
    return token;
  }

  private async open(rule: protocol.Rule): Promise<void> {
    const uri = rule.uri
      ? vscode.Uri.parse(rule.uri)
      : vscode.Uri.from({ scheme: BUILT_IN_SCHEME, path: `/built-in/${path.posix.basename(rule.file)}` });
    if (rule.source !== null) this.builtIn.set(uri.path, rule.source);
    const document = await vscode.workspace.openTextDocument(uri);
    const line = document.lineAt(Math.min(rule.line, document.lineCount) - 1);
    // The server counts characters here, and VS Code counts UTF-16 units.
    const before = Array.from(line.text).slice(0, rule.column - 1);
    const start = line.range.start.translate(0, before.join("").length);
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(start, start) });
  }
}
