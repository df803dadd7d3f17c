//! Which states to draw. Laying out takes more than linear time, and nobody can read a thousand states,
//! so a large automaton is cut to the states that the trace visits and the shortest paths to its rules.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::automaton::{Automaton, Edge};

/// The most states in an automaton that is drawn whole.
const WHOLE: usize = 120;
/// The most in an excerpt, and the number up to which it is filled with paths that the trace does not take.
const PART: usize = 80;
const FILLED: usize = 24;
const MOST_EDGES: usize = 160;

pub struct Excerpt {
    /// Sorted.
    pub states: Vec<usize>,
    /// Those between the states, each with its source.
    pub edges: Vec<(usize, Edge)>,
    /// The states with an edge that is not drawn.
    pub open: FxHashSet<usize>,
    /// The columns that the edges cross, summed: what the layout's time depends on.
    pub cost: usize,
}

impl Excerpt {
    /// As much as `budget` pays for. `visited` are the states that matter most, first to last.
    pub fn new(automaton: Automaton, visited: &[usize], budget: usize) -> Excerpt {
        let fits = |excerpt: &Excerpt| excerpt.cost <= budget && excerpt.edges.len() <= MOST_EDGES;
        let whole = (automaton.count() <= WHOLE).then(|| Excerpt::of(automaton, (0..automaton.count()).collect()));
        if let Some(whole) = whole.filter(fits) {
            return whole;
        }
        let mut states = by_importance(automaton, visited);
        loop {
            let excerpt = Excerpt::of(automaton, states.clone());
            if fits(&excerpt) {
                return excerpt;
            }
            states.truncate(states.len() * 4 / 5);
        }
    }

    fn of(automaton: Automaton, mut states: Vec<usize>) -> Excerpt {
        states.sort_unstable();
        let (mut edges, mut open) = (Vec::new(), FxHashSet::default());
        for &from in &states {
            for edge in automaton.edges(from) {
                if states.binary_search(&edge.to).is_ok() {
                    edges.push((from, edge));
                } else {
                    open.insert(from);
                }
            }
        }
        // The diagram puts the lower number of each edge on the left.
        let mut pairs: Vec<_> = edges.iter().map(|(from, edge)| (edge.to.min(*from), edge.to.max(*from))).collect();
        pairs.retain(|(left, right)| left != right);
        pairs.sort_unstable();
        let mut columns: FxHashMap<usize, usize> = states.iter().map(|&state| (state, 0)).collect();
        for (left, right) in &pairs {
            columns.insert(*right, columns[right].max(columns[left] + 1));
        }
        let cost = pairs.iter().map(|(left, right)| columns[right] - columns[left]).sum();
        Excerpt { states, edges, open, cost }
    }

    pub fn has(&self, state: usize) -> bool {
        self.states.binary_search(&state).is_ok()
    }
}

/// Each state comes after one that has an edge to it, so the list may be cut anywhere.
fn by_importance(automaton: Automaton, visited: &[usize]) -> Vec<usize> {
    let parents = automaton.parents();
    let starts = automaton.starts().into_iter().map(|(state, _)| state);
    let wanted = starts.chain(visited.iter().copied()).map(|state| (state, PART));
    let (mut chosen, mut adjacent) = (Vec::new(), FxHashSet::default());
    for (state, most) in wanted.chain(automaton.goals().into_values().map(|state| (state, FILLED))) {
        if chosen.len() >= most || chosen.contains(&state) {
            continue;
        }
        let back = |state: &usize| parents[*state].filter(|_| !adjacent.contains(state));
        let path: Vec<usize> = std::iter::successors(Some(state), back).collect();
        for &state in path.iter().rev().take(PART - chosen.len()) {
            chosen.push(state);
            adjacent.extend(automaton.edges(state).iter().map(|edge| edge.to));
        }
    }
    chosen
}
