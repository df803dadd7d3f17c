//! The tuned loop: follows the true state through the fused table, and takes whole stretches from the
//! lanes' trace wherever that agrees with it.
//!
//! The table is deterministic, so once the trace is in the true state it stays true up to the next
//! entry that needs attention. A lane's seam, a `pop`, backing up and an entry that is not worked out yet
//! are therefore all one case: step alone until the trace agrees again. A wrong guess costs time, never
//! a token, and teaches the table a better one.

mod collect;
mod fused;
mod lanes;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use self::collect::Collector;
use self::fused::{Entry, State, Table};
use self::lanes::LANES;
use super::engine::{Engine, Halt};
use super::plain::STRIDE;
use super::window::Window;
use crate::automata::program::Program;

/// Lane lengths. Long lanes have fewer seams; short ones fit small files. Neither is a power of two,
/// which would make the lanes compete for the same sets of the cache.
const LONG: usize = 2048 + 80;
const SHORT: usize = 256 + 24;
pub(super) const LONGEST_TRACE: usize = LANES * LONG;

/// The tables that finished scans left behind, already filled for the next ones.
#[derive(Default)]
pub struct Pool(Mutex<Vec<Workspace>>);

struct Workspace {
    table: Table,
    trace: Vec<Entry>,
    collector: Collector,
}

pub(super) struct Tuned<'g> {
    pool: &'g Pool,
    /// Taken only when the scan is dropped.
    workspace: Option<Workspace>,
    /// The part of the input that the trace is for, and the table's generation when it was made.
    traced: (Range<usize>, usize),
    /// Up to here in the input, only the plain loop is sure to take linear time.
    plain_until: usize,
    pub steps: usize,
}

impl<'g> Tuned<'g> {
    pub fn new(program: &Program, pool: &'g Pool) -> Tuned<'g> {
        let spare = pool.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let workspace = spare.unwrap_or_else(|| Workspace {
            table: Table::new(program),
            trace: Vec::new(),
            collector: Collector::fastest(),
        });
        Tuned { pool, workspace: Some(workspace), traced: (0..0, 0), plain_until: 0, steps: 0 }
    }

    /// Scans at least one token, and none after the first that ends at or after `limit`.
    pub fn advance(&mut self, engine: &mut Engine, window: Window, limit: usize) -> Result<(), Halt> {
        let start = window.offset + engine.output.end();
        // The first token may be a byte-order mark.
        if start > self.plain_until && !engine.is_stalled() {
            match self.follow(engine, window, limit) {
                Stop::Limit => return Ok(()),
                Stop::EndOfWindow if !window.is_last => return Err(Halt::NeedMore),
                Stop::EndOfWindow | Stop::NeedsPlainLoop => {}
            }
        }
        engine.step(window)?;
        self.plain_until = self.plain_until.max(engine.reach.saturating_sub(STRIDE));
        Ok(())
    }

    /// Scans with the table for as long as it can, and leaves the engine at the start of a token.
    fn follow(&mut self, engine: &mut Engine, window: Window, limit: usize) -> Stop {
        let Some(workspace) = self.workspace.as_mut() else { return Stop::NeedsPlainLoop };
        let (program, text) = (engine.program, window.text);
        let first = engine.output.end();
        let mut at = first;
        let mut state = workspace.table.start(program, &engine.context);
        // The state before the last token that needed attention, and where that token ended.
        let mut attended = (state, usize::MAX);
        let stop = loop {
            let Some(&byte) = text.get(at) else { break Stop::EndOfWindow };
            let table = &mut workspace.table;
            let entry = table.get(state, byte);
            if entry.has(Entry::ENDS) && (entry.has(Entry::ATTENTION) || at >= limit) {
                if !engine.passes(entry.rule(), window, engine.output.end()..at) {
                    break Stop::NeedsPlainLoop;
                }
                attended = (state, at);
                engine.context.mode = table.mode(state);
                engine.accept(entry.rule(), window, at, at);
                state = table.start(program, &engine.context);
                if at >= limit {
                    break Stop::Limit;
                }
                continue;
            } else if entry.is_unknown() {
                state = table.fill(program, state, byte);
                continue;
            } else if entry.has(Entry::ATTENTION) {
                break Stop::NeedsPlainLoop;
            } else if entry.has(Entry::ENDS) {
                engine.output.push(entry.rule().0, at);
            }
            let before = if attended.1 == at { attended.0 } else { state };
            state = entry.next();

            let (traced, generation) = &self.traced;
            if window.offset + at >= traced.end || *generation != table.generation {
                self.traced = (workspace.speculate(state, window, at + 1), workspace.table.generation);
            } else if let Some(index) = (window.offset + at).checked_sub(traced.start) {
                let trace = &mut workspace.trace[..traced.len()];
                if trace[index].next() != state {
                    // The guess that serves the true path after a token's effects is taught only by that path.
                    let from = trace[index.saturating_sub(1)].next();
                    if trace[index].has(Entry::ATTENTION) && (from == before || !trace[index].has(Entry::ENDS)) {
                        table.teach(from, byte, state);
                    }
                    mend(table, state, &text[at..], &mut trace[index..]);
                }
                let ahead = &trace[index + 1..];
                let (ahead, stop) = match limit.saturating_sub(at + 1) {
                    0 => (ahead, Entry::ATTENTION | Entry::ENDS),
                    room => (&ahead[..room.min(ahead.len())], Entry::ATTENTION),
                };
                let taken = workspace.collector.collect(ahead, at + 1, stop, &mut engine.output);
                state = trace[index + taken].next();
                at += taken;
            }
            at += 1;
        };
        self.steps += at - first;
        engine.context.mode = workspace.table.mode(state);
        if ![first, attended.1].contains(&engine.output.end()) {
            engine.note_line_start(window, engine.output.end());
        }
        stop
    }
}

/// Puts a lane that went astray on the true path, which is in `state` after the first byte of `text`: writes
/// over `trace` until that agrees again, or the path needs attention.
fn mend(table: &mut Table, mut state: State, text: &[u8], trace: &mut [Entry]) {
    let mut astray = std::mem::replace(&mut trace[0], Entry::leading_to(state)).next();
    for (traced, &byte) in trace.iter_mut().zip(text).skip(1) {
        let entry = table.get(state, byte);
        if entry.has(Entry::ATTENTION) {
            // It keeps its next state, from which the rest of the trace goes on.
            traced.0 |= Entry::ATTENTION;
            return;
        }
        let old = std::mem::replace(traced, entry);
        state = entry.next();
        if old.next() == state {
            return;
        }
        if old.0 & (Entry::ATTENTION | Entry::ENDS) == Entry::ATTENTION {
            table.teach(astray, byte, state);
        }
        astray = old.next();
    }
}

enum Stop {
    Limit,
    EndOfWindow,
    NeedsPlainLoop,
}

impl Workspace {
    /// Runs the lanes from `start`, if enough text is left, and gives the part of the input traced.
    fn speculate(&mut self, guess: State, window: Window, start: usize) -> Range<usize> {
        let text = &window.text[start..];
        type Run = fn(&Table, State, &[u8], &mut [Entry]);
        let (run, length): (Run, _) = match text.len() / LANES {
            LONG.. => (lanes::run::<LONG>, LANES * LONG),
            SHORT.. => (lanes::run::<SHORT>, LANES * SHORT),
            _ => return window.offset + window.text.len()..window.offset + window.text.len(),
        };
        if self.trace.len() < length {
            self.trace.resize(length, Entry::UNKNOWN);
        }
        run(&self.table, guess, text, &mut self.trace);
        window.offset + start..window.offset + start + length
    }
}

impl Drop for Tuned<'_> {
    fn drop(&mut self) {
        self.pool.0.lock().unwrap_or_else(PoisonError::into_inner).extend(self.workspace.take());
    }
}
