//! A deterministic automaton, before or after minimization.

use super::{ClassId, Starts};
use crate::spec::RuleId;
use crate::spec::id::id_type;

id_type!(
    /// A state of a DFA.
    StateId
);

impl StateId {
    /// The state from which nothing can match any more.
    pub const DEAD: StateId = StateId(0);
}

#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) classes: usize,
    /// A row for each state, a column for each class.
    pub(super) table: Vec<StateId>,
    /// By state, an index into `outcomes`.
    pub(super) labels: Vec<u32>,
    /// The distinct lists of accepting rules; the first is empty.
    pub(super) outcomes: Vec<Box<[RuleId]>>,
    /// By mode.
    pub starts: Vec<Starts<StateId>>,
}

impl Dfa {
    /// The number of states, with the dead one.
    pub fn count(&self) -> usize {
        self.labels.len()
    }

    #[inline]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.table[state.index() * self.classes + class.index()]
    }

    /// The targets of a state, by class.
    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.table[state.index() * self.classes..][..self.classes]
    }

    /// The rules that can win in a state, best first. All but the last have conditions.
    #[inline]
    pub fn accepting(&self, state: StateId) -> &[RuleId] {
        match self.labels[state.index()] {
            0 => &[],
            label => &self.outcomes[label as usize],
        }
    }

    /// The live states that can be reached from `starts`, in breadth-first order.
    pub fn reachable(&self, starts: &[StateId]) -> Vec<StateId> {
        let mut seen = vec![false; self.count()];
        seen[StateId::DEAD.index()] = true;
        let mut order = Vec::new();
        let mut targets = starts;
        for done in 0.. {
            order.extend(targets.iter().filter(|id| !std::mem::replace(&mut seen[id.index()], true)));
            let Some(&state) = order.get(done) else { break };
            targets = self.row(state);
        }
        order
    }
}
