// The literals of the TypeScript compiler's syntax tree, and the comments that its scanner finds between them.
// The argument after the folder is the extension that the files are parsed with: ts, tsx or jsx.

import { load, report } from "../node/driver.mjs";

const { default: ts } = await load("typescript");
const { SyntaxKind } = ts;

// `open` and `close` count the characters of `}` and `${`, which are code.
const LITERALS = new Map([
  [SyntaxKind.StringLiteral, { kind: "string" }],
  [SyntaxKind.NoSubstitutionTemplateLiteral, { kind: "string" }],
  [SyntaxKind.TemplateHead, { kind: "string", close: 2 }],
  [SyntaxKind.TemplateMiddle, { kind: "string", open: 1, close: 2 }],
  [SyntaxKind.TemplateTail, { kind: "string", open: 1 }],
  [SyntaxKind.NumericLiteral, { kind: "number" }],
  [SyntaxKind.BigIntLiteral, { kind: "number" }],
  [SyntaxKind.RegularExpressionLiteral, { kind: "regexp" }],
  [SyntaxKind.JsxText, { kind: "code" }],
]);
const COMMENTS = new Set([
  SyntaxKind.SingleLineCommentTrivia,
  SyntaxKind.MultiLineCommentTrivia,
  SyntaxKind.ShebangTrivia,
]);

function literals(file) {
  const found = [];
  const pending = [file];
  while (pending.length > 0) {
    const node = pending.pop();
    const literal = LITERALS.get(node.kind);
    if (literal) {
      const start = node.kind === SyntaxKind.JsxText ? node.pos : node.getStart(file);
      found.push([start + (literal.open ?? 0), node.end - (literal.close ?? 0), literal.kind]);
    }
    ts.forEachChild(node, (child) => {
      pending.push(child);
    });
  }
  return found.sort((a, b) => a[0] - b[0]);
}

function* comments(text, spans) {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false);
  let from = 0;
  for (const [start, end] of [...spans, [text.length, text.length]]) {
    scanner.setText(text, from, start - from);
    while (scanner.scan() !== SyntaxKind.EndOfFileToken) {
      if (COMMENTS.has(scanner.getToken())) yield [scanner.getTokenStart(), scanner.getTokenEnd(), "comment"];
    }
    from = end;
  }
}

report((text) => {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(`file.${process.argv[3]}`, text, options);
  if (file.parseDiagnostics.length > 0) return null;
  const spans = literals(file);
  return [...spans, ...comments(text, spans)];
});
