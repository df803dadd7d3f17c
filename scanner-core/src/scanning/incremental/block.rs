//! What is kept of one stretch of a scan. Its positions count from its own start.

use std::sync::Arc;
use std::sync::OnceLock;

use super::sum_tree::Summed;
use crate::automata::program::Program;
use crate::scanning::openers::Opener;
use crate::scanning::report::{Problem, Site};
use crate::scanning::scanner::Snapshot;
use crate::scanning::{Batch, Scanner};
use crate::spec::Severity;

/// A block with more problems keeps only their number, so a file of nothing but errors takes no more memory.
const MOST_PROBLEMS: usize = 32;

pub(super) struct Block<Note> {
    /// At its start.
    pub snapshot: Snapshot,
    /// The language of its tokens, and how many others are around that.
    pub program: Arc<Program>,
    pub level: usize,
    /// What its batch was scanned until, so that it can be had again.
    pub limit: usize,
    pub length: usize,
    /// The end of what its matches looked at.
    reach: usize,
    pub problem_count: usize,
    error_count: usize,
    pub problems: Option<Vec<Problem>>,
    /// Its first sign of another dialect.
    pub sign: Option<Box<Problem>>,
    /// The tokens in it whose modes are still open at its end.
    pub openers: Vec<Opener>,
    pub note: OnceLock<Note>,
}

impl<Note> Block<Note> {
    /// The block for the batch that `scanner` has just scanned from `snapshot` until `limit`.
    pub fn new(
        snapshot: Snapshot,
        limit: usize,
        scanner: &mut Scanner<impl Iterator<Item: AsRef<str>>>,
    ) -> Block<Note> {
        let mut openers = scanner.take_openers();
        let batch = scanner.batch();
        openers.iter_mut().for_each(|opener| make_relative(&mut opener.site, &batch));
        Block {
            snapshot,
            program: batch.scanned.program.clone(),
            level: batch.scanned.level,
            limit: limit - batch.offset(),
            length: batch.text().len(),
            reach: batch.scanned.reach - batch.offset(),
            problem_count: batch.problems().len(),
            problems: (batch.problems().len() <= MOST_PROBLEMS).then(|| problems_of(&batch)),
            error_count: batch.count(Severity::Error),
            sign: batch.scanned.signs.first().map(|sign| Box::new(relative(sign, &batch))),
            openers,
            note: OnceLock::new(),
        }
    }
}

pub(super) fn problems_of(batch: &Batch) -> Vec<Problem> {
    batch.problems().iter().map(|problem| relative(problem, batch)).collect()
}

fn relative(problem: &Problem, batch: &Batch) -> Problem {
    let mut problem = problem.clone();
    make_relative(&mut problem.site, batch);
    problem
}

fn make_relative(site: &mut Site, batch: &Batch) {
    let (Site::Span(span) | Site::Opener { found: span, .. }) = site;
    *span = span.start - batch.offset()..span.end - batch.offset();
}

#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub length: usize,
    pub reach: usize,
    pub problems: usize,
    pub errors: usize,
    pub signs: usize,
    pub openers: usize,
}

impl<Note> Summed for Block<Note> {
    type Sum = Totals;

    fn sum(&self) -> Totals {
        Totals {
            length: self.length,
            reach: self.reach,
            problems: self.problem_count,
            errors: self.error_count,
            signs: usize::from(self.sign.is_some()),
            openers: self.openers.len(),
        }
    }

    fn join(first: Totals, second: Totals) -> Totals {
        Totals {
            length: first.length + second.length,
            reach: first.reach.max(first.length + second.reach),
            problems: first.problems + second.problems,
            errors: first.errors + second.errors,
            signs: first.signs + second.signs,
            openers: first.openers + second.openers,
        }
    }
}
