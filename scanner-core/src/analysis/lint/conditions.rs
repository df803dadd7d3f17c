//! Which `when` conditions can hold together, if any variable can have any value.

use crate::automata::program::{Program, Truths};
use crate::spec::Operand;

/// Steps that all questions about one grammar may take.
const BUDGET: usize = 5_000_000;

pub struct Solver {
    groups: Vec<Group>,
    budget: usize,
}

/// Conditions whose truths depend on each other, and on no others.
struct Group {
    bits: Truths,
    /// Every way in which they can come out.
    outcomes: Vec<Truths>,
}

impl Solver {
    pub fn new(program: &Program) -> Solver {
        let conditions = &program.conditions;
        // Any match may pass its rule's tests, or fail them.
        let tested = (0..Truths::BITS).map(|index| 1 << index).filter(|bit| program.untested & bit != 0);
        let mut groups: Vec<Group> = tested.map(|bit| Group { bits: bit, outcomes: vec![0, bit] }).collect();
        let mut with_numbers = Vec::new();
        for (index, condition) in conditions.iter().enumerate() {
            let bit: Truths = 1 << index;
            match condition.operand {
                Operand::Number(number) => with_numbers.push((condition, number, bit)),
                _ => groups.push(Group { bits: bit, outcomes: vec![0, bit] }),
            }
        }
        with_numbers.sort_by_key(|(condition, ..)| condition.variable);
        for tests in with_numbers.chunk_by(|a, b| a.0.variable == b.0.variable) {
            // A truth changes only next to a number that is compared with.
            let values = tests.iter().flat_map(|&(_, number, _)| [-1, 0, 1].map(|step| number.saturating_add(step)));
            let outcome = |value| tests.iter().filter(|it| it.0.comparison.holds(value, it.1)).map(|it| it.2).sum();
            let mut outcomes: Vec<Truths> = values.map(outcome).collect();
            outcomes.sort_unstable();
            outcomes.dedup();
            groups.push(Group { bits: tests.iter().map(|it| it.2).sum(), outcomes });
        }
        Solver { groups, budget: BUDGET }
    }

    /// Whether all of `required` can hold while each of the `rivals` has a condition that fails.
    /// Past the budget the answer is yes.
    pub fn is_possible(&mut self, required: Truths, rivals: impl Iterator<Item = Truths>) -> bool {
        self.budget == 0 || search(&self.groups, required, &rivals.collect::<Vec<_>>(), &mut self.budget)
    }
}

/// `rivals` are those still in the race, each with the conditions that are not yet settled.
fn search(groups: &[Group], required: Truths, rivals: &[Truths], budget: &mut usize) -> bool {
    *budget = budget.saturating_sub(rivals.len());
    if rivals.contains(&0) {
        return false;
    }
    let open = rivals.iter().fold(required, |open, rival| open | rival);
    let Some(at) = groups.iter().position(|group| group.bits & open != 0) else { return true };
    let Group { bits, outcomes } = &groups[at];
    *budget = budget.saturating_sub(at + outcomes.len());
    outcomes.iter().filter(|&outcome| required & bits & !outcome == 0).any(|outcome| {
        *budget = budget.saturating_sub(rivals.len());
        let left = rivals.iter().filter(|&rival| rival & bits & !outcome == 0).map(|rival| rival & !bits);
        *budget == 0 || search(&groups[at + 1..], required & !bits, &left.collect::<Vec<_>>(), budget)
    })
}
