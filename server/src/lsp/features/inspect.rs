//! Looking behind the colours: `lexlight/inspect` and `lexlight/automata`.

use anyhow::{Context, Result};
use scanner_core::Grammar;
use serde_json::{Value, json};

use crate::explain;
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::{Uri, wire};

/// Bytes of a token's text, and modes of the stack, that are shown.
const LONGEST_TEXT: usize = 1_000;
const MOST_MODES: usize = 100;

pub fn token(open: &OpenDocument, offset: usize) -> Option<Value> {
    let document = &open.document;
    let program = document.grammar()?.program();
    let (found, modes) = document.match_at(offset)?;
    let (kind, modifiers) = found.style(program);
    let rule = found.rule().map(|rule| program.spec.rule(rule));
    let place = rule.map(|rule| {
        let (source, uri) = (&rule.place.source, Uri::of_grammar(&rule.place.source.name));
        let (line, column) = source.line_column(rule.place.span.start);
        json!({ "file": source.name, "line": line, "column": column, "source": uri.is_none().then_some(&source.text), "uri": uri })
    });
    Some(json!({
        "name": rule.map_or(kind.name(), |rule| rule.name()),
        "kind": kind.name(),
        "modifiers": modifiers.names().collect::<Vec<_>>(),
        "text": document.text.slice(found.start..found.end.min(found.start + LONGEST_TEXT)),
        "range": wire::range(&document.text, found.start..found.end),
        "value": document.value_at(offset).map(|(_, value)| value.to_string()),
        "modes": modes.iter().take(MOST_MODES).rev().map(|&mode| program.spec.mode_name(mode)).collect::<Vec<_>>(),
        "rule": place,
    }))
}

pub fn automata(open: &OpenDocument) -> Result<Value> {
    let own = || open.language.as_ref().map(|language| language.source.clone());
    let source = open.grammar_source().or_else(own).context("this document is in no known language")?;
    let (grammar, stages) = Grammar::load(&source, &mut open.workspace.catalog.files.importer())?;
    let title = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
    Ok(json!({ "html": explain::page(title, &grammar, &stages) }))
}
