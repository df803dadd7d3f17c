// Each language's base layer: a generated extension with its id, its files and a TextMate grammar, which VS Code
// paints with the keystroke. This keeps those extensions in step with the grammars.

import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import * as protocol from "../protocol";
import { keyOf, type Language } from "../protocol";
import type { Server } from "../server";
import { isListed, mayInstallLanguages } from "../settings";
import { type Layer, layerOf, layers } from "./installed";
import { install, pack, type Package } from "./package";
import { foldersOf, placementOf } from "./placement";

/** Installing makes VS Code colour every editor afresh, so it waits until the grammar has been left alone. */
const CALM_MS = 1500;
/** How long a file stays plain for its first layer, before the server colours it for the meantime. */
const FIRST_WAIT_MS = 3000;

/** What this window knows of a language. */
interface Entry {
  language: Language;
  /** The extension that the grammar last gave. */
  latest?: Package;
  /** Whether the grammar may have changed since. */
  isInDoubt: boolean;
  /** Whether files still wait for the first try at installing. */
  isAwaited: boolean;
  /** The digest that was last offered to VS Code. None is offered twice running, so two windows cannot fight. */
  offered?: string;
}

export class BaseLayers implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly entries = new Map<string, Entry>();
  /** Installations go in turn, so that no two take the same id. */
  private queue = Promise.resolve();
  /** Counts changes of grammars, to tell an answer that was overtaken. */
  private generation = 0;
  private hasPostponed = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const renewSoon = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.renewAll(), CALM_MS);
    };
    this.listeners = vscode.Disposable.from(
      server.onDidChangeGrammars(() => {
        this.generation += 1;
        for (const entry of this.entries.values()) entry.isInDoubt = entry.language.grammar !== null;
      }),
      server.onDidChange(renewSoon),
      vscode.workspace.onDidChangeWorkspaceFolders(renewSoon),
      vscode.window.onDidChangeActiveTextEditor(() => {
        if (this.hasPostponed) renewSoon();
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("lexlight") || event.affectsConfiguration("workbench.iconTheme")) renewSoon();
      }),
      vscode.extensions.onDidChange(() => {
        this.changed.fire();
      }),
    );
    renewSoon();
  }

  /** The language's base layer. The first call sets about making it. */
  provide(language: Language): Layer | "coming" | "none" {
    const entry = this.entryOf(language);
    const layer = mayInstallLanguages() ? layerOf(language) : undefined;
    return layer ?? (entry.isAwaited && mayInstallLanguages() ? "coming" : "none");
  }

  /** How far the colours that VS Code paints by itself can be trusted. */
  qualityOf(language: Language): "exact" | "nearly" | "wrong" {
    const layer = mayInstallLanguages() ? layerOf(language) : undefined;
    const { latest, isInDoubt } = this.entryOf(language);
    if (!layer || isInDoubt || (latest && latest.label.filesDigest !== layer.filesDigest)) return "wrong";
    if (latest?.isCoarse) return "wrong";
    return latest?.inexactRules ? "nearly" : "exact";
  }

  /** The extension that the grammar last gave, installed or not. */
  latestOf(language: Language): Package | undefined {
    return this.entryOf(language).latest;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private entryOf(language: Language): Entry {
    const known = this.entries.get(keyOf(language));
    if (known) return Object.assign(known, { language });
    const entry = { language, isInDoubt: false, isAwaited: true };
    this.entries.set(keyOf(language), entry);
    void Promise.race([this.renewInTurn(entry), sleep(FIRST_WAIT_MS)]).then(() => {
      entry.isAwaited = false;
      this.changed.fire();
    });
    return entry;
  }

  /** Also makes the workspace's languages that no file has asked for, for Markdown fences and the list of modes. */
  private async renewAll(): Promise<void> {
    const generation = this.generation;
    this.hasPostponed = false;
    const known = (await this.server.running?.sendRequest(protocol.languages, {}).catch(() => [])) ?? [];
    const meant = known.filter((language) => language.origin !== "built-in" || isListed(language));
    const moved = layers().filter((layer) => !isDeepStrictEqual(layer.folders, foldersOf(layer.language)));
    for (const entry of [...this.entries.values()]) {
      if (generation !== this.generation) return;
      await this.renewInTurn(entry);
    }
    // One by one, so that a file that is opened meanwhile need not wait for all.
    for (const language of [...meant, ...moved.map((layer) => layer.language)]) {
      this.entryOf(language);
      await this.queue;
    }
    await this.removeUnwanted(known);
  }

  private renewInTurn(entry: Entry): Promise<void> {
    this.queue = this.queue.then(async () => {
      await this.renew(entry).catch((error: unknown) => {
        this.log.warn(`Could not install the language ${entry.language.name}, so its colours will come late:`, error);
      });
      this.changed.fire();
    });
    return this.queue;
  }

  private async renew(entry: Entry): Promise<void> {
    const { language } = entry;
    const generation = this.generation;
    const placement = await placementOf(language);
    const parts = await this.server.running?.sendRequest(protocol.extension, placement);
    if (!parts) return;
    entry.latest = await pack(language, placement, parts);
    if (generation === this.generation) entry.isInDoubt = false;

    const { digest } = entry.latest.label;
    const layer = layerOf(language);
    if (layer?.digest === digest || entry.offered === digest || !mayInstallLanguages()) return;
    if (layer && isOnlyBeingWritten(layer)) {
      this.hasPostponed = true;
      return;
    }
    entry.offered = digest;
    await install(entry.latest);
    this.log.info(`Installed the language ${language.name} as ${placement.id}`);
  }

  private async removeUnwanted(known: Language[]): Promise<void> {
    // A grammar that has never been saved is known, though it has no file.
    const isGone = ({ grammar }: Language) =>
      grammar !== null && !existsSync(grammar) && !known.some((it) => it.grammar === grammar);
    for (const [key, { language }] of this.entries) if (isGone(language)) this.entries.delete(key);
    for (const { language, extensionId } of layers()) {
      if (mayInstallLanguages() && !isGone(language)) continue;
      this.entries.delete(keyOf(language));
      try {
        await vscode.commands.executeCommand("workbench.extensions.uninstallExtension", extensionId);
        this.log.info(`Uninstalled the language ${language.name}`);
      } catch (error) {
        this.log.warn(`Could not uninstall the language ${language.name}:`, error);
      }
    }
  }
}

/** Whether the user is at work in a grammar, with nothing on screen that a new layer would change. */
function isOnlyBeingWritten({ id }: Layer): boolean {
  const activeId = vscode.window.activeTextEditor?.document.languageId;
  const isShown = vscode.window.visibleTextEditors.some(({ document }) =>
    [id, "markdown"].includes(document.languageId),
  );
  return !isShown && layers().some((layer) => layer.id === activeId && layer.language.isGrammar);
}
