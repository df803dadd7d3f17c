// VS Code keeps comments and brackets by language id, and knows only the ids that a manifest lists. So the
// manifest lists spare ones, the slots. A document is served while it has a slot's id.

import * as vscode from "vscode";
import type { Language } from "./protocol";

export class Slots implements vscode.Disposable {
  /** By id. Languages with the same comments and brackets share a slot. */
  private readonly configured = new Map<string, { key: string; registration: vscode.Disposable }>();
  private readonly lent = new WeakMap<vscode.TextDocument, { id: string; originalId: string }>();

  constructor(readonly ids: readonly string[]) {}

  holds(document: vscode.TextDocument): boolean {
    return this.ids.includes(document.languageId);
  }

  /** The id that the document would have without us. */
  originalId(document: vscode.TextDocument): string {
    return this.holds(document) ? (this.lent.get(document)?.originalId ?? "plaintext") : document.languageId;
  }

  /** Whether the user or another extension has changed the id that we gave. Says so once. */
  wasTakenAway(document: vscode.TextDocument): boolean {
    return !this.holds(document) && this.lent.delete(document);
  }

  async assign(document: vscode.TextDocument, language: Language): Promise<void> {
    const id = this.slotFor(language);
    if (id === undefined || id === document.languageId) return;
    const originalId = this.originalId(document);
    this.lent.set(document, { id, originalId });
    await vscode.languages.setTextDocumentLanguage(document, id);
  }

  async release(document: vscode.TextDocument): Promise<void> {
    if (this.holds(document)) await vscode.languages.setTextDocumentLanguage(document, this.originalId(document));
    this.lent.delete(document);
  }

  dispose(): void {
    for (const { registration } of this.configured.values()) registration.dispose();
  }

  private slotFor({ lineComment, blockComment, brackets }: Language): string | undefined {
    const comments = { ...(lineComment && { lineComment }), ...(blockComment && { blockComment }) };
    const key = JSON.stringify([comments, brackets]);
    const same = this.ids.find((id) => this.configured.get(id)?.key === key);
    if (same) return same;
    const taken = new Set(vscode.workspace.textDocuments.map((document) => this.lent.get(document)?.id));
    const free = this.ids.find((id) => !taken.has(id));
    // Colours with another language's comments are better than none.
    if (!free) return this.ids.at(-1);
    this.configured.get(free)?.registration.dispose();
    const registration = vscode.languages.setLanguageConfiguration(free, { comments, brackets });
    this.configured.set(free, { key, registration });
    return free;
  }
}
