//! Quick fixes.

use std::ops::Range;

use serde_json::{Value, json};
use tower_lsp::lsp_types::{Diagnostic, TextEdit};

use crate::authoring;
use crate::display::finding::remedy;
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::FixForm;
use crate::lsp::protocol::capabilities::APPLY_EDIT;
use crate::lsp::protocol::diagnostics::{MOST_SHOWN, of_mistakes, of_problem};
use crate::lsp::protocol::wire::ActionContext;

/// A problem that has a fix.
struct Fixable {
    span: Range<usize>,
    shown: Diagnostic,
    replacement: String,
    remedy: String,
}

struct Fix<'a> {
    title: String,
    problems: Vec<&'a Fixable>,
}

pub fn quick_fixes(open: &OpenDocument, range: Range<usize>, context: Option<&ActionContext>) -> Vec<Value> {
    let only = context.and_then(|context| context.only.as_ref());
    if only.is_some_and(|kinds| !kinds.iter().any(|kind| kind == "quickfix" || kind.is_empty())) {
        return Vec::new();
    }
    let Some(form) = open.workspace.editor.settings().fix_form else { return Vec::new() };
    let fixable = of_grammar(open).unwrap_or_else(|| of_document(open));
    fixes(&fixable, range).iter().map(|fix| action(open, fix, form)).collect()
}

fn of_grammar(open: &OpenDocument) -> Option<Vec<Fixable>> {
    let source = open.grammar_source()?;
    let mistakes = authoring::mistakes(&source, &open.workspace.catalog.files);
    let fixable = mistakes.iter().filter(|mistake| mistake.file() == source.name).filter_map(|mistake| {
        let replacement = mistake.fix.as_deref()?.to_owned();
        let shown = of_mistakes(std::slice::from_ref(mistake), &source, &open.document.text).pop()?;
        Some(Fixable { span: mistake.span(), shown, remedy: remedy(&replacement), replacement })
    });
    Some(fixable.collect())
}

fn of_document(open: &OpenDocument) -> Vec<Fixable> {
    if open.sign_of_dialect().is_some() {
        return Vec::new();
    }
    let problems = open.document.diagnose(MOST_SHOWN, &|| true).unwrap_or_default().first;
    let fixable = problems.iter().filter_map(|found| {
        let replacement = found.fix.clone()?;
        Some(Fixable {
            span: found.span.clone(),
            shown: of_problem(found, &open.document.text, &open.uri),
            remedy: found.remedy.clone().unwrap_or_else(|| remedy(&replacement)),
            replacement,
        })
    });
    fixable.collect()
}

/// A fix for each problem that `range` touches, and one for all of its sort.
fn fixes(fixable: &[Fixable], range: Range<usize>) -> Vec<Fix<'_>> {
    let touched = fixable.iter().filter(|found| found.span.start <= range.end && range.start <= found.span.end);
    let mut fixes: Vec<Fix> =
        touched.clone().map(|found| Fix { title: capitalized(&found.remedy), problems: vec![found] }).collect();
    let first_code = touched.map(|found| &found.shown.code).next();
    let mut alike: Vec<&Fixable> = fixable.iter().filter(|found| Some(&found.shown.code) == first_code).collect();
    alike.dedup_by(|next, kept| next.span.start < kept.span.end);
    if alike.len() > 1 {
        fixes.push(Fix { title: format!("Fix all {} problems like this", alike.len()), problems: alike });
    }
    fixes
}

fn action(open: &OpenDocument, Fix { title, problems }: &Fix, form: FixForm) -> Value {
    let replace = |found: &&Fixable| TextEdit::new(found.shown.range, found.replacement.clone());
    let edit = json!({ "changes": { open.uri.as_str(): problems.iter().map(replace).collect::<Vec<_>>() } });
    match form {
        FixForm::Command => json!({ "title": title, "command": APPLY_EDIT, "arguments": [edit] }),
        FixForm::Literal => json!({
            "title": title,
            "kind": "quickfix",
            "isPreferred": problems.len() == 1,
            "diagnostics": problems.iter().map(|found| &found.shown).collect::<Vec<_>>(),
            "edit": edit,
        }),
    }
}

fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
