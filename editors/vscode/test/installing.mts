// The generated extensions, where they meet other windows, reloads, git and an editor that refuses them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import * as path from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "./patience.mts";
import { COLOURS, sample, scenariosIn } from "./scenario.mts";
import type { Window } from "./window.mts";
import { Workbench } from "./workbench.mts";

const GRAMMAR = sample("brew.lexl");
const STYLES = Array.from({ length: 14 }, (_, index) => `s${String(index)}`);

const workbench = new Workbench();
let code: Window;
const scenario = scenariosIn(() => code);
const inside = (name: string) => path.join(workbench.folder, name);
const grammarOf = (name: string, rules = "") =>
  `%files *.${name}\n%comment "${name}!"\n%%\n[ \\n]+ skip\n"${name}!".* comment\nword keyword\n${rules}`;

/** How many generated extensions VS Code has. It may be writing the list, so that is not parsed. */
function installed(): number {
  return readFileSync(inside("extensions/extensions.json"), "utf8").split('"id":"lexlight.language-').length - 1;
}

/** Opens a file in each language, keeps them all open, and then toggles a comment in each. */
async function toggleComments(names: string[]): Promise<void> {
  for (const name of names) {
    workbench.write(`project/a.${name}`, "word\n");
    await code.open(`a.${name}`);
    await code.command("View: Keep Editor");
    await code.expectColour("word", COLOURS.keyword);
  }
  for (const name of names) {
    await code.open(`a.${name}`);
    await code.expectStatus(name);
    await code.press("Control+Slash");
    await code.expectLine(`${name}! word`);
    await code.revert();
  }
}

before(async () => {
  workbench.write("project/.lexlight/brew.lexl", GRAMMAR);
  workbench.write("project/coffee.brew", sample("coffee.brew"));
  const git = (...words: string[]) => execFileSync("git", words, { cwd: inside("project"), stdio: "ignore" });
  git("init");
  git("add", "coffee.brew");
  await workbench.start({ "workbench.colorTheme": "Dark+" }, ["--disable-workspace-trust"]);
  code = await workbench.openWindow("project");
});

after(() => workbench.stop());

scenario("a project's language is installed before any file is opened", async () => {
  await eventually(installed, 1);
});

scenario("the old side of a diff is coloured, and has no squiggles", async () => {
  workbench.write("project/coffee.brew", sample("coffee.brew").replace("recipe", "wait"));
  await code.open("coffee.brew");
  await code.inEditor(".dirty-diff-modified").waitFor();
  await code.command("Git: Open Changes");
  await eventually(() => code.colour("recipe", ".monaco-diff-editor "), COLOURS.keyword);
  await code.expectSquiggles(0);
  await code.command("View: Close All Editors");
  workbench.write("project/coffee.brew", sample("coffee.brew"));
});

scenario("words follow the grammar, and the server corrects only what TextMate cannot do", async () => {
  const rules = '[a-z][a-z-]* variable\n"+" operator set n = n + 1\n[0-9] string when n > 40\n[0-9] number\n';
  workbench.write("project/.lexlight/count.lexl", grammarOf("count", rules));
  workbench.write("project/a.count", `word one-two 1 ${"+".repeat(41)} 2\n`);
  await code.open("a.count");
  await code.expectMode("count");
  await code.expectColour("1", COLOURS.number);
  await code.expectColour("2", COLOURS.string);
  await code.expectLayers(1, 2, "keyword.control", false);
  await code
    .inEditor(".view-line")
    .getByText("one-two")
    .dblclick({ position: { x: 12, y: 8 } });
  await eventually(() => code.cursor(), "Ln 1, Col 13 (7 selected)");
});

scenario("where the export may lose its way, the server colours every token", async () => {
  const rules = '"<<" operator queue body\n";" operator dequeue\n<body>[a-z]+ string pop\n';
  workbench.write("project/.lexlight/queued.lexl", grammarOf("queued", `${rules}[a-z]+ variable\n`));
  workbench.write("project/a.queued", "word << name ;text\n");
  await code.open("a.queued");
  await code.expectMode("queued");
  await code.expectColour("text", COLOURS.string);
  await code.expectLayers(1, 2, "keyword.control", true);
});

scenario("an untitled file keeps its language over a reload, and hands it to no other", async () => {
  await code.command("File: New Untitled Text File");
  await code.useFor("brew");
  await code.expectMode("brew");
  await code.type("pour 1 ");
  await code.expectLine("pour 1");
  // VS Code keeps a copy of unsaved text a second after the last key, and gives no sign of it.
  await sleep(4000);
  await code.reload();
  await code.expectColour("pour", COLOURS.keyword);
  await code.expectStatus("brew");
  await code.command("View: Revert and Close Editor");
  await code.open("coffee.brew");
  await code.command("File: New Untitled Text File");
  await code.type("pour ");
  await code.expectStatus(undefined);
  await code.expectMode("Plain Text");
  await code.command("View: Revert and Close Editor");
});

scenario("a reload installs nothing, and a file is coloured without the server", async () => {
  const installations = () => workbench.logs("lexlight.log").match(/Installed/g)?.length;
  const before = installations();
  await code.open("coffee.brew");
  await code.expectLayers(2, 2, "keyword.control", false);
  assert.equal(installations(), before);
  workbench.configure({ "lexlight.server": inside("missing") });
  await code.reload();
  await code.page.locator(".notification-list-item-message", { hasText: "cannot run its server" }).waitFor();
  await code.expectColour("recipe", COLOURS.keyword);
  workbench.configure({});
  await code.expectStatus("brew");
  await code.command("Notifications: Clear All Notifications");
});

scenario("two windows keep namesakes, and a workspace's own settings, apart", async () => {
  workbench.write("other/.lexlight/brew.lexl", GRAMMAR.replace("recipe|", "grind|"));
  workbench.write("other/.vscode/settings.json", JSON.stringify({ "lexlight.builtIn": ["json"] }));
  for (const project of ["project", "other"]) workbench.write(`${project}/small.json`, "[1]");
  workbench.write("other/coffee.brew", sample("coffee.brew"));
  const other = await workbench.openWindow("other");
  await other.open("coffee.brew");
  await other.expectMode("brew");
  await other.expectColour("grind", COLOURS.keyword);
  await other.expectLayers(5, 4, "keyword.control", false);
  await other.expectColour("recipe", COLOURS.name);
  await other.open("small.json");
  await other.expectMode("json (lexlight)");
  await other.page.close();

  await code.expectLayers(2, 2, "keyword.control", false);
  await code.expectColour("grind", COLOURS.name);
  await code.open("small.json");
  await code.expectMode("JSON");
});

scenario("fourteen languages have each their own comments, and go with their grammars", async () => {
  const before = installed();
  for (const name of STYLES) workbench.write(`project/.lexlight/${name}.lexl`, grammarOf(name));
  await eventually(installed, before + STYLES.length);
  await toggleComments(STYLES);
  await code.command("View: Close All Editors");
  for (const name of STYLES) rmSync(inside(`project/.lexlight/${name}.lexl`));
  await eventually(installed, before);
});

scenario("where VS Code refuses to install, the server gives the colours", async () => {
  const names = ["refused", "denied"];
  workbench.write(
    "data/User/settings.json",
    JSON.stringify({
      ...(JSON.parse(readFileSync(inside("data/User/settings.json"), "utf8")) as object),
      "extensions.allowed": { "lexlight.lexlight": true, "*": false },
    }),
  );
  await code.reload();
  for (const name of names) workbench.write(`project/.lexlight/${name}.lexl`, grammarOf(name));
  await toggleComments(names);
  await code.page.locator('.editor-instance[data-mode-id="lexlight"]').waitFor();
  await eventually(() => workbench.logs("lexlight.log").includes("Could not install the language refused"), true);
});
