//! Repairs a copy of the text, and reports each repair in place of the errors that it removes.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::change::Change;
use super::construct::Construct;
use super::findings::{findings, is_error};
use super::walk::Budget;
use super::{curly, search};
use crate::limits;
use crate::scanning::Runtime;
use crate::scanning::report::{Diagnostic, Diagnostics};

/// A pair of curly quotes can hide the next inside a string, so they are looked for again.
const CURLY_ROUNDS: usize = 3;

pub fn diagnose(runtime: &Runtime, text: &str, most: usize, go_on: &mut dyn FnMut() -> bool) -> Option<Diagnostics> {
    let mut budget = Budget::new(text.len(), go_on);
    let is_small = text.len() <= limits::SLIP_TEXT;
    let mut found =
        findings(runtime, text, if is_small { most.max(limits::SLIP_PROBLEMS) } else { most }, &mut budget)?;
    if is_small && found.errors > 0 && found.total <= limits::SLIP_PROBLEMS {
        let mut mending =
            Mending { runtime, text: text.to_owned(), left: found.first, rounds: Vec::new(), reports: Vec::new() };
        for _ in 0..CURLY_ROUNDS {
            mending.straighten_quotes(&mut budget);
        }
        mending.insert_what_is_missing(&mut budget);
        found.first = mending.finish();
        (found.total, found.errors) = (found.first.len(), found.first.iter().filter(|it| is_error(it)).count());
    }
    found.first.truncate(most);
    (!budget.is_cancelled).then_some(found)
}

struct Mending<'a> {
    runtime: &'a Runtime,
    /// With the repairs so far.
    text: String,
    /// The problems of that text.
    left: Vec<Diagnostic>,
    rounds: Vec<Round>,
    /// One for each repair, placed in the original text.
    reports: Vec<Diagnostic>,
}

/// Changes that were made together, in order, each with where it starts in their result.
struct Round(Vec<(usize, Change)>);

impl Round {
    /// Makes the changes, and gives the new text.
    fn make(text: &str, changes: impl Iterator<Item = Change>) -> (Round, String) {
        let (mut made, mut new, mut done) = (Vec::new(), String::new(), 0);
        for change in changes {
            new += &text[done..change.range.start];
            done = change.range.end;
            let start = new.len();
            new += &change.new;
            made.push((start, change));
        }
        (Round(made), new + &text[done..])
    }

    fn old_offset(&self, offset: usize) -> usize {
        self.last_up_to(offset).map_or(offset, |(start, change)| change.old_offset(change.range.start + offset - start))
    }

    /// Whether `offset` is in the text that a change put in.
    fn made(&self, offset: usize) -> bool {
        self.last_up_to(offset).is_some_and(|(start, change)| offset < start + change.new.len())
    }

    fn last_up_to(&self, offset: usize) -> Option<&(usize, Change)> {
        self.0[..self.0.partition_point(|(start, _)| *start <= offset)].last()
    }
}

impl Mending<'_> {
    /// Moves a diagnostic of the mended text to the original.
    fn in_original(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let old = |offset| self.rounds.iter().rev().fold(offset, |offset, round| round.old_offset(offset));
        let moved = |span: &Range<usize>| old(span.start)..old(span.end);
        let span = moved(&diagnostic.span);
        // A fix would undo or repeat an earlier repair that lies inside it.
        diagnostic.fix.take_if(|_| span.len() != diagnostic.span.len());
        diagnostic.span = span;
        if let Some(related) = &mut diagnostic.related {
            related.span = moved(&related.span);
        }
        diagnostic
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        let left = std::mem::take(&mut self.left);
        let mut all: Vec<Diagnostic> = left.into_iter().map(|it| self.in_original(it)).collect();
        all.append(&mut self.reports);
        all.sort_by_key(|diagnostic| diagnostic.span.start);
        all
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.left.iter().filter(|it| is_error(it))
    }

    fn straighten_quotes(&mut self, budget: &mut Budget) -> Option<()> {
        let pairs = Some(curly::pairs(&self.text, &self.left)).filter(|pairs| !pairs.is_empty())?;
        let (round, text) = Round::make(&self.text, pairs.iter().map(|pair| pair.change.clone()));
        let after = findings(self.runtime, &text, limits::SLIP_PROBLEMS, budget)?;
        // In a language that has no such quotes, straight ones are errors too.
        let starts: FxHashSet<usize> = round.0.iter().map(|(start, _)| *start).collect();
        if after.first.iter().any(|it| is_error(it) && starts.contains(&it.span.start)) {
            return None;
        }
        let reports: Vec<Diagnostic> = pairs.into_iter().map(|pair| self.in_original(pair.error)).collect();
        self.reports.extend(reports);
        // What is wrong inside a pair shows once that is mended.
        self.left = after.first.into_iter().filter(|it| !round.made(it.span.start)).collect();
        self.text = text;
        self.rounds.push(round);
        Some(())
    }

    fn insert_what_is_missing(&mut self, budget: &mut Budget) -> Option<()> {
        let first_error = self.text.floor_char_boundary(self.errors().next()?.span.start);
        let change = search::cheapest_repair(self.runtime, &self.text, first_error, budget)?;
        let (round, text) = Round::make(&self.text, [change.clone()].into_iter());
        let after = findings(self.runtime, &text, limits::SLIP_PROBLEMS, budget)?;
        let staying: FxHashSet<_> = after.first.iter().map(|it| (round.old_offset(it.span.start), &it.code)).collect();
        let stays = |it: &Diagnostic| staying.contains(&(it.span.start, &it.code));
        let removed: Vec<&Diagnostic> = self.errors().filter(|it| !stays(it)).collect();

        let error =
            Construct::around(self.runtime, &text, &change, budget)?.error(&self.text, &change, removed.first()?);
        self.reports.push(self.in_original(error));
        // What only the mended text shows is left for after the fix, which may not be the one that was meant.
        self.left.retain(stays);
        Some(())
    }
}
