//! The parameters of messages about a document, and conversions at the protocol's edge.
//!
//! These stand in for tower-lsp's types where those would respell a URI, or refuse an edit over a
//! number that is out of range and so put the document out of step.

use std::collections::BTreeSet;
use std::ops::Range;

use ropey::Rope;
use scanner_core::Source;
use serde::Deserialize;
use tower_lsp::lsp_types as lsp;

use super::uri::Uri;
use crate::document::{Point, Text, Units};

#[derive(Clone, Copy, Deserialize)]
pub struct Position {
    line: f64,
    character: f64,
}

impl Position {
    pub fn point(self) -> Point {
        Point { line: self.line as u32, column: self.character as u32 }
    }
}

#[derive(Clone, Copy, Deserialize)]
pub struct Span {
    start: Position,
    end: Position,
}

impl Span {
    /// A reversed range is turned round.
    pub fn points(self) -> Range<Point> {
        let (start, end) = (self.start.point(), self.end.point());
        start.min(end)..start.max(end)
    }

    pub fn offsets(self, text: &Text) -> Range<usize> {
        let Range { start, end } = self.points();
        let offset = text.offset(start);
        offset..if end == start { offset } else { text.offset(end) }
    }
}

pub fn range(text: &Text, span: Range<usize>) -> lsp::Range {
    let position = |offset| {
        let Point { line, column } = text.point(offset);
        lsp::Position::new(line, column)
    };
    lsp::Range::new(position(span.start), position(span.end))
}

/// The text of a grammar file, in which to find the editor's positions.
pub fn text_of(source: &Source, units: Units) -> Text {
    Text::new(Rope::from_str(&source.text), units)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DidOpen<Content = String> {
    pub text_document: Opened<Content>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Opened<Content = String> {
    pub uri: Uri,
    pub language_id: Option<String>,
    pub version: Option<i64>,
    pub text: Content,
}

#[derive(Deserialize)]
pub struct Identifier {
    pub uri: Uri,
    pub version: Option<i64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DidChange {
    pub text_document: Identifier,
    pub content_changes: Vec<Change>,
}

#[derive(Deserialize)]
pub struct Change {
    /// `None` for the whole text.
    range: Option<Span>,
    pub text: String,
}

impl Change {
    /// What it replaces in `text`.
    pub fn offsets(&self, text: &Text) -> Range<usize> {
        self.range.map_or(0..text.length(), |range| range.offsets(text))
    }
}

/// All that any other message about a document may say.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Query {
    pub text_document: Identifier,
    pub position: Option<Position>,
    pub range: Option<Span>,
    pub ranges: Option<Vec<Span>>,
    pub previous_result_id: Option<String>,
    pub context: Option<ActionContext>,
    /// To trace through the automata.
    pub text: Option<String>,
    /// To send the tokens of.
    #[serde(default)]
    pub rules: BTreeSet<usize>,
}

#[derive(Deserialize)]
pub struct ActionContext {
    pub only: Option<Vec<String>>,
}
