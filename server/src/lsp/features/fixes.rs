//! Quick fixes.

use std::ops::Range;

use scanner_core::Diagnostic;
use serde_json::{Value, json};
use tower_lsp::lsp_types::TextEdit;

use crate::display::finding::remedy;
use crate::lsp::diagnostics::{MOST_SHOWN, of_problem};
use crate::lsp::open::OpenDocument;
use crate::lsp::wire::{self, ActionContext};

/// A fix for each diagnostic that `range` touches, and one for all of its sort: after mending one of two
/// curly quotes, the other would be inside a string and no longer reported.
pub fn quick_fixes(open: &OpenDocument, range: Range<usize>, context: Option<&ActionContext>) -> Vec<Value> {
    let only = context.and_then(|context| context.only.as_ref());
    if only.is_some_and(|kinds| !kinds.iter().any(|kind| kind == "quickfix" || kind.is_empty())) {
        return Vec::new();
    }
    let text = &open.document.text;
    let (mut fixable, _) = open.document.diagnostics(MOST_SHOWN);
    fixable.retain(|found| found.fix.is_some());
    let action = |title: String, fixed: &[&Diagnostic], preferred: bool| {
        let edit = |found: &&Diagnostic| {
            TextEdit::new(wire::range(text, found.span.clone()), found.fix.clone().unwrap_or_default())
        };
        json!({
            "title": title,
            "kind": "quickfix",
            "isPreferred": preferred,
            "diagnostics": fixed.iter().map(|found| of_problem(found, text)).collect::<Vec<_>>(),
            "edit": { "changes": { open.uri.as_str(): fixed.iter().map(edit).collect::<Vec<_>>() } },
        })
    };
    let touched: Vec<&Diagnostic> =
        fixable.iter().filter(|found| found.span.start <= range.end && range.start <= found.span.end).collect();
    let mut actions: Vec<Value> = touched
        .iter()
        .map(|found| action(capitalized(&remedy(found.fix.as_deref().unwrap_or(""))), &[found], true))
        .collect();
    if let Some(first) = touched.first() {
        let alike: Vec<&Diagnostic> = fixable.iter().filter(|found| found.code == first.code).collect();
        actions.extend(
            (alike.len() > 1).then(|| action(format!("Fix all {} problems like this", alike.len()), &alike, false)),
        );
    }
    actions
}

fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
