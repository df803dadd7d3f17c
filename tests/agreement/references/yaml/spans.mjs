// The tokens of the `yaml` package, on what it can parse. A key is a scalar on one line with a colon after it.

import { load, report } from "../node/driver.mjs";

const { CST, Lexer, parseAllDocuments, Schema } = (await load("yaml")).default;

const RESOLVERS = new Schema({ schema: "core" }).tags.filter(({ test }) => test);

function plainKind(source) {
  const tag = RESOLVERS.find(({ test }) => test.test(source))?.tag;
  return tag === undefined ? "string" : /:(int|float)$/.test(tag) ? "number" : "code";
}

/** The lexer announces each plain or block scalar by a control character, which is not in the text. */
function* tokens(text) {
  let [start, next, inHeader] = [0, null, false];
  for (const source of new Lexer().lex(text)) {
    if (next === null && source === CST.SCALAR) {
      [next, inHeader] = [inHeader ? "block" : "plain", false];
    } else if (next !== null || (source !== CST.DOCUMENT && source !== CST.FLOW_END)) {
      const type = next ?? CST.tokenType(source);
      inHeader ||= type === "block-scalar-header";
      if (type !== "space") yield { type, source, start };
      [start, next] = [start + source.length, null];
    }
  }
}

function kindOf({ type, source }, following) {
  if (type === "comment") return "comment";
  if (type === "block") return "string";
  if (type !== "plain" && !type?.endsWith("quoted-scalar")) return "code";
  if (following?.type === "map-value-ind" && !source.includes("\n")) return "key";
  return type === "plain" ? plainKind(source) : "string";
}

report((text) => {
  const documents = parseAllDocuments(text, { uniqueKeys: false, logLevel: "silent" });
  if ([documents, ...documents].some(({ errors }) => errors?.length > 0)) return null;
  const all = [...tokens(text)];
  return all.map((token, at) => [token.start, token.start + token.source.length, kindOf(token, all[at + 1])]);
});
