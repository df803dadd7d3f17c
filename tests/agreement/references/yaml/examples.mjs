// Writes the cases of the YAML test suite as files: node examples.mjs PACKAGE FOLDER

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [source, folder] = process.argv.slice(2);
const suite = await import(pathToFileURL(join(source, "index.js")));
for (const { id, cases } of suite.default) {
  cases.forEach(({ fail, yaml }, index) => {
    writeFileSync(join(folder, `${fail ? "invalid" : "valid"}-${id}-${index}.yaml`), yaml);
  });
}
