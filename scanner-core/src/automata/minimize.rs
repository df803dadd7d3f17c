//! Hopcroft's minimization, in O(e log n) for e live edges and n states.
//!
//! States start in one block for each list of accepting rules, so different rules stay apart. A block on
//! the worklist splits every block of which only some states have an edge into it on some class. The
//! block with the dead state is the one that Hopcroft's argument lets us never use, so edges into it,
//! the great majority, are never even indexed.

use super::{Dfa, Starts, StateId};
use crate::limits;

pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::new(&dfa.labels);
    let mut worklist: Vec<usize> = (1..partition.blocks.len()).collect();
    let mut sources_by_class = vec![Vec::new(); dfa.classes];
    let mut classes = Vec::new();
    while let Some(splitter) = worklist.pop() {
        for &target in partition.members(splitter) {
            for (source, class) in incoming.of(target) {
                let sources = &mut sources_by_class[class];
                if sources.is_empty() {
                    classes.push(class);
                }
                sources.push(source);
            }
        }
        for class in classes.drain(..) {
            partition.split(&sources_by_class[class], &mut worklist);
            sources_by_class[class].clear();
        }
    }
    quotient(dfa, &partition)
}

/// One state for each block, numbered in the order of their first members.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut numbers = vec![None; partition.blocks.len()];
    let mut representatives = Vec::new();
    let mut number = |(state, &block): (usize, &u32)| {
        *numbers[block as usize].get_or_insert_with(|| {
            representatives.push(StateId::new(state));
            StateId::new(representatives.len() - 1)
        })
    };
    let renumbered: Vec<StateId> = partition.block_of.iter().enumerate().map(&mut number).collect();
    let new = |state: StateId| renumbered[state.index()];
    let mut table = Vec::with_capacity(representatives.len() * dfa.classes);
    for &state in &representatives {
        table.extend(dfa.row(state).iter().map(|&target| new(target)));
    }
    Dfa {
        classes: dfa.classes,
        table,
        labels: representatives.iter().map(|state| dfa.labels[state.index()]).collect(),
        outcomes: dfa.outcomes.clone(),
        starts: dfa
            .starts
            .iter()
            .map(|it| Starts { line_start: new(it.line_start), elsewhere: new(it.elsewhere) })
            .collect(),
    }
}

/// The edges into each live state, as source and class.
struct Incoming {
    starts: Vec<usize>,
    /// Each with its class in the low bits.
    edges: Vec<u32>,
}

const CLASS_BITS: u32 = 13;
const _: () = assert!(limits::CLASSES < 1 << CLASS_BITS && limits::DFA_STATES < 1 << (32 - CLASS_BITS));

impl Incoming {
    fn new(dfa: &Dfa) -> Incoming {
        let mut starts = vec![0; dfa.count() + 1];
        for target in dfa.table.iter().filter(|&&target| target != StateId::DEAD) {
            starts[target.index()] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut edges = vec![0; total];
        for (source, row) in dfa.table.chunks_exact(dfa.classes).enumerate() {
            for (class, target) in row.iter().enumerate().filter(|&(_, &target)| target != StateId::DEAD) {
                starts[target.index()] -= 1;
                edges[starts[target.index()]] = (source << CLASS_BITS | class) as u32;
            }
        }
        Incoming { starts, edges }
    }

    fn of(&self, state: u32) -> impl Iterator<Item = (u32, usize)> {
        let edges = &self.edges[self.starts[state as usize]..self.starts[state as usize + 1]];
        edges.iter().map(|edge| (edge >> CLASS_BITS, (edge & ((1 << CLASS_BITS) - 1)) as usize))
    }
}

/// The states, ordered so that each block is one stretch.
struct Partition {
    states: Vec<u32>,
    position: Vec<u32>,
    block_of: Vec<u32>,
    /// The first holds the dead state, and always will.
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    /// The states before this are marked.
    unmarked: usize,
    end: usize,
}

impl Partition {
    /// One block for each label. Labels are dense, and the dead state has the first.
    fn new(labels: &[u32]) -> Partition {
        let mut states: Vec<u32> = (0..labels.len() as u32).collect();
        states.sort_by_key(|&state| labels[state as usize]);
        let mut position = vec![0; labels.len()];
        for (index, &state) in states.iter().enumerate() {
            position[state as usize] = index as u32;
        }
        let mut end = 0;
        let block = |members: &[u32]| {
            let start = end;
            end += members.len();
            Block { start, unmarked: start, end }
        };
        let blocks = states.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]).map(block).collect();
        Partition { states, position, block_of: labels.to_vec(), blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts the `marked` states from the others in each block, and lists each new block.
    fn split(&mut self, marked: &[u32], worklist: &mut Vec<usize>) {
        for &state in marked {
            let index = self.block_of[state as usize] as usize;
            let block = &mut self.blocks[index];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unmarked == block.start {
                self.touched.push(index);
            }
            let from = self.position[state as usize] as usize;
            self.states.swap(from, block.unmarked);
            self.position[self.states[from] as usize] = from as u32;
            self.position[state as usize] = block.unmarked as u32;
            block.unmarked += 1;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[index];
            let (mut stays, mut leaves) = (unmarked..end, start..unmarked);
            // The smaller part leaves, which gives the log n; but the dead state, never marked, stays.
            if stays.is_empty() || index != 0 && stays.len() < leaves.len() {
                std::mem::swap(&mut stays, &mut leaves);
            }
            self.blocks[index] = Block { start: stays.start, unmarked: stays.start, end: stays.end };
            if !leaves.is_empty() {
                for &state in &self.states[leaves.clone()] {
                    self.block_of[state as usize] = self.blocks.len() as u32;
                }
                worklist.push(self.blocks.len());
                self.blocks.push(Block { start: leaves.start, unmarked: leaves.start, end: leaves.end });
            }
        }
    }
}
