//! The engine keeps all modes in one automaton and builds patterns back to front, so states get new numbers
//! here: from 0, in the order of reading.

use rustc_hash::{FxHashMap, FxHashSet};
use scanner_core::internals::automata::{Dfa, Nfa, NfaState, NfaStateId, StateId};
use scanner_core::internals::program::{Program, Stages};
use scanner_core::internals::spec::ModeId;

use super::stage::Stage;

pub struct Numbering {
    /// By state, the engine's index for it.
    pub indexes: Vec<usize>,
    pub states: FxHashMap<usize, usize>,
    /// By state of a minimal DFA, the DFA's states that were merged into it.
    pub merged: Vec<Vec<usize>>,
}

impl Numbering {
    pub fn new(program: &Program, stages: &Stages, mode: ModeId, stage: Stage) -> Numbering {
        let indexes: Vec<usize> = match table_of(program, stages, stage) {
            Some(dfa) => dfa.reachable(&dfa.starts[mode.index()].both()).into_iter().map(StateId::index).collect(),
            None => reading_order(&program.nfa, mode),
        };
        let states = indexes.iter().enumerate().map(|(state, &index)| (index, state)).collect();
        let mut numbering = Numbering { indexes, states, merged: Vec::new() };
        if stage == Stage::Min {
            numbering.find_merged(program, stages, mode);
        }
        numbering
    }

    /// Walks both DFAs side by side.
    fn find_merged(&mut self, program: &Program, stages: &Stages, mode: ModeId) {
        let (dfa, min) = (&stages.subsets.dfa, &program.dfa);
        let starts = dfa.starts[mode.index()].both().into_iter().zip(min.starts[mode.index()].both());
        let mut images: FxHashMap<StateId, StateId> = starts.collect();
        self.merged = vec![Vec::new(); self.indexes.len()];
        for (state, &index) in Numbering::new(program, stages, mode, Stage::Dfa).indexes.iter().enumerate() {
            let image = images[&StateId::new(index)];
            images.extend(dfa.row(StateId::new(index)).iter().copied().zip(min.row(image).iter().copied()));
            if let Some(&whole) = self.states.get(&image.index()) {
                self.merged[whole].push(state);
            }
        }
    }
}

/// `None` for the NFA.
pub fn table_of<'a>(program: &'a Program, stages: &'a Stages, stage: Stage) -> Option<&'a Dfa> {
    [None, Some(&stages.subsets.dfa), Some(&program.dfa)][stage as usize]
}

/// Each rule's states lie together, and only loops lead back.
fn reading_order(nfa: &Nfa, mode: ModeId) -> Vec<usize> {
    let starts = nfa.starts[mode.index()].both().map(NfaStateId::index);
    let mut order = reverse_postorder(&starts, |index| match nfa.state(NfaStateId::new(index)) {
        NfaState::Read(_, next) => vec![next.index()],
        NfaState::Fork(targets) => targets.iter().map(|target| target.index()).collect(),
        NfaState::Accept(_) => Vec::new(),
    });
    order.sort_by_key(|&index| (nfa.owner(NfaStateId::new(index)), index == starts[1]));
    order
}

/// What `roots` reach, in an order in which only edges that close a cycle lead back.
pub fn reverse_postorder(roots: &[usize], targets: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    let mut stack: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
    while let Some((node, is_done)) = stack.pop() {
        if is_done {
            order.push(node);
        } else if seen.insert(node) {
            stack.push((node, true));
            stack.extend(targets(node).into_iter().map(|target| (target, false)));
        }
    }
    order.reverse();
    order
}
