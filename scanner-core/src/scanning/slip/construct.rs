//! The string or comment that a repair completes, and the error that says so.

use std::ops::Range;

use super::change::{Change, line_at};
use super::oddness::{apparent_kind, is_quoted, is_string};
use super::walk::Budget;
use crate::scanning::report::{Diagnostic, Related, quote, visible};
use crate::scanning::{Runtime, Scanner};
use crate::spec::Severity;

/// Bytes of a construct that an error underlines, and its fix repeats.
const LONGEST_FIX: usize = 8 << 10;
/// Bytes that it underlines of a longer one.
const LONGEST_START: usize = 80;

pub struct Construct {
    /// In the text without the repair.
    span: Range<usize>,
    is_string: bool,
}

impl Construct {
    /// The run of string or comment tokens that `change` is in, in the `mended` text.
    pub fn around(runtime: &Runtime, mended: &str, change: &Change, budget: &mut Budget) -> Option<Construct> {
        let mut scanner = Scanner::new(runtime, [mended].into_iter());
        let at = change.range.start;
        let mut construct = Construct { span: at..at, is_string: true };
        let mut is_inside = false;
        'scan: while let Some(batch) = scanner.next_batch() {
            budget.note(batch.text().len())?;
            for found in batch.matches().filter(|found| !found.is_empty()) {
                let kind = apparent_kind(found, batch.text_of(found));
                if is_quoted(kind) && (is_inside || found.start <= at) {
                    let start = if is_inside { construct.span.start } else { found.start };
                    construct = Construct { span: start..found.end, is_string: is_string(kind) };
                } else if found.end > at {
                    if construct.span.end <= at {
                        construct = Construct { span: found.span(), is_string: true };
                    }
                    break 'scan;
                }
                is_inside = is_quoted(kind);
            }
        }
        let span = change.old_offset(construct.span.start)..change.old_offset(construct.span.end).max(at);
        Some(Construct { span, ..construct })
    }

    /// The error that stands for all that `change` removes, of which `first` is the first.
    pub fn error(&self, text: &str, change: &Change, first: &Diagnostic) -> Diagnostic {
        let at = change.range.start;
        let start = self.opener(text, change);
        // An opener is what is missing if no more than a prefix of the construct stands before it.
        let opens = at - start <= 3 && self.span.end > at;
        let mut error = if opens {
            self.worded(start..text.ceil_char_boundary(self.span.end), "unopened", "opened", change, first)
        } else if is_at_opener(text, first, start, change) {
            // The scanner has the opener right, and the grammar's own words for it.
            Diagnostic { span: text.floor_char_boundary(first.span.start)..at, ..first.clone() }
        } else {
            self.worded(start..at, "unclosed", "closed", change, first)
        };
        let Range { start, end } = error.span;
        if end - start > LONGEST_FIX {
            error.span.end = line_at(text, start).end.min(text.ceil_char_boundary(start + LONGEST_START)).max(start);
            error.fix = None;
        } else {
            error.fix = Some([&text[start..at], &change.new, &text[at..end]].concat());
            error.remedy = Some(format!("insert the missing {}", quote(&visible(change.new.trim()))));
        }
        error
    }

    /// Where the construct starts. Interpolated code divides a string, and its last piece has no opening quote.
    fn opener(&self, text: &str, change: &Change) -> usize {
        let (start, at) = (text.floor_char_boundary(self.span.start), change.range.start);
        let line = line_at(text, start);
        let is_last_piece = self.span.end <= at && !text[start..at].contains(&change.new);
        let earlier = text[line.start..start.max(line.start)].rfind(&change.new).filter(|_| is_last_piece);
        earlier.map_or(start, |offset| line.start + offset)
    }

    fn worded(&self, span: Range<usize>, code: &str, verb: &str, change: &Change, first: &Diagnostic) -> Diagnostic {
        let what = if self.is_string { "string" } else { "comment" };
        let gave_up =
            Related { span: first.span.clone(), message: format!("the scanner gave up here: {}", first.message) };
        Diagnostic {
            span,
            severity: Severity::Error,
            code: code.into(),
            message: format!("this {what} is never {verb}: {} is missing", quote(&visible(change.new.trim()))),
            fix: None,
            remedy: None,
            related: Some(gave_up),
        }
    }
}

/// Whether `error` is at the opener of what `change` closes, and not at that of a bracket around it. That opener is
/// before `start` in a string with code inside, and in a here-document.
fn is_at_opener(text: &str, error: &Diagnostic, start: usize, change: &Change) -> bool {
    let opens_alike = || text.bytes().skip(error.span.start).take(4).any(|byte| change.new.as_bytes().contains(&byte));
    error.span.start == start || (error.span.start < start && (change.new.starts_with(['\r', '\n']) || opens_alike()))
}
