//! What to draw of an automaton. Laying out takes more than linear time, and nobody can read a thousand
//! states, so a large one is cut to the way that the trace takes and the shortest paths to its rules.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::Stage;
use crate::explain::automaton::{Automaton, Edge};
use crate::explain::numbering::reverse_postorder;

/// The most states in a diagram, and the most edges.
const MOST_STATES: usize = 120;
const MOST_EDGES: usize = 160;
/// The number of states up to which an excerpt is filled with paths that the trace does not take.
const FILLED: usize = 16;

/// A state that the trace enters, and in a DFA the one that it comes from.
pub type Visit = (Option<usize>, usize);

pub struct Excerpt {
    /// Sorted.
    pub states: Vec<usize>,
    /// Each with its source.
    pub edges: Vec<(usize, Edge)>,
    /// By state, its place in an order from left to right.
    places: FxHashMap<usize, usize>,
    /// The columns that the edges cross, summed: what the layout's time depends on.
    pub cost: usize,
    pub is_whole: bool,
}

impl Excerpt {
    /// As much as `budget` pays for.
    pub fn new(automaton: Automaton, visits: &[Visit], budget: usize) -> Excerpt {
        let fits = |excerpt: &Excerpt| excerpt.cost <= budget && excerpt.edges.len() <= MOST_EDGES;
        if automaton.count() <= MOST_STATES {
            let whole = Excerpt::of(automaton, (0..automaton.count()).collect(), |_, _| true);
            if fits(&whole) {
                return Excerpt { is_whole: true, ..whole };
            }
        }
        let mut tree = by_importance(automaton, visits);
        let ways: FxHashSet<Visit> = tree.iter().chain(visits).copied().collect();
        // Most states of a DFA have an edge to most others, which would hide the ways that matter.
        let matters = |from, to| automaton.stage == Stage::Nfa || from == to || ways.contains(&(Some(from), to));
        loop {
            let excerpt = Excerpt::of(automaton, tree.iter().map(|&(_, state)| state).collect(), matters);
            if fits(&excerpt) {
                return excerpt;
            }
            tree.truncate(tree.len() * 4 / 5);
        }
    }

    fn of(automaton: Automaton, mut states: Vec<usize>, matters: impl Fn(usize, usize) -> bool) -> Excerpt {
        states.sort_unstable();
        let all = states.iter().flat_map(|&from| automaton.edges(from).into_iter().map(move |edge| (from, edge)));
        let edges: Vec<_> =
            all.filter(|(from, edge)| states.binary_search(&edge.to).is_ok() && matters(*from, edge.to)).collect();
        let targets = |state| edges.iter().filter(|(from, _)| *from == state).map(|(_, edge)| edge.to).rev().collect();
        let along_edges = reverse_postorder(&states, targets);
        let mut excerpt = Excerpt { states, edges, places: FxHashMap::default(), cost: 0, is_whole: false };
        // Only loops then lead back. But a tangle becomes one long row, and is better kept by number.
        excerpt.arrange(&excerpt.states.clone());
        let by_number = excerpt.cost;
        excerpt.arrange(&along_edges);
        if excerpt.cost > 2 * by_number {
            excerpt.arrange(&excerpt.states.clone());
        }
        excerpt
    }

    fn arrange(&mut self, order: &[usize]) {
        self.places = order.iter().enumerate().map(|(place, &state)| (state, place)).collect();
        let pairs = self.edges.iter().map(|(from, edge)| self.ends(*from, edge.to).map(|state| self.places[&state]));
        let mut pairs: Vec<[usize; 2]> = pairs.filter(|[left, right]| left != right).collect();
        pairs.sort_unstable();
        let mut columns = vec![0; order.len()];
        for &[left, right] in &pairs {
            columns[right] = columns[right].max(columns[left] + 1);
        }
        self.cost = pairs.iter().map(|&[left, right]| columns[right] - columns[left]).sum();
    }

    /// The left end of an edge, and the right.
    pub fn ends(&self, from: usize, to: usize) -> [usize; 2] {
        if self.places[&from] <= self.places[&to] { [from, to] } else { [to, from] }
    }

    pub fn has(&self, state: usize) -> bool {
        self.places.contains_key(&state)
    }
}

/// Each state comes with an earlier one that has an edge to it, so the list may be cut anywhere.
fn by_importance(automaton: Automaton, visits: &[Visit]) -> Vec<Visit> {
    let parents = automaton.parents();
    let visited = visits.iter().flat_map(|&(from, to)| from.map(|from| (None, from)).into_iter().chain([(from, to)]));
    let mut tree = Vec::new();
    let (mut chosen, mut sources) = (FxHashSet::default(), FxHashMap::default());
    let goals = automaton.goals().into_values().chain([0]);
    let wanted = visited.map(|visit| (visit, MOST_STATES)).chain(goals.map(|state| ((None, state), FILLED)));
    for ((from, state), most) in wanted {
        if tree.len() >= most || chosen.contains(&state) {
            continue;
        }
        sources.extend(from.map(|from| (state, from)));
        let back = |state: &usize| parents[*state].filter(|_| !sources.contains_key(state));
        let path: Vec<usize> = std::iter::successors(Some(state), back).collect();
        for &state in path.iter().rev().take(MOST_STATES - tree.len()).filter(|&&state| chosen.insert(state)) {
            tree.push((sources.get(&state).copied(), state));
            for edge in automaton.edges(state) {
                sources.entry(edge.to).or_insert(state);
            }
        }
    }
    tree
}
