//! Thompson's construction.
//!
//! Each pattern is built back to front, knowing the state that follows it, so no edge is ever patched
//! but a loop's. An edge reads a whole set of characters: `\p{XID_Continue}` is one edge.
//!
//! A fork lists its edges from the most preferred down, which matters only to rules with lazy repetitions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Starts;
use crate::limits;
use crate::spec::id::id_type;
use crate::spec::pattern::{CharSet, Node, Pattern, Stop};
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
    /// The states that lie behind the fork of a lazy repetition, on every way to them.
    lazy: FxHashSet<NfaStateId>,
    /// The states of [`Stop::Fail`], which read the empty set.
    failures: FxHashSet<NfaStateId>,
    /// The rules that have lazy states.
    ranked: FxHashSet<RuleId>,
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
            let parts: Vec<&Pattern> = [&pattern.head].into_iter().chain(&pattern.tail).collect();
            size = parts.iter().fold(size, |size, part| size.saturating_add(part.size()));
            if size > limits::NFA_STATES {
                let message = format!(
                    "this rule takes the grammar past {} NFA states; counted repetitions and definitions are written out in full",
                    limits::NFA_STATES
                );
                return Err(rule.place.error("too-large", message));
            }
            if pattern.head.around_reference().is_some() {
                continue;
            }
            let entry = nfa.add_rule(&parts, id);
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
        Builder { nfa: self, rule, direction, end: accept, lazy_forks: Vec::new() }.build(pattern, accept)
    }

    /// Adds the states of a rule's head and tail, and gives the first.
    pub fn add_rule(&mut self, parts: &[&Pattern], rule: RuleId) -> NfaStateId {
        let accept = self.push(NfaState::Accept(rule), Some(rule));
        let mut builder = Builder { nfa: self, rule, direction: Direction::Forward, end: accept, lazy_forks: vec![] };
        for part in parts.iter().rev() {
            builder.end = builder.build(part, builder.end);
        }
        let Builder { end: entry, lazy_forks, .. } = builder;
        if lazy_forks.is_empty() { entry } else { self.set_lazy_states_apart(entry, &lazy_forks, rule) }
    }

    /// Copies the states that are reached both through and around the `forks`, so that a state alone says
    /// whether the way to it was lazy. Gives the rule's first state.
    fn set_lazy_states_apart(&mut self, entry: NfaStateId, forks: &[NfaStateId], rule: RuleId) -> NfaStateId {
        let is_fork: FxHashSet<NfaStateId> = forks.iter().copied().collect();
        let lazy = self.search(forks, FxHashSet::default());
        let eager = self.search(&[entry], is_fork);
        self.lazy.extend(lazy);
        self.ranked.insert(rule);
        let mut copies = FxHashMap::default();
        for &id in &eager {
            if self.lazy.contains(&id) {
                let copy = self.push(self.state(id).clone(), Some(rule));
                if self.failures.contains(&id) {
                    self.failures.insert(copy);
                }
                copies.insert(id, copy);
            }
        }
        let eager_form = |id: NfaStateId| copies.get(&id).copied().unwrap_or(id);
        for id in eager {
            match &mut self.states[eager_form(id).index()] {
                NfaState::Read(_, next) => *next = eager_form(*next),
                NfaState::Fork(targets) => targets.iter_mut().for_each(|target| *target = eager_form(*target)),
                NfaState::Accept(_) => {}
            }
        }
        eager_form(entry)
    }

    /// Whether the order of a state among the others of its rule matters.
    pub fn is_ranked(&self, id: NfaStateId) -> bool {
        self.owner(id).is_some_and(|rule| self.ranked.contains(&rule))
    }

    pub fn has_lazy_states(&self) -> bool {
        !self.lazy.is_empty()
    }

    /// Takes out of `states`, which are in order of rank within each rule, the lazy ones below one that ends
    /// its rule.
    pub fn give_up_lazy(&self, states: &mut Vec<NfaStateId>) {
        let mut ended = None;
        states.retain(|id| {
            let is_given_up = ended == self.owner(*id) && self.lazy.contains(id);
            if matches!(self.state(*id), NfaState::Accept(_)) || self.failures.contains(id) {
                ended = self.owner(*id);
            }
            !is_given_up
        });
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
        self.search(starts, FxHashSet::default())
    }

    /// The same without going through the states that count as `seen`.
    fn search(&self, starts: &[NfaStateId], mut seen: FxHashSet<NfaStateId>) -> Vec<NfaStateId> {
        let mut first_visit = |id: &&NfaStateId| seen.insert(**id);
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
    /// The state that follows the whole pattern.
    end: NfaStateId,
    lazy_forks: Vec<NfaStateId>,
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
            Node::Repeat { inner, min, max } => self.repeat(inner, *min, *max, false, next),
            Node::Marked(_, inner) => self.build(inner, next),
            Node::Lazy(repeat) => match repeat.node() {
                Node::Repeat { inner, min, max } => self.repeat(inner, *min, *max, true, next),
                _ => self.build(repeat, next),
            },
            Node::Stop(Stop::Match) => self.end,
            Node::Stop(Stop::Fail) => {
                let nothing = self.nfa.set_id(&CharSet::default(), pattern);
                let failure = self.push(NfaState::Read(nothing, self.end));
                self.nfa.failures.insert(failure);
                failure
            }
        }
    }

    /// Makes `fork` choose between going round `again` and going on to `next`.
    fn decide(&mut self, fork: NfaStateId, again: NfaStateId, next: NfaStateId, is_lazy: bool) {
        self.nfa.states[fork.index()] = NfaState::Fork(if is_lazy { [next, again] } else { [again, next] }.into());
        self.lazy_forks.extend(is_lazy.then_some(fork));
    }

    fn repeat(
        &mut self,
        inner: &Pattern,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
        next: NfaStateId,
    ) -> NfaStateId {
        let (rest, required) = match max {
            Some(max) => {
                let optional = (min..max).fold(next, |rest, _| {
                    let entry = self.build(inner, rest);
                    let fork = self.push(NfaState::Fork([].into()));
                    self.decide(fork, entry, next, is_lazy);
                    fork
                });
                (optional, min)
            }
            None => {
                let fork = self.push(NfaState::Fork([].into()));
                let entry = self.build(inner, fork);
                self.decide(fork, entry, next, is_lazy);
                if min == 0 { (fork, 0) } else { (entry, min - 1) }
            }
        };
        (0..required).fold(rest, |rest, _| self.build(inner, rest))
    }
}
