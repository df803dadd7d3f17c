//! Following expressions, and reading and writing variables.

use super::follower::Follower;
use super::state::{Flow, Results, State, Stream};
use super::value::{Doubt, Value, combine, plus};
use crate::readers::flex::c::{Declaration, Expression, Name};
use crate::readers::infer::names::mentions;
use crate::readers::infer::shape::Position;
use crate::spec::{Comparison, Effect, Keep, Operand, VariableId};

impl<'a> Follower<'_, 'a> {
    /// Follows an expression whose value is not used.
    pub(super) fn perform(&mut self, expression: &'a Expression, state: State) -> Vec<State> {
        self.note_commands(expression);
        let mut results = self.evaluate(expression, state);
        for (state, value) in &mut results {
            match (expression, &*value) {
                (Expression::Binary("<<", _), Value::Message(text)) => {
                    let mut stream = Stream::Output;
                    expression.walk(&mut |part| {
                        if part.name() == Some("cerr") {
                            stream = Stream::Errors;
                        }
                    });
                    self.print(text, stream, state);
                }
                // A header's macro, such as `RETURN(IF)`.
                (Expression::Call(name, _), Value::Token(_)) if mentions(name, "ret return* tok token emit") => {
                    self.returns(value, state);
                }
                _ => {}
            }
        }
        results.into_iter().map(|(state, _)| state).collect()
    }

    pub(super) fn note_commands(&mut self, expression: &Expression) {
        let parts = match expression {
            Expression::Call(..) => {
                self.commands.insert(std::ptr::from_ref(expression).addr());
                &[]
            }
            Expression::Binary("," | "<<", parts) => &parts[..],
            Expression::Binary("&&" | "||", _) | Expression::Choice(_) => &expression.parts()[1..],
            _ => &[],
        };
        parts.iter().for_each(|part| self.note_commands(part));
    }

    /// Goes on from each result whose path has not left the action.
    pub(super) fn then(
        &mut self,
        results: Results,
        mut next: impl FnMut(&mut Self, State, Value) -> Results,
    ) -> Results {
        let follow = |(state, value): (State, Value)| match state.flow {
            Flow::Onward => next(self, state, value),
            _ => vec![(state, Value::Unknown)],
        };
        results.into_iter().flat_map(follow).collect()
    }

    pub(super) fn evaluate_all(&mut self, expressions: &'a [Expression], state: State) -> Vec<(State, Vec<Value>)> {
        expressions.iter().fold(vec![(state, Vec::new())], |so_far, expression| {
            let mut lists = Vec::new();
            for (state, values) in so_far {
                self.spend(values.len() / 4);
                let results = self.evaluate(expression, state).into_iter();
                lists.extend(results.map(|(state, value)| (state, [&values[..], &[value]].concat())));
            }
            lists
        })
    }

    pub(super) fn evaluate(&mut self, expression: &'a Expression, state: State) -> Results {
        if !self.spend(state.weight()) {
            return Vec::new();
        }
        if state.flow != Flow::Onward {
            return vec![(state, Value::Unknown)];
        }
        self.depth += 1;
        let results = self.evaluate_form(expression, state);
        self.depth -= 1;
        results
    }

    fn evaluate_form(&mut self, expression: &'a Expression, mut state: State) -> Results {
        let value = match expression {
            Expression::Number(number) => Value::Number(*number),
            Expression::Text(text) => Value::Text(text.clone()),
            Expression::Name(name) => self.read(name, &mut state),
            Expression::Member(..) => {
                expression.variable_name().map_or(Value::Unknown, |name| self.global(&name, &state))
            }
            Expression::Call(name, arguments) => return self.call(expression, name, arguments, state),
            Expression::Unary(operator, operand) => return self.unary(operator, operand, state),
            Expression::Binary(operator, parts) => return self.binary(operator, parts, state),
            Expression::Assign(operator, parts) => return self.assignment(*operator, parts, state),
            Expression::Step(target, by) => {
                let mut results = self.evaluate(target, state);
                results.iter_mut().for_each(|(state, old)| self.assign(target, plus(old, *by), state));
                return results;
            }
            Expression::Choice(parts) => {
                let branches = self.branch(&parts[0], vec![state]).into_iter().zip(&parts[1..]);
                let paths = branches.flat_map(|(states, part)| states.into_iter().map(move |state| (state, part)));
                return paths.flat_map(|(state, part)| self.evaluate(part, state)).collect();
            }
            Expression::Other(parts) => {
                let message = |values: &[Value]| values.iter().find_map(Value::words).cloned().map(Value::Message);
                let lists = self.evaluate_all(parts, state).into_iter();
                return lists.map(|(state, values)| (state, message(&values).unwrap_or_default())).collect();
            }
        };
        vec![(state, value)]
    }

    fn unary(&mut self, operator: &str, operand: &'a Expression, mut state: State) -> Results {
        match (operator, operand) {
            ("&", Expression::Unary("*", pointer)) => return self.evaluate(pointer, state),
            ("&", _) => self.assign(operand, Value::Unknown, &mut state),
            _ => {}
        }
        let results = self.evaluate(operand, state);
        self.then(results, |this, state, value| match (operator, value) {
            ("!", value) => this.compare("==", &value, &Value::Number(0), state),
            ("*", Value::Match(index @ 0..)) => this.byte(Position { from_end: false, index: index as usize }, state),
            ("*", Value::End(index @ ..0)) => this.byte(Position { from_end: true, index: !index as usize }, state),
            ("unsigned", Value::Byte(position, _)) => vec![(state, Value::Byte(position, true))],
            ("unsigned", Value::Number(number)) => vec![(state, Value::Number(number & 0xFF))],
            ("unsigned", value) => vec![(state, value)],
            _ => vec![(state, Value::Unknown)],
        })
    }

    fn binary(&mut self, operator: &'static str, parts: &'a [Expression; 2], state: State) -> Results {
        if operator == "&&" || operator == "||" {
            let [yes, no] = self.branch(&parts[0], vec![state]);
            let [mut yes, mut no] = if operator == "&&" {
                let [yes, also_no] = self.branch(&parts[1], yes);
                [yes, [no, also_no].concat()]
            } else {
                let [also_yes, no] = self.branch(&parts[1], no);
                [[yes, also_yes].concat(), no]
            };
            let yes = yes.drain(..).map(|state| (state, Value::Number(1)));
            return yes.chain(no.drain(..).map(|state| (state, Value::Number(0)))).collect();
        }
        let lefts = self.evaluate(&parts[0], state);
        self.then(lefts, |this, state, left| {
            let rights = this.evaluate(&parts[1], state);
            this.then(rights, |this, state, right| match operator {
                "," => vec![(state, right)],
                _ if Comparison::from_symbol(operator).is_some() => this.compare(operator, &left, &right, state),
                _ => vec![(state, combine(operator, &left, &right))],
            })
        })
    }

    fn assignment(&mut self, operator: Option<&'static str>, parts: &'a [Expression; 2], state: State) -> Results {
        // Even a target that is not followed may have effects, as in `buffer[length++]`.
        let is_plain = operator.is_none() && parts[0].variable_name().is_some();
        let mut results = Vec::new();
        for (mut state, mut values) in self.evaluate_all(&parts[usize::from(is_plain)..], state) {
            let mut new = values.pop().unwrap_or_default();
            if let (Some("+" | "-"), [Value::Variable(id, _)], Value::Length(plus)) = (operator, &values[..], &new) {
                state.path.outcome.estimated.push(*id);
                new = Value::Number(plus.saturating_add(self.shape.pattern.shortest() as i32));
            }
            let value = operator.zip(values.pop()).map_or_else(|| new.clone(), |(it, old)| combine(it, &old, &new));
            self.assign(&parts[0], value.clone(), &mut state);
            results.push((state, value));
        }
        results
    }

    pub(super) fn declare(&mut self, declaration: &'a Declaration, state: State) -> Vec<State> {
        let name = &declaration.name;
        if declaration.is_extern || declaration.is_static && !declaration.is_const {
            let value = declaration.value.as_ref().and_then(|value| self.known.evaluate(value));
            self.known.initial_values.extend(value.map(|value| (name.clone(), value)));
            return vec![state];
        }
        let results = match &declaration.value {
            Some(value) => self.evaluate(value, state),
            None if self.input.counters.contains(name) => return vec![state],
            None => vec![(state, Value::Unknown)],
        };
        let bind = |(mut state, value): (State, Value)| {
            if self.input.counters.contains(name) {
                self.set_global(name, value, &mut state);
            } else {
                state.locals.push((name.clone(), value));
            }
            state
        };
        results.into_iter().map(bind).collect()
    }

    fn local<'s>(&self, name: &str, state: &'s mut State) -> Option<&'s mut Value> {
        let start = self.frames.last().map_or(0, |frame| frame.first_local);
        state.locals.get_mut(start..)?.iter_mut().rfind(|(other, _)| **other == *name).map(|(_, value)| value)
    }

    pub(super) fn read(&mut self, name: &str, state: &mut State) -> Value {
        if let Some(value) = self.local(name, state) {
            return value.clone();
        }
        match name {
            "yytext" => Value::Match(0),
            "yyleng" => match (&state.length, self.shape.pattern.fixed_length()) {
                (Some(shortened), _) => shortened.clone(),
                (None, Some(length)) if self.is_whole => Value::Number(length as i32),
                _ => Value::Length(0),
            },
            "YY_START" | "YYSTATE" => {
                self.reads_mode = true;
                state.mode.clone()
            }
            "REJECT" => {
                if state.path.outcome.moves().next().is_some() || state.path.origin.is_some() {
                    state.puzzle("it steers the scanner and then calls REJECT");
                }
                (state.path.outcome.rejects, state.path.outcome.keep) = (state.path.origin.is_none(), Keep::All);
                state.flow = Flow::Leave;
                Value::Unknown
            }
            "yylineno" | "errno" | "yyin" | "yyout" | "YY_CURRENT_BUFFER" => Value::Unknown,
            _ => self.global(&name.into(), state),
        }
    }

    fn global(&self, name: &Name, state: &State) -> Value {
        let (known, unit) = (&self.known, self.known.unit);
        if let Some(mode) = known.modes.find(name) {
            return Value::Number(mode as i32);
        }
        if let Some(index) = known.variables.find(name) {
            // A variable that is lost is still known on the path that has just set it.
            return match state.variable(VariableId::new(index)) {
                Value::Variable(id, _) if known.lost.contains(known.variables.name(id.index())) => Value::Unknown,
                value => value,
            };
        }
        if let Some(&value) = known.settings.get(name) {
            return Value::Flag(None, value, Doubt::Declared);
        }
        if let Some(value) = unit.constant(name) {
            let is_own = unit.constants.contains_key(name);
            return if is_own { Value::Constant(name.clone(), Some(value)) } else { Value::Number(value) };
        }
        if name.trim_start_matches('.').starts_with("yy_") {
            return Value::Unknown;
        }
        // A plain name may also be a token's, from the parser's header.
        let flag = |value, doubt| Value::Flag(Some(name.clone()).filter(|name| !name.starts_with('.')), value, doubt);
        let Some(declaration) = unit.variables.get(name) else {
            let is_constant =
                name.starts_with(char::is_uppercase) || name.contains('_') && name.ends_with(char::is_uppercase);
            return if is_constant { Value::Constant(name.clone(), None) } else { flag(0, Doubt::Assumed) };
        };
        let is_fixed = declaration.is_const || declaration.is_static && !unit.changed.contains(name);
        match declaration.value.as_ref().map(|value| known.evaluate(value)) {
            Some(Some(value)) if is_fixed => Value::Constant(name.clone(), Some(value)),
            Some(Some(value)) => flag(value, Doubt::Declared),
            Some(None) => Value::Unknown,
            None => flag(0, Doubt::Assumed),
        }
    }

    pub(super) fn assign(&mut self, target: &Expression, value: Value, state: &mut State) {
        let Some(name) = target.variable_name() else {
            if matches!((target, &value), (Expression::Unary("*", _), Value::Start(_))) {
                self.save_mode(&value, state);
            }
            return;
        };
        if let Some(text) = value.words().filter(|_| mentions(&name, "err* *error *msg message")) {
            state.said = Some(text.clone());
        }
        if let Value::Constant(token, _) = &value
            && mentions(&name, "type kind token")
            && name.starts_with('.')
        {
            state.path.outcome.token = Some(token.clone());
        }
        match self.local(&name, state) {
            Some(local) => *local = value,
            None => self.set_global(&name, value, state),
        }
    }

    fn set_global(&mut self, name: &Name, value: Value, state: &mut State) {
        let Some(id) = self.known.variables.find(name).map(VariableId::new) else { return };
        match self.operand(&value, state).filter(|_| state.path.outcome.effects.len() < crate::limits::EFFECTS) {
            Some(_) if self.known.lost.contains(name) => {}
            Some(operand) => state.effect(Effect::Set(id, operand)),
            None => {
                self.known.lost.insert(name.clone());
            }
        }
        state.set_variable(id, value);
    }

    /// How an effect can get at `value`, after the effects before it.
    pub(super) fn operand(&mut self, value: &Value, state: &State) -> Option<Operand> {
        match value {
            Value::Start(_) | Value::Variable(..) if *value == state.mode => Some(Operand::Mode),
            Value::Variable(base, plus) => {
                let mut holders = std::iter::once(*base).chain(state.variables.iter().map(|(id, _)| *id));
                holders.find_map(|id| match state.variable(id) {
                    _ if self.known.lost.contains(self.known.variables.name(id.index())) => None,
                    Value::Variable(other, has) if other == *base => {
                        Some(Operand::Variable(id, plus.checked_sub(has)?))
                    }
                    _ => None,
                })
            }
            Value::Constant(name, None) => Some(Operand::Number(self.known.symbol(name))),
            Value::Flag(_, default, Doubt::Declared) => Some(Operand::Number(*default)),
            _ => value.number().map(Operand::Number),
        }
    }
}
