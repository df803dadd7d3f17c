//! Turns the cases of rules into the rules of a spec.

use rustc_hash::FxHashMap;

use super::action::{BELOW, Case, Outcome, Study, Test};
use super::lower::too_large;
use super::piece::{Piece, character_name};
use super::readers;
use super::syntax::File;
use crate::limits;
use crate::readers::infer::shape::posix;
use crate::readers::infer::{Coloured, Cutter, Inference, Keywords, OverBudget};
use crate::spec::pattern::{CharSet, Dialect, Pattern};
use crate::spec::{
    Action, Condition, Effect, Kind, Mistake, ModeId, Operand, Origin, Place, Report, Rule, Spec, Target, VariableId,
};

pub struct Builder<'a> {
    pub spec: &'a mut Spec,
    study: &'a Study,
    /// From the study's numbers to the spec's.
    variables: FxHashMap<VariableId, VariableId>,
}

impl<'a> Builder<'a> {
    pub fn new(spec: &'a mut Spec, study: &'a Study, start: &Place) -> Builder<'a> {
        let mut variables = FxHashMap::default();
        for (id, name, value) in &study.variables {
            let own = VariableId::new(spec.variables.intern(name.trim_start_matches('.'), Some(start)));
            spec.initial_values.extend((*value != 0).then_some((own, *value)));
            variables.insert(*id, own);
        }
        Builder { spec, study, variables }
    }

    pub fn add_pieces(
        &mut self,
        file: &File,
        pieces: &[Piece],
        inference: &Inference,
        cutter: &mut Cutter,
    ) -> Result<(), Mistake> {
        let mut reader_rules = Vec::new();
        for of_rule in pieces.chunk_by(|a, b| std::ptr::eq(a.written, b.written)) {
            let (written, first) = (of_rule[0].written, self.spec.rules.len());
            let table = &self.study.tables[written.action];
            let mut keywords =
                Keywords::new(table.words.iter().map(|word| &**word), table.caseless || file.options.caseless);
            cutter.budget = cutter.budget.saturating_sub(table.words.len() / 16);
            let mut automata = readers::Automata::default();
            for piece in of_rule {
                let kinds =
                    inference.kinds(&piece.clues(file), cutter).map_err(|OverBudget| too_large(&written.pattern))?;
                for Coloured { modes, pattern, kind } in kinds {
                    let mut action = self.action(piece.case, kind);
                    action.name = action.name.or_else(|| character_name(&piece.case.outcome, pattern.as_ref()));
                    if let Some(next) = piece.case.outcome.next {
                        action.effects.extend(automata.enter(self, piece, next, kind, &mut reader_rules)?);
                    }
                    if pattern.is_none() {
                        action.effects.clear();
                        action.report = piece.case.outcome.error.as_ref().map(report_at_end);
                    }
                    let rule = Rule { place: written.pattern.clone(), modes, pattern, action, origin: Origin::Written };
                    self.spec.rules.extend(keywords.before(&rule, Dialect::Flex, &mut cutter.budget));
                    self.spec.rules.push(rule);
                }
            }
            if self.spec.rules.len() + reader_rules.len() > limits::RULES || cutter.budget == 0 {
                return Err(too_large(&written.pattern));
            }
            if let several @ [_, _, ..] = &mut self.spec.rules[first..] {
                several.iter_mut().for_each(|rule| rule.origin = Origin::Variant);
            }
        }
        self.spec.rules.extend(reader_rules);
        Ok(())
    }

    pub fn action(&mut self, case: &Case, kind: Kind) -> Action {
        let Outcome { effects, keep, token, error, .. } = &case.outcome;
        let condition = |(test, holds): &(Test, bool)| {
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

    /// Flex copies what no rule matches. That is meant only for white space, and in comments and strings.
    pub fn add_default_rules(&mut self, file: &File, pieces: &[Piece], inference: &Inference, start: &Place) {
        let roles: Vec<_> = (0..file.modes.len()).map(|mode| inference.role(ModeId::new(mode))).collect();
        let mut missing: Vec<CharSet> =
            roles.iter().map(|role| role.map_or(posix("space"), |_| CharSet::all(Dialect::Flex))).collect();
        for piece in
            pieces.iter().filter(|piece| !piece.case.guard.iter().any(|(test, _)| matches!(test, Test::Variable(_))))
        {
            if piece.pattern.as_ref().is_some_and(|pattern| !pattern.at_line_start && pattern.tail.is_none()) {
                let taken = piece.shape.single_bytes();
                piece.modes.iter().for_each(|mode| missing[mode.index()] = missing[mode.index()].minus(&taken));
            }
        }
        for (mode, bytes) in missing.into_iter().enumerate().filter(|(_, bytes)| !bytes.is_empty()) {
            self.spec.rules.push(Rule {
                place: self.spec.modes.place(mode).unwrap_or(start).clone(),
                modes: vec![ModeId::new(mode)],
                pattern: Some(Pattern::set(bytes).into()),
                action: Action::new(roles[mode].unwrap_or(Kind::Skip)),
                origin: Origin::Default,
            });
        }
    }
}

pub fn report_at_end(message: &Option<String>) -> Report {
    Report::error(message.as_deref().unwrap_or("this is never closed"))
}
