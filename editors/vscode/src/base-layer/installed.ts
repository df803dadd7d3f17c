// What VS Code has loaded: the extensions that we generated, and the languages of all the others.

import * as path from "node:path";
import * as vscode from "vscode";
import { type ContributedLanguage, keyOf, type Language } from "../protocol";

export const PUBLISHER = "lexlight";

/** What a generated extension says of itself, under the key `lexlight` of its manifest. */
export interface Label {
  language: Language;
  id: string;
  folders: string[] | null;
  /** Of the files that colour and configure the language. */
  filesDigest: string;
  /** Of those and the manifest. */
  digest: string;
}

export interface Layer extends Label {
  extensionId: string;
  patterns: string[];
  /** Its default settings, as JSON. */
  defaults: string;
}

interface Manifest {
  lexlight?: Label;
  contributes?: { languages?: ContributedLanguage[]; configurationDefaults?: object };
}

const manifestOf = (extension: vscode.Extension<unknown>) => extension.packageJSON as Manifest;

let loaded: Layer[] | undefined;

/** Must be the first to hear of a change among the extensions. */
export function followExtensions(): vscode.Disposable {
  return vscode.extensions.onDidChange(() => (loaded = undefined));
}

export function layers(): Layer[] {
  return (loaded ??= readLayers());
}

function readLayers(): Layer[] {
  return vscode.extensions.all.flatMap((extension) => {
    const { lexlight, contributes } = manifestOf(extension);
    if (!lexlight || !extension.id.startsWith(`${PUBLISHER}.`)) return [];
    const patterns = contributes?.languages?.[0]?.filenamePatterns ?? [];
    const defaults = JSON.stringify(contributes?.configurationDefaults);
    return { ...lexlight, extensionId: extension.id, patterns, defaults };
  });
}

export function layerOf(language: Language): Layer | undefined {
  return layers().find((layer) => keyOf(layer.language) === keyOf(language));
}

/** Whether VS Code gives the document this layer's id by itself. */
export function claims(layer: Layer, document: vscode.TextDocument): boolean {
  const selector = layer.patterns.map((pattern) => ({ pattern }));
  return vscode.languages.match(selector, document) > 0;
}

function foreignLanguages(): ContributedLanguage[] {
  const manifests = vscode.extensions.all.map(manifestOf).filter((manifest) => !manifest.lexlight);
  return manifests.flatMap((manifest) => manifest.contributes?.languages ?? []);
}

/** The ids and names of others' languages, in lower case. */
export function foreignNames(): string[] {
  const names: unknown[] = foreignLanguages().flatMap((language) => [language.id, ...(language.aliases ?? [])]);
  return names.filter((name) => typeof name === "string").map((name) => name.toLowerCase());
}

/** The id of another's language that has one of these names. */
export function foreignIdCalled(names: string[]): string | undefined {
  const isCalled = (name: string) => (language: ContributedLanguage) =>
    [language.id, ...(language.aliases ?? [])].some((own) => own.toLowerCase() === name.toLowerCase());
  return names.map((name) => foreignLanguages().find(isCalled(name))?.id).find(Boolean);
}

/** The id that the file's name would get without us. */
export function foreignIdOf(uri: vscode.Uri): string {
  const name = path.posix.basename(uri.path).toLowerCase();
  const fit = ({ filenames = [], extensions = [] }: ContributedLanguage) => {
    if (filenames.some((it) => it.toLowerCase() === name)) return Number.MAX_SAFE_INTEGER;
    return Math.max(0, ...extensions.filter((it) => name.endsWith(it.toLowerCase())).map((it) => it.length));
  };
  const fitting = foreignLanguages().filter((language) => fit(language) > 0);
  return fitting.sort((a, b) => fit(a) - fit(b)).at(-1)?.id ?? "plaintext";
}
