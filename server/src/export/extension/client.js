// ---- The editor's side. The TextMate grammar paints with the keystroke; the scanner follows with the rest. ----

/* global LANGUAGE, Scanner, clearTimeout, exports, require, setTimeout */

/** @import { Diagnostic, Token } from "../../../../scanner-core/src/writers/javascript/runtime/interface.js" */

const vscode = require("vscode");

const MOST_DIAGNOSTICS = 1000;
/** A scan gives way to other work after so many matches. */
const MATCHES_PER_TURN = 50_000;
/** In a longer text, scans wait for a pause in the typing. */
const MOST_LINES_AT_ONCE = 5000;
const PAUSE_MS = 200;

const inexactLines = new Set(LANGUAGE.inexactLines);

/**
 * What the scanner finds in one version of a document.
 * @typedef {{diagnostics: Diagnostic[], corrections: Token[]}} Findings
 */

/** @type {WeakMap<vscode.TextDocument, {version: number, findings: Promise<Findings | null>}>} */
const scans = new WeakMap();

/**
 * Null if the document changes first.
 * @param {vscode.TextDocument} document
 */
function findingsOf(document) {
  const last = scans.get(document);
  if (last?.version === document.version) return last.findings;
  const findings = scan(document);
  scans.set(document, { version: document.version, findings });
  return findings;
}

/**
 * @param {vscode.TextDocument} document
 * @returns {Promise<Findings | null>}
 */
async function scan(document) {
  const { version } = document;
  const scanner = new Scanner(document.getText());
  /** @type {Findings} */
  const findings = { diagnostics: [], corrections: [] };
  for (let count = 1, match; (match = scanner.nextMatch()); count++) {
    if (LANGUAGE.isCoarse || inexactLines.has(match.ruleLine)) findings.corrections.push(match);
    for (const diagnostic of match.diagnostics) {
      if (findings.diagnostics.length < MOST_DIAGNOSTICS) findings.diagnostics.push(diagnostic);
    }
    if (count % MATCHES_PER_TURN === 0) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      if (document.version !== version || document.isClosed) return null;
    }
  }
  return findings;
}

/**
 * @param {vscode.TextDocument} document
 * @param {{start: number, end: number}} span
 */
function rangeOf(document, { start, end }) {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/**
 * @param {vscode.TextDocument} document
 * @param {Diagnostic} found
 */
function squiggleOf(document, found) {
  const severity = found.severity === "error" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  const squiggle = new vscode.Diagnostic(rangeOf(document, found), found.message, severity);
  return Object.assign(squiggle, { code: found.code, source: `${LANGUAGE.id} scanner` });
}

/**
 * Whether the lexlight extension shows the document's errors, as it does for the language's author.
 * @param {vscode.Uri} uri
 */
function isCheckedByLexlight(uri) {
  return vscode.languages.getDiagnostics(uri).some((it) => it.source === "lexlight");
}

/** Keeps the squiggles of all documents in the language up to date. */
function showSquiggles() {
  const squiggles = vscode.languages.createDiagnosticCollection(LANGUAGE.id);
  /** @type {WeakMap<vscode.TextDocument, ReturnType<typeof setTimeout>>} */
  const timers = new WeakMap();
  /** @type {WeakSet<vscode.TextDocument>} */
  const leftToLexlight = new WeakSet();
  /** @param {vscode.TextDocument} document */
  const isOurs = (document) => document.languageId === LANGUAGE.id && !document.isClosed;

  /** @param {vscode.TextDocument} document */
  async function show(document) {
    const findings = isOurs(document) && (await findingsOf(document));
    if (!findings || !isOurs(document)) return;
    const isLeft = isCheckedByLexlight(document.uri);
    if (isLeft) leftToLexlight.add(document);
    else leftToLexlight.delete(document);
    squiggles.set(document.uri, isLeft ? [] : findings.diagnostics.map((found) => squiggleOf(document, found)));
  }

  /** @param {vscode.TextDocument} document */
  function showSoon(document) {
    // The old side of a comparison is not the user's to mend.
    if (!isOurs(document) || document.uri.scheme === "git") return;
    clearTimeout(timers.get(document));
    const delay = document.lineCount < MOST_LINES_AT_ONCE ? 0 : PAUSE_MS;
    timers.set(
      document,
      setTimeout(() => void show(document), delay),
    );
  }

  vscode.workspace.textDocuments.forEach(showSoon);
  return vscode.Disposable.from(
    squiggles,
    vscode.workspace.onDidOpenTextDocument(showSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => showSoon(document)),
    vscode.workspace.onDidCloseTextDocument((document) => squiggles.delete(document.uri)),
    vscode.languages.onDidChangeDiagnostics(() => {
      for (const document of vscode.workspace.textDocuments.filter(isOurs)) {
        if (isCheckedByLexlight(document.uri) !== leftToLexlight.has(document)) showSoon(document);
      }
    }),
  );
}

/**
 * @param {vscode.TextDocument} document
 * @param {vscode.Range} range
 */
async function provideCodeActions(document, range) {
  if (isCheckedByLexlight(document.uri)) return [];
  const diagnostics = (await findingsOf(document))?.diagnostics ?? [];
  return diagnostics.flatMap((found) => {
    const squiggle = squiggleOf(document, found);
    if (found.fix === null || !squiggle.range.intersection(range)) return [];
    const title = found.fix === "" ? "Remove it" : `Replace with ${found.fix.replaceAll(/\s/g, " ")}`;
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
    action.edit = new vscode.WorkspaceEdit();
    action.edit.replace(document.uri, squiggle.range, found.fix);
    return Object.assign(action, { diagnostics: [squiggle], isPreferred: true });
  });
}

/** @param {vscode.TextDocument} document */
async function provideDocumentSemanticTokens(document) {
  const findings = await findingsOf(document);
  if (!findings) throw new vscode.CancellationError();
  const tokens = new vscode.SemanticTokensBuilder();
  for (const match of findings.corrections) {
    const isEscape = match.kind === "escape";
    const type = LANGUAGE.types.indexOf(isEscape ? "string" : match.kind);
    // A kind of the grammar's own has a scope, which says more than the type that it falls back on.
    if (type < 0 || match.ownKind) continue;
    const modifiers = match.modifiers | (isEscape ? 1 << LANGUAGE.modifiers.indexOf("escape") : 0);
    const { start, end } = rangeOf(document, match);
    for (let line = start.line; line <= end.line; line++) {
      const from = line === start.line ? start.character : 0;
      const to = line === end.line ? end.character : document.lineAt(line).text.length;
      if (from < to) tokens.push(line, from, to - from, type, modifiers);
    }
  }
  return tokens.build();
}

/** Lays semantic tokens over the matches of the rules that the TextMate grammar does not follow exactly. */
function correctColours() {
  // Firing this makes VS Code ask at once, and not after its own pause.
  const changed = new vscode.EventEmitter();
  const legend = new vscode.SemanticTokensLegend(LANGUAGE.types, LANGUAGE.modifiers);
  const provider = { provideDocumentSemanticTokens, onDidChangeSemanticTokens: changed.event };
  return vscode.Disposable.from(
    vscode.languages.registerDocumentSemanticTokensProvider(LANGUAGE.id, provider, legend),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId === LANGUAGE.id && document.lineCount < MOST_LINES_AT_ONCE) changed.fire(undefined);
    }),
  );
}

/** @param {vscode.ExtensionContext} context */
exports.activate = ({ subscriptions }) => {
  const kinds = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  subscriptions.push(
    showSquiggles(),
    vscode.languages.registerCodeActionsProvider(LANGUAGE.id, { provideCodeActions }, kinds),
  );
  if (inexactLines.size > 0) subscriptions.push(correctColours());
};
