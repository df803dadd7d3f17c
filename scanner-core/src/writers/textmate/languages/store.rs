//! Minimal DFAs, each kept once, so that equal languages compare by number and share all that is worked out for them.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::partition::coarsest_partition;
use super::symbols::{Symbol, Symbols};
use crate::limits;

pub type State = u32;
pub const DEAD: State = 0;

#[derive(Clone)]
pub struct Language {
    number: usize,
    automaton: Rc<Automaton>,
}

/// States are numbered breadth first from the start, after the dead one.
#[derive(PartialEq, Eq, Hash)]
struct Automaton {
    width: usize,
    table: Vec<State>,
    accepts: Vec<bool>,
}

impl PartialEq for Language {
    fn eq(&self, other: &Language) -> bool {
        self.number == other.number
    }
}

impl Eq for Language {}

impl Hash for Language {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.number.hash(hasher);
    }
}

impl Language {
    pub fn count(&self) -> usize {
        self.automaton.accepts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.count() == 1
    }

    pub fn start(&self) -> State {
        State::from(!self.is_empty())
    }

    pub fn row(&self, state: State) -> &[State] {
        &self.automaton.table[state as usize * self.automaton.width..][..self.automaton.width]
    }

    pub fn next(&self, state: State, symbol: Symbol) -> State {
        self.automaton.table[state as usize * self.automaton.width + symbol]
    }

    /// The next state, unless that is the dead one.
    pub fn step(&self, state: State, symbol: Symbol) -> Option<State> {
        Some(self.next(state, symbol)).filter(|&next| next != DEAD)
    }

    pub fn accepts(&self, state: State) -> bool {
        self.automaton.accepts[state as usize]
    }

    /// Whether more can be read from `state`.
    pub fn goes_on(&self, state: State) -> bool {
        self.row(state).iter().any(|&next| next != DEAD)
    }

    pub fn states(&self) -> std::ops::Range<State> {
        1..self.count() as State
    }
}

pub struct Languages {
    pub symbols: Rc<Symbols>,
    known: FxHashMap<Rc<Automaton>, usize>,
    unions: FxHashMap<Vec<Language>, Language>,
    intersections: FxHashMap<[Language; 2], Language>,
    differences: FxHashMap<[Language; 2], Language>,
    uncut: FxHashMap<Language, Language>,
    meetings: FxHashMap<[Language; 2], bool>,
    inclusions: FxHashMap<[Language; 2], bool>,
    steps: usize,
    /// Whether a language has been cut short for its size since this was last cleared.
    pub overflowed: bool,
}

impl Languages {
    pub fn new(symbols: Rc<Symbols>) -> Languages {
        Languages {
            symbols,
            known: FxHashMap::default(),
            unions: FxHashMap::default(),
            intersections: FxHashMap::default(),
            differences: FxHashMap::default(),
            uncut: FxHashMap::default(),
            meetings: FxHashMap::default(),
            inclusions: FxHashMap::default(),
            steps: 0,
            overflowed: false,
        }
    }

    /// How many states one automaton or search may have. Once the budget is spent, only small ones are made.
    pub fn most_states(&self) -> usize {
        if self.steps < limits::TEXTMATE_STEPS { limits::TEXTMATE_DFA_STATES } else { 32 }
    }

    /// The language of the automaton whose states are the keys that `step` reaches.
    pub fn build<Key: Clone + Eq + Hash>(
        &mut self,
        start: Key,
        mut step: impl FnMut(&Key, Symbol) -> Option<Key>,
        accepts: impl Fn(&Key) -> bool,
    ) -> Language {
        let (width, most) = (self.symbols.count(), self.most_states());
        let mut numbers = FxHashMap::from_iter([(start.clone(), 1)]);
        let mut keys = vec![start];
        let mut raw = Automaton { width, table: vec![DEAD; width], accepts: vec![false] };
        while let Some(key) = keys.get(raw.accepts.len() - 1).cloned() {
            raw.accepts.push(accepts(&key));
            for symbol in 0..width {
                raw.table.push(match step(&key, symbol) {
                    None => DEAD,
                    Some(next) if keys.len() < most || numbers.contains_key(&next) => {
                        *numbers.entry(next).or_insert_with_key(|next| {
                            keys.push(next.clone());
                            keys.len() as State
                        })
                    }
                    Some(_) => {
                        self.overflowed = true;
                        DEAD
                    }
                });
            }
        }
        let automaton = Rc::new(self.minimize(&raw));
        let fresh = self.known.len();
        let entry = self.known.entry(automaton);
        Language { automaton: entry.key().clone(), number: *entry.or_insert(fresh) }
    }

    fn minimize(&mut self, raw: &Automaton) -> Automaton {
        let width = raw.width;
        let row = |state: usize| &raw.table[state * width..][..width];
        // Rows are mostly runs of one target, so those are what is compared.
        let runs: Vec<Vec<(u32, State)>> = (0..raw.accepts.len())
            .map(|state| {
                let mut runs: Vec<(u32, State)> = (0..).zip(row(state).iter().copied()).collect();
                runs.dedup_by_key(|(_, target)| *target);
                runs
            })
            .collect();
        self.steps += 4 * raw.table.len();
        let blocks = coarsest_partition(raw.accepts.len(), |state, blocks, description| {
            self.steps += 8 + runs[state].len();
            description.push(raw.accepts[state].into());
            let mut previous = None;
            for &(first, target) in &runs[state] {
                let block = blocks[target as usize];
                if previous.replace(block) != Some(block) {
                    description.extend([first, block]);
                }
            }
        });
        let mut numbers = vec![None; blocks.len()];
        let mut order = Vec::new();
        let mut number = |state: State, order: &mut Vec<usize>| {
            *numbers[blocks[state as usize] as usize].get_or_insert_with(|| {
                order.push(state as usize);
                order.len() as State - 1
            })
        };
        number(DEAD, &mut order);
        number(1, &mut order);
        let mut minimal = Automaton { width, table: Vec::new(), accepts: Vec::new() };
        while let Some(&state) = order.get(minimal.accepts.len()) {
            minimal.accepts.push(raw.accepts[state]);
            minimal.table.extend(row(state).iter().map(|&target| number(target, &mut order)));
        }
        minimal
    }

    /// Visits each key that `step` reaches, until one is `wanted`. A search that grows too large counts as a find.
    pub fn finds<Key: Clone + Eq + Hash>(
        &mut self,
        start: Key,
        mut step: impl FnMut(&Key, Symbol) -> Option<Key>,
        mut wanted: impl FnMut(&Key) -> bool,
    ) -> bool {
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let mut waiting = vec![start];
        while let Some(key) = waiting.pop() {
            if wanted(&key) || seen.len() > 4 * self.most_states() {
                return true;
            }
            self.steps += self.symbols.count();
            for symbol in 0..self.symbols.count() {
                waiting.extend(step(&key, symbol).filter(|next| *next != key && seen.insert(next.clone())));
            }
        }
        false
    }

    pub fn union(&mut self, parts: &[Language]) -> Language {
        if let [only] = parts {
            return only.clone();
        }
        if let Some(known) = self.unions.get(parts) {
            return known.clone();
        }
        let start: Vec<(usize, State)> = parts.iter().map(Language::start).enumerate().collect();
        let union = self.build(
            start,
            |live, symbol| {
                let step = |&(part, state): &(usize, State)| Some((part, parts[part].step(state, symbol)?));
                Some(live.iter().filter_map(step).collect::<Vec<_>>()).filter(|live| !live.is_empty())
            },
            |live| live.iter().any(|&(part, state)| parts[part].accepts(state)),
        );
        self.unions.insert(parts.to_vec(), union.clone());
        union
    }

    pub fn intersection(&mut self, a: &Language, b: &Language) -> Language {
        let key = [a.clone(), b.clone()];
        if let Some(known) = self.intersections.get(&key) {
            return known.clone();
        }
        let both = self.build(
            [a.start(), b.start()],
            |&[x, y], symbol| Some([a.step(x, symbol)?, b.step(y, symbol)?]),
            |&[x, y]| a.accepts(x) && b.accepts(y),
        );
        self.intersections.insert(key, both.clone());
        both
    }

    pub fn difference(&mut self, a: &Language, b: &Language) -> Language {
        let key = [a.clone(), b.clone()];
        if let Some(known) = self.differences.get(&key) {
            return known.clone();
        }
        let rest = self.build(
            [a.start(), b.start()],
            |&[x, y], symbol| Some([a.step(x, symbol)?, b.next(y, symbol)]),
            |&[x, y]| a.accepts(x) && !b.accepts(y),
        );
        self.differences.insert(key, rest.clone());
        rest
    }

    /// Whether some word is in both.
    pub fn meet(&mut self, a: &Language, b: &Language) -> bool {
        let key = [a.clone(), b.clone()];
        if let Some(&known) = self.meetings.get(&key) {
            return known;
        }
        let step = |&[x, y]: &[State; 2], symbol| Some([a.step(x, symbol)?, b.step(y, symbol)?]);
        let meet = self.finds([a.start(), b.start()], step, |&[x, y]| a.accepts(x) && b.accepts(y));
        *self.meetings.entry(key).or_insert(meet)
    }

    pub fn includes(&mut self, whole: &Language, part: &Language) -> bool {
        let key = [whole.clone(), part.clone()];
        if let Some(&known) = self.inclusions.get(&key) {
            return known;
        }
        let step = |&[x, y]: &[State; 2], symbol| Some([whole.next(x, symbol), part.step(y, symbol)?]);
        let is_outside = |&[x, y]: &[State; 2]| y != DEAD && x == DEAD || part.accepts(y) && !whole.accepts(x);
        let includes = whole == part || !self.finds([whole.start(), part.start()], step, is_outside);
        *self.inclusions.entry(key).or_insert(includes)
    }

    /// What may follow once `language` has come to `state`.
    pub fn after(&mut self, language: &Language, state: State) -> Language {
        self.build(state, |&state, symbol| language.step(state, symbol), |&state| language.accepts(state))
    }

    /// The same lines with their cuts anywhere or nowhere: where a token is found, whatever its length.
    pub fn uncut(&mut self, tokens: &Language) -> Language {
        if let Some(known) = self.uncut.get(tokens) {
            return known.clone();
        }
        let cut = self.symbols.cut();
        let step = |states: &Vec<State>, symbol| {
            if symbol == cut {
                return Some(states.clone());
            }
            let read = states.iter().filter_map(|&state| tokens.step(state, symbol));
            let mut next: Vec<State> =
                read.flat_map(|state| [Some(state), tokens.step(state, cut)]).flatten().collect();
            next.sort_unstable();
            next.dedup();
            Some(next).filter(|next| !next.is_empty())
        };
        let lines = self.build(vec![tokens.start()], step, |states| states.iter().any(|&state| tokens.accepts(state)));
        self.uncut.insert(tokens.clone(), lines.clone());
        lines
    }
}
