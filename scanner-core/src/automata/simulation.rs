//! Running the NFA as it is, on a set of states.

use super::{Alphabet, ClassId, Nfa, NfaState, NfaStateId};
use crate::spec::RuleId;

/// The states that the NFA is in. Each carries the tag of the first start that reached it, so a caller
/// that starts several times can tell which start an acceptance came from.
#[derive(Debug, Default)]
pub struct Simulation {
    /// Only states that read or accept.
    threads: Vec<(NfaStateId, usize)>,
    spare: Vec<(NfaStateId, usize)>,
    /// By state, the last round in which it was added.
    added: Vec<u64>,
    round: u64,
    stack: Vec<NfaStateId>,
    /// States visited so far.
    pub steps: usize,
}

impl Simulation {
    /// Leaves every state.
    pub fn clear(&mut self) {
        self.threads.clear();
        self.round += 1;
    }

    /// Enters `start`, and whatever it reaches without reading.
    pub fn add(&mut self, nfa: &Nfa, start: NfaStateId, tag: usize) {
        if self.added.len() < nfa.states.len() {
            self.added.resize(nfa.states.len(), u64::MAX);
        }
        self.stack.push(start);
        while let Some(id) = self.stack.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.added[id.index()], self.round) == self.round {
                continue;
            }
            match nfa.state(id) {
                NfaState::Fork(targets) => self.stack.extend(targets.iter().rev()),
                _ => self.threads.push((id, tag)),
            }
        }
    }

    /// Reads one symbol.
    pub fn step(&mut self, nfa: &Nfa, alphabet: &Alphabet, class: ClassId) {
        let before = std::mem::replace(&mut self.threads, std::mem::take(&mut self.spare));
        self.clear();
        for &(id, tag) in &before {
            if let NfaState::Read(set, next) = nfa.state(id)
                && alphabet.classes_of_set(*set).binary_search(&class).is_ok()
            {
                self.add(nfa, *next, tag);
            }
        }
        self.spare = before;
    }

    pub fn is_empty(&self) -> bool {
        self.threads.is_empty()
    }

    pub fn states(&self) -> impl Iterator<Item = NfaStateId> {
        self.threads.iter().map(|thread| thread.0)
    }

    /// The rules that accept here, each with its tag.
    pub fn accepting<'a>(&'a self, nfa: &'a Nfa) -> impl Iterator<Item = (RuleId, usize)> + 'a {
        self.threads.iter().filter_map(|&(id, tag)| match nfa.state(id) {
            NfaState::Accept(rule) => Some((*rule, tag)),
            _ => None,
        })
    }
}
