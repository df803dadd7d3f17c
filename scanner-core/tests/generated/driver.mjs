// In each folder that it is given, writes `transcripts` for `texts`, as transcript.rs does. It also checks that a
// scan that is resumed goes on as the first one did, whatever follows the text that the state depends on.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const span = (it) => `${it.start} ${it.end} ${it.row}:${it.column}`;
const diagnostics = (token, mark) =>
  token.diagnostics.map((it) => `${mark} ${span(it)} ${it.severity} ${it.code} ${it.message} [${it.fix ?? "-"}]\n`);

function valueText(value) {
  if (typeof value === "number") return `real ${new BigUint64Array(Float64Array.of(value).buffer)[0].toString(16)}`;
  if (typeof value === "bigint" || value === null) return `${value ?? "-"}`;
  return typeof value === "symbol" ? "large" : `text ${Buffer.from(value).toString("hex")}`;
}

function matchText(it) {
  // The end of each language's text is a match too, which may have an error.
  const row = it.ruleLine > 0 || it.end > it.start || it.kind !== "skip";
  return (row ? `${span(it)} ${it.ruleLine} ${it.kind} ${it.modifiers}\n` : "") + diagnostics(it, "!").join("");
}

/** The first lines of a scan, each as its text and the state before it. */
function linesOf(scanner, most = Infinity) {
  const lines = [];
  for (let state = scanner.save(), matches; lines.length < most && (matches = scanner.nextLine()).length > 0;) {
    lines.push({ state, text: matches.map(matchText).join("") });
    state = scanner.save();
  }
  return lines;
}

function matches({ Scanner, isSameContext }, text) {
  const lines = linesOf(new Scanner(text));
  const texts = (some) => some.map((line) => line.text);
  for (const [index, { state }] of lines.entries()) {
    const resumed = linesOf(new Scanner(text, state), 3);
    assert.deepEqual(texts(resumed), texts(lines.slice(index, index + 3)), `resuming at line ${index}`);
    if (resumed.length > 1 && isSameContext(resumed[1].state, resumed[1].state)) {
      assert(isSameContext(resumed[1].state, lines[index + 1].state));
    }
    if (text.length > 300 || state.reach > text.length) continue;
    const edited = text.slice(0, state.reach).toWellFormed() + "ab\nc";
    const afresh = linesOf(new Scanner(edited)).slice(index);
    assert.deepEqual(texts(linesOf(new Scanner(edited, state))), texts(afresh), `editing after line ${index}`);
  }
  return texts(lines).join("");
}

function tokens(scanner, text, steering) {
  let lines = "";
  for (let turn = 0, it; it?.name !== "END_OF_INPUT"; turn++) {
    if (steering) {
      const mode = steering.modes[Math.floor(turn / 17) % steering.modes.length];
      if (turn % 3 !== 1) lines += `peek ${scanner.peek().name}\n`;
      if (turn % 17 === 3) scanner.begin(mode);
      if (turn % 17 === 7) scanner.push(mode);
      if (turn % 17 === 11) scanner.pop();
      if (turn % 17 === 13 && steering.variables[0]) scanner.set(steering.variables[0], turn % 3);
    }
    it = scanner.next();
    assert.equal(it.text, text.slice(it.start, it.end));
    lines += `${span(it)} ${it.ruleLine} ${it.kind} ${it.name} ${valueText(it.value)}\n${diagnostics(it, " ").join("")}`;
  }
  return lines;
}

for (const folder of process.argv.slice(2)) {
  const module = await import(pathToFileURL(`${folder}/scanner.mjs`));
  const [modes, variables, [steers]] = readFileSync(`${folder}/script`, "utf8")
    .split("\n")
    .map((line) => line.split(" "));
  let transcripts = "";
  for (const text of readFileSync(`${folder}/texts`, "utf8").split("\x1e")) {
    try {
      transcripts += matches(module, text) + tokens(new module.Scanner(text), text, null);
      if (steers === "true") transcripts += tokens(new module.Scanner(text), text, { modes, variables });
    } catch (cause) {
      throw new Error(`in ${folder} for ${JSON.stringify(text)}`, { cause });
    }
    transcripts += "\x1e";
  }
  writeFileSync(`${folder}/transcripts`, transcripts);
}
