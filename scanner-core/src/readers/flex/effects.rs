//! From what a case does to the action of a rule.

use rustc_hash::FxHashMap;

use super::action::{Answer, BELOW, Case, Outcome, Study, Test};
use crate::spec::{Action, Condition, Effect, Kind, Operand, Place, Report, Spec, Target, VariableId};

/// Writes actions in terms of a spec's variables.
pub struct Translator<'a> {
    pub spec: &'a mut Spec,
    /// From the study's numbers to the spec's.
    variables: FxHashMap<VariableId, VariableId>,
}

impl<'a> Translator<'a> {
    pub fn new(spec: &'a mut Spec, study: &Study, start: &Place) -> Translator<'a> {
        let mut variables = FxHashMap::default();
        for variable in &study.variables {
            let own = VariableId::new(spec.variables.intern(variable.name.trim_start_matches('.'), Some(start)));
            if variable.initial_value != 0 {
                spec.initial_values.push((own, variable.initial_value));
            }
            variables.insert(variable.id, own);
        }
        Translator { spec, variables }
    }

    pub fn action(&mut self, case: &Case, kind: Kind) -> Action {
        let Outcome { effects, keep, token, error, .. } = &case.outcome;
        let condition = |Answer { test, holds }: &Answer| {
            let Test::Variable(Condition { variable, comparison, operand }) = test else { return None };
            let comparison = if *holds { *comparison } else { comparison.negated() };
            Some(Condition { variable: self.variables[variable], comparison, operand: self.operand(*operand) })
        };
        let conditions = case.guard.iter().filter_map(condition).collect();
        let report =
            error.as_ref().map(|message| Report::error(message.as_deref().unwrap_or("{text} is not valid here")));
        Action {
            name: token.as_deref().map(str::to_owned),
            conditions,
            effects: effects.iter().flat_map(|&effect| self.effects(effect)).collect(),
            keep: *keep,
            report,
            ..Action::new(if error.is_some() { Kind::Error } else { kind })
        }
    }

    fn operand(&self, operand: Operand) -> Operand {
        match operand {
            Operand::Variable(variable, plus) => Operand::Variable(self.variables[&variable], plus),
            other => other,
        }
    }

    fn effects(&mut self, effect: Effect) -> Vec<Effect> {
        let rename = |target| match target {
            Target::Saved(variable) => Target::Saved(self.variables[&variable]),
            mode => mode,
        };
        match (effect, self.variables.get(&BELOW).copied()) {
            (Effect::Set(variable, operand), _) => vec![Effect::Set(self.variables[&variable], self.operand(operand))],
            (Effect::Begin(target), _) => vec![Effect::Begin(rename(target))],
            (Effect::Push(target), below) => below
                .map(|below| Effect::Set(below, Operand::Mode))
                .into_iter()
                .chain([Effect::Push(rename(target))])
                .collect(),
            // Some action asks what lies below, and the only way to look is to go there and back.
            (Effect::Pop, Some(below)) => {
                let place = self.spec.variables.place(below.index()).cloned();
                let top = VariableId::new(self.spec.variables.intern("the start condition on top", place.as_ref()));
                let note = |variable| Effect::Set(variable, Operand::Mode);
                vec![Effect::Pop, note(top), Effect::Pop, note(below), Effect::Push(Target::Saved(top))]
            }
            (other, _) => vec![other],
        }
    }
}

pub fn report_at_end(message: &Option<String>) -> Report {
    Report::error(message.as_deref().unwrap_or("this is never closed"))
}
