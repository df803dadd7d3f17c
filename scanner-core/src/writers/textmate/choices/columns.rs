//! Tests of `@column` against a number, which a lookbehind can make. No other test can be made.

use crate::limits;
use crate::spec::{Action, Measure, Operand, Spec, Test};

/// The number in a test that the export can make.
fn threshold(test: &Test) -> Option<i32> {
    match (test.left, test.right) {
        (Operand::Measure(Measure::Column, None, plus), Operand::Number(number))
        | (Operand::Number(number), Operand::Measure(Measure::Column, None, plus)) => {
            Some(number.saturating_sub(plus)).filter(|&column| column < limits::TEXTMATE_COLUMNS)
        }
        _ => None,
    }
}

/// How many columns the grammar's tests tell apart.
pub fn count(spec: &Spec) -> usize {
    let thresholds = spec.rules.iter().flat_map(|rule| &rule.action.tests).filter_map(threshold);
    thresholds.fold(1, i32::max) as usize + 1
}

pub fn can_test(action: &Action) -> bool {
    action.tests.iter().all(|test| threshold(test).is_some())
}

/// Whether a match in `column` passes the tests. One that cannot be made counts as failed.
pub fn passes(action: &Action, column: i32) -> bool {
    let value = |operand| match operand {
        Operand::Number(number) => number,
        Operand::Measure(_, _, plus) => column.saturating_add(plus),
        Operand::Variable(..) | Operand::Mode => 0,
    };
    can_test(action) && action.tests.iter().all(|test| test.comparison.holds(value(test.left), value(test.right)))
}
