//! Thompson's construction.
//!
//! Each pattern is built back to front, knowing the state that follows it, so no edge is ever patched
//! but a loop's. An edge reads a whole set of characters: `\p{XID_Continue}` is one edge.

use rustc_hash::FxHashMap;

use super::Starts;
use crate::limits;
use crate::spec::id::id_type;
use crate::spec::pattern::{CharSet, Mark, Node, Pattern};
use crate::spec::{Mistake, RuleId, Spec};

id_type!(
    /// A state of the NFA.
    NfaStateId
);
id_type!(
    /// One of the distinct sets on the NFA's edges.
    SetId
);

#[derive(Clone, Debug)]
pub enum NfaState {
    Read(SetId, NfaStateId),
    /// Edges that read nothing.
    Fork(Box<[NfaStateId]>),
    Accept(RuleId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Debug, Default)]
pub struct Nfa {
    pub states: Vec<NfaState>,
    pub sets: Vec<CharSet>,
    /// By mode.
    pub starts: Vec<Starts<NfaStateId>>,
    /// By state, the rule that it was built for; a mode's start states have none.
    owners: Vec<Option<RuleId>>,
    set_ids: FxHashMap<CharSet, SetId>,
    /// Sets seen before by address, which spares hashing a large one at each use of its definition.
    set_addresses: FxHashMap<usize, (SetId, Pattern)>,
}

impl Nfa {
    /// Builds the rules of `spec`, but for those with `\k<delimiter>`, which no finite automaton can match.
    pub fn new(spec: &Spec) -> Result<Nfa, Mistake> {
        let mut nfa = Nfa::default();
        let mut entries = vec![(Vec::new(), Vec::new()); spec.modes.len()];
        let mut size = 0usize;
        for (id, rule) in spec.rules() {
            let Some(pattern) = &rule.pattern else { continue };
            let whole = Pattern::sequence([&pattern.head].into_iter().chain(&pattern.tail).cloned().collect());
            size = size.saturating_add(whole.size());
            if size > limits::NFA_STATES {
                let message = format!(
                    "this rule takes the grammar past {} NFA states; counted repetitions and definitions are written out in full",
                    limits::NFA_STATES
                );
                return Err(rule.place.error("too-large", message));
            }
            if pattern.head.marked_parts().is_some_and(|parts| parts.mark == Mark::SameDelimiter) {
                continue;
            }
            let entry = nfa.add_fragment(&whole, id, Direction::Forward);
            for mode in &rule.modes {
                let (line_start, elsewhere) = &mut entries[mode.index()];
                line_start.push(entry);
                if !pattern.at_line_start {
                    elsewhere.push(entry);
                }
            }
        }
        for (at_line_start, others) in entries {
            let anchored = at_line_start.len() > others.len();
            let elsewhere = nfa.push(NfaState::Fork(others.into()), None);
            let line_start = if anchored { nfa.push(NfaState::Fork(at_line_start.into()), None) } else { elsewhere };
            nfa.starts.push(Starts { line_start, elsewhere });
        }
        Ok(nfa)
    }

    /// Adds states that accept `pattern` for `rule`, and gives the first. No mode reaches them yet.
    pub fn add_fragment(&mut self, pattern: &Pattern, rule: RuleId, direction: Direction) -> NfaStateId {
        let accept = self.push(NfaState::Accept(rule), Some(rule));
        Builder { nfa: self, rule, direction }.build(pattern, accept)
    }

    #[inline]
    pub fn state(&self, id: NfaStateId) -> &NfaState {
        &self.states[id.index()]
    }

    pub fn owner(&self, id: NfaStateId) -> Option<RuleId> {
        self.owners[id.index()]
    }

    /// The states that can be reached from `starts`, in breadth-first order.
    pub fn reachable(&self, starts: &[NfaStateId]) -> Vec<NfaStateId> {
        let mut seen = vec![false; self.states.len()];
        let mut first_visit = |id: &&NfaStateId| !std::mem::replace(&mut seen[id.index()], true);
        let mut order: Vec<NfaStateId> = starts.iter().filter(&mut first_visit).copied().collect();
        let mut done = 0;
        while let Some(&id) = order.get(done) {
            let targets = match self.state(id) {
                NfaState::Read(_, next) => std::slice::from_ref(next),
                NfaState::Fork(targets) => targets,
                NfaState::Accept(_) => &[],
            };
            order.extend(targets.iter().filter(&mut first_visit));
            done += 1;
        }
        order
    }

    fn push(&mut self, state: NfaState, owner: Option<RuleId>) -> NfaStateId {
        self.states.push(state);
        self.owners.push(owner);
        NfaStateId::new(self.states.len() - 1)
    }

    fn set_id(&mut self, set: &CharSet, holder: &Pattern) -> SetId {
        let address = std::ptr::from_ref(set).addr();
        let large = set.ranges().len() > 8;
        if large && let Some((id, _)) = self.set_addresses.get(&address) {
            return *id;
        }
        let id = self.set_ids.get(set).copied().unwrap_or_else(|| {
            let id = SetId::new(self.sets.len());
            self.sets.push(set.clone());
            self.set_ids.insert(set.clone(), id);
            id
        });
        if large {
            // Holding the pattern keeps its address from being used again.
            self.set_addresses.insert(address, (id, holder.clone()));
        }
        id
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    rule: RuleId,
    direction: Direction,
}

impl Builder<'_> {
    fn push(&mut self, state: NfaState) -> NfaStateId {
        self.nfa.push(state, Some(self.rule))
    }

    /// The state from which `pattern` leads to `next`.
    fn build(&mut self, pattern: &Pattern, next: NfaStateId) -> NfaStateId {
        match pattern.node() {
            Node::Set(set) => {
                let set = self.nfa.set_id(set, pattern);
                self.push(NfaState::Read(set, next))
            }
            Node::Sequence(parts) => match self.direction {
                Direction::Forward => parts.iter().rev().fold(next, |next, part| self.build(part, next)),
                Direction::Backward => parts.iter().fold(next, |next, part| self.build(part, next)),
            },
            Node::Choice(parts) => {
                let entries = parts.iter().map(|part| self.build(part, next)).collect();
                self.push(NfaState::Fork(entries))
            }
            Node::Repeat { inner, min, max } => self.repeat(inner, *min, *max, next),
            Node::Marked(_, inner) => self.build(inner, next),
        }
    }

    fn repeat(&mut self, inner: &Pattern, min: usize, max: Option<usize>, next: NfaStateId) -> NfaStateId {
        let (rest, required) = match max {
            Some(max) => {
                let optional = (min..max).fold(next, |rest, _| {
                    let entry = self.build(inner, rest);
                    self.push(NfaState::Fork([entry, next].into()))
                });
                (optional, min)
            }
            None => {
                let fork = self.push(NfaState::Fork([].into()));
                let entry = self.build(inner, fork);
                self.nfa.states[fork.index()] = NfaState::Fork([entry, next].into());
                if min == 0 { (fork, 0) } else { (entry, min - 1) }
            }
        };
        (0..required).fold(rest, |rest, _| self.build(inner, rest))
    }
}
