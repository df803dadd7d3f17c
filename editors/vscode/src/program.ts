// Finds the server's program and makes sure that it runs.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const PATIENCE_MS = 60_000;

/** The setting, else the program in this package, else the one on PATH. Throws an error that gives the remedy. */
export async function findProgram(extensionPath: string): Promise<{ program: string; version: string }> {
  const chosen = vscode.workspace.getConfiguration("lexlight").get<string | null>("server");
  const bundled = path.join(extensionPath, "server", process.platform === "win32" ? "lexlight.exe" : "lexlight");
  const program = chosen ? resolve(chosen) : existsSync(bundled) ? bundled : "lexlight";
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { cwd: extensionPath, timeout: PATIENCE_MS });
    return { program, version: stdout.trim() };
  } catch (cause) {
    const remedy = chosen
      ? "Correct or clear the setting lexlight.server."
      : "Run `cargo install --path server` in a clone, or name the program in the setting lexlight.server.";
    throw new Error(`lexlight cannot run its server, ${program}. ${remedy}`, { cause });
  }
}

/** A relative path starts at the workspace, but only at a trusted one. */
function resolve(chosen: string): string {
  if (/^~[/\\]/.test(chosen)) return path.join(homedir(), chosen.slice(2));
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return folder && /[/\\]/.test(chosen) ? path.resolve(folder.uri.fsPath, chosen) : chosen;
}
