// Offers the server's features for the ids under which documents are served.

import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { Colours } from "./colours";
import { type Documents, isOurs } from "./documents";
import type { Server } from "./server";

export function offerFeatures(server: Server, documents: Documents, colours: Colours): vscode.Disposable {
  const ids = new Set<string>();
  let offered: { client: lsp.LanguageClient; count: number; registration: vscode.Disposable } | undefined;
  const listener = documents.onDidChange(() => {
    for (const document of vscode.workspace.textDocuments) {
      if (documents.languageOf(document) && isOurs(document.languageId)) ids.add(document.languageId);
    }
    const client = server.running;
    if (!client || (offered?.client === client && offered.count === ids.size)) return;
    offered?.registration.dispose();
    const legend = client.initializeResult?.capabilities.semanticTokensProvider?.legend;
    const registrations = [
      ...providers([...ids], client, documents),
      ...(legend
        ? [colours.register([...ids], new vscode.SemanticTokensLegend(legend.tokenTypes, legend.tokenModifiers))]
        : []),
    ];
    offered = { client, count: ids.size, registration: vscode.Disposable.from(...registrations) };
  });
  return vscode.Disposable.from(listener, { dispose: () => void offered?.registration.dispose() });
}

function providers(ids: string[], client: lsp.LanguageClient, documents: Documents): vscode.Disposable[] {
  const { code2ProtocolConverter: to, protocol2CodeConverter: from } = client;
  /** A request that fails is logged, and has no answer. */
  async function ask<Query, Answer>(
    type: lsp.ProtocolRequestType<Query, Answer, unknown, unknown, unknown>,
    document: vscode.TextDocument,
    query: lsp.RequestParam<Query>,
    cancel: vscode.CancellationToken,
  ): Promise<Answer | null> {
    if ((await documents.serving(document)) !== client) return null;
    return client
      .sendRequest(type, query, cancel)
      .catch((error: unknown) => client.handleFailedRequest(type, cancel, error, null));
  }
  const at = (document: vscode.TextDocument, position: vscode.Position) =>
    to.asTextDocumentPositionParams(document, position);
  return [
    vscode.languages.registerHoverProvider(ids, {
      provideHover: async (document, position, cancel) =>
        from.asHover(await ask(lsp.HoverRequest.type, document, at(document, position), cancel)),
    }),
    vscode.languages.registerDocumentHighlightProvider(ids, {
      provideDocumentHighlights: async (document, position, cancel) =>
        from.asDocumentHighlights(
          await ask(lsp.DocumentHighlightRequest.type, document, at(document, position), cancel),
        ),
    }),
    vscode.languages.registerDefinitionProvider(ids, {
      provideDefinition: async (document, position, cancel) =>
        from.asDefinitionResult(await ask(lsp.DefinitionRequest.type, document, at(document, position), cancel)),
    }),
    vscode.languages.registerCompletionItemProvider(ids, {
      provideCompletionItems: async (document, position, cancel) =>
        from.asCompletionResult(await ask(lsp.CompletionRequest.type, document, at(document, position), cancel)),
    }),
    vscode.languages.registerFoldingRangeProvider(ids, {
      provideFoldingRanges: async (document, _, cancel) => {
        const query = { textDocument: to.asTextDocumentIdentifier(document) };
        return from.asFoldingRanges(await ask(lsp.FoldingRangeRequest.type, document, query, cancel));
      },
    }),
    vscode.languages.registerCodeActionsProvider(
      ids,
      {
        provideCodeActions: async (document, range, context, cancel) => {
          const textDocument = to.asTextDocumentIdentifier(document);
          const query = { textDocument, range: to.asRange(range), context: to.asCodeActionContextSync(context) };
          return from.asCodeActionResult((await ask(lsp.CodeActionRequest.type, document, query, cancel)) ?? []);
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  ];
}
