// Runs spans.py on Pyodide, the CPython 3.14 that the npm registry serves.

import { readFileSync } from "node:fs";

import { load, report } from "../node/driver.mjs";

// Node would quote the line that threw, which is all of Pyodide.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

const { loadPyodide } = (await load("pyodide")).default;
const python = await loadPyodide();
python.runPython(readFileSync(new URL("spans.py", import.meta.url), "utf8"));
const spansAsJson = python.globals.get("spans_as_json");

report((text) => JSON.parse(spansAsJson(text)));
