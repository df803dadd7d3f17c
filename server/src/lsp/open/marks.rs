//! The diagnostics that the client shows for a document. An editor redraws them all for each publication,
//! so the same list is sent again only if the client may have lost it or moved its marks.

use std::ops::RangeInclusive;

use tower_lsp::lsp_types::Diagnostic;

pub struct Marks {
    /// `None` until the first publication.
    published: Option<Vec<Diagnostic>>,
    /// The client may show something else than was published.
    disturbed: bool,
    /// The client drops a publication that an edit has overtaken, and never says which.
    checks_versions: bool,
    ever_had_any: bool,
}

impl Marks {
    pub fn new(checks_versions: bool) -> Marks {
        Marks { published: None, disturbed: false, checks_versions, ever_had_any: false }
    }

    /// Notes that a part of `lines` gives way to `text`. An editor may replace whole lines and report only
    /// what differs, so columns say nothing about which marks stay.
    pub fn edited(&mut self, lines: RangeInclusive<u32>, text: &str) {
        let moves_later_lines = lines.start() != lines.end() || text.contains(['\n', '\r']);
        let is_disturbed = |mark: &Diagnostic| {
            *lines.start() <= mark.range.end.line && (moves_later_lines || mark.range.start.line <= *lines.end())
        };
        self.disturbed = self.disturbed
            || self.checks_versions && self.ever_had_any
            || self.published.iter().flatten().any(is_disturbed);
    }

    /// Takes the current diagnostics, and gives them back if they must be published.
    pub fn update(&mut self, diagnostics: Vec<Diagnostic>) -> Option<&[Diagnostic]> {
        if !self.disturbed && self.published.as_ref() == Some(&diagnostics) {
            return None;
        }
        self.disturbed = false;
        self.ever_had_any |= !diagnostics.is_empty();
        Some(self.published.insert(diagnostics))
    }
}
