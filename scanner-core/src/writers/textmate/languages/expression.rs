//! From a DFA to a regular expression, by eliminating its states one at a time.
//!
//! A DFA has one path for each text, so the expression matches no text in two ways, and backtracking through it
//! only walks that path backwards. Each elimination puts the way through the state before the way around it, so of
//! several matches the longest is found first.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::limits;

/// Atoms in a row.
pub type Expression = Vec<Atom>;

#[derive(Clone)]
pub struct Atom {
    text: Rc<str>,
    /// Whether a quantifier may follow it.
    is_repeatable: bool,
    /// For a choice, its options; the last may be empty.
    options: Option<Rc<[Expression]>>,
    depth: usize,
}

impl PartialEq for Atom {
    fn eq(&self, other: &Atom) -> bool {
        self.text == other.text
    }
}

impl Atom {
    /// A character, a class or a group.
    pub fn one(text: Rc<str>) -> Atom {
        Atom { text, is_repeatable: true, options: None, depth: 0 }
    }

    /// A condition, which takes no text.
    pub fn assertion(text: &str) -> Expression {
        let atom = || Atom { is_repeatable: false, ..Atom::one(text.into()) };
        (!text.is_empty()).then(atom).into_iter().collect()
    }

    pub fn repeated(body: &[Atom], quantifier: &str) -> Atom {
        let text = match body {
            [only] if only.is_repeatable => format!("{}{quantifier}", only.text),
            _ => format!("(?:{}){quantifier}", bare(body)),
        };
        Atom { text: text.into(), is_repeatable: false, options: None, depth: 1 + depth(body) }
    }
}

fn depth(expression: &[Atom]) -> usize {
    expression.iter().map(|atom| atom.depth).max().unwrap_or(0)
}

fn size(expression: &[Atom]) -> usize {
    expression.iter().map(|atom| atom.text.len()).sum()
}

pub fn text(mut atoms: &[Atom]) -> String {
    let mut text = String::new();
    while let [atom, ..] = atoms {
        let count = if atom.is_repeatable { atoms.iter().take_while(|other| *other == atom).count() } else { 1 };
        atoms = &atoms[count..];
        let is_run = |next: &Atom| next.text.strip_prefix(&*atom.text) == Some("*+");
        if count == 1 && atom.is_repeatable && atoms.first().is_some_and(is_run) {
            text += &format!("{}++", atom.text);
            atoms = &atoms[1..];
        } else if atom.text.len() * (count - 1) > 3 {
            text += &format!("{}{{{count}}}", atom.text);
        } else {
            text += &atom.text.repeat(count);
        }
    }
    text
}

/// The text for a place where a choice needs no parentheses.
pub fn bare(expression: &[Atom]) -> String {
    match expression {
        [Atom { options: Some(options), is_repeatable: true, .. }] => joined(options),
        _ => text(expression),
    }
}

fn joined(options: &[Expression]) -> String {
    options.iter().map(|option| text(option)).collect::<Vec<_>>().join("|")
}

/// `first|second`, with their common start and end written once.
pub fn either(first: &[Atom], second: &[Atom]) -> Expression {
    let common = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let (start, first, second) = (&first[..common], &first[common..], &second[common..]);
    let common = first.iter().rev().zip(second.iter().rev()).take_while(|(a, b)| a == b).count();
    let ((first, end), second) = (first.split_at(first.len() - common), &second[..second.len() - common]);
    let options_of = |expression: &[Atom]| match expression {
        [Atom { options: Some(options), .. }] => options.to_vec(),
        _ => vec![expression.to_vec()],
    };
    let mut options = [options_of(first), options_of(second)].concat();
    let is_optional = options.iter().any(Vec::is_empty);
    options.retain(|option| !option.is_empty());
    let choice = |options: &[Expression]| Atom {
        depth: 1 + options.iter().map(|option| depth(option)).max().unwrap_or(0),
        options: Some(options.into()),
        ..Atom::one(format!("(?:{})", joined(options)).into())
    };
    let middle = match &options[..] {
        [] => None,
        [only] => Some(Atom::repeated(only, "?")),
        _ if is_optional => Some(Atom::repeated(&[choice(&options)], "?")),
        _ => Some(choice(&options)),
    };
    options.extend(is_optional.then(Vec::new));
    let middle = middle.map(|atom| Atom { options: Some(options.into()), ..atom });
    [start, middle.as_slice(), end].concat()
}

/// States with expressions on their edges.
#[derive(Clone, Default)]
pub struct Graph {
    edges: BTreeMap<u32, BTreeMap<u32, Expression>>,
    sources: BTreeMap<u32, BTreeSet<u32>>,
}

pub struct TooLarge;

impl Graph {
    pub const ENTRY: u32 = u32::MAX - 1;
    pub const FINISH: u32 = u32::MAX;

    /// Adds a way, which is preferred to one that is there.
    pub fn add(&mut self, from: u32, way: Expression, to: u32) -> Result<(), TooLarge> {
        let edges = self.edges.entry(from).or_default();
        let way = edges.get(&to).map(|known| either(&way, known)).unwrap_or(way);
        if size(&way) > limits::TEXTMATE_PATTERN_BYTES || depth(&way) > limits::TEXTMATE_NESTING {
            return Err(TooLarge);
        }
        edges.insert(to, way);
        self.sources.entry(to).or_default().insert(from);
        Ok(())
    }

    /// The expression from the entry to the finish, if there is a way. It is the shorter of two: one in which the
    /// heads of loops are eliminated last, which keeps `(a|b)*` whole, and one that goes by size alone.
    pub fn shortest(self) -> Result<Option<Expression>, TooLarge> {
        let heads = self.loop_heads();
        let nested = if heads.is_empty() { Err(TooLarge) } else { self.clone().solve(&heads) };
        let solutions = [nested, self.solve(&BTreeMap::new())].into_iter().flatten();
        solutions.min_by_key(|found| found.as_deref().map(size)).ok_or(TooLarge)
    }

    /// The states that a search comes back to from further on, each with a rank: an outer loop's is higher.
    fn loop_heads(&self) -> BTreeMap<u32, usize> {
        let mut heads = BTreeMap::new();
        let (mut seen, mut depths) = (BTreeSet::new(), BTreeMap::new());
        let targets = |state| self.edges.get(&state).into_iter().flat_map(|edges| edges.keys().copied());
        let mut path = vec![(Graph::ENTRY, targets(Graph::ENTRY))];
        while let Some((state, rest)) = path.last_mut() {
            let state = *state;
            let Some(target) = rest.next() else {
                depths.remove(&state);
                path.pop();
                continue;
            };
            if let Some(depth) = depths.get(&target).filter(|_| target != state) {
                heads.insert(target, usize::MAX - depth);
            } else if seen.insert(target) {
                depths.insert(target, path.len());
                path.push((target, targets(target)));
            }
        }
        heads
    }

    fn solve(mut self, ranks: &BTreeMap<u32, usize>) -> Result<Option<Expression>, TooLarge> {
        let is_blind = |state: &u32| self.edges.get(state).is_none_or(|edges| edges.keys().all(|to| to == state));
        let blind: Vec<u32> = self.sources.keys().copied().filter(|&to| to != Graph::FINISH).filter(is_blind).collect();
        for state in blind {
            self.eliminate(state)?;
        }
        let inner = self.edges.keys().copied().filter(|&state| state < Graph::ENTRY);
        let mut weights: BTreeMap<u32, usize> = inner.map(|state| (state, self.weight(state))).collect();
        while let Some((&state, _)) = weights.iter().rev().min_by_key(|(state, weight)| (ranks.get(state), **weight)) {
            weights.remove(&state);
            for neighbour in self.eliminate(state)? {
                weights.entry(neighbour).and_modify(|weight| *weight = self.weight(neighbour));
            }
        }
        Ok(self.edges.remove(&Graph::ENTRY).and_then(|mut edges| edges.remove(&Graph::FINISH)))
    }

    /// How much text eliminating `state` would copy (Delgado and Morais's heuristic).
    fn weight(&self, state: u32) -> usize {
        let edges = &self.edges[&state];
        let sources = self.sources.get(&state).into_iter().flatten().filter(|&&source| source != state);
        let inward: Vec<usize> = sources.map(|source| size(&self.edges[source][&state])).collect();
        let outward: Vec<usize> = edges.iter().filter(|(to, _)| **to != state).map(|(_, way)| size(way)).collect();
        inward.iter().sum::<usize>() * outward.len().saturating_sub(1)
            + outward.iter().sum::<usize>() * inward.len().saturating_sub(1)
            + edges.get(&state).map_or(0, |way| size(way)) * (inward.len() * outward.len()).saturating_sub(1)
    }

    /// Gives the states whose edges have changed.
    fn eliminate(&mut self, state: u32) -> Result<Vec<u32>, TooLarge> {
        let mut outward = self.edges.remove(&state).unwrap_or_default();
        let mut sources = self.sources.remove(&state).unwrap_or_default();
        sources.remove(&state);
        let round = outward.remove(&state).map(|way| Atom::repeated(&way, "*"));
        for target in outward.keys() {
            self.sources.entry(*target).or_default().remove(&state);
        }
        for &source in &sources {
            let inward = self.edges.entry(source).or_default().remove(&state).unwrap_or_default();
            for (&target, way) in &outward {
                self.add(source, [&inward, round.as_slice(), way].concat(), target)?;
            }
        }
        Ok(sources.into_iter().chain(outward.into_keys()).collect())
    }
}
