// What the tests of diagrams and pages share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const TINY = new URL("../../examples/tiny.lexl", import.meta.url).pathname;
export const TEXTBOOK = ["--pattern", "(a|b)*abb"];

const folder = mkdtempSync(join(tmpdir(), "lexlight-explain-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export const explain = (...words) =>
  execFileSync(process.env.LEXLIGHT, ["explain", ...words], { encoding: "utf8", maxBuffer: 1 << 28 });

export const rows = (...words) =>
  explain(...words, "--format", "jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Writes a file that lasts as long as the tests, and gives its path. */
export function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
