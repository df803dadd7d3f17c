//! What is kept of a scan, and scanning parts of the text again from that.

use super::block::Block;
use super::edit::{Edit, Text};
use super::stacks::stack_before;
use super::sum_tree::{Found, SumTree};
use crate::scanning::{Batch, Runtime, Scanner};

const BLOCK: usize = 2 << 10;

/// A scanner that reads a [`Text`].
pub type TextScanner<'a> = Scanner<'a, Box<dyn Iterator<Item = &'a str> + 'a>>;

/// What is kept of the scan of a text that the caller stores, as an editor does in a rope; see
/// [`Grammar::checkpoints`](crate::Grammar::checkpoints). For a `String`, [`Document`](crate::Document) is simpler.
///
/// Tell it of each [`edit`](Self::edit), then [`update`](Self::update) it, or drive each [`rescan`](Self::rescan)
/// yourself. Every method that takes the text must be given it as the edits have left it, and may panic otherwise.
///
/// The text is cut into blocks. Each can hold a `Note` of the caller's, which lasts until it is rescanned.
pub struct Checkpoints<Note = ()> {
    pub(super) runtime: Runtime,
    pub(super) blocks: SumTree<Block<Note>>,
    pub(super) block_length: usize,
    /// What the blocks have not caught up with.
    pub(super) pending: Option<Edit>,
}

impl<Note> Checkpoints<Note> {
    pub(crate) fn new(runtime: Runtime, length: usize) -> Self {
        Checkpoints { runtime, blocks: SumTree::default(), block_length: BLOCK, pending: Some(Edit::new(0..0, length)) }
    }

    /// Aims at blocks of so many bytes, not 2,048. Shorter ones take more memory, and less rescanning.
    pub fn with_block_length(self, block_length: usize) -> Self {
        Checkpoints { block_length: block_length.max(1), ..self }
    }

    /// Notes an edit of the text. Nothing is scanned yet.
    pub fn edit(&mut self, edit: Edit) {
        self.pending = Some(self.pending.map_or(edit, |earlier| earlier.then(edit)));
    }

    /// One edit that covers all that has yet to be rescanned, or `None` if the checkpoints are up to date.
    pub fn pending(&self) -> Option<Edit> {
        self.pending
    }

    /// A scanner that starts at or before `offset`, at the last checkpoint that still holds. It is right also while
    /// edits are pending, and if `text` has a `later` edit that the checkpoints have not been told of.
    pub fn scanner_before<'a>(&'a self, offset: usize, later: Option<Edit>, text: &'a dyn Text) -> TextScanner<'a> {
        let edited = self.pending.iter().chain(&later).map(|edit| edit.start).min().unwrap_or(usize::MAX);
        let block = self.blocks.find(|sum| sum.length > offset || sum.reach > edited);
        self.scanner_at(block.or_else(|| self.blocks.last()), text)
    }

    pub(super) fn scanner_at<'a>(&'a self, block: Option<Found<Block<Note>>>, text: &'a dyn Text) -> TextScanner<'a> {
        let Some(block) = block else { return Scanner::new(&self.runtime, text.chunks_from(0)) };
        let offset = block.before.length;
        let mut scanner = Scanner::resume(&self.runtime, block.item.snapshot.clone(), offset, text.chunks_from(offset));
        *scanner.stack() = stack_before(&self.blocks, &block);
        scanner
    }

    /// Each block's offset and note; nothing while edits are pending. Blocks that have no note are scanned, for
    /// `write` to make it.
    pub fn notes<'a>(
        &'a self,
        text: &'a dyn Text,
        write: impl Fn(Batch) -> Note,
    ) -> impl Iterator<Item = (usize, &'a Note)> {
        let mut replay = Replay::new(self, text);
        self.blocks.iter_from(0).take_while(|_| self.pending.is_none()).filter_map(move |block| {
            if block.item.note.get().is_none() {
                let note = write(replay.batch_of(&block)?);
                block.item.note.get_or_init(|| note);
            }
            Some((block.before.length, block.item.note.get()?))
        })
    }
}

/// Scans chosen blocks again. Neighbours share a scanner, whose memory keeps the scan linear.
pub(super) struct Replay<'a, Note> {
    checkpoints: &'a Checkpoints<Note>,
    text: &'a dyn Text,
    scanner: Option<TextScanner<'a>>,
    /// The index of the block that the scanner stands before.
    next: usize,
}

impl<'a, Note> Replay<'a, Note> {
    pub fn new(checkpoints: &'a Checkpoints<Note>, text: &'a dyn Text) -> Self {
        Replay { checkpoints, text, scanner: None, next: 0 }
    }

    pub fn batch_of(&mut self, block: &Found<Block<Note>>) -> Option<Batch<'_, 'a>> {
        let Replay { checkpoints, text, scanner, next } = self;
        if std::mem::replace(next, block.index + 1) != block.index {
            *scanner = None;
        }
        let scanner = scanner.get_or_insert_with(|| checkpoints.scanner_at(checkpoints.blocks.get(block.index), *text));
        scanner.take_openers();
        scanner.next_batch_until(block.before.length + block.item.limit)
    }
}
