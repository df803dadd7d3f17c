// Graphviz reads what `--format dot` writes, and draws the text that was meant.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

import { TEXTBOOK, TINY, explain, rows } from "./lexlight.mjs";

function graphviz(program, option, words) {
  const input = explain(...words, "--format", "dot");
  const done = spawnSync(program, [option], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.deepEqual([done.error, done.status, done.stderr], [undefined, 0, ""]);
  return done.stdout;
}

const draw = (...words) => JSON.parse(graphviz("dot", "-Tjson", words));
const texts = (part) => (part._ldraw_ ?? []).flatMap((operation) => operation.text ?? []);

for (const stage of ["nfa", "dfa", "min"]) {
  test(`every state of the ${stage} is drawn`, () => {
    for (const words of [TEXTBOOK, [TINY], ["json"], ["c", "--mode", "string"]]) {
      const states = draw(...words, "--stage", stage).objects.filter(({ name }) => /^s\d/.test(name));
      const sizes = rows(...words).map((row) => row[`${stage}_states`]);
      assert.equal(
        states.length,
        sizes.reduce((sum, size) => sum + size),
      );
    }
  });

  test(`the ${stage} of C is valid DOT`, () => {
    const nodes = parseInt(graphviz("gc", "-n", ["c", "--stage", stage]));
    assert.ok(nodes > rows("c")[0][`${stage}_states`]);
  });
}

test("labels stay text", () => {
  const pattern = String.raw`\"\\N"&lt;"\n\x1b" "[<>]é`;
  const graph = draw("--pattern", pattern);
  const labels = ['"', "\\\\", "N", "&", "l", "t", ";", "\\n", "\\x1B", "␣", "[<>]", "é"];
  assert.deepEqual(graph.edges.flatMap(texts), labels);
  assert.deepEqual(texts(graph), [`Minimal DFA of ${pattern}`]);
});
