//! `(?until:r)`: any text up to and including the first match of `r`, as an ordinary pattern.
//!
//! The automaton that searches for `r` stops where it first accepts. Taking its states out one by one, and
//! labelling the edges that go round each with patterns, leaves one pattern (Kleene's construction). For `*/`:
//!
//! ```text
//! 0 -[^*]-> 0    0 -*-> 1    1 -*-> 1    1 -[^*/]-> 0    1 -/-> end        ([^*]|\*\**[^*/])*\*\**\/
//! ```

use std::collections::BTreeMap;

use super::{Alphabet, ClassId, Direction, Nfa, NfaStateId, Simulation};
use crate::limits;
use crate::spec::RuleId;
use crate::spec::pattern::{Dialect, Pattern};

/// The state after the closer.
const END: usize = usize::MAX;

/// The edges that leave one state, by their targets.
type Edges = BTreeMap<usize, Pattern>;

/// `None` if the closer is too large. `work` adds up the cost.
pub fn until(closer: &Pattern, work: &mut usize) -> Option<Pattern> {
    if closer.size() > limits::CLOSER_SIZE {
        return None;
    }
    let mut states = searcher(closer, work)?;
    while let Some(mut edges) = states.pop() {
        let state = states.len();
        let turns = edges.remove(&state).map(|turn| turn.repeat(0, None));
        let through = |before: Option<&Pattern>, after: &Pattern| {
            Pattern::sequence(before.into_iter().chain(&turns).chain([after]).cloned().collect())
        };
        if state == 0 {
            let nothing = || Pattern::set(Default::default());
            return Some(edges.get(&END).map_or_else(nothing, |last| through(None, last)));
        }
        for from in &mut states {
            let Some(entering) = from.remove(&state) else { continue };
            *work += 8 * edges.len();
            for (&target, leaving) in &edges {
                let ways = from.remove(&target).into_iter().chain([through(Some(&entering), leaving)]);
                from.insert(target, Pattern::choice(ways.collect()));
            }
        }
    }
    None
}

/// The subset construction, with a new attempt at the closer starting at every character.
fn searcher(closer: &Pattern, work: &mut usize) -> Option<Vec<Edges>> {
    let mut nfa = Nfa::default();
    let start = nfa.add_fragment(closer, RuleId::default(), Direction::Forward);
    let alphabet = Alphabet::new(&nfa, Dialect::Lexl).ok()?;
    let ranges: usize = nfa.sets.iter().map(|set| set.ranges().len()).sum();
    let mut simulation = Simulation::default();
    let mut subsets: Vec<Vec<NfaStateId>> = vec![Vec::new()];
    let mut states = Vec::new();
    while let Some(subset) = subsets.get(states.len()).cloned() {
        let mut classes_by_target: BTreeMap<usize, Vec<ClassId>> = BTreeMap::new();
        for class in alphabet.classes().filter(|&class| class != alphabet.end_of_input()) {
            simulation.clear();
            subset.iter().chain([&start]).for_each(|&state| simulation.add(&nfa, state, 0));
            simulation.step(&nfa, &alphabet, class);
            let mut next: Vec<NfaStateId> = simulation.states().collect();
            next.sort_unstable();
            let target = if simulation.accepting(&nfa).next().is_some() {
                END
            } else if let Some(known) = subsets.iter().position(|known| *known == next) {
                known
            } else {
                subsets.push(next);
                subsets.len() - 1
            };
            classes_by_target.entry(target).or_default().push(class);
        }
        *work += std::mem::take(&mut simulation.steps) + ranges * classes_by_target.len();
        if subsets.len() > limits::CLOSER_STATES || *work > limits::CLASS_RANGES {
            return None;
        }
        let label = |classes: &[ClassId]| Pattern::set(alphabet.members(|class| classes.binary_search(&class).is_ok()));
        states.push(classes_by_target.iter().map(|(&target, classes)| (target, label(classes))).collect());
    }
    Some(states)
}
