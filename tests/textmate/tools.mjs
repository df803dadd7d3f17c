// Runs lexlight and vscode-textmate, and compares what they say of a text.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** Finds the packages that `run` has installed. */
export const require = createRequire(join(process.env.PACKAGES, "index.js"));
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")).buffer);

/** @param {string[]} args @param {string} [input] */
export function lexlight(args, input) {
  const done = spawnSync(process.env.LEXLIGHT, args, { input, encoding: "utf8", maxBuffer: 2 ** 29 - 64 });
  if (done.error) throw done.error;
  return done;
}

/** Exports a grammar file or a language. Each warning is `{ place, code }`. @param {string} grammar */
export function exported(grammar) {
  const { status, stdout, stderr } = lexlight(["export", grammar, "--to", "textmate"]);
  if (status !== 0) throw new Error(`exporting ${grammar} ended with status ${status}:\n${stderr}`);
  const warnings = [...stderr.matchAll(/^(.*:\d+):\d+: warning: .*\[(textmate-[a-z-]+)\]$/gm)];
  return { raw: JSON.parse(stdout), warnings: warnings.map(([, place, code]) => ({ place, code })) };
}

/**
 * Loads the first of some TextMate grammars; it may include the others, and those that `find` gives for a scope.
 * @param {object[]} raws @param {(scope: string) => object | null} find
 */
export async function load(raws, find = () => null) {
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => raws.find((raw) => raw.scopeName === scope) ?? find(scope),
  });
  return { grammar: await registry.loadGrammar(raws[0].scopeName), dispose: () => registry.dispose() };
}

/** The kind for each scope that the export gives; the longest prefix counts. */
const KINDS = {
  comment: "comment",
  "constant.character.escape": "escape",
  "constant.numeric": "number",
  "entity.name.function": "function",
  "entity.name.function.decorator": "decorator",
  "entity.name.function.member": "method",
  "entity.name.function.preprocessor": "macro",
  "entity.name.namespace": "namespace",
  "entity.name.type": "type",
  "entity.name.type.class": "class",
  "entity.name.type.enum": "enum",
  "entity.name.type.interface": "interface",
  "entity.name.type.parameter": "typeParameter",
  "entity.name.type.struct": "struct",
  "keyword.control": "keyword",
  "keyword.operator": "operator",
  "meta.embedded": "skip",
  punctuation: "punctuation",
  source: "skip",
  "storage.modifier": "modifier",
  "string.quoted": "string",
  "string.regexp": "regexp",
  "support.class": "class",
  "support.constant": "variable",
  "support.constant.property": "property",
  "support.function": "function",
  "support.function.member": "method",
  "support.type": "type",
  "support.variable": "variable",
  "support.variable.property": "property",
  "variable.other.constant": "variable",
  "variable.other.constant.property": "property",
  "variable.other.enummember": "enumMember",
  "variable.other.event": "event",
  "variable.other.property": "property",
  "variable.other.readwrite": "variable",
  "variable.parameter": "parameter",
};

/** A kind, or the scope itself if it stands for none. @param {string} scope */
function kindOf(scope) {
  const words = scope.split(".");
  while (words.length > 0 && !Object.hasOwn(KINDS, words.join("."))) words.pop();
  return KINDS[words.join(".")] ?? scope;
}

const CLASSES = { comment: "comment", string: "string", escape: "string", number: "number", regexp: "regexp" };

/** @param {string} text */
export function linesOf(text) {
  return text.replace(/^\u{FEFF}/u, "").split(/\r\n|\r|\n/);
}

/** Calls `visit(tokens, line, stack)` for each line. */
export function tokenize(grammar, lines, visit) {
  let stack = textmate.INITIAL;
  for (const line of lines) {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    visit(result.tokens, line, stack);
  }
}

/** The milliseconds that scanning takes in the way of an editor. @param {string[][]} files */
export function time(grammar, files) {
  const before = process.cpuUsage();
  for (const lines of files)
    lines.reduce((stack, line) => grammar.tokenizeLine2(line, stack).ruleStack, textmate.INITIAL);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The engine's tokens. `source` is `--lang NAME` or `--grammar FILE`. @param {string[]} source @param {string} text */
export function engineTokens(source, text) {
  const { status, stdout, stderr } = lexlight(["tokens", ...source, "--format", "jsonl", "-"], text);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return stdout.split("\n").filter(Boolean).map(JSON.parse);
}

/**
 * Counts the bytes of `text` that are `counted`, and those on which the export has the engine's class and kind.
 * The text has only LF for line ends.
 */
export function compare(grammar, text, tokens, counted = /\S/u) {
  const tally = { bytes: 0, classes: 0, kinds: 0, depth: 0, classMiss: "", kindMiss: "" };
  let [offset, next, row] = [0, 0, 0];
  tokenize(grammar, text.split("\n"), (scoped, line, stack) => {
    row += 1;
    tally.depth = Math.max(tally.depth, stack.depth);
    for (const { startIndex, endIndex, scopes } of scoped) {
      const got = kindOf(scopes.at(-1));
      for (const character of line.slice(startIndex, endIndex)) {
        const width = character < "\x80" ? 1 : Buffer.byteLength(character);
        while (next < tokens.length && tokens[next].end <= offset) next += 1;
        const token = tokens[next]?.start <= offset ? tokens[next] : { kind: "skip" };
        offset += width;
        if (!counted.test(character)) continue;
        const kind = token.kind === "error" ? "skip" : token.kind;
        const isSameKind = token.scope ? token.scope === scopes.at(-1) : kind === got;
        const isSameClass = isSameKind || CLASSES[kind] === CLASSES[got];
        const miss = () =>
          `${row}:${startIndex + 1}: ${got} for ${token.own_kind ?? kind} at ${JSON.stringify(line.slice(Math.max(0, startIndex - 40), startIndex) + "→" + line.slice(startIndex, startIndex + 30))}`;
        tally.bytes += width;
        if (isSameKind) tally.kinds += width;
        else tally.kindMiss ||= miss();
        if (isSameClass) tally.classes += width;
        else tally.classMiss ||= miss();
      }
    }
    offset += 1;
  });
  return tally;
}
