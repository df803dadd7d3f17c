//! The subset construction: each DFA state stands for the set of states that the NFA could be in.
//!
//! Lazy repetitions end here. The states of a rule that has one are kept as a list, in order of rank, and
//! those below an accepting one are given up. For `'<' .*? '>'`, reading `<a>` gives "accepted", "before `>`"
//! and "before `.`", of which only the first is kept; so the DFA has no edge from there.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Alphabet, Dfa, Nfa, NfaState, NfaStateId, Simulation, Starts, StateId};
use crate::limits;
use crate::spec::{Action, RuleId, Spec};

/// A DFA that remembers what its states stand for.
#[derive(Debug)]
pub struct Subsets {
    pub dfa: Dfa,
    members: Lists<NfaStateId>,
}

#[cfg(feature = "antlr")]
pub struct Trial {
    pub fits: bool,
    pub steps: usize,
}

impl Subsets {
    /// An error names the rule that does most to push the DFA past its limits.
    pub fn new(spec: &Spec, nfa: &Nfa, alphabet: &Alphabet) -> Result<Subsets, RuleId> {
        let mut builder = Builder::new(spec, nfa, alphabet, limits::DFA_STATES);
        match builder.build() {
            Some(()) => Ok(builder.subsets),
            None => Err(builder.subsets.largest_rule(nfa).map_or_else(RuleId::default, |(rule, _)| rule)),
        }
    }

    /// Finds out whether the DFA has at most so many states, with no more work than those take.
    #[cfg(feature = "antlr")]
    pub fn try_within(spec: &Spec, nfa: &Nfa, alphabet: &Alphabet, most_states: usize) -> Trial {
        let mut builder = Builder::new(spec, nfa, alphabet, most_states);
        Trial { fits: builder.build().is_some(), steps: builder.simulation.steps }
    }

    /// The NFA states, rule by rule, that a DFA state stands for; forks are left out.
    pub fn members(&self, state: StateId) -> &[NfaStateId] {
        self.members.get(state.index())
    }

    /// The rule whose own NFA states occur in the most combinations, with their number: the size of
    /// the DFA that it would have alone.
    pub fn largest_rule(&self, nfa: &Nfa) -> Option<(RuleId, usize)> {
        let mut combinations = FxHashSet::default();
        let mut counts: FxHashMap<RuleId, usize> = FxHashMap::default();
        for state in 0..self.members.count() {
            for part in self.members.get(state).chunk_by(|a, b| nfa.owner(*a) == nfa.owner(*b)) {
                if let Some(rule) = nfa.owner(part[0])
                    && combinations.insert(part)
                {
                    *counts.entry(rule).or_default() += 1;
                }
            }
        }
        counts.into_iter().max_by_key(|&(rule, count)| (count, rule))
    }
}

struct Builder<'a> {
    spec: &'a Spec,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    most_states: usize,
    subsets: Subsets,
    outcomes: Lists<RuleId>,
    /// The targets of edges before their closure, and the state that each list gave. Most edges of a
    /// keyword trie go to the same few lists, which then need no closure.
    kernels: Lists<NfaStateId>,
    kernel_states: Vec<StateId>,
    simulation: Simulation,
    scratch: Vec<NfaStateId>,
}

impl<'a> Builder<'a> {
    fn new(spec: &'a Spec, nfa: &'a Nfa, alphabet: &'a Alphabet, most_states: usize) -> Builder<'a> {
        let dfa = Dfa {
            classes: alphabet.count(),
            table: Vec::new(),
            labels: Vec::new(),
            outcomes: Vec::new(),
            starts: Vec::new(),
        };
        let subsets = Subsets { dfa, members: Lists::default() };
        Builder {
            most_states,
            spec,
            nfa,
            alphabet,
            subsets,
            outcomes: Lists::default(),
            kernels: Lists::default(),
            kernel_states: Vec::new(),
            simulation: Simulation::default(),
            scratch: Vec::new(),
        }
    }

    fn build(&mut self) -> Option<()> {
        self.state(&[])?;
        for starts in &self.nfa.starts {
            let starts =
                Starts { elsewhere: self.state(&[starts.elsewhere])?, line_start: self.state(&[starts.line_start])? };
            self.subsets.dfa.starts.push(starts);
        }
        let mut targets = vec![Vec::new(); self.alphabet.count()];
        let mut done = 0;
        while done < self.subsets.members.count() {
            targets.iter_mut().for_each(Vec::clear);
            for &member in self.subsets.members.get(done) {
                if let NfaState::Read(set, next) = self.nfa.state(member) {
                    let classes = self.alphabet.classes_of_set(*set);
                    self.simulation.steps += classes.len();
                    if self.simulation.steps > limits::CONSTRUCTION_STEPS {
                        return None;
                    }
                    classes.iter().for_each(|class| targets[class.index()].push(*next));
                }
            }
            let mut previous = (&[][..], StateId::DEAD);
            for kernel in &targets {
                if !kernel.is_empty() && kernel != previous.0 {
                    previous = (kernel, self.state(kernel)?);
                }
                self.subsets.dfa.table.push(if kernel.is_empty() { StateId::DEAD } else { previous.1 });
            }
            done += 1;
        }
        self.subsets.dfa.outcomes = (0..self.outcomes.count()).map(|index| self.outcomes.get(index).into()).collect();
        Some(())
    }

    /// The state for `kernel` and what it reaches without reading, or `None` past a limit.
    fn state(&mut self, kernel: &[NfaStateId]) -> Option<StateId> {
        if let Some(&known) = self.kernel_states.get(self.kernels.intern(kernel)) {
            return Some(known);
        }
        self.simulation.clear();
        kernel.iter().for_each(|&start| self.simulation.add(self.nfa, start, 0));
        self.scratch.clear();
        self.scratch.extend(self.simulation.states());
        if self.nfa.has_lazy_states() {
            self.nfa.give_up_lazy(&mut self.scratch);
            self.scratch.sort_by_cached_key(|&id| (self.nfa.owner(id), (!self.nfa.is_ranked(id)).then_some(id)));
        } else {
            self.scratch.sort_unstable();
        }
        self.simulation.steps += 4 * self.scratch.len();
        let Subsets { dfa, members } = &mut self.subsets;
        let state = StateId::new(members.intern(&self.scratch));
        if state.index() == dfa.count() {
            let accepted = |&id| if let NfaState::Accept(rule) = self.nfa.state(id) { Some(*rule) } else { None };
            let mut rules: Vec<RuleId> = self.scratch.iter().filter_map(accepted).collect();
            rules.dedup();
            let may_lose = |action: &Action| action.is_conditional() || action.may_reject;
            let certain = rules.iter().position(|&rule| !may_lose(&self.spec.rule(rule).action));
            rules.truncate(certain.map_or(usize::MAX, |index| index + 1));
            dfa.labels.push(self.outcomes.intern(&rules) as u32);
        }
        self.kernel_states.push(state);
        let within_limits = dfa.count() <= self.most_states
            && dfa.count() * dfa.classes <= limits::DFA_CELLS
            && members.items.len() + self.kernels.items.len() <= limits::SUBSET_MEMBERS
            && self.simulation.steps <= limits::CONSTRUCTION_STEPS;
        within_limits.then_some(state)
    }
}

/// Distinct lists, numbered in order of arrival and stored end to end.
#[derive(Debug, Default)]
struct Lists<T> {
    items: Vec<T>,
    ends: Vec<usize>,
    index: hashbrown::HashTable<(u64, usize)>,
}

impl<T: Copy + Eq + Hash> Lists<T> {
    fn count(&self) -> usize {
        self.ends.len()
    }

    fn get(&self, index: usize) -> &[T] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.items[start..self.ends[index]]
    }

    fn intern(&mut self, list: &[T]) -> usize {
        let hash = FxBuildHasher.hash_one(list);
        if let Some(&(_, index)) = self.index.find(hash, |&(other, index)| other == hash && self.get(index) == list) {
            return index;
        }
        self.index.insert_unique(hash, (hash, self.ends.len()), |entry| entry.0);
        self.items.extend_from_slice(list);
        self.ends.push(self.items.len());
        self.ends.len() - 1
    }
}
