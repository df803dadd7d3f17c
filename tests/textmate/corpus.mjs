// One row of the table: reads `{ language, files, peer }` and prints the figures as JSON.

import { readFileSync } from "node:fs";
import { compare, engineTokens, exported, lexlight, linesOf, load, time } from "./tools.mjs";

/** VS Code leaves longer lines plain. */
const LONGEST_LINE = 20_000;
/** The engine's rows for a larger file would not fit in a string. */
const LARGEST_FILE = 4_000_000;
const TIMED_BYTES = 300_000;
const PASSES = 8;
const NAMES = lexlight(["languages", "--format", "jsonl"])
  .stdout.split("\n")
  .filter(Boolean)
  .map((row) => JSON.parse(row).name);

const { language, files, peer, isVerbose } = JSON.parse(readFileSync(0, "utf8"));
const { raw, warnings } = exported(language);
/** The export of the built-in language that a fence names. */
function guest(scope) {
  const name = scope.replace(/^source\./, "");
  return NAMES.includes(name) ? exported(name).raw : null;
}
const { grammar, dispose } = await load([raw], guest);

const row = { files: 0, leftOut: 0, bytes: 0, classes: 0, kinds: 0, depth: 0, warnings: warnings.length };
const timed = [];
for (const file of files) {
  const lines = linesOf(readFileSync(file, "utf8"));
  const text = `${lines.join("\n")}\n`;
  if (text.length > LARGEST_FILE || lines.some((line) => line.length > LONGEST_LINE)) {
    row.leftOut += 1;
    continue;
  }
  const tally = compare(grammar, text, engineTokens(["--lang", language], text));
  row.files += 1;
  row.depth = Math.max(row.depth, tally.depth);
  for (const count of ["bytes", "classes", "kinds"]) row[count] += tally[count];
  if (isVerbose && tally.kindMiss) {
    console.error(`${file}:${tally.kindMiss} (${tally.bytes - tally.classes}, ${tally.bytes - tally.kinds} bytes)`);
  }
  // The start of each file, so that all have a share.
  let room = Math.max(TIMED_BYTES / files.length, 2000);
  if (timed.length * room < TIMED_BYTES) timed.push(lines.filter((line) => (room -= line.length + 1) > 0));
}

dispose();

if (peer) {
  const peers = peer.map((path) => JSON.parse(readFileSync(path, "utf8")));
  const grammars = [(await load([exported(language).raw])).grammar, (await load(peers)).grammar];
  // They take turns. The first pass compiles the patterns that it meets.
  const [first, ...later] = Array.from({ length: PASSES }, () => grammars.map((grammar) => time(grammar, timed)));
  const figures = (index) => ({ first: first[index], later: Math.min(...later.map((pass) => pass[index])) });
  [row.ours, row.theirs] = [figures(0), figures(1)];
}
console.log(JSON.stringify(row));
