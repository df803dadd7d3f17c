// VS Code with the packaged extension, served by code-server on the loopback address and seen through Chromium.

import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { type Browser, chromium, type Page } from "playwright-core";

const PATIENCE_MS = Number(process.env.LEXLIGHT_PATIENCE_MS ?? 180_000);
const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
/** Nothing pops up or takes the focus unasked. */
const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.editor.enablePreview": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "chat.disableAIFeatures": true,
  "editor.quickSuggestions": { other: "off" },
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};

export function required(name: string): string {
  const value = process.env[name];
  assert(value, `${name} is not set; run tests/editors/vscode`);
  return value;
}

/** Waits until `observe` gives `expected`. */
export async function eventually<T>(observe: () => T | Promise<T>, expected: T): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  let seen = await observe();
  while (!isDeepStrictEqual(seen, expected) && Date.now() < deadline) {
    await sleep(100);
    seen = await observe();
  }
  assert.deepEqual(seen, expected);
}

export class Workbench {
  /** Holds `project`, which is opened and not trusted, and the user's `config` folder. */
  readonly folder = mkdtempSync(path.join(tmpdir(), "lexlight-vscode-"));
  page!: Page;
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

  async start(settings: object = {}): Promise<void> {
    this.write("data/User/settings.json", JSON.stringify({ ...QUIET, ...settings }));
    this.configure({});
    const inside = (name: string) => path.join(this.folder, name);
    const env = { ...process.env, XDG_CONFIG_HOME: inside("config"), XDG_DATA_HOME: inside("share") };
    const folders = ["--user-data-dir", inside("data"), "--extensions-dir", inside("extensions")];
    execFileSync(required("CODE_SERVER"), [...folders, "--install-extension", required("VSIX")], { env });

    const serve = [...folders, "--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy"];
    this.codeServer = spawn(required("CODE_SERVER"), serve, { env, stdio: ["ignore", "pipe", "ignore"] });
    let output = "";
    this.codeServer.stdout?.on("data", (text: Buffer) => (output += text.toString()));
    const address = () => /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0];
    await eventually(() => address() !== undefined, true);

    const options = { executablePath: required("CHROMIUM"), args: CHROMIUM_FLAGS, timeout: PATIENCE_MS };
    this.browser = await chromium.launch(options);
    this.page = await this.browser.newPage({ viewport: { width: 1200, height: 700 } });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.goto(`${String(address())}/?folder=${encodeURIComponent(inside("project"))}`);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.codeServer?.kill()) await once(this.codeServer, "exit");
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 20 });
  }

  /** Takes the row of the open quick pick that has this label. */
  async pick(label: string, filter = label): Promise<void> {
    await this.page.locator(".quick-input-widget input").fill(filter);
    const name = this.page.locator(".label-name").getByText(label, { exact: true });
    await this.page.locator(".quick-input-list .monaco-list-row", { has: name }).first().click();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(title, `>${title}`);
  }

  /** Opens a file of the project. */
  async open(name: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(path.basename(name), path.join(this.folder, "project", name));
    await this.focusOn(name);
  }

  /** Waits until the keyboard is with that file. */
  async focusOn(name: string): Promise<void> {
    await this.page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  /** Waits for the result: typing in the meantime would cancel it. */
  async revert(): Promise<void> {
    await this.command("File: Revert File");
    await this.page.locator(".editor-group-container.active .tab.active:not(.dirty)").waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-widget input").fill(`:${String(line)}:${String(column)}`);
    await this.page.keyboard.press("Enter");
    await eventually(() => this.cursor(), `Ln ${String(line)}, Col ${String(column)}`);
  }

  /** Elements of the active editor. */
  inEditor(selector: string) {
    return this.page.locator(`.editor-group-container.active .monaco-editor ${selector}`);
  }

  async texts(selector: string): Promise<string[]> {
    const texts = await this.page.locator(selector).filter({ visible: true }).allInnerTexts();
    return texts.map((text) => text.replaceAll(/\s+/g, " ").trim());
  }

  async cursor(): Promise<string | undefined> {
    return (await this.texts('[id="status.editor.selection"]'))[0];
  }

  /** The text of our status item. */
  async status(): Promise<string | undefined> {
    return (await this.texts('[id="lexlight.lexlight.language"]'))[0];
  }

  async hasLine(text: string): Promise<boolean> {
    return (await this.texts(".editor-group-container.active .view-line")).includes(text);
  }

  /** The colour in which the active editor paints the first run of one colour that holds `text`. */
  colour(text: string): Promise<string | undefined> {
    return this.inEditor(".view-line span > span").evaluateAll((spans, wanted) => {
      const span = spans.find((it) => it.textContent.replaceAll("\u00a0", " ").includes(wanted));
      const channels = span && getComputedStyle(span).color.match(/\d+/g);
      return channels?.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("");
    }, text);
  }

  squiggles(): Promise<number> {
    return this.inEditor(".squiggly-error").count();
  }
}
