//! A string that stays scanned as it is edited.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Grammar;
use crate::scanning::Match;
use crate::scanning::incremental::{Checkpoints, Edit};
use crate::scanning::report::Diagnostic;
use crate::scanning::token::{Located, Position};

/// A text that stays scanned as it is edited. After an edit, only what that can have changed is scanned again.
///
/// ```
/// use scanner_core::{Document, Grammar, Kind};
///
/// let grammar = Grammar::compile("words.lexl", "%%\n[ \\n]+ skip\n[a-z]+ variable\n[0-9]+ number")?;
/// let mut document = Document::new(&grammar, "one\ntwo");
/// document.replace(4..7, "2?");
/// assert_eq!(document.matches(4..5)[0].kind(), Kind::Number);
///
/// let error = &document.diagnostics(10)[0];
/// assert_eq!((error.start.row, error.start.column), (2, 2));
/// # Ok::<(), scanner_core::GrammarError>(())
/// ```
pub struct Document {
    grammar: Grammar,
    text: String,
    checkpoints: Checkpoints,
}

impl Document {
    /// Scans `text`.
    pub fn new(grammar: &Grammar, text: impl Into<String>) -> Document {
        let text: String = text.into();
        let mut checkpoints = grammar.checkpoints(text.len());
        checkpoints.update(&text);
        Document { grammar: grammar.clone(), text, checkpoints }
    }

    /// The text as it is now.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Puts `new` in place of the bytes in `range`, and gives those of the new text whose tokens may have changed.
    ///
    /// # Panics
    ///
    /// As [`String::replace_range`] does: if the range is outside the text, or divides a character.
    pub fn replace(&mut self, range: Range<usize>, new: &str) -> Range<usize> {
        self.text.replace_range(range.clone(), new);
        self.checkpoints.edit(Edit::new(range, new.len()));
        self.checkpoints.update(&self.text)
    }

    /// The matches that overlap the bytes in `range`, also those of the kind `skip`.
    pub fn matches(&self, range: Range<usize>) -> Vec<Match<'_>> {
        let mut scanner = self.checkpoints.scanner_before(range.start, None, &self.text);
        let mut matches = Vec::new();
        while scanner.position() < range.end
            && let Some(batch) = scanner.next_batch_until(range.end)
        {
            matches.extend(batch.matches().filter(|found| found.start.max(range.start) < found.end.min(range.end)));
        }
        matches
    }

    /// The first `most` errors and warnings, in the order of the text, as [`Grammar::diagnose`] gives them.
    pub fn diagnostics(&self, most: usize) -> Vec<Located> {
        let found = self.checkpoints.diagnostics(&self.text, most);
        let diagnostics = if found.errors > 0 { self.grammar.diagnose(&self.text, most) } else { found }.first;
        let offsets = diagnostics.iter().flat_map(|diagnostic| [diagnostic.span.start, diagnostic.span.end]);
        let mut positions: BTreeMap<usize, Position> = offsets.map(|offset| (offset, Position::START)).collect();
        let mut done = if self.text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let mut here = Position::START;
        for (&offset, position) in positions.range_mut(done..) {
            here.advance(&self.text.as_bytes()[done..offset]);
            (*position, done) = (here, offset);
        }
        let locate = |diagnostic: Diagnostic| Located {
            start: positions[&diagnostic.span.start],
            end: positions[&diagnostic.span.end],
            diagnostic,
        };
        diagnostics.into_iter().map(locate).collect()
    }
}
