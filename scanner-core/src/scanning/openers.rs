//! Where the modes that are still open were entered, so that "never closed" is shown at the opener.
//! These are positions, so they are kept beside the context and not in it.

use std::ops::Range;

use super::Context;
use super::context::Change;
use crate::automata::program::Program;
use crate::scanning::report::{Site, Slot};

/// The token that put a mode in its slot.
#[derive(Clone, Debug, PartialEq)]
pub struct Opener {
    pub slot: Slot,
    pub site: Site,
}

#[derive(Clone, Default)]
pub(super) struct Openers {
    /// By rising depth; only for the modes that need one.
    stack: Vec<Opener>,
    queue: Vec<Opener>,
}

impl Openers {
    /// Notes what the token at `span` did to `context`.
    #[inline]
    pub fn follow(&mut self, change: Change, context: &Context, program: &Program, span: &Range<usize>) {
        let slot = Slot::Stack(context.depth());
        let site = match change {
            Change::None => return,
            Change::Returned => return while self.stack.pop_if(|opener| opener.slot > slot).is_some() {},
            Change::Queued(ticket) => {
                return self.queue.push(Opener { slot: Slot::Queue(ticket), site: Site::Span(span.clone()) });
            }
            Change::Entered => Site::Span(span.clone()),
            // A here-document is opened where it is named, not at the end of that line.
            Change::Dequeued(ticket) => match self.queue.first() {
                Some(first) if first.slot == Slot::Queue(ticket) => self.queue.remove(0).site,
                _ => Site::Opener { slot: Slot::Queue(ticket), found: span.clone() },
            },
        };
        if program.mode(context.mode).needs_opener {
            self.stack.pop_if(|opener| opener.slot == slot);
            self.stack.push(Opener { slot, site });
        }
    }

    /// Notes that a guest starts at `offset`, which then counts as the opener of its first mode.
    pub fn start_at(&mut self, offset: usize) {
        self.stack.push(Opener { slot: Slot::Stack(0), site: Site::Span(offset..offset) });
    }

    /// Where the mode at `depth` was entered, for a problem found at `found`.
    pub fn site(&self, depth: usize, found: &Range<usize>) -> Site {
        let slot = Slot::Stack(depth);
        match self.stack.binary_search_by_key(&slot, |opener| opener.slot) {
            Ok(index) => self.stack[index].site.clone(),
            Err(_) => Site::Opener { slot, found: found.clone() },
        }
    }

    /// Gives them all up, in the order of their slots.
    pub fn take(&mut self) -> Vec<Opener> {
        self.queue.sort_by_key(|opener| opener.slot);
        self.stack.drain(..).chain(self.queue.drain(..)).collect()
    }
}
