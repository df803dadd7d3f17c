// The one server process, for all folders.

import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { findProgram } from "./program";
import * as protocol from "./protocol";

const MOST_CRASHES = 5;
const CRASH_WINDOW_MS = 3 * 60_000;

/** Keeps its errors to the log: one crash would otherwise show up to four messages. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the server's answers may have changed: it has started or stopped, or a grammar has changed. */
  readonly onDidChange = this.changed.event;
  private readonly grammarsChanged = new vscode.EventEmitter<void>();
  /** Fires, before `onDidChange`, if a grammar is the cause. */
  readonly onDidChangeGrammars = this.grammarsChanged.event;
  private client: LanguageClient | undefined;
  /** Stays after a failure too, so that the failure is reported once. */
  private launch: Promise<void> | undefined;
  /** The times of recent crashes. */
  private crashes: number[] = [];
  /** Counts stops and starts, so that a start that was overtaken gives way. */
  private generation = 0;

  constructor(
    private readonly extensionPath: string,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  /** The client, while it can take requests. */
  get running(): LanguageClient | undefined {
    return this.client?.isRunning() ? this.client : undefined;
  }

  get wasStarted(): boolean {
    return this.launch !== undefined;
  }

  start(): Promise<void> {
    return (this.launch ??= this.run());
  }

  restart(): Promise<void> {
    this.crashes = [];
    return (this.launch = this.stop().then(() => this.run()));
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.generation += 1;
    this.changed.fire();
    await client?.dispose().catch((error: unknown) => {
      this.log.warn("The server did not stop in good order:", error);
    });
  }

  private async run(): Promise<void> {
    const generation = ++this.generation;
    const found = await findProgram(this.extensionPath).catch((error: unknown) => error as Error);
    if (generation !== this.generation) return;
    if (found instanceof Error) {
      this.log.error(found.message, found.cause);
      void report(found.message, "Open Settings", "workbench.action.openSettings", "lexlight.server");
      return;
    }
    this.log.info(`Starting ${found.version} at ${found.program}`);
    const client = (this.client = this.createClient(found.program));
    client.onNotification(protocol.languagesChanged, () => {
      this.grammarsChanged.fire();
      this.changed.fire();
    });
    await client.start().catch(() => {
      this.died(client);
    });
    this.changed.fire();
  }

  private died(client: LanguageClient): void {
    if (client !== this.client) return;
    this.client = undefined;
    this.changed.fire();
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_WINDOW_MS), now];
    if (this.crashes.length < MOST_CRASHES) {
      this.launch = this.run();
    } else {
      const message = `The lexlight server died ${String(MOST_CRASHES)} times. See the log, then restart it.`;
      void report(message, "Show Log", "lexlight.log");
    }
  }

  private createClient(command: string): LanguageClient {
    const client: LanguageClient = new QuietClient(
      "lexlight",
      { command, args: ["lsp"], options: { cwd: this.extensionPath } },
      {
        // No selector of documents: the ids of our languages come and go, so `Link` and `Features` do its work.
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            this.died(client);
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
        middleware: {
          // Nobody can mend the old side of a diff.
          handleDiagnostics: (uri, diagnostics, next) => {
            if (uri.scheme !== "git") next(uri, diagnostics);
          },
        },
      },
    );
    return client;
  }
}

async function report(message: string, button: string, command: string, ...parameters: string[]): Promise<void> {
  if (await vscode.window.showErrorMessage(message, button))
    await vscode.commands.executeCommand(command, ...parameters);
}
