// Wires the parts together. Whatever concerns a language comes from the server.

import * as vscode from "vscode";
import { Automata } from "./automata";
import { BaseLayers } from "./base-layer";
import { followExtensions } from "./base-layer/installed";
import { Choices } from "./choices";
import { enable } from "./choose";
import { Colours } from "./colours";
import { BUILT_IN_SCHEME, Documents } from "./documents";
import { offerFeatures } from "./features";
import { Inspector } from "./inspect";
import { Server } from "./server";
import { configureSpare } from "./spare";
import { showStatus } from "./status";

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(followExtensions());
  const log = vscode.window.createOutputChannel("lexlight", { log: true });
  const server = new Server(context.extensionPath, log);
  const layers = new BaseLayers(server, log);
  const documents = new Documents(server, layers, new Choices(context.workspaceState), log);
  const inspector = new Inspector(documents);
  const automata = new Automata(context.extensionPath, server, documents);
  stopServer = () => server.stop();

  const commands: Record<string, (argument?: unknown) => unknown> = {
    enable: (name) => enable(server, documents, name),
    disable: () => {
      const document = vscode.window.activeTextEditor?.document;
      if (document) documents.choose(document, false);
    },
    inspect: () => inspector.showToken(),
    rule: () => inspector.goToRule(),
    automata: () => automata.show(),
    restart: () => server.restart(),
    log: () => {
      log.show();
    },
  };
  context.subscriptions.push(
    log,
    layers,
    documents,
    inspector,
    offerFeatures(server, documents, new Colours(documents, layers)),
    configureSpare(documents, layers),
    showStatus(server, documents),
    vscode.workspace.registerTextDocumentContentProvider(BUILT_IN_SCHEME, inspector),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("lexlight.server") && server.wasStarted) void server.restart();
    }),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`lexlight.${name}`, run)),
  );
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
