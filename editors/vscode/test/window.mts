// One window of VS Code, as a user sees and works it.

import * as path from "node:path";
import type { Page } from "playwright-core";
import { eventually, PATIENCE_MS } from "./patience.mts";

const ATTEMPT_MS = 15_000;

export class Window {
  readonly page: Page;
  /** The folder that it has open. */
  readonly project: string;

  constructor(page: Page, project: string) {
    this.page = page;
    this.project = project;
  }

  async ready(): Promise<void> {
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.ready();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /**
   * Types Enter and `text`, and waits for its colour. In any language, VS Code neither closes nor indents on a line
   * that its background tokenizer has not reached, and a test types faster than that.
   */
  async startLine(text: string, colour: string): Promise<void> {
    await this.type(`\n${text}`);
    await this.expectColour(text, colour);
  }

  /** Takes the row of the open quick pick that has this label. */
  async pick(label: string, filter = label, timeout = PATIENCE_MS): Promise<void> {
    await this.page.locator(".quick-input-widget input").fill(filter, { timeout });
    const name = this.page.locator(".label-name").getByText(label, { exact: true });
    await this.page.locator(".quick-input-list .monaco-list-row", { has: name }).first().click({ timeout });
  }

  /** Opens the palette again if it closes by itself, as it does when an editor takes the focus. */
  private async pickInPalette(label: string, filter: string): Promise<void> {
    const attempt = async () => {
      await this.page.keyboard.press("F1");
      return this.pick(label, filter, ATTEMPT_MS).then(
        () => "picked",
        (error: unknown) => String(error),
      );
    };
    await eventually(attempt, "picked");
  }

  command(title: string): Promise<void> {
    return this.pickInPalette(title, `>${title}`);
  }

  /** Gives the active file a language with our command. */
  async useFor(language: string): Promise<void> {
    await this.command("lexlight: Use for This File…");
    await this.page.getByPlaceholder("The language of this file").waitFor();
    await this.pick(language);
  }

  /** Opens a file of the project. */
  async open(name: string): Promise<void> {
    await this.pickInPalette(path.basename(name), path.join(this.project, name));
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
    return this.page.locator(`.editor-group-container.active .editor-instance ${selector}`);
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

  /** What VS Code calls the language. */
  async mode(): Promise<string | undefined> {
    return (await this.texts('[id="status.editor.mode"]'))[0];
  }

  /** The lines on screen from top to bottom, with their indentation. */
  lines(): Promise<string[]> {
    return this.inEditor(".view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => line.textContent.replaceAll("\u00a0", " ")),
    );
  }

  async hasLine(text: string): Promise<boolean> {
    return (await this.texts(".editor-group-container.active .view-line")).includes(text);
  }

  /** The colour in which the active editor paints the first run of one colour that holds `text`. */
  colour(text: string, within = ""): Promise<string | undefined> {
    return this.inEditor(`${within}.view-line span > span`).evaluateAll((spans, wanted) => {
      const span = spans.find((it) => it.textContent.replaceAll("\u00a0", " ").includes(wanted));
      const channels = span && getComputedStyle(span).color.match(/\d+/g);
      return channels?.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("");
    }, text);
  }

  expectColour(text: string, colour: string): Promise<void> {
    return eventually(() => this.colour(text), colour);
  }

  expectStatus(name?: string): Promise<void> {
    return eventually(() => this.status(), name && `${name} (lexlight)`);
  }

  expectMode(name: string): Promise<void> {
    return eventually(() => this.mode(), name);
  }

  expectLine(text: string): Promise<void> {
    return eventually(() => this.hasLine(text), true);
  }

  expectSquiggles(count: number): Promise<void> {
    return eventually(() => this.squiggles(), count);
  }

  /** Waits until the token there has the TextMate scope, and has or lacks a semantic token above it. */
  async expectLayers(line: number, column: number, scope: string, isSemantic: boolean): Promise<void> {
    const look = async () => {
      await this.goTo(line, column);
      await this.command("Developer: Inspect Editor Tokens and Scopes");
      // It never fills if a new layer is installed meanwhile.
      const widget = this.page.locator(".token-inspect-widget", { hasText: "foreground" });
      await widget.waitFor({ timeout: 5000 }).catch(() => undefined);
      const [text = ""] = await this.texts(".token-inspect-widget");
      await this.press("Escape");
      return { hasScope: text.includes(scope), isSemantic: text.includes("semantic token type") };
    };
    await eventually(look, { hasScope: true, isSemantic });
  }

  squiggles(): Promise<number> {
    return this.inEditor(".squiggly-error").count();
  }
}
