//! One mode's NFA, DFA or minimal DFA as a plain graph.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use rustc_hash::FxHashSet;
use scanner_core::internals::automata::{ClassId, Dfa, NfaState, NfaStateId, StateId};
use scanner_core::internals::spec::{ModeId, RuleId};

use super::numbering::{Numbering, table_of};
use super::stage::Stage;
use super::study::Study;

pub struct Edge {
    pub to: usize,
    /// Sorted; `None` if the edge reads nothing.
    pub classes: Option<Vec<ClassId>>,
}

#[derive(Clone, Copy)]
pub struct Automaton<'a> {
    pub study: &'a Study<'a>,
    pub mode: ModeId,
    pub stage: Stage,
    pub numbering: &'a Numbering,
}

impl Study<'_> {
    pub(super) fn automaton(&self, mode: ModeId, stage: Stage) -> Automaton<'_> {
        Automaton { study: self, mode, stage, numbering: self.numbering(mode, stage) }
    }
}

impl<'a> Automaton<'a> {
    fn table(&self) -> Option<&'a Dfa> {
        table_of(self.study.program, self.study.stages, self.stage)
    }

    pub fn count(&self) -> usize {
        self.numbering.indexes.len()
    }

    /// The state that the engine knows by `index`, unless it is dead.
    pub fn state(&self, index: usize) -> Option<usize> {
        self.numbering.states.get(&index).copied()
    }

    /// The start states, each with whether it serves only at the start of a line.
    pub fn starts(&self) -> Vec<(usize, bool)> {
        let [elsewhere, line_start] = match self.table() {
            Some(dfa) => dfa.starts[self.mode.index()].both().map(StateId::index),
            None => self.study.program.nfa.starts[self.mode.index()].both().map(NfaStateId::index),
        };
        let anchored = self.state(line_start).filter(|_| line_start != elsewhere).map(|state| (state, true));
        self.state(elsewhere).map(|state| (state, false)).into_iter().chain(anchored).collect()
    }

    /// One edge for each live target.
    pub fn edges(&self, state: usize) -> Vec<Edge> {
        let (program, index) = (self.study.program, self.numbering.indexes[state]);
        let mut targets: BTreeMap<usize, Option<Vec<ClassId>>> = BTreeMap::new();
        if let Some(dfa) = self.table() {
            let cells = program.alphabet.classes().zip(dfa.row(StateId::new(index)));
            for (class, target) in cells.filter(|(_, target)| **target != StateId::DEAD) {
                targets.entry(target.index()).or_default().get_or_insert_default().push(class);
            }
        } else {
            match program.nfa.state(NfaStateId::new(index)) {
                NfaState::Read(set, next) => {
                    targets.insert(next.index(), Some(program.alphabet.classes_of_set(*set).to_vec()));
                }
                NfaState::Fork(nexts) => targets.extend(nexts.iter().map(|next| (next.index(), None))),
                NfaState::Accept(_) => {}
            }
        }
        let mut edges: Vec<Edge> =
            targets.into_iter().filter_map(|(index, classes)| Some(Edge { to: self.state(index)?, classes })).collect();
        edges.sort_by_key(|edge| edge.to);
        edges
    }

    pub fn label(&self, edge: &Edge) -> Rc<str> {
        edge.classes.as_ref().map_or_else(|| "ε".into(), |classes| self.study.label(classes))
    }

    /// The rules that can win in a state, best first.
    pub fn accepts(&self, state: usize) -> &'a [RuleId] {
        let index = self.numbering.indexes[state];
        match self.table() {
            Some(dfa) => dfa.accepting(StateId::new(index)),
            None => match self.study.program.nfa.state(NfaStateId::new(index)) {
                NfaState::Accept(rule) => std::slice::from_ref(rule),
                _ => &[],
            },
        }
    }

    /// The rule that a state of the NFA was built for.
    pub fn owner(&self, state: usize) -> Option<RuleId> {
        self.study.program.nfa.owner(NfaStateId::new(self.numbering.indexes[state]))
    }

    /// The states of the stage before that a state stands for, in order.
    pub fn stands_for(&self, state: usize) -> Vec<usize> {
        match self.stage {
            Stage::Nfa => Vec::new(),
            Stage::Dfa => {
                let nfa = self.study.automaton(self.mode, Stage::Nfa);
                let members = self.study.stages.subsets.members(StateId::new(self.numbering.indexes[state]));
                let mut states: Vec<usize> = members.iter().filter_map(|id| nfa.state(id.index())).collect();
                states.sort_unstable();
                states
            }
            Stage::Min => self.numbering.merged[state].clone(),
        }
    }

    /// The same as text; empty for the NFA.
    pub fn origin(&self, state: usize, most: usize) -> String {
        self.stage.earlier().map(|earlier| earlier.set_of(&self.stands_for(state), most)).unwrap_or_default()
    }

    /// By state, the one before it on a shortest path from a start.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut parents = vec![None; self.count()];
        let mut queue: VecDeque<usize> = self.starts().into_iter().map(|(state, _)| state).collect();
        let mut seen: FxHashSet<usize> = queue.iter().copied().collect();
        while let Some(state) = queue.pop_front() {
            for edge in self.edges(state).into_iter().filter(|edge| seen.insert(edge.to)) {
                parents[edge.to] = Some(state);
                queue.push_back(edge.to);
            }
        }
        parents
    }

    /// For each rule that can win, in order, the first state in which it does.
    pub fn goals(&self) -> BTreeMap<RuleId, usize> {
        (0..self.count()).rev().filter_map(|state| Some((*self.accepts(state).first()?, state))).collect()
    }
}
