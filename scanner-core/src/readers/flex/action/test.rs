//! Conditions. One that the scanner can test forks the path and is noted on each side; any other forks it
//! without a trace.

use super::follower::{Detail, Follower};
use super::state::{Answer, Flow, Results, State, Test};
use super::value::{Doubt, Value, byte_value};
use crate::readers::flex::c::{Expression, Name};
use crate::readers::infer::shape::{ABSENT, Position, members};
use crate::spec::pattern::CharSet;
use crate::spec::{Comparison, Condition, Operand};

/// How far from either end of the match a test may look.
const FURTHEST: usize = 16;
/// A byte with no more possible values than this is followed for each of them.
const FEW: u32 = 8;

fn mirrored(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Less => Comparison::Greater,
        Comparison::LessOrEqual => Comparison::GreaterOrEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        symmetric => symmetric,
    }
}

fn answer(state: State, holds: bool) -> Results {
    vec![(state, Value::Number(holds.into()))]
}

impl<'a> Follower<'_, 'a> {
    /// The paths on which `condition` holds, and those on which it does not.
    pub(super) fn branch(&mut self, condition: &'a Expression, states: Vec<State>) -> [Vec<State>; 2] {
        let values = states.into_iter().flat_map(|state| self.evaluate(condition, state)).collect();
        let truths = self.then(values, |this, state, value| this.compare("!=", &value, &Value::Number(0), state));
        self.sort(truths)
    }

    pub(super) fn sort(&mut self, truths: Results) -> [Vec<State>; 2] {
        let mut sides = [Vec::new(), Vec::new()];
        for (state, truth) in truths {
            let (likely, doubt) = match truth {
                _ if !self.spend(state.weight()) => break,
                _ if state.flow != Flow::Onward => (0, None),
                Value::Number(truth) => (truth, None),
                Value::Flag(_, truth, doubt) => (truth, Some(doubt)),
                _ => (0, Some(Doubt::None)),
            };
            if let Some(doubt) = doubt {
                let mut other = state.clone();
                other.path.doubt = other.path.doubt.max(doubt);
                sides[usize::from(likely != 0)].push(other);
            }
            sides[usize::from(likely == 0)].push(state);
        }
        sides
    }

    pub(super) fn compare(&mut self, operator: &str, left: &Value, right: &Value, state: State) -> Results {
        let Some(comparison) = Comparison::from_symbol(operator) else { return vec![(state, Value::Unknown)] };
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let is_symbolic = |value: &Value| value.number().is_none() && !matches!(value, Value::Constant(..));
        if !is_symbolic(left) && is_symbolic(right) {
            return self.compare_ordered(mirrored(comparison), right, left, state);
        }
        match (left, right, right.number()) {
            (Value::Constant(a, None), Value::Constant(b, _), _) if is_equality && a == b => {
                answer(state, comparison == Comparison::Equal)
            }
            // A token's code is no character, and two tokens differ.
            (Value::Constant(_, None), Value::Constant(..), _) | (Value::Constant(_, None), _, Some(2..=255))
                if is_equality =>
            {
                answer(state, comparison == Comparison::NotEqual)
            }
            (Value::Constant(_, None), _, Some(0)) if is_equality => {
                vec![(state, Value::Flag(None, comparison.holds(0, 0).into(), Doubt::Assumed))]
            }
            _ => self.compare_ordered(comparison, left, right, state),
        }
    }

    /// With the more symbolic value on the left.
    fn compare_ordered(&mut self, comparison: Comparison, left: &Value, right: &Value, state: State) -> Results {
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let value = match (left, right, right.number()) {
            (Value::Variable(variable, plus), ..) => {
                let operand = match (right, right.number()) {
                    (Value::Variable(other, more), _) => Some(Operand::Variable(*other, more.saturating_sub(*plus))),
                    (Value::Constant(name, None), _) if is_equality => Some(Operand::Number(self.known.symbol(name))),
                    (Value::Flag(_, default, Doubt::Declared), _) => {
                        Some(Operand::Number(default.saturating_sub(*plus)))
                    }
                    (_, number) => number.map(|number| Operand::Number(number.saturating_sub(*plus))),
                };
                let Some(operand) = operand else { return vec![(state, Value::Unknown)] };
                return self.test_variable(Condition { variable: *variable, comparison, operand }, state);
            }
            (Value::Byte(position, is_unsigned), _, Some(number)) => {
                return self.test_byte(
                    *position,
                    |byte| comparison.holds(byte_value(byte, *is_unsigned), number),
                    state,
                );
            }
            (Value::Length(plus), _, Some(number)) if self.is_whole => {
                return self.test_length(comparison, number.saturating_sub(*plus), state);
            }
            (Value::Flag(_, default, doubt), _, Some(number)) => {
                Value::Flag(None, comparison.holds(*default, number).into(), *doubt)
            }
            (Value::Text(_) | Value::Match(_), _, Some(0)) => Value::Number(comparison.holds(1, 0).into()),
            (.., Some(number)) => {
                left.number().map_or(Value::Unknown, |it| Value::Number(comparison.holds(it, number).into()))
            }
            _ => Value::Unknown,
        };
        vec![(state, value)]
    }

    fn fork(&mut self, test: Test, state: State, yes_means: bool) -> Results {
        let mut results = Vec::new();
        for (mut state, holds) in [(state.clone(), true), (state, false)] {
            state.path.tests.push(Answer { test: test.clone(), holds });
            results.extend(answer(state, holds == yes_means));
        }
        results
    }

    fn test_variable(&mut self, condition: Condition, state: State) -> Results {
        let (comparison, yes_means) = match condition.comparison {
            Comparison::NotEqual | Comparison::GreaterOrEqual | Comparison::Greater => {
                (condition.comparison.negated(), false)
            }
            comparison => (comparison, true),
        };
        let condition = Condition { comparison, ..condition };
        let settled = state.path.tests.iter().find_map(|Answer { test, holds }| match (test, condition.operand) {
            (Test::Variable(known), _) if *known == condition => Some(*holds),
            (
                Test::Variable(Condition { variable, comparison: Comparison::Equal, operand: Operand::Number(value) }),
                Operand::Number(number),
            ) if *holds && *variable == condition.variable => Some(comparison.holds(*value, number)),
            _ => None,
        });
        match settled {
            Some(holds) => answer(state, holds == yes_means),
            None => self.fork(Test::Variable(condition), state, yes_means),
        }
    }

    /// The bytes that the match can have at `position` on this path, with the position in its one form.
    pub(super) fn possible(&mut self, position: Position, state: &State) -> Option<(Position, CharSet)> {
        let position = match self.shape.pattern.fixed_length() {
            Some(length) if position.from_end && position.index < length => {
                Position { from_end: false, index: length - 1 - position.index }
            }
            _ => position,
        };
        if position.index > FURTHEST || !self.spend(self.shape.pattern.size() * (position.index + 1) / 16) {
            return None;
        }
        let known = state.bytes.iter().find(|(other, _)| *other == position);
        Some((position, known.map_or_else(|| self.shape.at(position), |(_, bytes)| bytes.clone())))
    }

    pub(super) fn test_byte(&mut self, position: Position, passes: impl Fn(u32) -> bool, state: State) -> Results {
        let Some((position, possible)) = self.possible(position, &state) else { return vec![(state, Value::Unknown)] };
        let passing = CharSet::from_ranges(members(&possible).filter(|&byte| passes(byte)).map(|byte| (byte, byte)));
        self.spend(possible.count() as usize / 16);
        if passing.is_empty() || passing == possible {
            return answer(state, !passing.is_empty());
        }
        if self.detail != Detail::Full || state.path.origin.is_some() {
            return vec![(state, Value::Unknown)];
        }
        let mut results = self.fork(Test::Byte(position, passing.clone()), state, true);
        for ((state, _), bytes) in results.iter_mut().zip([passing.clone(), possible.minus(&passing)]) {
            state.bytes.retain(|(other, _)| *other != position);
            state.bytes.push((position, bytes));
        }
        results
    }

    fn test_length(&mut self, comparison: Comparison, number: i32, state: State) -> Results {
        let exceeds = |this: &mut Self, length: i32, state: State| match usize::try_from(length) {
            Ok(index) => this.test_byte(Position { from_end: false, index }, |byte| byte != ABSENT, state),
            Err(_) => answer(state, true),
        };
        let at_least = exceeds(self, number.saturating_sub(1), state);
        self.then(at_least, |this, state, reaches| match reaches {
            Value::Number(0) => answer(state, comparison.holds(0, 1)),
            Value::Number(_) => {
                let more = exceeds(this, number, state);
                this.then(more, |_, state, more| match more.number() {
                    Some(more) => answer(state, comparison.holds(more, 0)),
                    None => vec![(state, more)],
                })
            }
            _ => vec![(state, Value::Unknown)],
        })
    }

    /// `yytext[k]`: a number on each of a few paths, or else a symbol.
    pub(super) fn byte(&mut self, position: Position, state: State) -> Results {
        let is_known = (self.is_whole || position.from_end) && (state.length.is_none() || position == Position::FIRST);
        let Some((_, possible)) = self.possible(position, &state).filter(|_| is_known) else {
            return vec![(state, Value::Unknown)];
        };
        if possible.count() > FEW
            || possible.count() > 1 && (self.detail != Detail::Full || state.path.origin.is_some())
        {
            return vec![(state, Value::Byte(position, false))];
        }
        let (mut results, mut left) = (Vec::new(), vec![state]);
        for byte in members(&possible) {
            let answers = left.into_iter().flat_map(|state| self.test_byte(position, |it| it == byte, state)).collect();
            let [yes, no] = self.sort(answers);
            results.extend(yes.into_iter().map(|state| (state, Value::Number(byte_value(byte, false)))));
            left = no;
        }
        results
    }

    /// Whether the match is `text`.
    pub(super) fn test_spelling(&mut self, text: &Name, caseless: bool, state: State) -> Results {
        if !self.is_whole || state.length.is_some() || state.path.origin.is_some() {
            return vec![(state, Value::Unknown)];
        }
        let test = Test::Spells(text.clone(), caseless);
        let settled = state.path.tests.iter().find_map(|Answer { test: known, holds }| match known {
            _ if *known == test => Some(*holds),
            Test::Spells(other, _) if *holds && !other.eq_ignore_ascii_case(text) => Some(false),
            _ => None,
        });
        self.spend(self.shape.pattern.size() * text.len() / 16);
        match settled {
            Some(holds) => answer(state, holds),
            None if !self.shape.can_spell(text, caseless) => answer(state, false),
            None => self.fork(test, state, true),
        }
    }
}
