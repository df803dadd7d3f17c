// Which documents the server gets, and under which id: it names each one's language, and the user decides.

import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { BaseLayers } from "./base-layer";
import { claims, foreignIdOf, type Layer, layers } from "./base-layer/installed";
import { type Choice, type Choices, fileOf } from "./choices";
import { grammarsExistFor } from "./grammars";
import { Link } from "./link";
import * as protocol from "./protocol";
import { keyOf, type Language } from "./protocol";
import type { Server } from "./server";
import { isWanted, wantsAnyBuiltIn } from "./settings";

export const BUILT_IN_SCHEME = "lexlight";
/** The id of a served document whose language has no base layer. */
export const SPARE_ID = "lexlight";

const SCHEMES = ["file", "untitled", "git", BUILT_IN_SCHEME];
const POLL_MS = 2000;
const FIRST_LINE = new vscode.Range(0, 0, 0, 200);

/** How a document was left when it was last looked at. */
interface Standing {
  id: string;
  /** The id that it has, or would have, without us. */
  originalId: string;
  language?: Language;
  /** The default settings that its layer had. */
  defaults?: string;
}

export class Documents implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly standings = new WeakMap<vscode.TextDocument, Standing>();
  /** All that wait are settled with one question to the server. */
  private readonly waiting = new Set<vscode.TextDocument>();
  private settling: Promise<void> | undefined;
  private link: Link | undefined;
  private readonly listeners: vscode.Disposable;
  private readonly poll: NodeJS.Timeout;

  constructor(
    private readonly server: Server,
    private readonly layers: BaseLayers,
    private readonly choices: Choices,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const considerAll = () => {
      this.consider(...vscode.workspace.textDocuments);
    };
    const considerOne = (document: vscode.TextDocument) => {
      this.consider(document);
    };
    this.listeners = vscode.Disposable.from(
      server.onDidChange(considerAll),
      layers.onDidChange(considerAll),
      vscode.workspace.onDidOpenTextDocument(considerOne),
      vscode.workspace.onDidSaveTextDocument(considerOne),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("lexlight")) considerAll();
      }),
    );
    // A running server watches for grammars; until then this waits for the first one.
    this.poll = setInterval(() => {
      if (server.wasStarted) clearInterval(this.poll);
      else this.consider(...vscode.window.visibleTextEditors.map((editor) => editor.document));
    }, POLL_MS);
    considerAll();
  }

  canServe(document: vscode.TextDocument): boolean {
    return SCHEMES.includes(document.uri.scheme) && !document.isClosed;
  }

  /** The language that a document is served in. */
  languageOf(document: vscode.TextDocument): Language | undefined {
    return this.standings.get(document)?.language;
  }

  /** The client, once the document is settled, if the server has it. */
  async serving(document: vscode.TextDocument): Promise<LanguageClient | undefined> {
    if (!this.link?.has(document)) await this.settling;
    return this.link?.has(document) && this.link.client === this.server.running ? this.link.client : undefined;
  }

  choose(document: vscode.TextDocument, choice: Choice): void {
    this.choices.command(document, choice);
    this.consider(document);
  }

  dispose(): void {
    clearInterval(this.poll);
    this.listeners.dispose();
    this.link?.dispose();
  }

  private consider(...documents: vscode.TextDocument[]): void {
    for (const document of documents) this.waiting.add(document);
    this.settling ??= this.settleWaiting();
  }

  private async settleWaiting(): Promise<void> {
    do {
      const documents = [...this.waiting].filter((document) => this.canServe(document));
      this.waiting.clear();
      await this.settleAll(documents).catch((error: unknown) => {
        this.log.warn("Could not settle the languages of the open files:", error);
      });
      this.changed.fire();
    } while (this.waiting.size > 0);
    this.settling = undefined;
  }

  private async settleAll(documents: vscode.TextDocument[]): Promise<void> {
    const asked = documents.map((document) => ({ document, standing: this.notice(document) }));
    const link = this.currentLink();
    if (!link) {
      const refused = asked.filter(({ document }) => this.choices.of(document) === false);
      await Promise.all(refused.map(({ document, standing }) => this.release(document, standing)));
      return this.startServerFor(documents);
    }
    if (asked.length === 0) return;
    const clues = asked.map(({ document, standing }) => {
      const choice = this.choices.of(document);
      link.name(fileOf(document), typeof choice === "string" ? choice : undefined);
      const firstLine = document.getText(FIRST_LINE);
      return { uri: fileOf(document).toString(), languageId: standing.originalId, firstLine };
    });
    const found = await link.client.sendRequest(protocol.languageOfEach, { documents: clues });
    await Promise.all(
      asked.map(({ document, standing }, at) => this.settle(link, document, standing, found[at] ?? null)),
    );
  }

  private currentLink(): Link | undefined {
    const client = this.server.running;
    if (this.link?.client !== client) {
      this.link?.dispose();
      this.link = client && new Link(client);
    }
    return this.link;
  }

  private async startServerFor(documents: vscode.TextDocument[]): Promise<void> {
    if (this.server.wasStarted) return;
    const needsServer = async (document: vscode.TextDocument) =>
      Boolean(this.choices.of(document)) ||
      isOurs(document.languageId) ||
      wantsAnyBuiltIn(document.uri) ||
      grammarsExistFor(fileOf(document));
    if ((await Promise.all([grammarsExistFor(), ...documents.map(needsServer)])).includes(true))
      void this.server.start();
  }

  /** Takes note of an id of ours that the user has picked, and gives the document's standing now. */
  private notice(document: vscode.TextDocument): Standing {
    const { languageId: id } = document;
    const last = this.standings.get(document);
    // VS Code gives out a new layer's id before it tells us of the layer, so the last look may have mistaken it.
    const originalId = [id, last?.originalId].find((it) => it && !isOurs(it)) ?? foreignIdOf(document.uri);
    if (last?.id === id) return { ...last, originalId };
    // The choice was for an earlier document of that name.
    if (!last && document.isUntitled && !isOurs(id)) this.choices.command(document, undefined);
    const layer = layers().find((it) => it.id === id);
    if (layer && this.isPick(document, layer, last)) this.choices.pick(document, layer.language.name);
    return { ...last, id, originalId };
  }

  /** Whether a layer's id came from the user. VS Code gives it too, to files that it claims, once it is installed. */
  private isPick(document: vscode.TextDocument, layer: Layer, last: Standing | undefined): boolean {
    const choice = this.choices.of(document);
    if (choice === layer.language.name) return false;
    if (last?.language) return keyOf(last.language) !== keyOf(layer.language);
    return (last !== undefined && choice === false) || !claims(layer, document);
  }

  private async settle(
    link: Link,
    document: vscode.TextDocument,
    now: Standing,
    found: Language | null,
  ): Promise<void> {
    if (found && (await this.wasTakenAway(document, now, found))) this.choices.pick(document, false);
    // An id that has changed meanwhile brings the document round again.
    if (document.isClosed || document.languageId !== now.id) return;
    const choice = this.choices.of(document);
    const isServed =
      found && choice !== false && (choice === true || choice === found.name || isWanted(found, document.uri));
    if (!isServed) return this.release(document, now);

    if (document.uri.scheme === "git") link.name(document.uri, found.name);
    link.open(document, now.originalId);
    const layer = this.layers.provide(found);
    const served = { originalId: now.originalId, language: found };
    // The id stays as it is meanwhile, so that it changes only once.
    if (layer === "coming") return this.give(document, { ...served, id: now.id });
    if (layer === "none") return this.give(document, { ...served, id: SPARE_ID });
    // An open editor takes up new defaults only when its document's id changes.
    const isBehind = now.language && now.id === layer.id && now.defaults !== layer.defaults;
    if (isBehind) await vscode.languages.setTextDocumentLanguage(document, SPARE_ID);
    return this.give(document, { ...served, id: layer.id, defaults: layer.defaults });
  }

  /** Whether someone has replaced our id, though we would still give it. */
  private async wasTakenAway(document: vscode.TextDocument, now: Standing, found: Language): Promise<boolean> {
    const last = this.standings.get(document);
    if (!last?.language || keyOf(last.language) !== keyOf(found) || !isOurs(last.id) || isOurs(now.id)) return false;
    // VS Code itself takes away the id of an extension that is uninstalled, and tells us of that only later.
    return (await vscode.languages.getLanguages()).includes(last.id);
  }

  private release(document: vscode.TextDocument, { originalId }: Standing): Promise<void> {
    this.link?.close(document);
    return this.give(document, { id: originalId, originalId });
  }

  private async give(document: vscode.TextDocument, standing: Standing): Promise<void> {
    if (document.languageId !== standing.id) await vscode.languages.setTextDocumentLanguage(document, standing.id);
    this.standings.set(document, standing);
  }
}

export function isOurs(id: string): boolean {
  return id === SPARE_ID || layers().some((layer) => layer.id === id);
}
