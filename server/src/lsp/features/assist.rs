//! Hover, occurrences, completion, definitions and folding.

use std::collections::HashSet;
use std::sync::Arc;

use scanner_core::internals::examples::keywords;
use scanner_core::internals::spec::Source;
use scanner_core::{Kind, Value};
use serde_json::json;
use tower_lsp::lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, DocumentHighlight, DocumentHighlightKind, FoldingRange,
    FoldingRangeKind, Hover, HoverContents, MarkupContent, MarkupKind, TextEdit,
};

use crate::authoring;
use crate::display::escape::markdown_code;
use crate::document::{Fold, FoldKind};
use crate::lsp::diagnostics::{text_of, uri_of};
use crate::lsp::open::OpenDocument;
use crate::lsp::wire;

const MOST_HIGHLIGHTS: usize = 10_000;
const MOST_COMPLETIONS: usize = 2_000;
/// Characters of a string's value that a hover shows.
const LONGEST_VALUE: usize = 500;

/// The text, if it is a `.lexl` grammar.
fn lexl_source(open: &OpenDocument) -> Option<Arc<Source>> {
    open.language.as_ref().filter(|language| language.name == "lexl").and_then(|_| open.grammar_source())
}

pub fn hover(open: &OpenDocument, offset: usize) -> Option<Hover> {
    let (span, value) = match lexl_source(open) {
        Some(source) => authoring::hover(&source, &open.workspace.catalog.files, offset)?,
        None => open.document.value_at(offset).map(|(span, value)| (span, describe(&value)))?,
    };
    // What we write reads well enough as plain text.
    let kind = if open.workspace.settings().reads_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(wire::range(&open.document.text, span)),
    })
}

fn describe(value: &Value) -> String {
    let text = value.to_string();
    let shown = text.char_indices().nth(LONGEST_VALUE).map_or(text.clone(), |(cut, _)| format!("{}…", &text[..cut]));
    let code = markdown_code(&shown);
    match value {
        Value::Integer(number @ 10..) => format!("{code} (`0x{number:X}`)"),
        Value::Text(text) => match text.chars().collect::<Vec<_>>()[..] {
            [only] => format!("{code} (U+{:04X}, {})", u32::from(only), u32::from(only)),
            ref all => format!("{code} ({} characters)", all.len()),
        },
        Value::TooLarge => "The value is too large to show exactly.".into(),
        _ => code,
    }
}

pub fn highlights(open: &OpenDocument, offset: usize) -> Vec<DocumentHighlight> {
    let places: Vec<_> = open.document.occurrences(offset).collect();
    let first = places.partition_point(|place| place.end < offset).saturating_sub(MOST_HIGHLIGHTS / 2);
    let highlight = |place| DocumentHighlight {
        range: wire::range(&open.document.text, place),
        kind: Some(DocumentHighlightKind::TEXT),
    };
    places.into_iter().skip(first).take(MOST_HIGHLIGHTS).map(highlight).collect()
}

pub fn completions(open: &OpenDocument, offset: usize) -> Option<CompletionList> {
    let document = &open.document;
    if let Some(source) = lexl_source(open) {
        let item = |it: authoring::Completion| CompletionItem {
            text_edit: Some(TextEdit::new(wire::range(&document.text, it.replaces), it.label.clone()).into()),
            ..CompletionItem::new_simple(it.label, it.detail)
        };
        let items = authoring::complete(&source, &open.workspace.catalog.files, offset).into_iter().map(item).collect();
        return Some(CompletionList { is_incomplete: false, items });
    }
    let program = document.grammar()?.program();
    let before = document.text.slice(offset.saturating_sub(64)..offset);
    let typed = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("").to_lowercase();
    let kind_before =
        offset.checked_sub(1).and_then(|at| document.match_at(at)).map(|(found, _)| found.style(program).0);
    if !typed.is_empty() && matches!(kind_before, Some(Kind::Comment | Kind::String | Kind::Regexp)) {
        return Some(CompletionList::default());
    }
    let mut seen = HashSet::new();
    let keywords = keywords(program).into_iter().map(|word| (word, CompletionItemKind::KEYWORD));
    let names = document.distinct_names(offset).map(|name| (name, CompletionItemKind::VARIABLE));
    let mut words: Vec<_> = keywords.chain(names).filter(|(word, _)| seen.insert(word.clone())).collect();
    // The client filters, unless there is too much to send.
    let is_incomplete = words.len() > MOST_COMPLETIONS;
    words.retain(|(word, _)| !is_incomplete || word.to_lowercase().starts_with(&typed));
    let item = |(label, kind)| CompletionItem { label, kind: Some(kind), ..CompletionItem::default() };
    Some(CompletionList { is_incomplete, items: words.into_iter().take(MOST_COMPLETIONS).map(item).collect() })
}

pub fn definition(open: &OpenDocument, offset: usize) -> Option<serde_json::Value> {
    let source = lexl_source(open)?;
    let place = authoring::definition(&source, &open.workspace.catalog.files, offset)?;
    let uri = if place.source.name == source.name { open.uri.clone() } else { uri_of(&place)? };
    Some(json!({ "uri": uri, "range": wire::range(&text_of(&place.source, open.document.text.units), place.span) }))
}

pub fn folds(open: &OpenDocument) -> Vec<FoldingRange> {
    let range = |Fold { first_line, last_line, kind }| FoldingRange {
        start_line: first_line,
        end_line: last_line,
        kind: (kind == FoldKind::Comment).then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    open.document
        .folds()
        .into_iter()
        .take(open.workspace.settings().most_folds.unwrap_or(usize::MAX))
        .map(range)
        .collect()
}
