//! A fused table with room for a trace, and the pool that keeps both between scans.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::collect::Collector;
use super::fused::{Entry, State, Table};
use super::lanes::{self, LANES};
use crate::automata::program::Program;
use crate::scanning::window::Window;

/// Lane lengths. Long lanes have fewer seams; short ones fit small files. Neither is a power of two,
/// which would make the lanes compete for the same sets of the cache.
const LONG: usize = 2048 + 80;
const SHORT: usize = 256 + 24;
pub const LONGEST_TRACE: usize = LANES * LONG;

/// The tables that finished scans left behind, already filled for the next ones.
#[derive(Default)]
pub struct Pool(Mutex<Vec<Workspace>>);

impl Pool {
    pub(super) fn take(&self, program: &Program) -> Workspace {
        let spare = self.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        spare.unwrap_or_else(|| Workspace {
            table: Table::new(program),
            trace: Vec::new(),
            collector: Collector::fastest(),
        })
    }

    pub(super) fn give_back(&self, workspace: Workspace) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(workspace);
    }
}

pub(super) struct Workspace {
    pub table: Table,
    pub trace: Vec<Entry>,
    pub collector: Collector,
}

/// What a trace is good for.
#[derive(Default)]
pub(super) struct Traced {
    /// The part of the input.
    pub span: Range<usize>,
    /// The table's, when the trace was made.
    pub generation: usize,
}

impl Workspace {
    /// Runs the lanes from `start`, if enough text is left.
    pub fn speculate(&mut self, guess: State, window: Window, start: usize) -> Traced {
        let (text, generation) = (&window.text[start..], self.table.generation);
        type Run = fn(&Table, State, &[u8], &mut [Entry]);
        let (run, length): (Run, _) = match text.len() / LANES {
            LONG.. => (lanes::run::<LONG>, LANES * LONG),
            SHORT.. => (lanes::run::<SHORT>, LANES * SHORT),
            _ => {
                let end = window.offset + window.text.len();
                return Traced { span: end..end, generation };
            }
        };
        if self.trace.len() < length {
            self.trace.resize(length, Entry::UNKNOWN);
        }
        run(&self.table, guess, text, &mut self.trace);
        Traced { span: window.offset + start..window.offset + start + length, generation }
    }
}
