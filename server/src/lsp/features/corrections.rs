//! `lexlight/corrections`: the semantic tokens that a client needs on top of an exported TextMate grammar.

use std::collections::BTreeSet;

use scanner_core::Match;

use crate::document::{Colours, Document, Point, Style};

/// The tokens of these rules, and of embedded languages, whose rules have numbers of their own.
pub fn corrections(document: &Document, rules: &BTreeSet<usize>) -> Colours {
    let Some(grammar) = document.grammar() else { return Colours::default() };
    let style_of = |found: Match| {
        let is_wanted = !grammar.is_source_of(found) || found.rule_index().is_some_and(|rule| rules.contains(&rule));
        if is_wanted { Style::by_legend(found) } else { Style::NONE }
    };
    let end = document.text.point(document.text.length());
    document.preview().styled_in(Point::default()..end, style_of)
}
