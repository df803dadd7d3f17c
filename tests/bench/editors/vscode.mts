// What typing C feels like in VS Code with default settings, judged from the colours on screen: lexlight and an
// exported extension beside the editor's own TextMate grammar, taking turns in one window.
// Usage: node vscode.mts FILE.c [CASE…]    The file, of about 10 MB, is cut to each size. Prints a Markdown table.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { required, Workbench } from "../../../editors/vscode/test/workbench.mts";

const [ROUNDS, OPENINGS] = [9, 5];
const [PAUSE_MS, KEY_GAP_MS, PATIENCE_MS] = [350, 80, 30_000];
const [KEYWORD, STRING, COMMENT] = ["rgb(255, 0, 0)", "rgb(0, 255, 0)", "rgb(0, 0, 255)"];
const PROBE = ["int probe(void) {", "  retur 707;", '  zq(zq"); /* " */', "  /*z*/ ;", "}"];

const HIGHLIGHTERS = { lexlight: "cx", exported: "cy", TextMate: "c" };
const CASES = { "200 lines": { lines: 200 }, "1 MB": { bytes: 1e6 }, "10 MB": { bytes: 1e7 } };
const MEASURES = ["opening", "keyword", "quote", "a key every 80 ms"] as const;
type Times = Record<(typeof MEASURES)[number], number[]>;

/** Holds when the character at `offset` of `text` is on screen in `colour`, or with `isNot` in another. */
interface Sight {
  text: string;
  offset: number;
  colour: string;
  isNot?: boolean;
}

/** Whole functions up to that size, and the line in their middle at which the probe stands. */
function cut(source: string[], { lines = Infinity, bytes = Infinity }): { text: string; probeLine: number } {
  // The start of the file is all comments, and a small case should be code.
  const first = bytes === 1e7 ? 0 : source.indexOf("}", Math.floor(source.length / 3)) + 1;
  const taken = ["/* top */"];
  const ends: number[] = [];
  let size = 0;
  for (const line of source.slice(first)) {
    taken.push(line);
    size += line.length + 1;
    if (line === "}") ends.push(taken.length);
    if (line === "}" && (taken.length >= lines || size >= bytes)) break;
  }
  const middle = ends[ends.length >> 1] ?? 1;
  taken.splice(middle, 0, ...PROBE);
  return { text: taken.join("\n"), probeLine: middle + 1 };
}

/** Runs in the page. Gives the milliseconds from the next key to the sight. */
function watchInPage([{ text, offset, colour, isNot = false }, patience]: [Sight, number]) {
  const colourSeen = () => {
    for (const line of document.querySelectorAll(".editor-group-container.active .view-line")) {
      const start = line.textContent.replaceAll("\u00a0", " ").indexOf(text);
      if (start < 0) continue;
      let left = start + offset;
      for (const span of line.querySelectorAll("span > span")) {
        left -= span.textContent.length;
        if (left < 0) return getComputedStyle(span).color;
      }
    }
    return undefined;
  };
  const time = new Promise<number>((resolve) => {
    let pressed = performance.now();
    addEventListener("keydown", (event) => (pressed = event.timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      const seen = colourSeen();
      if (seen === undefined || (seen === colour) === isNot) return;
      observer.disconnect();
      resolve(performance.now() - pressed);
    });
    observer.observe(document.body, { subtree: true, childList: true });
    setTimeout(resolve, patience, Infinity);
  });
  return { time };
}

const workbench = new Workbench();
workbench.write("project/.lexlight/cx.lexl", "%files *.cx\n%import c\n");
const paint = (scope: string, foreground: string) => ({ scope, settings: { foreground } });
const textMateRules = [
  paint("keyword.control", "#ff0000"),
  paint("string", "#00ff00"),
  paint("comment, punctuation.definition.comment", "#0000ff"),
];
const standalone = `${workbench.folder}/cy.vsix`;
const grammar = workbench.write("cy.lexl", "%files *.cy\n%import c\n");
execFileSync(required("LEXLIGHT"), ["export", grammar, "--to", "vscode", "-o", standalone], { stdio: "pipe" });
await workbench.start({ "editor.tokenColorCustomizations": { textMateRules } }, [], [required("VSIX"), standalone]);
const code = await workbench.openWindow("project");
let files = 0;

/** Presses the key, and gives the means to wait for the time that the sight took. */
async function pressFor(key: string, sight: Sight): Promise<() => Promise<number>> {
  const watch = await code.page.evaluateHandle(watchInPage, [sight, PATIENCE_MS] as [Sight, number]);
  await code.press(key);
  return () => watch.evaluate(({ time }) => time);
}

async function timeOf(key: string, sight: Sight): Promise<number> {
  const time = await (await pressFor(key, sight))();
  await sleep(PAUSE_MS);
  return time;
}

/** Opens a file that the editor has not seen. */
async function open(text: string, extension: string): Promise<number> {
  const name = `file${String(++files)}.${extension}`;
  const file = workbench.write(`project/${name}`, text);
  await code.press("F1");
  await code.page.locator(".quick-input-widget input").fill(file);
  await code.page.locator(".quick-input-list .label-name").getByText(name, { exact: true }).first().waitFor();
  await sleep(PAUSE_MS);
  return timeOf("Enter", { text: "/* top */", offset: 4, colour: COMMENT });
}

async function close(): Promise<void> {
  await code.command("View: Revert and Close Editor");
  await code.page.locator(".tab").waitFor({ state: "detached" });
}

/** Types a key that changes a colour, and takes it back. */
async function toggle(key: string, before: string, sight: Sight): Promise<number[]> {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    times.push(await timeOf(key, sight));
    await timeOf("Backspace", { ...sight, text: before, isNot: true });
  }
  return times;
}

async function typeSteadily(): Promise<number[]> {
  const waits = [];
  let line = "/*z*/ ;";
  for (const key of "return 1;".repeat(ROUNDS - 2)) {
    const gap = sleep(KEY_GAP_MS);
    line += key;
    if (key === "n") waits.push(await pressFor(key, { text: line, offset: line.length - 3, colour: KEYWORD }));
    else await code.press(key);
    await gap;
  }
  return Promise.all(waits.map((wait) => wait()));
}

async function type(probeLine: number): Promise<Omit<Times, "opening">> {
  await code.goTo(probeLine + 1, 8);
  await code.expectColour("/*z*/", "0000ff");
  await sleep(5 * PAUSE_MS);
  const keyword = await toggle("n", "retur 707", { text: "return 707", offset: 1, colour: KEYWORD });
  await code.press("Escape");
  await code.goTo(probeLine + 2, 6);
  const quote = await toggle('"', "zq(zq", { text: 'zq("zq', offset: 4, colour: STRING });
  await code.goTo(probeLine + 3, 10);
  return { keyword, quote, "a key every 80 ms": await typeSteadily() };
}

async function measure(text: string, probeLine: number): Promise<Times[]> {
  const runs = Object.values(HIGHLIGHTERS).map((extension) => ({ extension, opening: [] as number[] }));
  const results = [];
  for (let round = 1; round <= OPENINGS; round++) {
    for (const { extension, opening } of runs) {
      opening.push(await open(text, extension));
      if (round === OPENINGS) results.push({ opening, ...(await type(probeLine)) });
      await close();
    }
  }
  return results;
}

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;

try {
  const [file = "", ...wanted] = process.argv.slice(2);
  const source = readFileSync(file, "utf8").split("\n");
  // Loads both grammars, and lets the language be installed.
  for (const [name, extension] of Object.entries(HIGHLIGHTERS)) {
    await open("/* top */", extension);
    await code.expectMode(name === "TextMate" ? "C" : extension);
    await close();
  }
  console.log("Median milliseconds from the key to the right colour: lexlight / an exported extension / TextMate.\n");
  console.log(`| | ${MEASURES.join(" | ")} |\n|---|${"---|".repeat(MEASURES.length)}`);
  for (const [name, size] of Object.entries(CASES).filter(([name]) => wanted.length === 0 || wanted.includes(name))) {
    const { text, probeLine } = cut(source, size);
    const results = await measure(text, probeLine);
    const cells = MEASURES.map((measured) => {
      return results.map((times) => median(times[measured]).toFixed(0)).join(" / ");
    });
    console.log(`| ${name} | ${cells.join(" | ")} |`);
  }
} finally {
  await workbench.stop();
}
