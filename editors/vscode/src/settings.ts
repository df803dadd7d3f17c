// What the user has opted in to.

import * as vscode from "vscode";
import type { Language } from "./protocol";

/** Whether the language is served at `uri` without being asked for. With no `uri`, outside any folder. */
export function isWanted(language: Language, uri?: vscode.Uri): boolean {
  if (language.origin !== "built-in" || language.isGrammar) return true;
  return includes(builtIn(uri), language.name);
}

export function wantsAnyBuiltIn(uri?: vscode.Uri): boolean {
  const wanted = builtIn(uri);
  return Array.isArray(wanted) ? wanted.length > 0 : wanted === true;
}

/** Whether the setting spells out this built-in language, and does not just say `true`. */
export function isListed(language: Language): boolean {
  return builtIn() !== true && includes(builtIn(), language.name);
}

/** Whether the user's own settings, which hold in every workspace, ask for this built-in language. */
export function isWantedEverywhere(language: Language): boolean {
  return includes(vscode.workspace.getConfiguration("lexlight").inspect("builtIn")?.globalValue, language.name);
}

export function mayInstallLanguages(): boolean {
  return vscode.workspace.getConfiguration("lexlight").get("installLanguages") !== false;
}

function builtIn(uri?: vscode.Uri): unknown {
  return vscode.workspace.getConfiguration("lexlight", uri ?? null).get("builtIn");
}

function includes(setting: unknown, name: string): boolean {
  return Array.isArray(setting) ? setting.includes(name) : setting === true;
}
