//! The true path through the fused table.

use super::fused::{Entry, State, Table};
use super::workspace::{Pool, Traced, Workspace};
use crate::automata::program::Program;
use crate::scanning::engine::{Engine, Halt};
use crate::scanning::plain::STRIDE;
use crate::scanning::window::Window;

pub struct Tuned<'g> {
    pool: &'g Pool,
    /// Taken only when the scan is dropped.
    workspace: Option<Workspace>,
    traced: Traced,
    /// Up to here in the input, only the plain loop is sure to take linear time.
    plain_until: usize,
    pub steps: usize,
}

enum Stop {
    Limit,
    EndOfWindow,
    NeedsPlainLoop,
}

/// Where the path is in the window.
struct Path {
    at: usize,
    state: State,
    /// Where the last token ended that the engine took itself, and so knows of.
    attended: usize,
}

/// One step of the path, over the byte at its place.
struct Step {
    byte: u8,
    /// The state before it, and before any effects of a token that ended there.
    from: State,
}

impl<'g> Tuned<'g> {
    pub(in crate::scanning) fn new(program: &Program, pool: &'g Pool) -> Tuned<'g> {
        Tuned { pool, workspace: Some(pool.take(program)), traced: Traced::default(), plain_until: 0, steps: 0 }
    }

    /// Scans at least one match, and none after the first that ends at or after `limit`.
    pub(in crate::scanning) fn advance(
        &mut self,
        engine: &mut Engine,
        window: Window,
        limit: usize,
    ) -> Result<(), Halt> {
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
        let first = engine.output.end();
        let mut path =
            Path { at: first, state: workspace.table.start(engine.program, &engine.context), attended: first };
        let stop = loop {
            let step = match path.step(&mut workspace.table, engine, window, limit) {
                Ok(step) => step,
                Err(stop) => break stop,
            };
            let here = window.offset + path.at;
            if here >= self.traced.span.end || self.traced.generation != workspace.table.generation {
                self.traced = workspace.speculate(path.state, window, path.at + 1);
            } else if let Some(index) = here.checked_sub(self.traced.span.start) {
                let trace = &mut workspace.trace[..self.traced.span.len()];
                if trace[index].next() != path.state {
                    teach(&mut workspace.table, &step, path.state, trace[index.saturating_sub(1)], trace[index]);
                    mend(&mut workspace.table, path.state, &window.text[path.at..], &mut trace[index..]);
                }
                // Past the limit, the first token to end is the last.
                let ahead = &trace[index + 1..];
                let (ahead, stop) = match limit.saturating_sub(path.at + 1) {
                    0 => (ahead, Entry::ATTENTION | Entry::ENDS),
                    room => (&ahead[..room.min(ahead.len())], Entry::ATTENTION),
                };
                let taken = workspace.collector.collect(ahead, path.at + 1, stop, &mut engine.output);
                (path.state, path.at) = (trace[index + taken].next(), path.at + taken);
            }
            path.at += 1;
        };
        self.steps += path.at - first;
        engine.context.mode = workspace.table.mode(path.state);
        if engine.output.end() != path.attended {
            engine.note_line_start(window, engine.output.end());
        }
        stop
    }
}

impl Path {
    /// Takes the byte at its place, after doing whatever needs attention there. It does not move on.
    #[inline(always)]
    fn step(&mut self, table: &mut Table, engine: &mut Engine, window: Window, limit: usize) -> Result<Step, Stop> {
        let (byte, from) = (*window.text.get(self.at).ok_or(Stop::EndOfWindow)?, self.state);
        loop {
            let entry = table.get(self.state, byte);
            if entry.has(Entry::ENDS) && (entry.has(Entry::ATTENTION) || self.at >= limit) {
                engine.context.mode = table.mode(self.state);
                if !engine.try_accept(entry.rule(), window, self.at) {
                    return Err(Stop::NeedsPlainLoop);
                }
                (self.state, self.attended) = (table.start(engine.program, &engine.context), self.at);
                if self.at >= limit {
                    return Err(Stop::Limit);
                }
            } else if entry.is_unknown() {
                self.state = table.fill(engine.program, self.state, byte);
            } else if entry.has(Entry::ATTENTION) {
                return Err(Stop::NeedsPlainLoop);
            } else {
                if entry.has(Entry::ENDS) {
                    engine.output.push(entry.rule().0, self.at);
                }
                self.state = entry.next();
                return Ok(Step { byte, from });
            }
        }
    }
}

/// Makes `state` the guess of the entry that led a lane astray, which met `traced` after `previous`. The guess for
/// after a token's effects is taught only if the lane came there as the path did.
#[inline]
fn teach(table: &mut Table, step: &Step, state: State, previous: Entry, traced: Entry) {
    if traced.has(Entry::ATTENTION) && (previous.next() == step.from || !traced.has(Entry::ENDS)) {
        table.teach(previous.next(), step.byte, state);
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

impl Drop for Tuned<'_> {
    fn drop(&mut self) {
        if let Some(workspace) = self.workspace.take() {
            self.pool.give_back(workspace);
        }
    }
}
