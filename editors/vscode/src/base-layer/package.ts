// Makes the extension for one language out of the server's parts, and installs it. It holds no code, so VS Code
// loads it, and later a new version of it, without a reload.

import { createHash } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { strToU8, zipSync } from "fflate";
import * as vscode from "vscode";
import { keyOf, type Language, type Parts, type Placement } from "../protocol";
import { iconOf } from "./icon";
import { foreignIdCalled, type Label, layerOf, PUBLISHER } from "./installed";

/** An extension that the user has disabled is installed, but never loaded. */
const PATIENCE_MS = 5000;

export interface Package extends Pick<Parts, "contributes" | "files" | "inexactRules" | "isCoarse"> {
  label: Label;
}

export async function pack(language: Language, { id, folders }: Placement, parts: Parts): Promise<Package> {
  const { contributes, inexactRules, isCoarse } = parts;
  const files = { ...parts.files };
  const namesake = foreignIdCalled(parts.names);
  const icon = namesake && (await iconOf(namesake));
  if (icon) {
    contributes.languages[0].icon = { light: "light.svg", dark: "dark.svg" };
    Object.assign(files, { "light.svg": icon.light, "dark.svg": icon.dark });
  }
  const { name, origin, grammar, isGrammar } = language;
  const facts = { language: { name, origin, grammar, isGrammar }, id, folders };
  const label = { ...facts, filesDigest: digestOf(parts.files), digest: digestOf([facts, contributes, files]) };
  return { label, contributes, files, inexactRules, isCoarse };
}

/** Ends when this window has loaded it. */
export async function install(extension: Package): Promise<void> {
  const files = Object.entries({ ...extension.files, "package.json": JSON.stringify(manifestOf(extension)) });
  const archive = zipSync(Object.fromEntries(files.map(([name, text]) => [`extension/${name}`, strToU8(text)])));
  const folder = await mkdtemp(path.join(tmpdir(), "lexlight-"));
  try {
    const file = path.join(folder, "language.vsix");
    await writeFile(file, archive);
    await vscode.commands.executeCommand("workbench.extensions.installExtension", vscode.Uri.file(file));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  await loaded(extension.label);
}

function manifestOf({ label, contributes }: Package): object {
  const { language } = label;
  return {
    publisher: PUBLISHER,
    name: `language-${digestOf(keyOf(language))}`,
    // VS Code takes the same version for the same contents.
    version: `0.0.${String(Date.now())}`,
    displayName: `${language.name} (lexlight)`,
    description: `Made by lexlight from ${language.grammar ?? "a built-in grammar"}, and kept up to date by it.`,
    categories: ["Programming Languages"],
    engines: { vscode: "*" },
    extensionKind: ["workspace"],
    // So it is disabled and uninstalled together with lexlight.
    extensionDependencies: [`${PUBLISHER}.lexlight`],
    contributes,
    lexlight: label,
  };
}

function loaded({ language, digest }: Label): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      listener.dispose();
      reject(new Error("VS Code has installed it, but not loaded it. Is it disabled?"));
    }, PATIENCE_MS);
    const look = () => {
      if (layerOf(language)?.digest !== digest) return;
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const listener = vscode.extensions.onDidChange(look);
    look();
  });
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}
