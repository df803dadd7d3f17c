//! Scanning again after an edit, with work that follows the edit and not the text.
//!
//! Scanning is so cheap that no tokens are kept. The text is cut, at token boundaries, into blocks of a
//! few kilobytes, and each records the context at its start and how far its matches looked. A
//! [`Rescan`] starts at the first block that looked at the edit, and stops at the first old boundary
//! after it that it reaches in the old context (after Wagner and Graham, "General incremental lexical
//! analysis").

mod block;
mod problems;
mod rescan;
mod sum_tree;

use std::ops::Range;

pub use rescan::{Patch, Rescan};
pub use sum_tree::{Found, SumTree, Summed};

use crate::Grammar;
use crate::scanning::{Batch, Scanner};
use block::Block;

const BLOCK: usize = 2 << 10;

/// A text that can be read from any character on, such as a rope.
pub trait Text {
    fn chunks_from(&self, offset: usize) -> Box<dyn Iterator<Item = &str> + '_>;
}

impl Text for String {
    fn chunks_from(&self, offset: usize) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(std::iter::once(&self[offset..]))
    }
}

pub type TextScanner<'a> = Scanner<'a, Box<dyn Iterator<Item = &'a str> + 'a>>;

/// The bytes from `start` to `old_end` were replaced by those that now end at `new_end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
    pub fn new(replaced: Range<usize>, inserted: usize) -> Edit {
        Edit { start: replaced.start, old_end: replaced.end, new_end: replaced.start + inserted }
    }

    /// One edit that covers this one and the `next`, which was made to its result.
    pub fn then(self, next: Edit) -> Edit {
        let end = self.new_end.max(next.old_end);
        Edit {
            start: self.start.min(next.start),
            old_end: end - self.new_end + self.old_end,
            new_end: end - next.old_end + next.new_end,
        }
    }
}

/// What is kept of a scan. Each block can hold a `Note` of the caller's, which lasts until it is rescanned.
pub struct Checkpoints<Note = ()> {
    grammar: Grammar,
    blocks: SumTree<Block<Note>>,
    block_length: usize,
}

impl<Note> Checkpoints<Note> {
    /// Checkpoints of no text: the first edit inserts all of it.
    pub fn new(grammar: Grammar) -> Self {
        Self::with_block_length(grammar, BLOCK)
    }

    /// Small blocks let a test meet many boundaries in a short text.
    pub fn with_block_length(grammar: Grammar, block_length: usize) -> Self {
        Checkpoints { grammar, blocks: SumTree::default(), block_length }
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// A scanner at the last checkpoint up to `offset`, or before that if a `pending` edit, which `text`
    /// has and the checkpoints have not, may have spoilt it.
    pub fn scanner_before<'a>(&'a self, offset: usize, pending: Option<Edit>, text: &'a dyn Text) -> TextScanner<'a> {
        let edited = pending.map_or(usize::MAX, |edit| edit.start);
        self.scanner_at(
            self.blocks.find(|sum| sum.length > offset || sum.reach > edited).or_else(|| self.blocks.last()),
            text,
        )
    }

    fn scanner_at<'a>(&'a self, block: Option<Found<Block<Note>>>, text: &'a dyn Text) -> TextScanner<'a> {
        match block {
            Some(Found { before, item, .. }) => {
                Scanner::resume(&self.grammar, item.context.clone(), before.length, text.chunks_from(before.length))
            }
            None => Scanner::new(&self.grammar, text.chunks_from(0)),
        }
    }

    /// Each block's offset and note. Blocks that have none are scanned, for `write` to make it.
    pub fn notes<'a>(
        &'a self,
        text: &'a dyn Text,
        write: impl Fn(Batch) -> Note,
    ) -> impl Iterator<Item = (usize, &'a Note)> {
        let mut replay = Replay::new(self, text);
        self.blocks.iter_from(0).filter_map(move |block| {
            if block.item.note.get().is_none() {
                let note = write(replay.batch_of(&block)?);
                block.item.note.get_or_init(|| note);
            }
            Some((block.before.length, block.item.note.get()?))
        })
    }
}

/// Scans chosen blocks again. Neighbours share a scanner, whose memory keeps the scan linear.
struct Replay<'a, Note> {
    checkpoints: &'a Checkpoints<Note>,
    text: &'a dyn Text,
    scanner: Option<TextScanner<'a>>,
}

impl<'a, Note> Replay<'a, Note> {
    fn new(checkpoints: &'a Checkpoints<Note>, text: &'a dyn Text) -> Self {
        Replay { checkpoints, text, scanner: None }
    }

    fn batch_of(&mut self, block: &Found<Block<Note>>) -> Option<Batch<'_>> {
        let Replay { checkpoints, text, scanner } = self;
        let start = block.before.length;
        scanner.take_if(|scanner| scanner.position() != start);
        let scanner = scanner.get_or_insert_with(|| checkpoints.scanner_at(checkpoints.blocks.get(block.index), *text));
        scanner.take_openers();
        let is_last = block.index + 1 == checkpoints.blocks.count();
        scanner.next_batch_until(start + block.item.length + usize::from(is_last))
    }
}
