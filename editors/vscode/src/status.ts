// The status item that names the active document's language, and the context key that enables the commands.

import * as vscode from "vscode";
import type { Documents } from "./documents";
import type { Server } from "./server";
import { literally } from "./text";

/** Beside the place where VS Code names a language. */
const PRIORITY = 100.1;

export function showStatus(server: Server, documents: Documents): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("language", vscode.StatusBarAlignment.Right, PRIORITY);
  item.name = "lexlight";
  const update = () => {
    const document = vscode.window.activeTextEditor?.document;
    const language = document && documents.languageOf(document);
    void vscode.commands.executeCommand("setContext", "lexlight.serves", language !== undefined);
    if (!language) {
      item.hide();
      return;
    }
    const label = `${literally(language.name)} (lexlight)`;
    item.text = server.running ? label : `$(warning) ${label}`;
    item.tooltip = server.running
      ? (language.grammar ?? "A built-in grammar")
      : "The server is not running: restart it";
    item.command = server.running ? "lexlight.enable" : "lexlight.restart";
    item.show();
  };
  return vscode.Disposable.from(
    item,
    server.onDidChange(update),
    documents.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}
