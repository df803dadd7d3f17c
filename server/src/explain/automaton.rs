//! One mode's NFA, DFA or minimal DFA as a plain graph. The engine keeps all modes in one automaton and
//! builds patterns back to front, so states get new numbers here: from 0, in the order of reading.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use clap::ValueEnum;
use rustc_hash::{FxHashMap, FxHashSet};
use scanner_core::internals::automata::{ClassId, Dfa, Nfa, NfaState, NfaStateId, StateId};
use scanner_core::internals::spec::{ModeId, RuleId};

use super::Study;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// The NFA of Thompson's construction
    Nfa,
    /// The DFA of the subset construction
    Dfa,
    /// The minimal DFA, which the scanner runs
    #[value(alias = "minimal")]
    Min,
}

impl Stage {
    pub const ALL: [Stage; 3] = [Stage::Nfa, Stage::Dfa, Stage::Min];

    pub fn title(self) -> &'static str {
        ["NFA", "DFA", "Minimal DFA"][self as usize]
    }

    /// The stage whose states this one's stand for.
    pub fn earlier(self) -> Option<Stage> {
        [None, Some(Stage::Nfa), Some(Stage::Dfa)][self as usize]
    }

    pub fn name_of(self, state: usize) -> String {
        format!("{}{state}", ["", "D", "M"][self as usize])
    }

    /// `{1, 2, 5}`, with at most `most` of the states spelled out.
    pub fn set_of(self, states: &[usize], most: usize) -> String {
        let rest = (states.len() > most).then(|| format!("… {} in all", states.len()));
        let names: Vec<String> = states.iter().take(most).map(|&state| self.name_of(state)).chain(rest).collect();
        format!("{{{}}}", names.join(", "))
    }
}

pub struct Numbering {
    /// By state, the engine's index for it.
    indexes: Vec<usize>,
    states: FxHashMap<usize, usize>,
    /// By state of a minimal DFA, the DFA's states that were merged into it.
    merged: Vec<Vec<usize>>,
}

impl Numbering {
    pub fn new(study: &Study, mode: ModeId, stage: Stage) -> Numbering {
        let indexes: Vec<usize> = match table_of(study, stage) {
            Some(dfa) => dfa.reachable(&dfa.starts[mode.index()].both()).into_iter().map(StateId::index).collect(),
            None => reading_order(&study.program.nfa, mode),
        };
        let states = indexes.iter().enumerate().map(|(state, &index)| (index, state)).collect();
        let mut numbering = Numbering { indexes, states, merged: Vec::new() };
        if stage == Stage::Min {
            numbering.find_merged(study, mode);
        }
        numbering
    }

    /// Walks both DFAs side by side.
    fn find_merged(&mut self, study: &Study, mode: ModeId) {
        let (dfa, min) = (&study.stages.subsets.dfa, &study.program.dfa);
        let starts = dfa.starts[mode.index()].both().into_iter().zip(min.starts[mode.index()].both());
        let mut images: FxHashMap<StateId, StateId> = starts.collect();
        self.merged = vec![Vec::new(); self.indexes.len()];
        for (state, &index) in study.automaton(mode, Stage::Dfa).numbering.indexes.iter().enumerate() {
            let image = images[&StateId::new(index)];
            images.extend(dfa.row(StateId::new(index)).iter().copied().zip(min.row(image).iter().copied()));
            if let Some(&whole) = self.states.get(&image.index()) {
                self.merged[whole].push(state);
            }
        }
    }
}

fn table_of<'a>(study: &Study<'a>, stage: Stage) -> Option<&'a Dfa> {
    [None, Some(&study.stages.subsets.dfa), Some(&study.program.dfa)][stage as usize]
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

impl<'a> Automaton<'a> {
    pub fn count(&self) -> usize {
        self.numbering.indexes.len()
    }

    /// The state that the engine knows by `index`, unless it is dead.
    pub fn state(&self, index: usize) -> Option<usize> {
        self.numbering.states.get(&index).copied()
    }

    /// The start states, each with whether it serves only at the start of a line.
    pub fn starts(&self) -> Vec<(usize, bool)> {
        let [elsewhere, line_start] = match table_of(self.study, self.stage) {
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
        if let Some(dfa) = table_of(self.study, self.stage) {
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
        match table_of(self.study, self.stage) {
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
