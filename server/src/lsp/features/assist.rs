//! Hover, occurrences and definitions.

use scanner_core::Value;
use serde_json::json;
use tower_lsp::lsp_types::{DocumentHighlight, DocumentHighlightKind, Hover, HoverContents, MarkupContent, MarkupKind};

use crate::authoring;
use crate::display::escape::markdown_code;
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::{Uri, wire};

const MOST_HIGHLIGHTS: usize = 10_000;
/// Characters of a string's value that a hover shows.
const LONGEST_VALUE: usize = 500;

pub fn hover(open: &OpenDocument, offset: usize) -> Option<Hover> {
    let (span, value) = match open.lexl_source() {
        Some(source) => authoring::hover(&source, &open.workspace.catalog.files, offset)?,
        None => open.document.constant_at(offset).map(|constant| (constant.span, describe(&constant.value)))?,
    };
    // What we write reads well enough as plain text.
    let kind =
        if open.workspace.editor.settings().reads_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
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
    let places = open.document.outlines().occurrences(offset);
    let first = places.partition_point(|place| place.end < offset).saturating_sub(MOST_HIGHLIGHTS / 2);
    let highlight = |place| DocumentHighlight {
        range: wire::range(&open.document.text, place),
        kind: Some(DocumentHighlightKind::TEXT),
    };
    places.into_iter().skip(first).take(MOST_HIGHLIGHTS).map(highlight).collect()
}

pub fn definition(open: &OpenDocument, offset: usize) -> Option<serde_json::Value> {
    let source = open.lexl_source()?;
    let place = authoring::definition(&source, &open.workspace.catalog.files, offset)?;
    let uri = if place.source.name == source.name { open.uri.clone() } else { Uri::of_grammar(&place.source.name)? };
    Some(
        json!({ "uri": uri, "range": wire::range(&wire::text_of(&place.source, open.document.text.units), place.span) }),
    )
}
