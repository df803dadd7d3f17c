//! What a scan notes of an error or warning: no more than it takes to word it later.

use std::ops::Range;

use crate::automata::StateId;
use crate::automata::program::{Program, Truths};
use crate::spec::{RuleId, Severity};

/// Bytes of the input that a message quotes.
pub const LONGEST_QUOTE: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub cause: Cause,
    pub site: Site,
}

impl Problem {
    /// Where it is shown, if its opener is known, and else where it was found.
    pub fn span(&self) -> &Range<usize> {
        let (Site::Span(span) | Site::Opener { found: span, .. }) = &self.site;
        span
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Site {
    Span(Range<usize>),
    /// At the token that put the mode in `slot`, which this scan has not seen or has given up.
    Opener {
        slot: Slot,
        found: Range<usize>,
    },
}

/// Where a context holds a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    /// At this depth.
    Stack(usize),
    /// With this ticket.
    Queue(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// The rule's own report.
    Rule(RuleId),
    Unmatched(Option<Box<Stuck>>),
    /// The rule keeps matching without taking text.
    Stalled(RuleId),
    BidiControl,
    /// No problem, but a sign that the problems are beside the point.
    Dialect(RuleId),
}

impl Cause {
    pub fn severity(&self, program: &Program) -> Severity {
        match self {
            Cause::Rule(rule) => {
                program.spec.rule(*rule).action.report.as_ref().map_or(Severity::Error, |report| report.severity)
            }
            Cause::Unmatched(_) | Cause::Stalled(_) => Severity::Error,
            Cause::BidiControl | Cause::Dialect(_) => Severity::Warning,
        }
    }
}

/// Where the automaton gave up on a token that it had begun.
#[derive(Clone, Debug, PartialEq)]
pub struct Stuck {
    pub(super) state: StateId,
    pub(super) truths: Truths,
    /// The last bytes that it read, and whether there were more.
    pub(super) read: Vec<u8>,
    pub(super) cut: bool,
    /// `None` at the end of input.
    pub(super) found: Option<char>,
}

impl Stuck {
    pub fn new(state: StateId, truths: Truths, text: &[u8], read: Range<usize>) -> Box<Stuck> {
        let from = read.start.max(read.end.saturating_sub(LONGEST_QUOTE));
        let found = (read.end < text.len()).then(|| {
            let next = &text[read.end..text.len().min(read.end + 4)];
            String::from_utf8_lossy(next).chars().next().unwrap_or_default()
        });
        Box::new(Stuck { state, truths, read: text[from..read.end].to_vec(), cut: from > read.start, found })
    }
}
