//! One rescan. It changes nothing until its [`Patch`] is applied, so it can be paused or dropped.

use std::ops::Range;

use super::block::Block;
use super::checkpoints::{Checkpoints, TextScanner};
use super::edit::{Edit, Text};
use super::stacks::first_misled;
use super::sum_tree::Found;
use crate::scanning::Batch;

/// A long rescan ends its patch after about so many blocks, so that its old and new results are never held whole.
const BLOCKS_IN_PATCH: usize = 64;

/// The scan of one stretch that edits may have changed; see [`Checkpoints::rescan`].
pub struct Rescan<'a, Note> {
    checkpoints: &'a Checkpoints<Note>,
    edit: Edit,
    scanner: TextScanner<'a>,
    patch: Patch<Note>,
    /// Up to here, it is known not to be worth stopping.
    goes_on_to: usize,
    done: bool,
}

/// The result of a [`Rescan`], for [`Checkpoints::apply`].
pub struct Patch<Note> {
    scanned: Edit,
    /// The indexes of the blocks that these replace.
    replaced: Range<usize>,
    blocks: Vec<Block<Note>>,
    /// Where the next block starts that is wrong, for its context or for the new stack under it.
    misled: Option<usize>,
}

impl<Note> Patch<Note> {
    /// What was scanned, and what that was before the edits.
    pub fn scanned(&self) -> Edit {
        self.scanned
    }
}

impl<Note> Checkpoints<Note> {
    /// Catches up with the edits, and gives the bytes that were scanned. Outside them, tokens are as they were.
    pub fn update(&mut self, text: &dyn Text) -> Range<usize> {
        let mut scanned: Option<Range<usize>> = None;
        while let Some(patch) = self.rescan(text).map(Rescan::finish) {
            scanned = Some(scanned.map_or(patch.scanned.start, |earlier| earlier.start)..patch.scanned.new_end);
            self.apply(patch);
        }
        scanned.unwrap_or_default()
    }

    /// Starts on the first stretch that the edits may have changed, or gives `None` if there is none. Apply its
    /// patch, and ask again: one edit can change stretches that lie far apart, and a long one comes in parts. The first covers the edits.
    pub fn rescan<'a>(&'a self, text: &'a dyn Text) -> Option<Rescan<'a, Note>> {
        let edit = self.pending?;
        let first = self.blocks.find(|sum| sum.reach > edit.start);
        let index = first.as_ref().map_or(0, |block| block.index);
        let scanner = self.scanner_at(first, text);
        let start = scanner.position();
        let scanned = Edit { start, old_end: self.blocks.total().length, new_end: start };
        let patch = Patch { scanned, replaced: index..self.blocks.count(), blocks: Vec::new(), misled: None };
        Some(Rescan { checkpoints: self, edit, scanner, patch, goes_on_to: 0, done: false })
    }

    /// Takes in the result of the last [`rescan`](Self::rescan). No edit may have been noted in between.
    pub fn apply(&mut self, patch: Patch<Note>) {
        self.blocks.splice(patch.replaced, patch.blocks);
        self.pending = patch.misled.map(|start| Edit::new(start..start + 1, 1));
    }
}

impl<'a, Note> Rescan<'a, Note> {
    /// Where the rescan starts.
    pub fn start(&self) -> usize {
        self.patch.scanned.start
    }

    /// Scans the next block, or gives `None` once the old scan has been met or the text has ended.
    pub fn next_batch(&mut self) -> Option<Batch<'_, 'a>> {
        if self.done {
            return None;
        }
        // Aim for an old boundary, unless that would make the block very long or very short.
        let (position, length) = (self.scanner.position(), self.checkpoints.block_length);
        let boundary = self.old_block_from(position + length.div_ceil(4)).map(|(start, _)| start);
        let limit = boundary.filter(|&start| start <= position + 2 * length).unwrap_or(position + length);
        let snapshot = self.scanner.snapshot_without_stack();
        self.scanner.stack().watch();
        self.scanner.next_batch_until(limit)?;
        self.patch.blocks.push(Block::new(snapshot, limit, &mut self.scanner));

        self.patch.scanned.new_end = self.scanner.position();
        self.done = self.scanner.is_finished() || self.meets_old_scan();
        Some(self.scanner.batch())
    }

    /// Ends the patch here, if an old block starts here, and either in the same context or the patch is long.
    fn meets_old_scan(&mut self) -> bool {
        let position = self.scanner.position();
        let Some((start, old)) = self.old_block_from(position) else { return false };
        if start != position {
            return false;
        }
        if position < self.goes_on_to || old.item.snapshot != self.scanner.snapshot_without_stack() {
            let is_long = self.is_long();
            if is_long {
                self.end_before(&old, Some(position));
            }
            return is_long;
        }
        let stack = self.scanner.stack();
        let distance =
            first_misled(&self.checkpoints.blocks, &old, stack).map(|it| it.before.length - old.before.length);
        // Starting again costs a block, and as much as the stack is deep.
        if let Some(distance) =
            distance.filter(|&distance| distance <= stack.depth() + 2 * self.checkpoints.block_length)
        {
            self.goes_on_to = position + distance + 1;
            return false;
        }
        self.end_before(&old, distance.map(|distance| position + distance));
        true
    }

    /// Whether enough has been scanned to pay for starting again, which may have to go as far back as this rescan
    /// did, and copies the stack.
    fn is_long(&mut self) -> bool {
        let restart = self.edit.new_end - self.start() + self.scanner.stack().depth();
        self.scanner.position() - self.edit.new_end > restart + BLOCKS_IN_PATCH * self.checkpoints.block_length
    }

    fn end_before(&mut self, old: &Found<Block<Note>>, misled: Option<usize>) {
        self.patch.misled = misled;
        (self.patch.replaced.end, self.patch.scanned.old_end) = (old.index, old.before.length);
    }

    /// The first old block that starts after the edit and not before `position`, and where it now starts.
    /// The very first block never counts: only there is a byte-order mark skipped.
    fn old_block_from(&self, position: usize) -> Option<(usize, Found<'a, Block<Note>>)> {
        let Edit { old_end, new_end, .. } = self.edit;
        let old_position = position.max(new_end) - new_end + old_end;
        let blocks = &self.checkpoints.blocks;
        let block = blocks.get(blocks.find(|sum| sum.length >= old_position)?.index + 1)?;
        Some((block.before.length - old_end + new_end, block))
    }

    /// Scans whatever is left.
    pub fn finish(mut self) -> Patch<Note> {
        while self.next_batch().is_some() {}
        self.patch
    }
}
