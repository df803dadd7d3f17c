//! The stack between two blocks. No block holds it: each has only the frames that it reads and those that it leaves.
//!
//! So a new `{` does not spoil the rest of the file. A block that closes no more than it opens reads nothing, and is
//! right on any stack. Only the few that close something from before the edit are looked at, and only those that now
//! find another frame there are scanned again.

use super::block::{Block, Totals};
use super::sum_tree::{Found, SumTree};
use crate::scanning::context::Frame;
use crate::scanning::stack::Stack;

/// The stack at the start of `block`.
pub(super) fn stack_before<Note>(blocks: &SumTree<Block<Note>>, block: &Found<Block<Note>>) -> Stack<Frame> {
    let (mut frames, mut depth, mut end) = (Vec::new(), block.before.depth, block.index);
    // The top frame was left by the last block in which the stack was less deep.
    while depth > 0
        && let Some(owner) = blocks.last_before(end, &|before: &Totals, own| before.depth + own.least_depth < depth)
    {
        let floor = owner.before.depth - owner.item.stack.dropped as isize;
        frames.extend(owner.item.stack.left[..(depth - floor) as usize].iter().rev().cloned());
        (depth, end) = (floor, owner.index);
    }
    frames.reverse();
    frames.into()
}

/// The first block from `first` on that would find something else than it did, if `first` started on `stack`.
pub(super) fn first_misled<'a, Note>(
    blocks: &'a SumTree<Block<Note>>,
    first: &Found<Block<Note>>,
    stack: &Stack<Frame>,
) -> Option<Found<'a, Block<Note>>> {
    let mut unread = stack.iter();
    // The blocks' own depth of what has been read so far.
    let (mut level, mut from) = (first.before.depth, first.index);
    loop {
        let reader = blocks.first_from(from, &|before: &Totals, own| before.depth + own.lowest_read < level)?;
        let new = &reader.item.stack.read[(reader.before.depth - level) as usize..];
        if new.iter().any(|frame| unread.next() != Some(frame)) {
            return Some(reader);
        }
        if reader.item.stack.sees_bottom {
            return unread.next().map(|_| reader);
        }
        (level, from) = (level - new.len() as isize, reader.index + 1);
    }
}
