// The command, its scopes and warnings, and the export in Shiki.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { URL, fileURLToPath, pathToFileURL } from "node:url";
import { compare, engineTokens, exported, lexlight, load, require, tokenize } from "./tools.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "lexlight-textmate-"));
after(() => rmSync(folder, { recursive: true }));

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Each stretch of `text` that has scopes, with them. */
async function scopes(raws, text) {
  const found = [];
  tokenize((await load(raws)).grammar, text.split("\n"), (tokens, line) => {
    for (const { startIndex, endIndex, scopes } of tokens.filter((token) => token.scopes.length > 1)) {
      found.push(`${line.slice(startIndex, endIndex)} ${[...new Set(scopes.slice(1))].join(" ")}`);
    }
  });
  return found;
}

async function assertAgrees(raw, source, text) {
  const { bytes, kindMiss, depth } = compare((await load([raw])).grammar, text, engineTokens(source, text));
  assert.ok(bytes > 0);
  assert.equal(kindMiss, "");
  return depth;
}

test("the first grammars that people meet are exact", async () => {
  const tiny = join(root, "examples/tiny.lexl");
  const starter = readFileSync(join(root, "server/src/cli/init/starter.lexl"), "utf8");
  const own = save("own.lexl", starter.replaceAll("@NAME@", "own").replace("@FILES@", "*.own"));
  for (const [file, text] of [
    [tiny, readFileSync(join(root, "examples/sample.tiny"), "utf8")],
    [own, 'iff if 0x1F 1x /* a\n\n*/ "a\\n\\q\nlet // b\n'],
  ]) {
    const { raw, warnings } = exported(file);
    assert.deepEqual(warnings, []);
    await assertAgrees(raw, ["--grammar", file], text);
  }
});

test("built-in languages agree with the engine, and their stacks stay low", async () => {
  const samples = {
    c: '#define A(x) "\\n" \\\n  1 /* a\n*/\n#if 0\nit\'s\n#endif\nstruct s *p = q->r(R"x(a)"\n)x");\n',
    python: 'def f(a):\n    return f\'{a!r:>{w}}\' + """b\n\'c"""  # d\n',
    lua: "x = [==[ a ]]\n]==] --[[ b\n]] y.z(1)\n",
    toml: '[[a]]\nb = 1\nc = "d"\n\n',
  };
  for (const [language, text] of Object.entries(samples)) {
    const depth = await assertAgrees(exported(language).raw, ["--lang", language], text.repeat(50));
    assert.ok(depth < 20, `${language} has a stack of ${depth}`);
  }
});

test("the languages that nest most are followed through their nesting", async () => {
  const samples = {
    shell: 'cat <<A | wc\n$x `y` "\nA\n((n = ${#a[@]} + 1)) && echo `b` "c"\nif d; then :; fi\n',
    tsx: "const a = <T,>(b: T) => <p c={1}>it's {d}<I /></p>;\nimport e from 'f';\nx = y < 2 ? /z/ : 3;\n",
    markdown: "a\nb\n\n> c\nd\n\n# e\n\n- f\n\n```\ng\n```\n",
  };
  for (const [language, text] of Object.entries(samples)) {
    await assertAgrees(exported(language).raw, ["--lang", language], text.repeat(3));
  }
});

test("a pattern spells each large class once, however many keywords it tells from names", async () => {
  const words = "and begin case define else false goto if let match not or print return self then until var while";
  const rules = `${words.replaceAll(" ", "|")} keyword\n\\p{XID_Start}\\p{XID_Continue}*/\\( function push call\n`;
  const file = save("names.lexl", `%%\n${rules}\\p{XID_Start}\\p{XID_Continue}* variable\n<call>\\) skip pop\n`);
  const { raw, warnings } = exported(file);
  const patterns = Object.values(raw.repository).flatMap((rule) => [rule.match, rule.begin, rule.end].filter(Boolean));
  assert.equal(Math.max(...patterns.map((pattern) => pattern.split("\\p{XID_Continue}").length - 1)), 1);
  assert.deepEqual(warnings, []);
  await assertAgrees(raw, ["--grammar", file], "if ifé iфf() é while→ whiĺe untilж() ж(\n");
});

test("a mode that cannot be left through its frames is left all the same", async () => {
  const rules = '"(" number push open\n[a-z]+ variable\n<open>[a-z]+ string\n<open>"(" number push open\n';
  const file = save(
    "stuck.lexl",
    `%%\n${rules}<open>":" string begin rest\n<rest>[a-z]+ comment\n<rest>")" number pop\n`,
  );
  await assertAgrees(exported(file).raw, ["--grammar", file], "a(b:c)d(e:f)g\n");
});

// Patterns that backtrack as written would not end on these lines.
test("no line makes a pattern backtrack without bound", async () => {
  const file = save(
    "nested.lexl",
    '%%\n(a|aa)+b keyword\n(a*)*c string\n\\"(\\\\.|[^"\\n])*\\" string\n(x+x+)+y number\n',
  );
  const lines = ["a", "x", '"\\', "/*", "f'{", "0x_", "(a", "\\u"].map((unit) => unit.repeat(300));
  for (const [name, source] of [
    [file, ["--grammar", file]],
    ["json", ["--lang", "json"]],
  ]) {
    const { raw } = exported(name);
    for (const line of lines) await assertAgrees(raw, source, `${line}\n`);
  }
  for (const language of ["c", "python", "rust"]) {
    const { grammar } = await load([exported(language).raw]);
    for (const line of lines) assert.ok(grammar.tokenizeLine(line, null).tokens.at(-1).endIndex >= line.length);
  }
});

test("comments, strings and code inside them have the scopes that editors go by", async () => {
  const text = "/** a\n\n*/ // b\n`c\\n${1}` + /d/";
  assert.deepEqual(await scopes([exported("javascript").raw], text), [
    "/** a comment.block.documentation",
    " comment.block.documentation",
    "*/ comment.block.documentation",
    "// b comment.line",
    "` string.quoted",
    "c string.quoted",
    "\\n string.quoted constant.character.escape",
    "${ punctuation",
    "1 meta.embedded constant.numeric",
    "} meta.embedded punctuation",
    "` string.quoted",
    "+ keyword.operator",
    "/d/ string.regexp",
  ]);
});

test("a guest cannot swallow its closer", async () => {
  save("inner.lexl", '%%\n"//".* comment\n"(" string push text\n<text>[^)]+ string\n<text>")" string pop\n');
  const rules = '"<s>" tag push script\n<script>"</s>" tag pop\n<script>(?else) skip embed inner\n[0-9]+ number';
  const host = save("host.lexl", `%import "inner.lexl" as inner\n%kind tag = keyword entity.name.tag\n%%\n${rules}\n`);
  const { raw, warnings } = exported(host);
  assert.deepEqual(warnings, []);
  await assertAgrees(raw, ["--grammar", host], "<s>// a</s>1<s>(b\nc</s>2\n");
  assert.ok((await scopes([raw], "<s>// a</s>")).includes("// a meta.embedded comment.line"));
});

test("a language that the text names is included by its scope", async () => {
  const rules =
    "^~~(?<language>[a-z]*)\\n keyword push fence\n<fence>^~~$ keyword pop\n<fence>(?else) string embed @language";
  const { raw } = exported(save("fences.lexl", `%%\n${rules}\n`));
  const found = await scopes([raw, exported("json").raw], "~~json\n1 /*\n~~\n~~jsonish\n2\n~~\n~~go\n3\n~~");
  assert.deepEqual(
    found.filter((stretch) => /^(\d|~~ )/.test(stretch)),
    [
      "1 meta.embedded constant.numeric",
      "~~ keyword.control",
      "2 string.quoted",
      "~~ keyword.control",
      "3 string.quoted",
      "~~ keyword.control",
    ],
  );
});

test("what cannot be carried is a warning at its rule", () => {
  for (const [code, rules] of Object.entries({
    "textmate-lines": "x variable\na/\\n*b keyword",
    "textmate-count": "b keyword when n == 0\na number set n = n + 1",
    "textmate-return": "a number push INITIAL\nb number pop pop\nc number pop",
    "textmate-queue": "\\n skip dequeue\na string queue body\n<body>. string pop",
    "textmate-delimiter": "(?<delimiter>a+) string push text\n<text>\\k<delimiter>b keyword",
    "textmate-measure": "x variable\n(?<value>[0-9])H string take @value",
  })) {
    const file = save("loses.lexl", `%%\n${rules}\n`);
    assert.deepEqual(exported(file).warnings, [{ place: `${file}:3`, code }]);
  }
});

test("it writes the same file each time, and names what is in the way", () => {
  const file = join(folder, "json.json");
  const run = (grammar, ...output) => lexlight(["export", grammar, "--to", "textmate", ...output]);
  assert.equal(run("json", "-o", file).status, 0);
  assert.equal(readFileSync(file, "utf8"), run("json").stdout);
  for (const [{ status, stderr }, words] of [
    [run(save("own.lexl", "%%\na number\n"), "-o", join(folder, "own.lexl")), /would be overwritten/],
    [run("jsno"), /did you mean `json`/],
    [run(save("bad.lexl", "%%\n( number\n"), "-o", join(folder, "bad.json")), /bad\.lexl:2:/],
    [run("json", "-o", join(file, "such.json")), /cannot write .*such\.json/],
  ]) {
    assert.equal(status, 2);
    assert.match(stderr, words);
  }
  assert.ok(!readdirSync(folder).includes("bad.json"));
});

test("Shiki colours with it, on both of its engines, as the manual shows", async () => {
  const shiki = await import(pathToFileURL(require.resolve("shiki")));
  const langs = [exported(join(root, "examples/tiny.lexl")).raw, exported("lua").raw, exported("rust").raw];
  for (const choice of [{}, { engine: shiki.createJavaScriptRegexEngine() }]) {
    const highlighter = await shiki.createHighlighter({ langs, themes: ["dark-plus", "light-plus"], ...choice });
    const colours = (code, lang) =>
      Object.fromEntries(
        highlighter
          .codeToTokensBase(code, { lang, theme: "dark-plus" })
          .flat()
          .map(({ content, color }) => [content.trim(), color]),
      );
    // The colours that VS Code's default theme gives keywords, variables, numbers, comments and strings.
    const [keyword, variable, number, comment, string] = ["#C586C0", "#9CDCFE", "#B5CEA8", "#6A9955", "#CE9178"];
    const tiny = colours("if iffé 15 # why", "tiny");
    assert.deepEqual([tiny.if, tiny.iffé, tiny[15], tiny["# why"]], [keyword, variable, number, comment]);
    const lua = colours("a.b = [=[\nc ]]\n]=] end", "lua");
    assert.deepEqual([lua["c ]]"], lua.end], [string, keyword]);
    // Its patterns call their large classes.
    const rust = colours("fnж fn", "rust");
    assert.deepEqual([rust.fnж, rust.fn], [variable, keyword]);
    const html = highlighter.codeToHtml("if", { lang: "tiny", themes: { light: "light-plus", dark: "dark-plus" } });
    assert.match(html, /color:#AF00DB;--shiki-dark:#C586C0">if</);
  }
});
