// The extension as a user meets it. The tests share one window and go in order.

import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import * as path from "node:path";
import { after, before } from "node:test";
import { eventually } from "./patience.mts";
import { COLOURS, sample, scenariosIn } from "./scenario.mts";
import type { Window } from "./window.mts";
import { required, Workbench } from "./workbench.mts";

const THEMES = {
  "Light+": {
    recipe: "af00db",
    grind: "001080",
    "0xff": "098658",
    "😀": "a31515",
    "\\n": "ee0000",
    "One cup": "008000",
  },
  "Dark+": {
    recipe: "c586c0",
    grind: "9cdcfe",
    "0xff": "b5cea8",
    "😀": "ce9178",
    "\\n": "d7ba7d",
    "One cup": "6a9955",
  },
};
const GRAMMAR = sample("brew.lexl");

const workbench = new Workbench();
let code: Window;
const scenario = scenariosIn(() => code);
const inside = (name: string) => path.join(workbench.folder, name);
const ourMessages = async () =>
  (await code.texts(".notification-list-item-message")).filter((text) => text.includes("lexlight"));
/** The lines that were typed after the six of `coffee.brew`. */
const expectTyped = (...lines: string[]) => eventually(async () => (await code.lines()).slice(6), lines);

function configure(settings: object = {}): void {
  workbench.configure({ "workbench.colorTheme": "Dark+", ...settings });
}

/** A test that starts in `coffee.brew` as it is on disk. */
function inCoffee(name: string, body: () => Promise<void>): void {
  scenario(name, async () => {
    await code.open("coffee.brew");
    await code.revert();
    await code.expectColour("recipe", COLOURS.keyword);
    await body();
  });
}

async function openAndCloseAString(): Promise<void> {
  await code.press("Control+End");
  await code.type('say "😀😀" "left');
  await code.press("Delete");
  await code.expectSquiggles(1);
  await code.type('" 77');
  await code.expectSquiggles(0);
  await code.expectColour("77", COLOURS.number);
}

before(async () => {
  const intruder = workbench.write("project/intruder", `#!/bin/sh\ntouch "${inside("intruded")}"\n`, 0o755);
  workbench.write("project/.vscode/settings.json", JSON.stringify({ "lexlight.server": intruder }));
  workbench.write("project/coffee.brew", sample("coffee.brew").replaceAll("\n", "\r\n"));
  workbench.write("project/small.c", sample("small.c"));
  workbench.write("project/scan.l", "%%\n[0-9]+ { return 42; }\n");
  workbench.write("project/green.tea", "steep\n");
  workbench.write("project/notes.txt", "select 12\n");
  workbench.write("project/page.ini", "steep\n");
  await workbench.start({ "workbench.colorTheme": "Dark+" });
  code = await workbench.openWindow("project");
});

after(() => workbench.stop());

scenario("without grammars no server starts, and the first grammar is noticed", async () => {
  await code.open("small.c");
  await code.open("coffee.brew");
  await eventually(() => workbench.logs("remoteexthost.log").includes("lexlight.lexlight"), true);
  await code.expectColour("recipe", COLOURS.plain);
  assert.equal(workbench.logs("lexlight.log"), "");
  workbench.write("project/.lexlight/brew.lexl", GRAMMAR);
  await code.expectColour("recipe", COLOURS.keyword);
  await code.expectStatus("brew");
  await code.expectMode("brew");
});

scenario("the packaged server runs, not the one that an untrusted workspace names", async () => {
  await code.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  await eventually(
    () => /Starting lexlight .*\/extensions\/.*\/server\/lexlight/.test(workbench.logs("lexlight.log")),
    true,
  );
  assert(!existsSync(inside("intruded")));
});

inCoffee("colours are painted in a light and a dark theme", async () => {
  for (const [theme, colours] of Object.entries(THEMES)) {
    configure({ "workbench.colorTheme": theme });
    for (const [text, colour] of Object.entries(colours)) await code.expectColour(text, colour);
  }
});

inCoffee("a squiggle comes and goes with typing", openAndCloseAString);

inCoffee("a quick fix applies", async () => {
  await code.press("Control+End");
  await code.type('say "😀" milk := 1');
  await code.expectSquiggles(1);
  await code.press("ArrowLeft");
  await code.press("ArrowLeft");
  await code.press("ArrowLeft");
  await code.press("Control+Period");
  await code.page.locator(".action-widget .monaco-list-row.action.focused").waitFor();
  await code.press("Enter");
  await code.expectLine('say "😀" milk = 1');
  await code.expectSquiggles(0);
});

inCoffee("comments and brackets come from the grammar", async () => {
  await code.goTo(5, 9);
  await code.press("Control+Shift+Backslash");
  await eventually(() => code.cursor(), "Ln 5, Col 14");
  await code.press("Control+Slash");
  await code.expectLine("; grind <fine>");
  await code.press("Control+Slash");
  await code.expectLine("grind <fine>");
});

inCoffee("the editor knows comments and strings, and closes, surrounds and indents", async () => {
  await code.expectColour("{", COLOURS.outerBracket);
  await code.expectColour("(hot", COLOURS.comment);
  await code.goTo(6, 1);
  await code.press("Control+Shift+Backslash");
  await eventually(() => code.cursor(), "Ln 2, Col 12");

  // The last word shows that suggestions have had the time to come.
  await code.press("Control+End");
  await code.page.keyboard.type("; see the w", { delay: 100 });
  await code.startLine("; opens", COLOURS.comment);
  await code.type(" {");
  await code.startLine("; #101", COLOURS.comment);
  await code.startLine("4711", COLOURS.number);
  await code.type(" {");
  await code.startLine("4712", COLOURS.number);
  await code.type(" wa");
  await code.page.locator(".suggest-widget.visible").waitFor();
  await code.press("Escape");
  await code.type(' "x');
  await expectTyped("; see the w", "; opens {", "; #101", "4711 {", '  4712 wa "x"', "}");
  assert.equal(await code.inEditor(".colorpicker-color-decoration").count(), 0);

  await code.goTo(5, 3);
  await code.press("Control+d");
  await code.type('"');
  await code.expectLine('"grind" <fine>');
});

inCoffee("hover, occurrences, completion and folding", async () => {
  await code.goTo(3, 4);
  await eventually(() => code.inEditor(":is(.wordHighlight, .wordHighlightText)").count(), 2);
  await code.goTo(3, 12);
  await code.command("Show or Focus Hover");
  await code.inEditor(".monaco-hover").getByText("255").waitFor();
  await code.press("Escape");

  await code.press("Control+End");
  await code.type("wa");
  await code.press("Control+Space");
  await eventually(async () => (await code.texts(".suggest-widget .label-name")).sort(), ["wait", "water"]);
  await code.press("Escape");

  // Not indented, so that only the server can fold it.
  await code.page.keyboard.insertText("\n(\nhidden\n)");
  await code.expectLine("hidden");
  await eventually(() => code.inEditor(".codicon-folding-expanded").count(), 2);
  await code.command("Fold All");
  await eventually(() => code.hasLine("hidden"), false);
  await code.command("Unfold All");
});

inCoffee("colours follow an edit of the grammar, unsaved or on disk", async () => {
  await code.open(".lexlight/brew.lexl");
  await code.expectStatus("lexl");
  await code.goTo(10, 1);
  await code.type("grind|)");
  await eventually(async () => (await code.squiggles()) > 0, true);
  await code.press("Backspace");
  await code.expectSquiggles(0);
  await code.open("coffee.brew");
  await code.expectColour("grind", COLOURS.keyword);

  await code.open(".lexlight/brew.lexl");
  await code.command("View: Revert and Close Editor");
  await code.focusOn("coffee.brew");
  await code.expectColour("grind", COLOURS.name);
  workbench.write("project/.lexlight/brew.lexl", GRAMMAR.replace("recipe|", "fine|recipe|"));
  await code.expectColour("fine", COLOURS.keyword);
  await code.expectLayers(5, 11, "keyword.control", false);
});

inCoffee("a token is inspected, its rule opened, and the automata follow the grammar and the text", async () => {
  await code.goTo(4, 8);
  await code.command("lexlight: Inspect Token");
  const hover = code.inEditor(".monaco-hover").filter({ visible: true });
  await hover.getByText(/name\s+TEXT\s*kind\s+string\s*modes\s+INITIAL\s>\stext.*brew\.lexl:20/s).waitFor();
  const [box, token] = [await hover.boundingBox(), await code.inEditor(".view-line").getByText("😀").boundingBox()];
  assert(box && token && (box.y + box.height <= token.y + 1 || box.y >= token.y + token.height - 1));
  await hover.getByText("Go to the rule").click();
  await code.expectStatus("lexl");
  await eventually(() => code.cursor(), "Ln 20, Col 3");

  await code.command("lexlight: Show Automata");
  const page = code.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await page.getByText("INITIAL").filter({ visible: true }).first().waitFor();
  await page.locator("svg").first().waitFor({ state: "attached" });
  assert.equal(await page.getByText("--trace").count(), 0);
  const traced = () => page.locator(".tape .token i").allTextContents();
  await page.getByLabel("Text to trace").fill("wait#");
  await eventually(traced, ["keyword", "error"]);

  await code.page.locator(".tab", { hasText: /^brew.lexl/ }).click();
  await code.goTo(10, 1);
  await code.type("wait# number as HASH\n");
  await eventually(traced, ["HASH"]);
  await code.revert();
  await code.open("coffee.brew");
  await code.goTo(3, 11);
  await code.press("Control+d");
  await eventually(() => page.getByLabel("Text to trace").inputValue(), "0xff");
  await eventually(traced, ["number"]);
  await code.page.locator(".tab", { hasText: "Automata: brew.lexl" }).click({ button: "middle" });
});

scenario("flex files and the user's own languages are served, until the grammar goes", async () => {
  await code.open("scan.l");
  await code.expectColour("return", COLOURS.keyword);
  await code.expectStatus("flex");
  await code.open("green.tea");
  await code.expectStatus(undefined);
  const grammar = workbench.write(
    "config/lexlight/tea.lexl",
    "%files *.tea\n%aliases ini\n%%\n[a-z]+ keyword\n\\n skip\n",
  );
  await code.expectColour("steep", COLOURS.keyword);
  await code.open("page.ini");
  await code.expectColour("steep", COLOURS.keyword);
  await code.expectStatus("tea");
  rmSync(grammar);
  await code.expectStatus(undefined);
  await code.expectMode("Ini");
});

scenario("built-in languages wait for the setting or the command", async () => {
  await code.open("small.c");
  await code.expectMode("C");
  configure({ "lexlight.builtIn": ["c"] });
  await code.expectStatus("c");
  await code.expectMode("c (lexlight)");
  const icon = code.page.locator(".tab.active .lexlight-c-lang-file-icon");
  await eventually(
    () => icon.evaluate((it) => getComputedStyle(it, "::before").backgroundImage.includes(".svg")),
    true,
  );
  configure({ "lexlight.builtIn": [] });
  await code.expectStatus(undefined);
  await code.useFor("Detect");
  await code.expectStatus("c");
  await code.goTo(7, 6);
  await code.command("lexlight: Go to Token's Rule");
  await code.page.locator(".tab.active", { hasText: "c.lexl" }).waitFor();
  await code.expectStatus("lexl");
  await code.open("small.c");
  await code.command("lexlight: Stop Using for This File");
  await code.expectMode("C");

  await code.open("notes.txt");
  await code.useFor("sql");
  await code.expectColour("select", COLOURS.keyword);
});

// In a file of its own: VS Code goes back to the picked mode whenever it reads the file again.
scenario("a language mode that the user picks is respected", async () => {
  workbench.write("project/mocha.brew", sample("coffee.brew"));
  await code.open("mocha.brew");
  await code.expectStatus("brew");
  await code.command("Change Language Mode");
  await code.pick("Markdown");
  await code.expectStatus(undefined);
  await code.useFor("Detect");
  await code.expectStatus("brew");
});

scenario("the language is in the list of modes, and colours Markdown's fences", async () => {
  workbench.write("project/menu.md", '```brew\npour "open\n```\n\nwait\n');
  await code.open("menu.md");
  await code.expectColour("pour", COLOURS.keyword);
  await code.expectColour("wait", COLOURS.plain);
  await code.command("Change Language Mode");
  await code.pick("brew");
  await code.expectStatus("brew");
  await code.expectColour("wait", COLOURS.keyword);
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
  workbench.write("ids", "");
  configure({ "lexlight.server": workbench.write("wrapper", script, 0o755) });
  await code.open("coffee.brew");
  await openAndCloseAString();
  await code.revert();
  process.kill(ids()[0] ?? assert.fail("no server"), "SIGKILL");
  await eventually(() => ids().length, 2);
  await openAndCloseAString();
  await code.open("notes.txt");
  await code.type("from ");
  await code.expectColour("from", COLOURS.keyword);

  workbench.write("wrapper", script.replace("\nexec", " && exit 3\nexec"), 0o755);
  process.kill(ids()[1] ?? assert.fail("no server"), "SIGKILL");
  await eventually(async () => (await ourMessages()).some((text) => text.includes("died 5 times")), true);
  assert.equal((await ourMessages()).length, 1);
  assert(ids().length <= 6);
  await code.command("Notifications: Clear All Notifications");

  workbench.write("wrapper", script, 0o755);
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
