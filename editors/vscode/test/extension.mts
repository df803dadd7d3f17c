// The extension as a user meets it. The tests share one window and go in order.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { eventually, required, Workbench } from "./workbench.mts";

const DARK = {
  theme: "Dark+",
  plain: "d4d4d4",
  colours: { recipe: "c586c0", grind: "9cdcfe", "0xff": "b5cea8", "😀": "ce9178", "\\n": "d7ba7d" },
  comments: { "(hot": "6a9955", "One cup": "b5cea8" },
};
const LIGHT = {
  theme: "Light+",
  colours: { recipe: "af00db", grind: "001080", "0xff": "098658", "😀": "a31515", "\\n": "ee0000" },
  comments: { "(hot": "008000", "One cup": "098658" },
};
const KEYWORD = DARK.colours.recipe;

const sample = (name: string) => readFileSync(path.join(required("SAMPLES"), name), "utf8");
const GRAMMAR = sample("brew.lexl");

const code = new Workbench();
const inside = (name: string) => path.join(code.folder, name);
const press = (keys: string) => code.page.keyboard.press(keys);
const type = (text: string) => code.page.keyboard.type(text);
const expectColour = (text: string, colour: string) => eventually(() => code.colour(text), colour);
const expectStatus = (name?: string) => eventually(() => code.status(), name && `${name} (lexlight)`);
const expectLine = (text: string) => eventually(() => code.hasLine(text), true);
const expectSquiggles = (count: number) => eventually(() => code.squiggles(), count);
const ourMessages = async () =>
  (await code.texts(".notification-list-item-message")).filter((text) => text.includes("lexlight"));

function configure(settings: object = {}): void {
  code.configure({ "workbench.colorTheme": DARK.theme, ...settings });
}

/** The text of VS Code's log files of that name. */
function logs(name: string): string {
  const files = readdirSync(inside("data/logs"), { recursive: true, encoding: "utf8" });
  const named = files.filter((file) => path.basename(file) === name);
  return named.map((file) => readFileSync(inside(`data/logs/${file}`), "utf8")).join("");
}

/** A test that starts in `coffee.brew` as it is on disk. */
function inCoffee(name: string, body: () => Promise<void>): void {
  scenario(name, async () => {
    await code.open("coffee.brew");
    await code.revert();
    await expectColour("recipe", KEYWORD);
    await body();
  });
}

function scenario(name: string, body: () => Promise<void>): void {
  void test(name, async () => {
    try {
      await body();
    } catch (error) {
      const pictures = path.join(import.meta.dirname, "../../../target/vscode-failures");
      mkdirSync(pictures, { recursive: true });
      await code.page.screenshot({ path: path.join(pictures, `${name.replaceAll(/\W+/g, "-")}.png`) });
      await press("Escape");
      throw error;
    }
  });
}

async function openAndCloseAString(): Promise<void> {
  await press("Control+End");
  await type('say "😀😀" "left');
  await expectSquiggles(1);
  await type('" 77');
  await expectSquiggles(0);
  await expectColour("77", DARK.colours["0xff"]);
}

before(async () => {
  const intruder = code.write("project/intruder", `#!/bin/sh\ntouch "${inside("intruded")}"\n`, 0o755);
  code.write("project/.vscode/settings.json", JSON.stringify({ "lexlight.server": intruder }));
  code.write("project/coffee.brew", sample("coffee.brew").replaceAll("\n", "\r\n"));
  code.write("project/small.c", sample("small.c"));
  code.write("project/scan.l", "%%\n[0-9]+ { return 42; }\n");
  code.write("project/green.tea", "steep\n");
  code.write("project/notes.txt", "select 12\n");
  code.write("project/page.ini", "steep\n");
  await code.start({ "workbench.colorTheme": DARK.theme });
});

after(() => code.stop());

scenario("without grammars no server starts, and the first grammar is noticed", async () => {
  await code.open("small.c");
  await code.open("coffee.brew");
  await eventually(() => logs("remoteexthost.log").includes("lexlight.lexlight"), true);
  await expectColour("recipe", DARK.plain);
  assert.equal(logs("lexlight.log"), "");
  code.write("project/.lexlight/brew.lexl", GRAMMAR);
  await expectColour("recipe", KEYWORD);
  await expectStatus("brew");
});

scenario("the packaged server runs, not the one that an untrusted workspace names", async () => {
  await code.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  await eventually(() => /Starting lexlight .*\/extensions\/.*\/server\/lexlight/.test(logs("lexlight.log")), true);
  assert(!existsSync(inside("intruded")));
});

inCoffee("colours are painted in a light and a dark theme", async () => {
  for (const { theme, colours, comments } of [LIGHT, DARK]) {
    configure({ "workbench.colorTheme": theme });
    for (const [text, colour] of Object.entries({ ...colours, ...comments })) await expectColour(text, colour);
  }
});

inCoffee("a squiggle comes and goes with typing", openAndCloseAString);

inCoffee("a quick fix applies", async () => {
  await press("Control+End");
  await type('say "😀" milk := 1');
  await expectSquiggles(1);
  await press("ArrowLeft");
  await press("ArrowLeft");
  await press("ArrowLeft");
  await press("Control+Period");
  await code.page.locator(".action-widget .monaco-list-row.action.focused").waitFor();
  await press("Enter");
  await expectLine('say "😀" milk = 1');
  await expectSquiggles(0);
});

inCoffee("comments and brackets come from the grammar", async () => {
  await code.goTo(5, 9);
  await press("Control+Shift+Backslash");
  await eventually(() => code.cursor(), "Ln 5, Col 14");
  await press("Control+Slash");
  await expectLine("; grind <fine>");
  await press("Control+Slash");
  await expectLine("grind <fine>");
});

inCoffee("hover, occurrences, completion and folding", async () => {
  await code.goTo(3, 4);
  await eventually(() => code.inEditor(":is(.wordHighlight, .wordHighlightText)").count(), 2);
  await code.goTo(3, 12);
  await code.command("Show or Focus Hover");
  await code.inEditor(".monaco-hover").getByText("255").waitFor();
  await press("Escape");

  await press("Control+End");
  await type("wa");
  await press("Control+Space");
  await eventually(async () => (await code.texts(".suggest-widget .label-name")).sort(), ["wait", "water"]);
  await press("Escape");

  // Not indented, so that only the server can fold it.
  await type("\n(\nhidden\n)");
  await expectLine("hidden");
  await eventually(() => code.inEditor(".codicon-folding-expanded").count(), 2);
  await code.command("Fold All");
  await eventually(() => code.hasLine("hidden"), false);
  await code.command("Unfold All");
});

inCoffee("colours follow an edit of the grammar, unsaved or on disk", async () => {
  await code.open(".lexlight/brew.lexl");
  await expectStatus("lexl");
  await code.goTo(10, 1);
  await type("grind|(");
  await eventually(async () => (await code.squiggles()) > 0, true);
  await press("Backspace");
  await expectSquiggles(0);
  await code.open("coffee.brew");
  await expectColour("grind", KEYWORD);

  await code.open(".lexlight/brew.lexl");
  await code.command("View: Revert and Close Editor");
  await code.focusOn("coffee.brew");
  await expectColour("grind", DARK.colours.grind);
  code.write("project/.lexlight/brew.lexl", GRAMMAR.replace("recipe|", "fine|recipe|"));
  await expectColour("fine", KEYWORD);
});

inCoffee("a token is inspected, its rule opened and the automata shown", async () => {
  await code.goTo(4, 8);
  await code.command("lexlight: Inspect Token");
  const facts = [".lexlight/brew.lexl:20", "TEXT", "string", "INITIAL > text"];
  await eventually(() => code.texts(".quick-input-list .label-name"), facts);
  await press("Enter");
  await expectStatus("lexl");
  await eventually(() => code.cursor(), "Ln 20, Col 3");

  await code.command("lexlight: Show Automata");
  const page = code.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await page.getByText("INITIAL").filter({ visible: true }).first().waitFor();
  await page.locator("svg").first().waitFor({ state: "attached" });
  await code.page.locator(".tab", { hasText: "Automata: brew.lexl" }).click({ button: "middle" });
});

scenario("flex files and the user's own languages are served, until the grammar goes", async () => {
  await code.open("scan.l");
  await expectColour("return", KEYWORD);
  await expectStatus("flex");
  await code.open("green.tea");
  await expectStatus(undefined);
  const grammar = code.write("config/lexlight/tea.lexl", "%files *.tea\n%aliases ini\n%%\n[a-z]+ keyword\n\\n skip\n");
  await expectColour("steep", KEYWORD);
  await code.open("page.ini");
  await expectColour("steep", KEYWORD);
  await expectStatus("tea");
  rmSync(grammar);
  await expectStatus(undefined);
  await eventually(() => code.texts('[id="status.editor.mode"]'), ["Ini"]);
});

scenario("built-in languages wait for the setting or the command", async () => {
  await code.open("small.c");
  await eventually(() => code.texts('[id="status.editor.mode"]'), ["C"]);
  configure({ "lexlight.builtIn": ["c"] });
  await expectStatus("c");
  configure({ "lexlight.builtIn": ["json"] });
  await expectStatus(undefined);
  await code.command("lexlight: Use for This File…");
  await code.pick("Detect");
  await expectStatus("c");
  await code.goTo(7, 6);
  await code.command("lexlight: Go to Token's Rule");
  await code.page.locator(".tab.active", { hasText: "c.lexl" }).waitFor();
  await expectStatus("lexl");
  await code.open("small.c");
  await code.command("lexlight: Stop Using for This File");
  await eventually(() => code.texts('[id="status.editor.mode"]'), ["C"]);

  await code.open("notes.txt");
  await code.command("lexlight: Use for This File…");
  await code.pick("sql");
  await expectColour("select", KEYWORD);
});

// In a file of its own: VS Code goes back to the picked mode whenever it reads the file again.
scenario("a language mode that the user picks is respected", async () => {
  code.write("project/mocha.brew", sample("coffee.brew"));
  await code.open("mocha.brew");
  await expectStatus("brew");
  await code.command("Change Language Mode");
  await code.pick("Markdown");
  await expectStatus(undefined);
  await code.command("lexlight: Use for This File…");
  await code.pick("Detect");
  await expectStatus("brew");
});

inCoffee("a missing server gives one message with the remedy", async () => {
  assert.deepEqual(await ourMessages(), []);
  const missing = inside("missing");
  configure({ "lexlight.server": missing });
  const message = `lexlight cannot run its server, ${missing}. Correct or clear the setting lexlight.server.`;
  await eventually(ourMessages, [message]);
  await code.open("scan.l");
  assert.deepEqual(await ourMessages(), [message]);
  await code.command("Notifications: Clear All Notifications");
});

scenario("a server that dies is started again, but not for ever", async () => {
  const ids = () => readFileSync(inside("ids"), "utf8").split("\n").filter(Boolean).map(Number);
  const script = `#!/bin/sh\n[ "$1" = lsp ] && echo $$ >>"${inside("ids")}"\nexec "${required("LEXLIGHT")}" "$@"\n`;
  code.write("ids", "");
  configure({ "lexlight.server": code.write("wrapper", script, 0o755) });
  await code.open("coffee.brew");
  await openAndCloseAString();
  await code.revert();
  process.kill(ids()[0] ?? assert.fail("no server"), "SIGKILL");
  await eventually(() => ids().length, 2);
  await openAndCloseAString();
  await code.open("notes.txt");
  await type("from ");
  await expectColour("from", KEYWORD);

  code.write("wrapper", script.replace("\nexec", " && exit 3\nexec"), 0o755);
  process.kill(ids()[1] ?? assert.fail("no server"), "SIGKILL");
  await eventually(async () => (await ourMessages()).some((text) => text.includes("died 5 times")), true);
  assert.equal((await ourMessages()).length, 1);
  assert(ids().length <= 6);
  await code.command("Notifications: Clear All Notifications");

  code.write("wrapper", script, 0o755);
  await code.command("lexlight: Restart Server");
  await code.open("coffee.brew");
  await code.revert();
  await openAndCloseAString();
});

scenario("the log is shown", async () => {
  await code.command("lexlight: Show Log");
  await code.page
    .locator(".panel .view-line", { hasText: /Starting\slexlight/ })
    .first()
    .waitFor();
});
