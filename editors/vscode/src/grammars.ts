// Whether there is any grammar that could claim a file. Until there is, no server runs.

import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const GRAMMAR_FILE = /\.(lexl|l|lex|lpp|lxx|l\+\+)$/i;

/** Without a file, whether there is one for the workspace's folders. */
export async function grammarsExistFor(uri?: vscode.Uri): Promise<boolean> {
  if (uri && GRAMMAR_FILE.test(uri.path)) return true;
  const starts =
    uri?.scheme === "file"
      ? [path.dirname(uri.fsPath)]
      : (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const folders = starts.flatMap(ancestors).map((folder) => path.join(folder, ".lexlight"));
  return (await Promise.all([userFolder(), ...folders].map(holdsGrammar))).includes(true);
}

function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

function userFolder(): string {
  const base = process.platform === "win32" ? process.env.APPDATA : process.env.XDG_CONFIG_HOME;
  return path.join(base && path.isAbsolute(base) ? base : path.join(homedir(), ".config"), "lexlight");
}

async function holdsGrammar(folder: string): Promise<boolean> {
  const names = await readdir(folder).catch(() => []);
  return names.some((name) => /^[^.].*\.lexl$/i.test(name));
}
