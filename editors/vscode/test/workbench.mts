// VS Code with the packaged extension, served by code-server on the loopback address and seen through Chromium.

import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { type Browser, type BrowserContext, chromium } from "playwright-core";
import { eventually, PATIENCE_MS } from "./patience.mts";
import { Window } from "./window.mts";

const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
/** What greets a new user is put away. All else is as in a new VS Code on the desktop. */
const NO_GREETINGS = {
  // The default there; in a browser it is on.
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "chat.disableAIFeatures": true,
};

export function required(name: string): string {
  const value = process.env[name];
  assert(value, `${name} is not set; run tests/editors/vscode`);
  return value;
}

export class Workbench {
  /** Holds the projects, and the user's `config` folder. */
  readonly folder = mkdtempSync(path.join(tmpdir(), "lexlight-vscode-"));
  private address: string | undefined;
  private context: BrowserContext | undefined;
  private browser: Browser | undefined;
  private codeServer: ChildProcess | undefined;

  /** In one step, so that no watcher sees half of it. */
  write(name: string, text: string, mode = 0o644): string {
    const file = path.join(this.folder, name);
    const draft = path.join(this.folder, "draft");
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(draft, text, { mode });
    renameSync(draft, file);
    return file;
  }

  /** Replaces the settings of this machine. */
  configure(settings: object): void {
    this.write("data/Machine/settings.json", JSON.stringify(settings));
  }

  install(packages: string[]): void {
    const { folders, env } = this.places();
    const installs = packages.flatMap((file) => ["--install-extension", file]);
    execFileSync(required("CODE_SERVER"), [...folders, ...installs], { env });
  }

  /** What keeps code-server inside our folder. */
  private places() {
    const inside = (name: string) => path.join(this.folder, name);
    const env = { ...process.env, XDG_CONFIG_HOME: inside("config"), XDG_DATA_HOME: inside("share") };
    return { env, folders: ["--user-data-dir", inside("data"), "--extensions-dir", inside("extensions")] };
  }

  async start(settings: object = {}, flags: string[] = [], packages = [required("VSIX")]): Promise<void> {
    this.write("data/User/settings.json", JSON.stringify({ ...NO_GREETINGS, ...settings }));
    this.configure({});
    this.install(packages);

    const { folders, env } = this.places();
    const serve = [...folders, "--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy", ...flags];
    this.codeServer = spawn(required("CODE_SERVER"), serve, { env, stdio: ["ignore", "pipe", "ignore"] });
    let output = "";
    this.codeServer.stdout?.on("data", (text: Buffer) => (output += text.toString()));
    await eventually(() => (this.address = /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0]) !== undefined, true);

    const options = { executablePath: required("CHROMIUM"), args: CHROMIUM_FLAGS, timeout: PATIENCE_MS };
    this.browser = await chromium.launch(options);
    this.context = await this.browser.newContext({ viewport: { width: 1200, height: 700 } });
    this.context.setDefaultTimeout(PATIENCE_MS);
  }

  /** Opens a folder, which is not trusted unless a flag says so. */
  async openWindow(name: string): Promise<Window> {
    assert(this.context);
    const window = new Window(await this.context.newPage(), path.join(this.folder, name));
    await window.page.goto(`${String(this.address)}/?folder=${encodeURIComponent(window.project)}`);
    await window.ready();
    return window;
  }

  /** The text of VS Code's log files of that name. */
  logs(name: string): string {
    const folder = path.join(this.folder, "data/logs");
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
    const named = files.filter((file) => path.basename(file) === name);
    return named.map((file) => readFileSync(path.join(folder, file), "utf8")).join("");
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.codeServer?.kill()) await once(this.codeServer, "exit");
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 20 });
  }
}
