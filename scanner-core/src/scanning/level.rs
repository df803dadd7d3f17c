//! One language's share of a scan. A guest has a level of its own, above its host's.
//!
//! The host looks ahead for the first place where one of its own rules matches, and the guest sees only the text
//! before that. In `<script>// c</script>` the guest gets `// c` and then the end of input, so its comment cannot
//! swallow the tag.

use std::collections::VecDeque;

use super::context::Context;
use super::engine::{Engine, Halt};
use super::machine::Machine;
use super::tuned::Tuned;
use super::window::Window;

/// Which loop scans. Their results are the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Plain,
    Tuned,
}

/// Where a level's language comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Outermost,
    /// By its index among its host's guests.
    Imported {
        index: usize,
        is_quoted: bool,
    },
    /// By its index among the known languages.
    Named(usize),
}

pub(super) struct Level<'g> {
    pub machine: &'g Machine,
    pub role: Role,
    /// This language or one around it is a quotation, so its problems are not reported.
    pub is_quoted: bool,
    pub engine: Engine<'g>,
    pub tuned: Option<Tuned<'g>>,
    /// Of use only while there is a level above.
    pub fence: Fence,
    /// A batch ends also after a match that takes no text.
    pub pauses: bool,
}

/// How far a guest's text is known to go. Positions are in the input.
#[derive(Default)]
pub(super) struct Fence {
    end: usize,
    is_complete: bool,
    /// The attempts at a closer that no batch has passed yet.
    attempts: VecDeque<Looked>,
}

struct Looked {
    start: usize,
    reach: usize,
}

impl Fence {
    /// The end of what was looked at to be sure that no closer starts in `start..end`.
    pub fn reach(&mut self, start: usize, end: usize) -> usize {
        self.attempts.drain(..self.attempts.partition_point(|attempt| attempt.start < start));
        let inside = self.attempts.iter().take_while(|attempt| attempt.start < end);
        inside.map(|attempt| attempt.reach).fold(end, usize::max)
    }
}

impl<'g> Level<'g> {
    pub fn new(machine: &'g Machine, role: Role, is_quoted: bool, context: Context, method: Method) -> Level<'g> {
        let tuned = (method == Method::Tuned).then(|| Tuned::new(&machine.program, &machine.pool));
        Level {
            machine,
            role,
            is_quoted,
            engine: Engine::new(&machine.program, context),
            tuned,
            fence: Fence::default(),
            pauses: false,
        }
    }

    /// Scans at least one token, and none after the first that ends at or after `limit`.
    #[inline]
    pub fn advance(&mut self, window: Window, limit: usize) -> Result<(), Halt> {
        match &mut self.tuned {
            Some(tuned) => tuned.advance(&mut self.engine, window, limit),
            None if self.pauses => self.engine.match_once(window),
            None => self.engine.step(window),
        }
    }

    /// The part of this level's `window` that is its guest's.
    pub fn guests_share<'a>(&mut self, window: Window<'a>) -> Window<'a> {
        let Fence { end, is_complete, attempts } = &mut self.fence;
        if !*is_complete {
            let mut note = |start, reach| attempts.push_back(Looked { start, reach });
            let run = self.engine.search(window, end.saturating_sub(window.offset), &mut note);
            (*end, *is_complete) = (window.offset + run.end, run.is_complete);
        }
        Window { text: &window.text[..*end - window.offset], offset: window.offset, is_last: *is_complete }
    }

    /// The steps that its automata have taken.
    pub fn steps(&self) -> usize {
        self.engine.plain.steps
            + self.engine.plain.splitter.steps()
            + self.tuned.as_ref().map_or(0, |tuned| tuned.steps)
    }
}
