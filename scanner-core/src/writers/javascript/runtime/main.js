// ---- A program that prints START END RULE for each match in a file. Its status is 1 after a lexical error. ----

import { readFileSync, realpathSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { Scanner } from "./scanner.js";

/** @param {string} file */
async function printMatches(file) {
  const name = file === "-" ? "<stdin>" : file;
  const print = (/** @type {string} */ rows) => new Promise((resolve) => process.stdout.write(rows, resolve));
  const scanner = new Scanner(readFileSync(file === "-" ? 0 : file, "utf8"));
  let rows = "";
  for (let start = 0, match; (match = scanner.nextMatch()); start = scanner.byteOffset) {
    for (const { row, column, severity, message } of match.diagnostics) {
      process.stderr.write(`${name}:${row}:${column}: ${severity}: ${message}\n`);
    }
    if (match.error) process.exitCode = 1;
    if (scanner.byteOffset > start) rows += `${start} ${scanner.byteOffset} ${match.ruleLine}\n`;
    if (rows.length < 1 << 16) continue;
    // A reader that has seen enough, like `head`, is no failure.
    if (await print(rows)) return;
    rows = "";
  }
  await print(rows);
}

/** Whether Node was asked to run this module, and not one that imports it. */
function isMain() {
  try {
    return realpathSync(process.argv[1]) === realpathSync(fileURLToPath(import.meta.url));
  } catch {
    return false;
  }
}

if (isMain()) {
  const fail = (/** @type {Error & {code?: string}} */ error) => {
    if (error.code === "EPIPE") return;
    process.stderr.write(`${error.message}\n`);
    process.exitCode = 2;
  };
  process.stdout.on("error", fail);
  if (process.argv.length > 3) fail(new Error(`usage: node ${process.argv[1]} [FILE]`));
  else printMatches(process.argv[2] ?? "-").catch(fail);
}
