// Semantic tokens, only where the base layer may be wrong. They arrive after the keystroke, and until then the old
// ones cover what the base layer has painted, so each token that is not needed makes a colour late.

import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { BaseLayers } from "./base-layer";
import type { Documents } from "./documents";
import * as protocol from "./protocol";

/** Corrections come for the whole document, so in a longer one they wait for VS Code's own pause. */
const MOST_LINES_AT_ONCE = 5000;

export class Colours implements vscode.DocumentSemanticTokensProvider, vscode.DocumentRangeSemanticTokensProvider {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Makes VS Code ask at once, and not 300 ms or more after typing has stopped. */
  readonly onDidChangeSemanticTokens = this.changed.event;

  constructor(
    private readonly documents: Documents,
    private readonly layers: BaseLayers,
  ) {}

  register(selector: vscode.DocumentSelector, legend: vscode.SemanticTokensLegend): vscode.Disposable {
    const inRanges = { provideDocumentRangeSemanticTokens: this.provideDocumentRangeSemanticTokens.bind(this) };
    return vscode.Disposable.from(
      vscode.languages.registerDocumentSemanticTokensProvider(selector, this, legend),
      vscode.languages.registerDocumentRangeSemanticTokensProvider(selector, inRanges, legend),
      this.documents.onDidChange(() => {
        this.changed.fire();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        const quality = this.qualityIn(document);
        if (quality === "wrong" || (quality === "nearly" && document.lineCount < MOST_LINES_AT_ONCE))
          this.changed.fire();
      }),
    );
  }

  async provideDocumentSemanticTokens(document: vscode.TextDocument, cancel: vscode.CancellationToken) {
    const client = await this.documents.serving(document);
    const language = this.documents.languageOf(document);
    const quality = this.qualityIn(document);
    if (!client || !language || quality === "exact") return null;
    const rules = this.layers.latestOf(language)?.inexactRules ?? [];
    const textDocument = { uri: document.uri.toString() };
    const tokens =
      quality === "nearly"
        ? await client.sendRequest(protocol.corrections, { textDocument, rules }, cancel)
        : await client.sendRequest(lsp.SemanticTokensRequest.type, { textDocument }, cancel);
    return client.protocol2CodeConverter.asSemanticTokens(tokens);
  }

  async provideDocumentSemanticTokensEdits(
    document: vscode.TextDocument,
    previousResultId: string,
    cancel: vscode.CancellationToken,
  ) {
    const client = await this.documents.serving(document);
    if (!client || this.qualityIn(document) !== "wrong") return this.provideDocumentSemanticTokens(document, cancel);
    const query = { textDocument: { uri: document.uri.toString() }, previousResultId };
    const answer = await client.sendRequest(lsp.SemanticTokensDeltaRequest.type, query, cancel);
    const convert = client.protocol2CodeConverter;
    return answer && "edits" in answer ? convert.asSemanticTokensEdits(answer) : convert.asSemanticTokens(answer);
  }

  /** VS Code asks for these while it waits for the first whole answer. */
  async provideDocumentRangeSemanticTokens(
    document: vscode.TextDocument,
    span: vscode.Range,
    cancel: vscode.CancellationToken,
  ) {
    const client = await this.documents.serving(document);
    if (!client || this.qualityIn(document) !== "wrong") return null;
    const query = {
      textDocument: { uri: document.uri.toString() },
      range: client.code2ProtocolConverter.asRange(span),
    };
    const tokens = await client.sendRequest(lsp.SemanticTokensRangeRequest.type, query, cancel);
    return client.protocol2CodeConverter.asSemanticTokens(tokens);
  }

  private qualityIn(document: vscode.TextDocument) {
    const language = this.documents.languageOf(document);
    return language ? this.layers.qualityOf(language) : "exact";
  }
}
