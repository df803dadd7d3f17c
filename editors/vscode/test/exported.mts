// Extensions that `lexlight export` writes, in an editor that has no lexlight until the last test.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as path from "node:path";
import { after, before } from "node:test";
import { eventually } from "./patience.mts";
import { COLOURS, sample, scenariosIn } from "./scenario.mts";
import type { Window } from "./window.mts";
import { required, Workbench } from "./workbench.mts";

const FLEX = '%%\n[ \\n]+ ;\n"let" return LET;\n[a-z]+ return ID;\n[0-9]+ return NUMBER;\n';
const ANTLR = "lexer grammar Tea;\nSTEEP: 'steep';\nID: [a-z]+;\nINT: [0-9]+;\nWS: [ \\n]+ -> skip;\n";
/** No TextMate grammar can count to the length that a number gives. */
const COUNTING =
  "%files *.count\n%%\n[ \\n]+ skip\n[0-9]+ number value int\n[a-z]+ variable\n\
(?<value>[0-9]+)H string value int take @value\n";

/** VS Code recommends nothing unless it has a marketplace, so here is an empty one. */
const gallery = createServer((_, response) => {
  response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Access-Control-Allow-Headers": "*" });
  response.end(JSON.stringify({ results: [{ extensions: [], resultMetadata: [] }] }));
});
const workbench = new Workbench();
let code: Window;
const scenario = scenariosIn(() => code);
const inside = (name: string) => path.join(workbench.folder, name);

function exported(name: string, grammar: string, output: string, ...options: string[]): string {
  const file = workbench.write(`grammars/${name}`, grammar);
  execFileSync(required("LEXLIGHT"), ["export", file, "--to", "vscode", "-o", inside(output), ...options], {
    stdio: "pipe",
  });
  return inside(output);
}

async function openWith(name: string, text: string): Promise<void> {
  workbench.write(`project/${name}`, text);
  await code.open(name);
}

before(async () => {
  await once(gallery.listen(0, "127.0.0.1"), "listening");
  process.env.MOCK_GALLERY = `"serviceUrl": "http://127.0.0.1:${String((gallery.address() as AddressInfo).port)}"`;
  const packages = [
    exported("brew.lexl", sample("brew.lexl"), "brew.vsix"),
    exported("calc.l", FLEX, "calc.vsix", "--files", "*.calc"),
    exported("Tea.g4", ANTLR, "tea.vsix", "--files", "*.tea", "--publisher", "test"),
    exported("count.lexl", COUNTING, "count.vsix"),
  ];
  exported("local.lexl", "%files *.local\n%%\n[ \\n]+ skip\nhere keyword\n", "project/.vscode/extensions/local");
  workbench.write("project/coffee.brew", sample("coffee.brew").replaceAll("\n", "\r\n"));
  // That one runs in the browser's worker, as all do in VS Code for the Web.
  const settings = { "workbench.colorTheme": "Dark+", "remote.extensionKind": { "test.tea": ["web"] } };
  await workbench.start(settings, ["--disable-workspace-trust"], packages);
  code = await workbench.openWindow("project");
});

after(async () => {
  await workbench.stop();
  gallery.closeAllConnections();
  gallery.close();
});

scenario("one that is unpacked in the project is offered, and works once it is accepted", async () => {
  await code.page
    .locator(".notification-toast", { hasText: "local" })
    .getByRole("button", { name: "Install", exact: true })
    .click();
  await code.page.getByText("Uninstall", { exact: true }).filter({ visible: true }).first().waitFor();
  await code.page.locator(".tab.active").click({ button: "middle" });
  await code.command("View: Show Explorer");
  await openWith("a.local", "here ?\n");
  await code.expectColour("here", COLOURS.keyword);
  await code.expectSquiggles(1);
});

scenario("a .lexl grammar gives colours, squiggles, a quick fix and comments", async () => {
  await code.open("coffee.brew");
  await code.expectMode("brew");
  await code.expectColour("recipe", COLOURS.keyword);
  await code.press("Control+End");
  await code.type('say "😀" milk := 1');
  await code.expectSquiggles(1);
  await code.press("ArrowLeft", "ArrowLeft", "ArrowLeft", "Control+Period");
  await code.page.locator(".action-widget .monaco-list-row.action.focused").waitFor();
  await code.press("Enter");
  await code.expectLine('say "😀" milk = 1');
  await code.expectSquiggles(0);
  await code.press("Control+Slash");
  await code.expectLine('; say "😀" milk = 1');
  await code.revert();
});

scenario("it colours Markdown's fences", async () => {
  await openWith("menu.md", "```brew\npour\n```\n");
  await code.expectColour("pour", COLOURS.keyword);
});

scenario("flex and ANTLR grammars give colours and squiggles", async () => {
  for (const [file, keyword] of [
    ["a.calc", "let"],
    ["a.tea", "steep"],
  ] as const) {
    await openWith(file, `${keyword} x 42 ?\n`);
    await code.expectColour(keyword, COLOURS.keyword);
    await code.expectColour("42", COLOURS.number);
    await code.expectSquiggles(1);
  }
});

scenario("the scanner corrects what TextMate cannot follow", async () => {
  await openWith("a.count", "5Hab cd rest\n");
  await code.expectColour("cd", COLOURS.string);
  await code.expectColour("rest", COLOURS.name);
});

scenario("vsce accepts it", async () => {
  const icon = path.join(import.meta.dirname, "../../../docs/screenshot.png");
  const details = ["--publisher", "test", "--icon", icon, "--license", workbench.write("terms.txt", "Terms.\n")];
  const cwd = exported("brew.lexl", sample("brew.lexl"), "unpacked", ...details);
  const vsce = path.join(import.meta.dirname, "../node_modules/.bin/vsce");
  execFileSync(vsce, ["package", "--no-dependencies", "--allow-missing-repository", "-o", inside("again.vsix")], {
    cwd,
  });
  // This is how `vsce publish` reads a finished package.
  const reader = path.join(import.meta.dirname, "../node_modules/@vscode/vsce/out/zip.js");
  const { readVSIXPackage } = (await import(reader)) as {
    readVSIXPackage: (file: string) => Promise<{ manifest: object }>;
  };
  const { manifest } = await readVSIXPackage(exported("brew.lexl", sample("brew.lexl"), "whole.vsix", ...details));
  assert.deepEqual(manifest, JSON.parse(readFileSync(path.join(cwd, "package.json"), "utf8")));
});

scenario("with lexlight too, an error is reported once", async () => {
  workbench.write("project/.lexlight/brew.lexl", sample("brew.lexl"));
  workbench.install([required("VSIX")]);
  await code.command("View: Close All Editors");
  await code.reload();
  await openWith("twice.brew", "pour ?\n");
  await code.expectStatus("brew");
  await code.command("Problems: Focus on Problems View");
  await eventually(() => code.texts(".markers-panel .marker-source"), ["lexlight"]);
});
