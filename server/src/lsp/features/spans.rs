//! `lexlight/spans`: the colours of what is on screen, for a client that paints them itself. Unlike semantic
//! tokens, they can be of kinds that a grammar declares.

use scanner_core::{Match, OwnKind};
use serde::Serialize;

use crate::document::{Legend, Point, Preview, Style, legend};
use crate::lsp::protocol::wire::Span;

#[derive(Serialize)]
pub struct Spans {
    styles: Vec<NamedStyle>,
    /// Four numbers for each span: line, column, length, and the index of its style.
    data: Vec<u32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct NamedStyle {
    r#type: &'static str,
    modifiers: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    own_kind: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scope: Option<String>,
}

#[derive(Clone)]
struct Look {
    standard: Style,
    own_kind: Option<OwnKind>,
}

pub fn within(preview: &Preview, ranges: &[Span]) -> Spans {
    // Scanning meets more looks than the ranges show.
    let mut met: Vec<Look> = Vec::new();
    let mut shown: Vec<Style> = Vec::new();
    let mut data = Vec::new();
    for range in ranges {
        let colours = preview.styled_in(range.points(), |found| number(&mut met, found));
        let mut start = Point::default();
        for span in colours.slices(0..colours.count()).flatten() {
            start = start + span.distance;
            let index = index_in(&mut shown, |&style| style == span.style, || span.style);
            data.extend([start.line, start.column, span.length, index as u32]);
        }
    }
    let legend = legend();
    Spans { styles: shown.iter().map(|style| met[usize::from(style.0)].named(&legend)).collect(), data }
}

/// The index of a match's look among those that have been `met`.
fn number(met: &mut Vec<Look>, found: Match) -> Style {
    let (standard, own_kind) = (Style::by_legend(found), found.own_kind());
    if standard == Style::NONE && own_kind.is_none() {
        return Style::NONE;
    }
    let is_same = |look: &Look| look.standard == standard && look.own_kind.as_ref() == own_kind;
    let index = index_in(met, is_same, || Look { standard, own_kind: own_kind.cloned() });
    u16::try_from(index).map_or(Style::NONE, Style)
}

/// Adds the item if it is not there.
fn index_in<T>(items: &mut Vec<T>, is_it: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> usize {
    items.iter().position(is_it).unwrap_or_else(|| {
        items.push(make());
        items.len() - 1
    })
}

impl Look {
    fn named(&self, legend: &Legend) -> NamedStyle {
        let Look { standard, own_kind } = self;
        let (r#type, modifiers) = match own_kind {
            Some(own) if *standard == Style::NONE => (own.kind.name(), Vec::new()),
            _ => {
                let given = legend.modifiers.iter().enumerate().filter(|(bit, _)| standard.modifiers() >> bit & 1 == 1);
                (legend.types[standard.token_type() as usize], given.map(|(_, name)| *name).collect())
            }
        };
        let own_kind = own_kind.as_ref();
        NamedStyle {
            r#type,
            modifiers,
            own_kind: own_kind.map(|own| own.name.clone()),
            scope: own_kind.map(|own| own.scope.clone()),
        }
    }
}
