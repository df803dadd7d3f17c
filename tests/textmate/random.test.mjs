// Where the export gives no warning, it colours every character as the engine does.
// `LEXLIGHT_ROUNDS` multiplies the number of grammars, and `LEXLIGHT_SEED` tries just one.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { flex, generator, lexl, text } from "./random.mjs";
import { compare, engineTokens, exported, lexlight, load } from "./tools.mjs";

const folder = mkdtempSync(join(tmpdir(), "lexlight-textmate-"));
after(() => rmSync(folder, { recursive: true }));

const { LEXLIGHT_ROUNDS = 1, LEXLIGHT_SEED } = process.env;
const seeds = LEXLIGHT_SEED ? [Number(LEXLIGHT_SEED)] : [...Array(200 * LEXLIGHT_ROUNDS).keys()];

/** Saves random grammars until one compiles. */
function save(random, name, make) {
  const file = join(folder, name);
  for (;;) {
    const source = make(random);
    writeFileSync(file, source);
    if (lexlight(["tokens", "--grammar", file, "-"], "").status !== 2) return { file, source };
  }
}

test("an export without warnings equals the engine", async (context) => {
  let exact = 0;
  const failures = [];
  for (const seed of seeds) {
    const random = generator(seed);
    const guest = seed % 5 === 1 ? save(random, "guest.lexl", lexl).source : "";
    const [name, make] = seed % 5 === 0 ? ["random.l", flex] : ["random.lexl", () => lexl(random, guest !== "")];
    const { file, source } = save(random, name, make);
    const { raw, warnings } = exported(file);
    // One with warnings must at least load and run.
    const { grammar, dispose } = await load([raw]);
    for (const length of warnings.length > 0 ? [40] : [12, 60, 400]) {
      const sample = text(random, length);
      const tokens = warnings.length > 0 ? [] : engineTokens(["--grammar", file], sample);
      const { kindMiss } = compare(grammar, sample, tokens, /./su);
      if (kindMiss && warnings.length === 0) {
        failures.push(`seed ${seed}: ${kindMiss}\n${source}${guest}${JSON.stringify(sample.slice(0, 200))}`);
        break;
      }
    }
    dispose();
    exact += warnings.length === 0;
  }
  context.diagnostic(`${exact} of ${seeds.length} grammars had no warning`);
  assert.equal(failures.length, 0, `${failures.length} differ:\n${failures.slice(0, 5).join("\n\n")}`);
  assert.ok(exact >= Math.floor(seeds.length / 3), "too few grammars are free of warnings to tell");
});
