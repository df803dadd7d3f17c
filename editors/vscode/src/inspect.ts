// Looking behind the colours: the token under the cursor, and its rule.

import * as path from "node:path";
import * as vscode from "vscode";
import { BUILT_IN_SCHEME, type Documents } from "./documents";
import * as protocol from "./protocol";

/** Also provides the texts of built-in grammars, which have no files. */
export class Inspector implements vscode.TextDocumentContentProvider {
  private readonly builtIn = new Map<string, string>();
  private hover: vscode.Disposable | undefined;

  constructor(private readonly documents: Documents) {}

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.builtIn.get(uri.path);
  }

  /** In a hover, which VS Code keeps clear of the token. */
  async showToken(): Promise<void> {
    const { editor } = await this.active();
    const { document } = editor;
    // The hover comes at the cursor, and the token is the one at the selection's start.
    editor.selection = new vscode.Selection(editor.selection.end, editor.selection.start);
    const token = await this.tokenAtCursor();
    if (!token) return;
    const { start, end } = token.range;
    const hover = new vscode.Hover(
      describe(token),
      new vscode.Range(start.line, start.character, end.line, end.character),
    );
    this.hover?.dispose();
    const provideHover = (asked: vscode.TextDocument, position: vscode.Position) =>
      asked === document && hover.range?.contains(position) ? hover : null;
    const forget = () => void this.hover?.dispose();
    this.hover = vscode.Disposable.from(
      vscode.languages.registerHoverProvider(document.languageId, { provideHover }),
      vscode.window.onDidChangeTextEditorSelection(forget),
    );
    await vscode.commands.executeCommand("editor.action.showHover", { focus: "autoFocusImmediately" });
  }

  async goToRule(): Promise<void> {
    const token = await this.tokenAtCursor();
    if (token?.rule) await this.open(token.rule);
    else if (token) void vscode.window.showInformationMessage("No rule matches this text.");
  }

  dispose(): void {
    this.hover?.dispose();
  }

  private async active() {
    const editor = vscode.window.activeTextEditor;
    const client = editor && (await this.documents.serving(editor.document));
    if (client) return { client, editor };
    const isServed = editor && this.documents.languageOf(editor.document);
    throw new Error(isServed ? "The lexlight server is not running." : "lexlight is not in use for this file.");
  }

  private async tokenAtCursor(): Promise<protocol.Token | null> {
    const { client, editor } = await this.active();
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

function describe({ text, name, kind, modifiers, modes, value, rule }: protocol.Token): vscode.MarkdownString {
  const facts = {
    token: JSON.stringify(text),
    name,
    kind: [kind, ...modifiers].join("."),
    modes: modes.join(" > "),
    value,
    rule: rule ? `${vscode.workspace.asRelativePath(rule.file)}:${String(rule.line)}` : "none matches",
  };
  // Not a block of code: that is drawn late, and the hover closes if it then moves from under the mouse.
  const markdown = new vscode.MarkdownString();
  for (const [label, fact] of Object.entries(facts)) {
    if (fact !== null) markdown.appendMarkdown(`**${label}** ${asCode(fact)}  \n`);
  }
  if (rule) markdown.appendMarkdown("[Go to the rule](command:lexlight.rule)");
  markdown.isTrusted = { enabledCommands: ["lexlight.rule"] };
  return markdown;
}

/** A span of code that nothing in `text` can end. */
function asCode(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence} ${text.replaceAll(/[\r\n\u2028\u2029]/g, " ")} ${fence}`;
}
