// Times the generated scanner, moo and Chevrotain, and prints the median seconds of each:
// race.mjs MODULE PEERS LANGUAGE FILE. All three give each token's row and column.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { pathToFileURL } from "node:url";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

const ROUNDS = 9;
const [module, peers, language, file] = process.argv.slice(2);
const { Scanner } = await import(pathToFileURL(module));
const { default: moo } = await import(pathToFileURL(`${peers}/node_modules/moo/moo.js`));
const { Lexer, createToken } = await import(pathToFileURL(`${peers}/node_modules/chevrotain/lib/src/api.js`));

const C_KEYWORDS = readFileSync(new URL("../rules/c.lexl", import.meta.url), "utf8").match(/^auto\S+/m)[0];
// The rules of ../rules, with their lines there. These take the first match, so the longest choice comes first.
const RULES = {
  c: [
    { line: 3, pattern: /[ \t\n]+/, isSkipped: true, spansLines: true },
    { line: 4, pattern: /\/\*[^]*?\*\/|\/\/[^\n]*/, isSkipped: true, spansLines: true },
    { line: 6, pattern: /[A-Za-z_][A-Za-z0-9_]*/, keywords: C_KEYWORDS.split("|") },
    { line: 7, pattern: /\.?[0-9](?:[eEpP][-+]|[A-Za-z0-9_.])*/ },
    { line: 8, pattern: /"(?:[^"\\\n]|\\[^])*"/, spansLines: true },
    { line: 9, pattern: /'(?:[^'\\\n]|\\[^\n])+'/ },
    { line: 10, pattern: /\+\+|--|->|&&|\|\||<<=?|>>=?|[-+*/%&|^!=<>]=?|[~?]/ },
    { line: 11, pattern: /[(){}[\],;:.#\\]/ },
    { line: 12, pattern: /["'$@`]/ },
  ],
  json: [
    { line: 3, pattern: /[ \t\n]+/, isSkipped: true, spansLines: true },
    { line: 4, pattern: /"(?:[^"\\\n]|\\[^\n])*"/ },
    { line: 5, pattern: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?/ },
    { line: 6, pattern: /true|false|null/ },
    { line: 7, pattern: /[{}[\],:]/ },
  ],
}[language];
const KEYWORD_LINE = 5;

const mixed = (sum, line, start, length) => (Math.imul(sum, 3) + line + start + (length << 8)) | 0;

function byLexlight(text) {
  const scanner = new Scanner(text);
  let sum = 0;
  for (let token; (token = scanner.next()).name !== "END_OF_INPUT";) {
    sum = mixed(sum, token.ruleLine, token.start, token.end - token.start);
  }
  return sum;
}

// A type's name is one letter, whose code says the line.
const typeOf = (line) => String.fromCharCode(96 + line);
const mooRule = ({ line, pattern, spansLines, keywords }) => [
  typeOf(line),
  {
    match: pattern,
    lineBreaks: spansLines,
    ...(keywords && { type: moo.keywords({ [typeOf(KEYWORD_LINE)]: keywords }) }),
  },
];
const mooLexer = moo.compile(Object.fromEntries(RULES.map(mooRule)));
const lastSkipped = RULES.findLast((rule) => rule.isSkipped).line;

function byMoo(text) {
  mooLexer.reset(text);
  let sum = 0;
  for (let token; (token = mooLexer.next());) {
    const line = token.type.charCodeAt(0) - 96;
    if (line > lastSkipped) sum = mixed(sum, line, token.offset, token.text.length);
  }
  return sum;
}

function chevrotainTypes({ line, pattern, isSkipped, spansLines = false, keywords = [] }) {
  const options = { pattern, line_breaks: spansLines, ...(isSkipped && { group: Lexer.SKIPPED }) };
  const type = Object.assign(createToken({ name: typeOf(line), ...options }), { line });
  const longestFirst = keywords.toSorted((a, b) => b.length - a.length);
  const keyword = (name) =>
    Object.assign(createToken({ name, pattern: name, longer_alt: type }), { line: KEYWORD_LINE });
  return [...longestFirst.map(keyword), type];
}
const chevrotainLexer = new Lexer(RULES.flatMap(chevrotainTypes), {
  positionTracking: "onlyStart",
  ensureOptimizations: true,
});

function byChevrotain(text) {
  let sum = 0;
  for (const token of chevrotainLexer.tokenize(text).tokens) {
    sum = mixed(sum, token.tokenType.line, token.startOffset, token.image.length);
  }
  return sum;
}

const SCANNERS = [byLexlight, byMoo, byChevrotain];

// Each scanner has a thread, and so a heap, of its own: none pays for another's garbage. They take turns.
if (isMainThread) {
  const start = (_, workerData) => new Worker(new URL(import.meta.url), { argv: process.argv.slice(2), workerData });
  const workers = SCANNERS.map(start);
  const results = SCANNERS.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, worker] of workers.entries()) {
      worker.postMessage("go");
      results[index].push(...(await once(worker, "message")));
    }
  }
  for (const worker of workers) worker.terminate();
  if (new Set(results.flat().map((it) => it.sum)).size > 1) throw new Error("the scanners disagree");
  for (const own of results) console.log(String(own.map((it) => it.seconds).sort((a, b) => a - b)[ROUNDS >> 1]));
} else {
  const text = readFileSync(file, "utf8");
  parentPort.on("message", () => {
    const start = performance.now();
    const sum = SCANNERS[workerData](text);
    parentPort.postMessage({ sum, seconds: (performance.now() - start) / 1000 });
  });
}
