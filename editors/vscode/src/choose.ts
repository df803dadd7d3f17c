// The command that gives the current file a language.

import * as vscode from "vscode";
import type { Choice } from "./choices";
import type { Documents } from "./documents";
import * as protocol from "./protocol";
import type { Server } from "./server";
import { literally } from "./text";

/** Asks for the language, unless a key binding names it. */
export async function enable(server: Server, documents: Documents, name?: unknown): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !documents.canServe(document)) throw new Error("Open a file first.");
  await server.start();
  if (!server.running) await server.restart();
  const client = server.running;
  if (!client) return;

  const known = await client.sendRequest(protocol.languages, { uri: document.uri.toString() });
  const items: (vscode.QuickPickItem & { choice: Choice })[] = [
    { label: "Detect", description: "from the file's name, first line or language mode", choice: true },
    ...known
      .filter((language, index) => known.findIndex((other) => other.name === language.name) === index)
      .map(({ name, origin }) => ({ label: literally(name), description: origin, choice: name })),
  ];
  const picked =
    typeof name === "string"
      ? items.find((item) => item.choice === name)
      : await vscode.window.showQuickPick(items, { placeHolder: "The language of this file" });
  if (!picked) {
    if (typeof name === "string") throw new Error(`There is no language ${name}.`);
    return;
  }
  documents.choose(document, picked.choice);
  if (!(await documents.serving(document))) {
    void vscode.window.showWarningMessage("No grammar claims this file. Choose a language by name.");
  }
}
