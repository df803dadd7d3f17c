// What the references in Node share. Each is run as `node SCRIPT FOLDER ARGUMENT...`, where FOLDER
// holds its `node_modules`, and speaks as `spans_from` in harness.py expects.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Imports an installed package. */
export function load(name) {
  const require = createRequire(join(process.argv[2], "package.json"));
  return import(pathToFileURL(require.resolve(name)));
}

/**
 * Prints the spans of each file named on standard input. `scan` takes text without a byte-order
 * mark, and returns `[start, end, kind]` in UTF-16 units, or null to reject the file.
 */
export function report(scan) {
  for (const path of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
    const bytes = readFileSync(path);
    const text = decode(bytes);
    const spans = text === null ? null : scan(text);
    console.log(spans ? inBytes(spans, text, bytes.length - Buffer.byteLength(text)) : "rejected");
  }
}

/** What `parse` returns, or null if it throws an error of this class. */
export function unless(refusal, parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof refusal) return null;
    throw error;
  }
}

function decode(bytes) {
  return unless(TypeError, () => new TextDecoder("utf-8", { fatal: true }).decode(bytes));
}

function inBytes(spans, text, markLength) {
  let unit = 0;
  let byte = markLength;
  const advance = (to) => {
    byte += Buffer.byteLength(text.slice(unit, to));
    unit = to;
    return byte;
  };
  return spans
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .map(([start, end, kind]) => `${advance(start)} ${advance(end)} ${kind}`)
    .join(" ");
}
