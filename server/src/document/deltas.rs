//! Which stretches of a list have been replaced since a client last saw it.

use std::ops::Range;

/// Past this many, the stretches become one, so that a client that never asks costs no memory.
const MOST: usize = 256;

/// The items that had the indexes `old` gave way to those that now have the indexes `new`.
#[derive(Clone, Debug, PartialEq)]
pub struct Delta {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// In order, and apart from each other.
#[derive(Default)]
pub struct Deltas(Vec<Delta>);

impl Deltas {
    /// Notes that the items that now have the indexes `replaced` give way to `inserted` others.
    pub fn record(&mut self, replaced: Range<usize>, inserted: usize) {
        if replaced.is_empty() && inserted == 0 {
            return;
        }
        let deltas = &mut self.0;
        let touched = if deltas.len() >= MOST {
            0..deltas.len()
        } else {
            deltas.partition_point(|it| it.new.end < replaced.start)
                ..deltas.partition_point(|it| it.new.start <= replaced.end)
        };
        let covered = deltas[touched.clone()]
            .iter()
            .fold(replaced.clone(), |all, it| all.start.min(it.new.start)..all.end.max(it.new.end));
        // The old index of an item that comes after the first `count` stretches and is in none.
        let old_index =
            |index: usize, count: usize| deltas[..count].last().map_or(index, |it| index - it.new.end + it.old.end);
        let old = old_index(covered.start, touched.start)..old_index(covered.end, touched.end);
        let moved = |index: usize| index + inserted - replaced.len();
        for later in &mut deltas[touched.end..] {
            later.new = moved(later.new.start)..moved(later.new.end);
        }
        deltas.splice(touched, [Delta { old, new: covered.start..moved(covered.end) }]);
    }

    pub fn take(&mut self) -> Vec<Delta> {
        std::mem::take(&mut self.0)
    }
}
