//! Following statements, for all paths at once.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::follower::Follower;
use super::state::{Flow, State};
use super::value::{Doubt, Value};
use crate::readers::flex::c::{self, Arm, Expression, Statement};
use crate::spec::Effect;

/// How deep a stack is taken to be when a loop unwinds it.
const UNWOUND: usize = 8;

/// Resumes the paths that were leaving by `flow`.
fn resume(states: &mut [State], flow: &Flow) {
    states.iter_mut().filter(|state| state.flow == *flow).for_each(|state| state.flow = Flow::Onward);
}

/// Merges the paths that differ only in their local variables, and forgets those that differ.
fn merge(states: Vec<State>) -> Vec<State> {
    if states.len() < 2 {
        return states;
    }
    let (mut merged, mut indexes) = (Vec::<State>::new(), FxHashMap::default());
    for mut state in states {
        let locals = std::mem::take(&mut state.locals);
        match indexes.entry((state.clone(), locals.len())) {
            Entry::Vacant(entry) => {
                entry.insert(merged.len());
                merged.push(State { locals, ..state });
            }
            Entry::Occupied(entry) => {
                let pairs = merged[*entry.get()].locals.iter_mut().zip(locals);
                pairs.filter(|(kept, other)| **kept != *other).for_each(|(kept, _)| kept.1 = Value::Unknown);
            }
        }
    }
    merged
}

impl<'a> Follower<'_, 'a> {
    pub(super) fn run(&mut self, statement: &'a Statement, mut states: Vec<State>) -> Vec<State> {
        if let Statement::Label(label) = statement {
            resume(&mut states, &Flow::Goto(label.clone()));
        }
        if !self.spend(states.iter().map(State::weight).sum()) {
            return Vec::new();
        }
        let (onward, mut after): (Vec<_>, Vec<_>) = states.into_iter().partition(|state| state.flow == Flow::Onward);
        self.depth += 1;
        let reached = onward.into_iter().flat_map(|state| self.step(statement, state)).collect();
        self.depth -= 1;
        after.extend(merge(reached));
        after
    }

    fn step(&mut self, statement: &'a Statement, mut state: State) -> Vec<State> {
        match statement {
            Statement::Expression(expression) => return self.perform(expression, state),
            Statement::Block(body) => return self.block(body, vec![(0, state)]),
            Statement::Switch(subject, body) => return self.switch(subject, body, state),
            Statement::Loop { .. } => return self.repeat(statement, state),
            Statement::If(arms, otherwise) => return self.choose(arms, otherwise, state),
            Statement::Return(value) => {
                if !value.parts().is_empty() {
                    self.note_commands(value);
                }
                let leave = |(state, value): (State, Value)| match state.flow {
                    Flow::Onward => State { flow: Flow::Return(value), ..state },
                    _ => state,
                };
                return self.evaluate(value, state).into_iter().map(leave).collect();
            }
            Statement::Declare(declarations) => {
                return declarations.iter().fold(vec![state], |states, declaration| {
                    states.into_iter().flat_map(|state| self.declare(declaration, state)).collect()
                });
            }
            Statement::Break => state.flow = Flow::Break,
            Statement::Continue => state.flow = Flow::Continue,
            Statement::Goto(label) => state.flow = Flow::Goto(label.clone()),
            Statement::Unparsed(words) if self.spend(words.len()) => {
                if words.iter().any(|word| c::steers_scanner(word)) {
                    state.puzzle("its code could not be parsed");
                } else if words.iter().any(|word| &**word == "return") {
                    // What follows may not be reached, so an error there is not certain.
                    let mut left = State { flow: Flow::Return(Value::Unknown), ..state.clone() };
                    left.path.doubt = left.path.doubt.max(Doubt::Assumed);
                    return vec![left, state];
                }
            }
            _ => {}
        }
        vec![state]
    }

    fn choose(&mut self, arms: &'a [Arm], otherwise: &'a Statement, state: State) -> Vec<State> {
        let (mut done, mut left) = (Vec::new(), vec![state]);
        for arm in arms {
            let [yes, no] = self.branch(&arm.condition, left);
            done.extend(self.run(&arm.body, yes));
            left = merge(no);
            if left.is_empty() {
                break;
            }
        }
        done.extend(self.run(otherwise, left));
        done
    }

    /// Runs `body` for paths that each enter it at some statement.
    fn block(&mut self, body: &'a [Statement], mut entries: Vec<(usize, State)>) -> Vec<State> {
        let scope = entries.first().map_or(0, |(_, state)| state.locals.len());
        let (mut done, mut seen) = (Vec::new(), FxHashSet::default());
        while !entries.is_empty() && self.spend(body.len() * entries.len() / 4) {
            let mut states = Vec::new();
            for (index, statement) in body.iter().enumerate() {
                states.extend(entries.extract_if(.., |(entry, _)| *entry == index).map(|(_, state)| state));
                states = self.run(statement, states);
            }
            done.extend(entries.drain(..).map(|(_, state)| state));
            for state in states {
                let is_target =
                    |it: &Statement| matches!((it, &state.flow), (Statement::Label(a), Flow::Goto(b)) if a == b);
                match matches!(state.flow, Flow::Goto(_)).then(|| body.iter().position(is_target)).flatten() {
                    Some(index) => entries.extend(seen.insert(state.clone()).then_some((index, state))),
                    None => done.push(state),
                }
            }
        }
        done.iter_mut().for_each(|state| state.locals.truncate(scope));
        done
    }

    fn switch(&mut self, subject: &'a Expression, body: &'a [Statement], state: State) -> Vec<State> {
        let default = body.iter().position(|it| matches!(it, Statement::Case(None))).unwrap_or(body.len());
        let mut entries = Vec::new();
        for (state, value) in self.evaluate(subject, state) {
            let mut cases = Vec::new();
            for (index, statement) in body.iter().enumerate() {
                if let Statement::Case(Some(label)) = statement {
                    cases.extend(self.evaluate(label, state.clone()).pop().map(|(_, label)| (index, label)));
                }
            }
            // Labels are distinct, so one that surely fits rules out those that only might.
            cases.sort_by_key(|(_, label)| {
                *label != value && (label.number().is_none() || label.number() != value.number())
            });
            let mut left = vec![state];
            for (index, label) in cases {
                let answers = left.into_iter().flat_map(|state| self.compare("==", &value, &label, state)).collect();
                let [yes, no] = self.sort(answers);
                entries.extend(yes.into_iter().map(|state| (index, state)));
                left = no;
            }
            entries.extend(left.into_iter().map(|state| (default, state)));
        }
        let mut states = self.block(body, entries);
        resume(&mut states, &Flow::Break);
        states
    }

    /// A loop that calls `input()` is followed until each path comes to a call as an earlier one did.
    /// Any other is run once, with whatever it changes taken as unknown.
    fn repeat(&mut self, statement: &'a Statement, mut state: State) -> Vec<State> {
        let Statement::Loop { condition, step, body, tests_first } = statement else { return vec![state] };
        let is_once = self.known.unit.evaluate(condition) == Some(0);
        let reached = if is_once { Vec::new() } else { self.known.unit.reached([statement]) };
        self.spend(reached.len());
        let is_exact = is_once || reached.iter().any(|it| it.name().is_some_and(c::reads_input));
        let mut targets = Vec::new();
        if !is_exact {
            statement.walk(&mut |expression| targets.extend(expression.target()));
            targets.iter().for_each(|target| self.assign(target, Value::Unknown, &mut state));
        }
        let before = state.path.outcome.clone();
        let (mut states, mut done, mut seen) = (vec![state], Vec::new(), FxHashSet::default());
        if *tests_first {
            [states, done] = self.branch(condition, states);
        }
        while !states.is_empty() {
            states = self.run(body, states);
            resume(&mut states, &Flow::Continue);
            let (mut onward, mut left): (Vec<_>, Vec<_>) = states.into_iter().partition(|it| it.flow == Flow::Onward);
            resume(&mut left, &Flow::Break);
            done.extend(left);
            if !is_exact {
                for mut state in onward {
                    let outcome = &state.path.outcome;
                    if !outcome.moves().eq(before.moves()) || outcome.keep != before.keep {
                        // A loop that pops is there to unwind the stack, and a pop too many does nothing.
                        let pops = outcome.moves().skip(before.moves().count()).eq([&Effect::Pop]);
                        if pops {
                            for _ in 0..UNWOUND {
                                Self::pop(&mut state);
                            }
                        }
                        state.puzzle("it steers the scanner in a loop");
                    }
                    targets.iter().for_each(|target| self.assign(target, Value::Unknown, &mut state));
                    done.push(state);
                }
                break;
            }
            onward = onward.into_iter().flat_map(|state| self.perform(step, state)).collect();
            let [again, out] = self.branch(condition, onward);
            done.extend(out);
            states = again.into_iter().filter(|state| seen.insert(state.clone())).collect();
        }
        done
    }
}
