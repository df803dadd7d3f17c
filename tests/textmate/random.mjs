// Seeded random grammars and texts, over few enough characters that they meet often.

/** A generator of numbers below `bound` (Mulberry32). @param {number} seed */
export function generator(seed) {
  return (bound) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

const pick = (random, from) => from[random(from.length)];
const several = (count, make) => Array.from({ length: count }, make);

/** An export writes these as calls. */
const LARGE_SETS = ["\\p{Ll}", "[\\p{L}]{-}[a]"];
const ATOMS = ["a", "a", "b", "c", "[ab]", "[^b\\n]", ".", "é", '" "', '"ab"', "[a-c]{-}[b]", "\\\\", ...LARGE_SETS];
const LINE_ENDS = ["\\n", "[^a]", "[ \\n]+"];
const KINDS = ["variable", "string", "skip", "comment", "number", "keyword", "escape"];
const MODES = ["INITIAL", "one", "two"];

function pattern(random, depth) {
  if (depth === 0 || random(5) === 0) return pick(random, random(16) === 0 ? LINE_ENDS : ATOMS);
  const [first, second] = several(2, () => pattern(random, depth - 1));
  const form = random(9);
  if (form < 4) return first + second;
  if (form === 4) return `(${first}|${second})`;
  return `(${first})${pick(random, ["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"])}`;
}

function wholePattern(random) {
  const head = (random(8) === 0 ? "^" : "") + pattern(random, 1 + random(2));
  return (
    head + pick(random, [`/${pattern(random, random(3))}`, `/${pattern(random, 1)}`, "$", ...several(7, () => "")])
  );
}

function rule(random, canEmbed) {
  const [mode, kind] = [pick(random, MODES), pick(random, KINDS)];
  const place = pick(random, ["", "", "<*>", "<one>", "<two>", "<INITIAL,two>"]);
  const clause = () =>
    pick(random, [`begin ${mode}`, `begin ${mode}`, `push ${mode}`, "pop", "set n = 1", "set n = 0", "when n == 1"]);
  const clauses = [...new Set(several(random(3), clause))].join(" ");
  const special = [
    `${place}${pattern(random, 0)}(?<delimiter>${pick(random, ["[ab]", "a|bb", "a*", "b+"])})c ${kind} push ${mode}`,
    `<one,two>${pick(random, ["", "^", "c"])}\\k<delimiter>${pick(random, ["c", "$", "b"])} ${kind} pop`,
    `${place}""${pick(random, ["$", "/b", "/(a|<<EOF>>)", "/ca", "/.|\\n"])} skip ${clause()}`,
    `${place}(?<operator>${pattern(random, 1)})${pattern(random, 1)}(?<type>${pattern(random, 1)}) ${kind} ${clauses}`,
    `${place}(?else) ${kind} ${clauses}`,
    `${place}(?else) ${canEmbed ? "skip embed guest" : kind} ${clauses}`,
    `${place}${wholePattern(random)} ${kind} when @column ${pick(random, ["==", ">", "<"])} ${1 + random(4)}`,
    `${place}${wholePattern(random)} ${kind} set n = n + 1 when n < 3`,
  ];
  return special[random(24)] ?? `${place}${wholePattern(random)} ${kind} ${clauses}`;
}

/** A `.lexl` grammar. One that `canEmbed` imports `guest.lexl`. */
export function lexl(random, canEmbed) {
  const header = (canEmbed ? '%import "guest.lexl" as guest\n' : "") + (random(6) === 0 ? "%local n\n" : "");
  const rules = several(2 + random(7), () => rule(random, canEmbed));
  const last = pick(random, ["<*>.|\\n punctuation", "<*>c punctuation", "<one>b regexp pop"]);
  return `${header}%%\n${rules.join("\n")}\n<one,two>cc keyword\n^ccc macro set n = 0 when n > 0\n${last}\n`;
}

/** A flex file, whose rules see bytes. */
export function flex(random) {
  const moves = ["", "", "BEGIN(one);", "BEGIN(INITIAL);", "yy_push_state(one);", "yy_pop_state();", "yyless(1);"];
  const results = ["", "return STRING;", "return NUMBER;", "return COMMENT;", "return IDENTIFIER;"];
  const action = () => `{ ${pick(random, moves)} ${pick(random, results)} }`;
  const ascii = () => wholePattern(random).replaceAll(/\.|\[\^b\\n\]/g, (any) => (random(4) === 0 ? any : "[ac ]"));
  return `%x one\n%%\n${several(5, () => `${pick(random, ["", "<*>", "<one>"])}${ascii()} ${action()}`).join("\n")}\n`;
}

/** Lines of about `length` characters in all. */
export function text(random, length) {
  const pieces = ["a", "a", "b", "b", "c", "c", "\n", " ", "ab", "\\", "é", "è", "🚀"].slice(0, 7 + random(7));
  return `${several(length, () => pick(random, pieces).repeat(random(20) === 0 ? random(6) : 1)).join("")}\n`;
}
