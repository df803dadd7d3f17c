//! A scan's state between two batches.

use super::context::Context;
use super::level::Role;
use crate::automata::program::Program;

/// All that a scan carries from one batch to the next; see [`Scanner::snapshot`](crate::Scanner::snapshot).
///
/// It holds no position. Two scans by one grammar that have equal snapshots before the same text go on alike.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub(super) outermost: Context,
    pub(super) guests: Vec<(Role, Context)>,
}

impl Snapshot {
    /// At the start of the input.
    pub(super) fn first(program: &Program) -> Snapshot {
        Snapshot { outermost: Context::new(program, program.spec.start), guests: Vec::new() }
    }
}
