//! Turns the pieces of rules into the rules of a spec.

use super::action::{Study, Test};
use super::effects::{Translator, report_at_end};
use super::mistakes::too_large;
use super::piece::{Piece, character_name};
use super::readers::Automata;
use super::syntax::File;
use crate::limits;
use crate::readers::infer::shape::posix;
use crate::readers::infer::{Coloured, Cutter, Inference, Keywords, OverBudget};
use crate::spec::pattern::{CharSet, Dialect, Pattern};
use crate::spec::{Action, Kind, Mistake, ModeId, Origin, Place, Rule, Spec};

pub struct Builder<'a> {
    pub file: &'a File,
    pub study: &'a Study,
    pub pieces: &'a [Piece<'a>],
    pub inference: &'a Inference<'a>,
    /// The start of the file, for what has no place of its own.
    pub start: &'a Place,
}

impl Builder<'_> {
    pub fn add_written_rules(&self, spec: &mut Spec, cutter: &mut Cutter) -> Result<(), Mistake> {
        let mut translator = Translator::new(spec, self.study, self.start);
        let mut reader_rules = Vec::new();
        for of_rule in self.pieces.chunk_by(|a, b| std::ptr::eq(a.written, b.written)) {
            let mut rules = self.rules_for(of_rule, &mut translator, &mut reader_rules, cutter)?;
            if rules.len() > 1 {
                for rule in &mut rules {
                    rule.origin = Origin::Variant;
                }
            }
            translator.spec.rules.extend(rules);
            if translator.spec.rules.len() + reader_rules.len() > limits::RULES || cutter.budget == 0 {
                return Err(too_large(&of_rule[0].written.pattern));
            }
        }
        spec.rules.extend(reader_rules);
        Ok(())
    }

    /// The rules for the pieces of one written rule. Those of its `input()` calls go to `reader_rules`.
    fn rules_for(
        &self,
        pieces: &[Piece],
        translator: &mut Translator,
        reader_rules: &mut Vec<Rule>,
        cutter: &mut Cutter,
    ) -> Result<Vec<Rule>, Mistake> {
        let written = pieces[0].written;
        let table = &self.study.tables[written.action];
        let caseless = table.caseless || self.file.options.caseless;
        let mut keywords = Keywords::new(table.words.iter().map(|word| &**word), caseless);
        cutter.budget = cutter.budget.saturating_sub(table.words.len() / 16);
        let (mut rules, mut automata) = (Vec::new(), Automata::default());
        for piece in pieces {
            let outcome = &piece.case.outcome;
            let parts = self.inference.kinds(&piece.clues(self.file), cutter);
            for Coloured { modes, pattern, kind } in parts.map_err(|OverBudget| too_large(&written.pattern))? {
                let mut action = translator.action(piece.case, kind);
                action.name = action.name.or_else(|| character_name(outcome, pattern.as_ref()));
                if let Some(next) = outcome.next {
                    action.effects.extend(automata.enter(translator, piece, next, kind, reader_rules)?);
                }
                if pattern.is_none() {
                    action.effects.clear();
                    action.report = outcome.error.as_ref().map(report_at_end);
                }
                let rule = Rule { place: written.pattern.clone(), modes, pattern, action, origin: Origin::Written };
                rules.extend(keywords.before(&rule, Dialect::Flex, &mut cutter.budget));
                rules.push(rule);
            }
        }
        Ok(rules)
    }

    /// Flex copies what no rule matches. That is meant only for white space, and in comments and strings.
    pub fn add_default_rules(&self, spec: &mut Spec) {
        let role = |mode| self.inference.role(ModeId::new(mode));
        let by_design = |mode| if role(mode).is_some() { CharSet::all(Dialect::Flex) } else { posix("space") };
        let mut missing: Vec<CharSet> = (0..self.file.modes.len()).map(by_design).collect();
        for piece in self.pieces {
            let has_condition = piece.case.guard.iter().any(|answer| matches!(answer.test, Test::Variable(_)));
            let is_plain = piece.pattern.as_ref().is_some_and(|it| !it.at_line_start && it.tail.is_none());
            if is_plain && !has_condition {
                let taken = piece.shape.single_bytes();
                for mode in piece.modes {
                    missing[mode.index()] = missing[mode.index()].minus(&taken);
                }
            }
        }
        for (mode, bytes) in missing.into_iter().enumerate().filter(|(_, bytes)| !bytes.is_empty()) {
            spec.rules.push(Rule {
                place: spec.modes.place(mode).unwrap_or(self.start).clone(),
                modes: vec![ModeId::new(mode)],
                pattern: Some(Pattern::set(bytes).into()),
                action: Action::new(role(mode).unwrap_or(Kind::Skip)),
                origin: Origin::Default,
            });
        }
    }
}
