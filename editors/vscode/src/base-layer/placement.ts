// Under which id a language is contributed, and where it claims files. Extensions are shared by all windows, so
// neither may get in the way of another project.

import * as path from "node:path";
import * as vscode from "vscode";
import type { Language, Placement } from "../protocol";
import { isWanted, isWantedEverywhere } from "../settings";
import { foreignNames, layerOf } from "./installed";

export async function placementOf(language: Language): Promise<Placement> {
  const takenNames = foreignNames();
  const id = await idFor(language, takenNames);
  return { grammar: language.grammar, name: language.name, id, folders: foldersOf(language), takenNames };
}

/** The language's own name if that is free. An id is kept once given, because settings may name it. */
async function idFor(language: Language, takenNames: string[]): Promise<string> {
  const name = language.name.toLowerCase().replaceAll(/[^\p{L}\p{N}_+-]/gu, "-");
  const layer = layerOf(language);
  if (layer?.language.name === language.name && !takenNames.includes(layer.id)) return layer.id;
  const taken = new Set([...takenNames, ...(await vscode.languages.getLanguages())]);
  let id = name;
  for (let count = 1; taken.has(id); count++)
    id = count === 1 ? `lexlight-${name}` : `lexlight-${name}-${String(count)}`;
  return id;
}

/** Null for everywhere. */
export function foldersOf(language: Language): string[] | null {
  if (language.origin === "project" && language.grammar) return [path.dirname(path.dirname(language.grammar))];
  if (language.origin !== "built-in" || language.isGrammar || isWantedEverywhere(language)) return null;
  const here = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri);
  const ofOtherWindows = layerOf(language)?.folders?.filter((folder) => !here.some((uri) => uri.fsPath === folder));
  const optedIn = here.filter((uri) => isWanted(language, uri)).map((uri) => uri.fsPath);
  return [...(ofOtherWindows ?? []), ...optedIn].sort();
}
