//! What is kept of one stretch of a scan. Its positions count from its own start.

use std::sync::Arc;
use std::sync::OnceLock;

use super::sum_tree::Summed;
use crate::automata::program::Program;
use crate::scanning::context::Frame;
use crate::scanning::openers::Opener;
use crate::scanning::report::{Problem, Site};
use crate::scanning::stack::Use;
use crate::scanning::{Batch, Scanner, Snapshot};
use crate::spec::Severity;

/// A block with more problems keeps only their number, so a file of nothing but errors takes no more memory.
const MOST_PROBLEMS: usize = 32;

pub(super) struct Block<Note> {
    /// At its start, without the stack: of that it keeps only what it uses.
    pub snapshot: Snapshot,
    pub stack: Use<Frame>,
    /// The depth at which it was scanned. The slots of its openers and problems go by that.
    pub depth: usize,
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
    /// The block for the batch that `scanner` has just scanned from `snapshot` until `limit`, with its stack
    /// watched.
    pub fn new(
        snapshot: Snapshot,
        limit: usize,
        scanner: &mut Scanner<impl Iterator<Item: AsRef<str>>>,
    ) -> Block<Note> {
        let mut openers = scanner.take_openers();
        let is_last = scanner.is_finished();
        let stack = scanner.stack().end_watch(is_last);
        let depth = scanner.stack().depth() + stack.dropped - stack.left.len();
        let batch = scanner.batch();
        openers.iter_mut().for_each(|opener| make_relative(&mut opener.site, &batch));
        Block {
            snapshot,
            stack,
            depth,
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
    /// How much deeper the stack is at the end than at the start.
    pub depth: isize,
    /// Counted from the depth at the start: the least that the stack has, and the lowest item that is looked at.
    pub least_depth: isize,
    pub lowest_read: isize,
}

impl<Note> Summed for Block<Note> {
    type Sum = Totals;

    fn sum(&self) -> Totals {
        let Use { read, sees_bottom, dropped, left } = &self.stack;
        Totals {
            length: self.length,
            reach: self.reach,
            problems: self.problem_count,
            errors: self.error_count,
            signs: usize::from(self.sign.is_some()),
            openers: self.openers.len(),
            depth: left.len() as isize - *dropped as isize,
            least_depth: -(*dropped as isize),
            lowest_read: -(read.len() as isize) - isize::from(*sees_bottom),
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
            depth: first.depth + second.depth,
            least_depth: first.least_depth.min(first.depth + second.least_depth),
            lowest_read: first.lowest_read.min(first.depth + second.lowest_read),
        }
    }
}
