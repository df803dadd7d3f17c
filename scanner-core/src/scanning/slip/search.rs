//! The cheapest single insertion that removes errors.

use std::ops::Range;

use super::change::{Change, line_at, next_line};
use super::oddness::{Cost, is_quoted};
use super::spellings;
use super::walk::{Budget, Walk};
use crate::scanning::{Batch, Runtime};
use crate::spec::Severity;

/// The suspect lines that are looked at closely.
const FINALISTS: usize = 3;
/// Places that are tried on one line, and lines that are tried before and after it.
const PLACES: usize = 80;
const LINES: usize = 80;
/// Bytes before and after an error in which every place is tried, however long its line.
const NEARBY: usize = 60;
/// With more names in a row than one for so many lines, they are the language's habit.
const LINES_PER_PROSE: usize = 12;

/// `first_error` is where the first error is shown, which for an open construct is at its opener.
pub fn cheapest_repair(runtime: &Runtime, text: &str, first_error: usize, budget: &mut Budget) -> Option<Change> {
    let mut suspects = Suspects::default();
    let mut walk = Walk::new(runtime, text, budget, &mut |batch| suspects.see(batch))?;
    let error_line = line_at(text, first_error);
    let before = suspects.line_ends.partition_point(|&end| end < error_line.start);
    let next_suspect = suspects.line_ends.get(before).map(|&end| line_at(text, end));

    // Those nearest to the error come first, in case the budget ends. Their paths are then there to be joined.
    let lines = suspects.line_ends[..before].iter().rev().map(|&end| line_at(text, end));
    let most_errors = walk.cost.errors - 1;
    let mut ranked = Vec::new();
    for line in lines {
        let without = Change { range: line.start..next_line(text, line.end), new: String::new() };
        ranked.extend(walk.cost_with(&without, most_errors, budget).map(|cost| (cost, line)));
        if budget.is_half_spent() {
            break;
        }
    }
    let least_prose = ranked.iter().map(|(cost, _)| cost.prose).fold(walk.cost.prose, usize::min);
    let prose_is_odd = least_prose * LINES_PER_PROSE <= memchr::memchr_iter(b'\n', text.as_bytes()).count() + 400;
    ranked.sort_by_key(|(cost, line)| (cost.rank(prose_is_odd), line.start));

    let mut search = Search { walk, budget, prose_is_odd, best: None };
    for (_, line) in ranked.iter().take(FINALISTS) {
        search.try_line(line);
    }
    search.try_line(&error_line);
    if error_line.len() > 2 * NEARBY {
        let start = text.floor_char_boundary(first_error.saturating_sub(NEARBY)).max(error_line.start);
        let end = text.ceil_char_boundary(first_error + NEARBY).min(error_line.end).max(start);
        search.try_places(&(start..end), &spellings::quotes(&text[error_line.clone()]), &[]);
    }
    // A bracket that a string has kept from closing is blamed, though the string comes later.
    for &end in suspects.line_ends[before..].iter().filter(|&&end| end > error_line.end).take(FINALISTS) {
        search.try_line(&line_at(text, end));
    }
    // The errors may be in text that has lost its opener, and whose closer then opens the next construct.
    if let Some(line) = next_suspect {
        search.try_openers(&error_line, &spellings::quotes(&text[line]));
    }
    let unchanged = search.walk.cost;
    let (cost, change) = search.best?;
    // One error on the line of the slip, after which the scan recovered, cannot be bettered.
    let is_on_error_line = (error_line.start..=error_line.end).contains(&change.range.start);
    let ran_on = runs_on(&search.walk, &error_line, search.budget)?;
    if cost.errors + 1 == unchanged.errors && is_on_error_line && !ran_on {
        return None;
    }
    // A repair that hides errors in a long string is none.
    (cost.oddness(prose_is_odd) <= unchanged.oddness(prose_is_odd) || cost.errors == 0).then_some(change)
}

/// Whether the error that is shown on `line` was found only further on, or by looking as far as the end of input.
fn runs_on(walk: &Walk, line: &Range<usize>, budget: &mut Budget) -> Option<bool> {
    let unchanged = Change::insert(line.start, "");
    let mut scanner = walk.scanner(&unchanged);
    while scanner.position() < line.start {
        budget.note(scanner.next_batch_until(line.start)?.text().len())?;
    }
    let end = next_line(walk.text, line.end);
    let mut has_error = false;
    while scanner.position() < end
        && let Some(batch) = scanner.next_batch_until(0)
    {
        budget.note(batch.text().len())?;
        let errs = batch.count(Severity::Error) > 0;
        let is_unmatched = batch.matches().any(|found| found.rule().is_none());
        if errs && (is_unmatched && scanner.innermost_reach() > walk.text.len() || scanner.is_finished()) {
            return Some(true);
        }
        has_error |= errs;
    }
    Some(!has_error)
}

/// The lines on which a string or comment starts that goes on in the next.
#[derive(Default)]
struct Suspects {
    /// The offset of each one's line end.
    line_ends: Vec<usize>,
    /// The last line end was inside a string or comment, and there has been no code since.
    is_inside: bool,
}

impl Suspects {
    fn see(&mut self, batch: Batch) {
        for found in batch.matches().filter(|found| !found.is_empty()) {
            if !is_quoted(found.kind()) {
                self.is_inside = false;
            } else if !self.is_inside
                && let Some(at) = memchr::memchr2(b'\n', b'\r', batch.text_of(found))
            {
                self.line_ends.push(found.start + at);
                self.is_inside = true;
            }
        }
    }
}

struct Search<'a, 'b, 'c> {
    walk: Walk<'a>,
    budget: &'b mut Budget<'c>,
    prose_is_odd: bool,
    best: Option<(Cost, Change)>,
}

impl Search<'_, '_, '_> {
    fn try_line(&mut self, line: &Range<usize>) {
        let text = self.walk.text;
        let quotes = spellings::quotes(&text[line.clone()]);
        let closers = spellings::closers(&self.walk, line, self.budget).unwrap_or_default();
        self.try_places(line, &quotes, &closers);
        // What is open may be meant to span lines, and so may what has lost its opener.
        let lines_after = std::iter::successors(Some(line.end), |&end| {
            (end < text.len()).then(|| line_at(text, next_line(text, end)).end)
        });
        for end in lines_after.take(LINES) {
            for closer in &closers {
                self.try_change(Change::insert(end, closer));
            }
        }
        for closer in &closers {
            self.try_change(Change::insert(text.trim_end().len(), closer));
        }
        self.try_openers(line, &quotes);
    }

    fn try_places(&mut self, span: &Range<usize>, quotes: &[String], closers: &[String]) {
        let text = self.walk.text;
        for at in places(text, span) {
            // Between two marks, a closer might break up the opener, and so do away with the error too.
            let follows_word = text[..at].ends_with(char::is_alphanumeric);
            let is_wanted =
                |closer: &&String| follows_word && !quotes.contains(closer) && !closer.starts_with(['\r', '\n']);
            for spelling in quotes.iter().chain(closers.iter().filter(is_wanted)) {
                self.try_change(Change::insert(at, spelling));
            }
        }
    }

    /// Tries each quote before the first word of `line` and the lines above it.
    fn try_openers(&mut self, line: &Range<usize>, quotes: &[String]) {
        let text = self.walk.text;
        let lines = std::iter::successors(Some(line.clone()), |line| Some(line_at(text, line.start.checked_sub(1)?)));
        for line in lines.take(LINES) {
            let indented = line.end - text[line].trim_start().len();
            for quote in quotes {
                self.try_change(Change::insert(indented, quote));
            }
        }
    }

    fn try_change(&mut self, change: Change) {
        let most_errors = self.best.as_ref().map_or(self.walk.cost.errors - 1, |(cost, _)| cost.errors);
        let Some(cost) = self.walk.cost_with(&change, most_errors, self.budget) else { return };
        if self.best.as_ref().is_none_or(|(best, _)| cost.rank(self.prose_is_odd) < best.rank(self.prose_is_odd)) {
            self.best = Some((cost, change));
        }
    }
}

/// The places on `line` that are not inside a word or white space, the last first. A long line is thinned out.
fn places(text: &str, line: &Range<usize>) -> Vec<usize> {
    let class = |c: char| (c.is_alphanumeric() || c == '_', c.is_whitespace());
    let mut places = vec![line.start];
    let mut characters = text[line.clone()].char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        let is_inside =
            class(c) != (false, false) && characters.peek().is_some_and(|&(_, next)| class(next) == class(c));
        if !is_inside {
            places.push(line.start + at + c.len_utf8());
        }
    }
    places.iter().rev().step_by(places.len().div_ceil(PLACES)).copied().collect()
}
