//! The cost of a text with one change, without scanning all of it for each.
//!
//! Every scan stops at the first token boundary after each multiple of `GRID`, and leaves there what the rest of the
//! text costs from its context. A later scan that stops at the same place in the same context takes that answer. All
//! repairs of one flipped stretch lead to the same few paths, so most trials end within a few hundred bytes.

use std::array::IntoIter;

use rustc_hash::FxHashMap;

use super::change::{Change, Changed};
use super::oddness::{self, Cost, Last, NEIGHBOURS};
use crate::limits;
use crate::scanning::{Batch, Runtime, Scanner, Snapshot};
use crate::spec::Severity;

const GRID: usize = 512;
/// What starting a scanner costs, in bytes scanned.
const START: usize = 256;
/// Bytes between two questions whether to go on.
const SLICE: usize = 64 << 10;

/// The work that a search may still do.
pub struct Budget<'a> {
    left: usize,
    half: usize,
    unasked: usize,
    go_on: &'a mut dyn FnMut() -> bool,
    pub is_cancelled: bool,
}

impl<'a> Budget<'a> {
    pub fn new(length: usize, go_on: &'a mut dyn FnMut() -> bool) -> Budget<'a> {
        let left = limits::SLIP_SCANS * length + limits::SLIP_BYTES;
        Budget { left, half: left / 2, unasked: 0, go_on, is_cancelled: false }
    }

    /// For work that must be done anyway. `None` once the caller has said to stop.
    pub fn note(&mut self, bytes: usize) -> Option<()> {
        self.unasked += bytes;
        if self.unasked >= SLICE && !self.is_cancelled {
            (self.unasked, self.is_cancelled) = (0, !(self.go_on)());
        }
        (!self.is_cancelled).then_some(())
    }

    pub fn is_half_spent(&self) -> bool {
        self.left < self.half
    }

    /// For a trial. `None` also once the budget is used up.
    pub fn spend(&mut self, bytes: usize) -> Option<()> {
        self.left = self.left.saturating_sub(bytes);
        self.note(bytes).filter(|()| self.left > 0)
    }
}

/// All that the cost of the rest of a text depends on.
#[derive(Clone, PartialEq)]
struct State {
    snapshot: Snapshot,
    last: Last,
}

/// A stop of the scan of the unchanged text.
struct Node {
    offset: usize,
    /// The end of all that was looked at before it.
    reach: usize,
    state: State,
    cost: Cost,
}

/// What the rest of the text costs from a stop.
struct Rest {
    state: State,
    cost: Cost,
}

pub type TrialScanner<'a> = Scanner<'a, IntoIter<&'a str, 3>>;

pub struct Walk<'a> {
    runtime: &'a Runtime,
    pub text: &'a str,
    nodes: Vec<Node>,
    /// By offset in the unchanged text.
    rests: FxHashMap<usize, Vec<Rest>>,
    /// The cost of the unchanged text.
    pub cost: Cost,
}

impl<'a> Walk<'a> {
    /// Scans the unchanged text, and shows each batch to `see`.
    pub fn new(
        runtime: &'a Runtime,
        text: &'a str,
        budget: &mut Budget,
        see: &mut dyn FnMut(Batch),
    ) -> Option<Walk<'a>> {
        let unchanged = Changed { text, change: &Change::default() };
        let mut scanner = Scanner::new(runtime, [text].into_iter());
        let (mut nodes, mut cost, mut last, mut reach) = (Vec::new(), Cost::default(), Last::default(), 0);
        while !scanner.is_finished() {
            let offset = scanner.position();
            nodes.push(Node { offset, reach, state: State { snapshot: scanner.snapshot(), last }, cost });
            let batch = scanner.next_batch_until(offset + GRID - offset % GRID)?;
            budget.note(batch.text().len())?;
            add_batch(&mut cost, &mut last, batch, unchanged);
            reach = reach.max(batch.scanned.reach + NEIGHBOURS);
            see(batch);
        }
        Some(Walk { runtime, text, nodes, rests: FxHashMap::default(), cost })
    }

    /// The last stop before which nothing looked at `offset`.
    fn node_before(&self, offset: usize) -> &Node {
        &self.nodes[self.nodes.partition_point(|node| node.reach <= offset) - 1]
    }

    /// A scanner of the changed text, some way before the change.
    pub fn scanner<'c>(&self, change: &'c Change) -> TrialScanner<'c>
    where
        'a: 'c,
    {
        let Node { offset, state, .. } = self.node_before(change.range.start);
        let chunks = Changed { text: self.text, change }.chunks_from(*offset);
        Scanner::resume(self.runtime, state.snapshot.clone(), *offset, chunks.into_iter())
    }

    /// What the text costs with `change`; `None` if the budget ends first, or if it has more than `most_errors`.
    pub fn cost_with(&mut self, change: &Change, most_errors: usize, budget: &mut Budget) -> Option<Cost> {
        budget.spend(START)?;
        let changed = Changed { text: self.text, change };
        let node = self.node_before(change.range.start);
        let (mut cost, mut last) = (node.cost, node.state.last);
        let mut scanner = self.scanner(change);
        // Each with its offset, and the cost up to there.
        let mut stops: Vec<(usize, Rest)> = Vec::new();
        let total = loop {
            let position = scanner.position();
            let old = change.old_offset(position);
            let is_beyond = position >= change.new_end() + NEIGHBOURS;
            if scanner.is_finished() {
                break cost;
            } else if is_beyond {
                let state = State { snapshot: scanner.snapshot(), last };
                if let Some(rest) = self.rest(old, &state) {
                    break cost + rest;
                }
                stops.push((old, Rest { state, cost }));
            }
            let from = old.max(change.range.end + NEIGHBOURS);
            let limit = (from + GRID - from % GRID) - change.range.end + change.new_end();
            let batch = scanner.next_batch_until(limit)?;
            budget.spend(batch.scanned.reach - batch.offset())?;
            add_batch(&mut cost, &mut last, batch, changed);
            if cost.errors > most_errors {
                return None;
            }
        };
        for (offset, Rest { state, cost }) in stops {
            self.rests.entry(offset).or_default().push(Rest { state, cost: total - cost });
        }
        Some(total).filter(|total| total.errors <= most_errors)
    }

    fn rest(&self, offset: usize, state: &State) -> Option<Cost> {
        let unchanged = self.nodes[self.nodes.partition_point(|node| node.offset < offset)..].first();
        if let Some(node) = unchanged.filter(|node| node.offset == offset && node.state == *state) {
            return Some(self.cost - node.cost);
        }
        self.rests.get(&offset)?.iter().find(|rest| rest.state == *state).map(|rest| rest.cost)
    }
}

fn add_batch(cost: &mut Cost, last: &mut Last, batch: Batch, text: Changed) {
    cost.errors += batch.count(Severity::Error);
    for found in batch.matches().filter(|found| !found.is_empty()) {
        oddness::add_token(cost, last, found, batch.text_of(found), text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Grammar;

    #[test]
    fn joined_paths_cost_what_a_fresh_scan_of_the_changed_text_does() {
        let pieces =
            ["\"", "'", "a b", " ", "\n", "\r\n", "$(", ")", "/*", "*/", "\\", "<<E\n", "\nE\n", "#", "{", "}", "`"];
        let mut random = fastrand::Rng::with_seed(1);
        for language in ["shell", "rust", "javascript"] {
            let grammar = Grammar::built_in(language).unwrap();
            for _ in 0..6 {
                let text: String = (0..1_200).map(|_| pieces[random.usize(..pieces.len())]).collect();
                let mut always = || true;
                let budget = &mut Budget::new(1 << 20, &mut always);
                let mut walk = Walk::new(grammar.runtime(), &text, budget, &mut |_| {}).unwrap();
                for _ in 0..25 {
                    let start = random.usize(..text.len());
                    let range = start..text.len().min(start + random.usize(..3));
                    let change = Change { range, new: pieces[random.usize(..pieces.len())].into() };
                    let mut changed = text.clone();
                    changed.replace_range(change.range.clone(), &change.new);
                    let fresh = Walk::new(grammar.runtime(), &changed, budget, &mut |_| {}).unwrap().cost;
                    assert_eq!(walk.cost_with(&change, usize::MAX, budget), Some(fresh), "{change:?} in {text:?}");
                }
            }
        }
    }
}
