// Wires the parts together. Whatever concerns a language comes from the server.

import * as vscode from "vscode";
import { enable } from "./choose";
import { BUILT_IN_SCHEME, Documents } from "./documents";
import { Inspector } from "./inspect";
import { Server } from "./server";
import { Slots } from "./slots";
import { showStatus } from "./status";

interface Manifest {
  contributes: { languages: { id: string }[] };
}

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const manifest = context.extension.packageJSON as Manifest;
  const log = vscode.window.createOutputChannel("lexlight", { log: true });
  const slots = new Slots(manifest.contributes.languages.map((language) => language.id));
  const server = new Server(context.extensionPath, slots, log);
  const documents = new Documents(server, slots, log);
  const inspector = new Inspector(server, documents);
  stopServer = () => server.stop();

  const commands: Record<string, (argument?: unknown) => unknown> = {
    enable: (name) => enable(server, documents, name),
    disable: () => {
      const document = vscode.window.activeTextEditor?.document;
      return document && documents.choose(document, false);
    },
    inspect: () => inspector.showToken(),
    rule: () => inspector.goToRule(),
    automata: () => inspector.showAutomata(),
    restart: () => server.restart(),
    log: () => {
      log.show();
    },
  };
  context.subscriptions.push(
    log,
    slots,
    documents,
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
