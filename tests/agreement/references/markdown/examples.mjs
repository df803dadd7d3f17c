// Writes the examples of the CommonMark specification as files: node examples.mjs PACKAGE FOLDER

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [source, folder] = process.argv.slice(2);
for (const { number, markdown } of createRequire(import.meta.url)(source).tests) {
  writeFileSync(join(folder, `${number}.md`), markdown.replaceAll("→", "\t"));
}
