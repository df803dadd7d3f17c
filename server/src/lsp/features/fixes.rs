//! Quick fixes.

use std::ops::Range;

use scanner_core::Diagnostic;
use serde_json::{Value, json};
use tower_lsp::lsp_types::TextEdit;

use crate::display::finding::remedy;
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::FixForm;
use crate::lsp::protocol::capabilities::APPLY_EDIT;
use crate::lsp::protocol::diagnostics::{MOST_SHOWN, of_problem};
use crate::lsp::protocol::wire::{self, ActionContext};

struct Fix<'a> {
    title: String,
    problems: Vec<&'a Diagnostic>,
}

pub fn quick_fixes(open: &OpenDocument, range: Range<usize>, context: Option<&ActionContext>) -> Vec<Value> {
    let only = context.and_then(|context| context.only.as_ref());
    if only.is_some_and(|kinds| !kinds.iter().any(|kind| kind == "quickfix" || kind.is_empty())) {
        return Vec::new();
    }
    let Some(form) = open.workspace.editor.settings().fix_form else { return Vec::new() };
    let mut fixable = open.document.diagnostics(MOST_SHOWN).first;
    fixable.retain(|found| found.fix.is_some());
    fixes(&fixable, range).iter().map(|fix| action(open, fix, form)).collect()
}

/// A fix for each problem that `range` touches, and one for all of its sort: after mending one of two
/// curly quotes, the other would be inside a string and no longer reported.
fn fixes(fixable: &[Diagnostic], range: Range<usize>) -> Vec<Fix<'_>> {
    let touched = fixable.iter().filter(|found| found.span.start <= range.end && range.start <= found.span.end);
    let title = |found: &Diagnostic| capitalized(&remedy(found.fix.as_deref().unwrap_or("")));
    let mut fixes: Vec<Fix> = touched.clone().map(|found| Fix { title: title(found), problems: vec![found] }).collect();
    let first_code = touched.map(|found| &found.code).next();
    let alike: Vec<&Diagnostic> = fixable.iter().filter(|found| Some(&found.code) == first_code).collect();
    if alike.len() > 1 {
        fixes.push(Fix { title: format!("Fix all {} problems like this", alike.len()), problems: alike });
    }
    fixes
}

fn action(open: &OpenDocument, Fix { title, problems }: &Fix, form: FixForm) -> Value {
    let text = &open.document.text;
    let replace = |found: &&Diagnostic| {
        TextEdit::new(wire::range(text, found.span.clone()), found.fix.clone().unwrap_or_default())
    };
    let edit = json!({ "changes": { open.uri.as_str(): problems.iter().map(replace).collect::<Vec<_>>() } });
    match form {
        FixForm::Command => json!({ "title": title, "command": APPLY_EDIT, "arguments": [edit] }),
        FixForm::Literal => json!({
            "title": title,
            "kind": "quickfix",
            "isPreferred": problems.len() == 1,
            "diagnostics": problems.iter().map(|found| of_problem(found, text)).collect::<Vec<_>>(),
            "edit": edit,
        }),
    }
}

fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
