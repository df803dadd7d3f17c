//! `lexlight/spans`: the colours of what is on screen, for a client that paints them itself.

use serde::Serialize;

use crate::document::{Document, Point, Style, legend};
use crate::lsp::protocol::wire::Span;

#[derive(Default, Serialize)]
pub struct Spans {
    styles: Vec<NamedStyle>,
    /// Four numbers for each span: line, column, length, and the index of its style.
    data: Vec<u32>,
}

#[derive(Serialize)]
struct NamedStyle {
    r#type: &'static str,
    modifiers: Vec<&'static str>,
}

pub fn within(document: &Document, ranges: &[Span]) -> Spans {
    let mut styles: Vec<Style> = Vec::new();
    let mut data = Vec::new();
    for range in ranges {
        let colours = document.colours_in(range.points());
        let mut start = Point::default();
        for span in colours.slices(0..colours.count()).flatten() {
            start = start + span.distance;
            let index = styles.iter().position(|&style| style == span.style).unwrap_or(styles.len());
            if index == styles.len() {
                styles.push(span.style);
            }
            data.extend([start.line, start.column, span.length, index as u32]);
        }
    }
    Spans { styles: styles.into_iter().map(named).collect(), data }
}

fn named(style: Style) -> NamedStyle {
    let (types, modifiers) = legend();
    let given = modifiers.into_iter().enumerate().filter(|(bit, _)| style.modifiers() >> bit & 1 == 1);
    NamedStyle { r#type: types[style.token_type() as usize], modifiers: given.map(|(_, name)| name).collect() }
}
