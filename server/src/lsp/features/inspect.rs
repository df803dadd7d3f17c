//! Looking behind the colours: `lexlight/inspect` and `lexlight/automata`.

use anyhow::{Context, Result};
use scanner_core::Inspection;
use serde_json::{Value, json};

use crate::explain::{Subject, html};
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::{Uri, wire};

/// Bytes of a token's text, and modes of the stack, that are shown.
const LONGEST_TEXT: usize = 1_000;
const MOST_MODES: usize = 100;

pub fn token(open: &OpenDocument, offset: usize) -> Option<Value> {
    let document = &open.document;
    let Inspection { found, modes, .. } = document.inspect(offset)?;
    let place = found.rule_place().map(|place| {
        let (source, uri) = (&place.source, Uri::of_grammar(&place.source.name));
        let (line, column) = source.line_column(place.span.start);
        json!({ "file": source.name, "line": line, "column": column, "source": uri.is_none().then_some(&source.text), "uri": uri })
    });
    Some(json!({
        "name": found.name(),
        "kind": found.kind().name(),
        "ownKind": found.own_kind().map(|own| &own.name),
        "scope": found.own_kind().map(|own| &own.scope),
        "modifiers": found.modifiers().names().collect::<Vec<_>>(),
        "text": document.text.slice(found.start..found.end.min(found.start + LONGEST_TEXT)),
        "range": wire::range(&document.text, found.start..found.end),
        "value": document.constant_at(offset).map(|constant| constant.value.to_string()),
        "modes": modes[modes.len().saturating_sub(MOST_MODES)..],
        "rule": place,
    }))
}

pub fn automata(open: &OpenDocument, text: Option<&str>) -> Result<Value> {
    let own = || open.language.as_ref().map(|language| language.source.clone());
    let source = open.grammar_source().or_else(own).context("this document is in no known language")?;
    let title = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let subject = Subject::load(title, &source, &mut open.workspace.catalog.files.importer())?;
    Ok(json!({ "html": html::page(&subject.study(), &subject.modes(None)?, text) }))
}
