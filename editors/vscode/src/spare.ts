// Where no extension can be installed, served files share one id of our own manifest, and semantic tokens do all
// the colouring. Comments, brackets and quotes go by id, so the id takes those of whichever editor is active.

import * as vscode from "vscode";
import type { BaseLayers } from "./base-layer";
import { type Documents, SPARE_ID } from "./documents";

/** The part of a `language-configuration.json` that is read here. */
interface Configuration extends Pick<vscode.LanguageConfiguration, "comments" | "brackets"> {
  autoClosingPairs: { open: string; close: string }[];
  wordPattern: { pattern: string; flags: string };
}

export function configureSpare(documents: Documents, layers: BaseLayers): vscode.Disposable {
  let current: { text: string; registration: vscode.Disposable } | undefined;
  const update = () => {
    const document = vscode.window.activeTextEditor?.document;
    const language = document?.languageId === SPARE_ID && documents.languageOf(document);
    const text = language && layers.latestOf(language)?.files["language-configuration.json"];
    if (!text || text === current?.text) return;
    const { comments, brackets, autoClosingPairs, wordPattern } = JSON.parse(text) as Configuration;
    current?.registration.dispose();
    const registration = vscode.languages.setLanguageConfiguration(SPARE_ID, {
      comments,
      brackets,
      autoClosingPairs: autoClosingPairs.map(({ open, close }) => ({ open, close })),
      wordPattern: new RegExp(wordPattern.pattern, `${wordPattern.flags}g`),
    });
    current = { text, registration };
  };
  return vscode.Disposable.from(documents.onDidChange(update), vscode.window.onDidChangeActiveTextEditor(update), {
    dispose: () => void current?.registration.dispose(),
  });
}
