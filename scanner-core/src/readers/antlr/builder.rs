//! Turns each of ANTLR's rules into the rules of a spec.

use super::clues::Token;
use super::resolve::too_large;
use super::unroll::{Ends, Level, anything};
use crate::limits;
use crate::readers::infer::Coloured;
use crate::spec::pattern::{CharSet, Dialect, Pattern, RulePattern};
use crate::spec::{Action, Effect, Kind, Mistake, ModeId, Origin, Place, Report, Rule, Spec, Target};

pub struct Builder<'a> {
    spec: &'a mut Spec,
    /// The rules that must lose every tie, such as those for matches of no text, which look at one character.
    last: Vec<Rule>,
}

impl<'a> Builder<'a> {
    pub fn new(spec: &'a mut Spec) -> Builder<'a> {
        Builder { spec, last: Vec::new() }
    }

    /// `parts` are what the inference makes of the token; the last is all of it.
    pub fn add(&mut self, token: &Token, name: &Place, mut parts: Vec<Coloured>) -> Result<(), Mistake> {
        let kind = parts.pop().map_or(Kind::Skip, |whole| whole.kind);
        let action = Action {
            name: Some(name.text().to_owned()),
            effects: token.deeds.effects.clone(),
            report: (kind == Kind::Error).then(|| Report::error("{text} is not valid here")),
            ..Action::new(kind)
        };
        let (place, modes) = (token.rule.name.clone(), vec![token.mode]);
        let model = Rule { place, modes, pattern: None, action, origin: Origin::Variant };
        let (first, first_of_last) = (self.spec.rules.len(), self.last.len());
        // Parts are cut from the sketch, which is the rule itself only if that is a plain one.
        let Ends { whole, at_end } = &token.unrolled.ends;
        let is_plain = at_end.is_none() && token.unrolled.levels.is_empty() && !token.shape.pattern.is_ordered();
        for Coloured { pattern, kind, .. } in parts.into_iter().filter(|_| is_plain) {
            self.spec.rules.push(Rule { pattern, action: Action { kind, ..model.action.clone() }, ..model.clone() });
        }
        self.add_ends(&token.unrolled.ends, &model);
        if let ([only], []) = (&mut self.spec.rules[first..], &self.last[first_of_last..]) {
            only.origin = if whole.is_some() && is_plain { Origin::Written } else { Origin::Variant };
        }
        if let Some(overflow) = &token.unrolled.overflow {
            let mut entry = Rule { pattern: Some(overflow.clone()), ..model.clone() };
            entry.action.effects.push(Effect::Push(Target::Mode(ModeId::new(self.spec.modes.len()))));
            entry.action.report = None;
            self.spec.rules.push(entry);
        }
        let added = self.spec.rules[first..].iter_mut().chain(&mut self.last[first_of_last..]);
        for pattern in added.filter_map(|rule| rule.pattern.as_mut()) {
            pattern.at_line_start = token.guess.line_start.is_some();
        }
        self.add_levels(&token.unrolled.levels, &model)?;
        if self.spec.rules.len() + self.last.len() > limits::RULES { Err(too_large(&model.place)) } else { Ok(()) }
    }

    fn add_ends(&mut self, ends: &Ends, model: &Rule) {
        let with = |pattern: &RulePattern| Rule { pattern: Some(pattern.clone()), ..model.clone() };
        self.spec.rules.extend(ends.whole.as_ref().map(with));
        if let Some(at_end) = &ends.at_end {
            let mut rule = with(at_end);
            // Every file ends, so `EOF` alone is a fault only inside something.
            if at_end.head.shortest() == 0 && rule.action.report.is_some() {
                let is_inside = rule.modes != [ModeId::INITIAL];
                rule.action.report = is_inside.then(|| Report::error("the file ends before this is closed"));
            }
            self.spec.rules.push(rule);
        }
        // Without a change of mode, ANTLR would match no text here for ever.
        if ends.whole.as_ref().is_some_and(|whole| whole.head.shortest() == 0) && !model.action.effects.is_empty() {
            self.last.push(with(&RulePattern { tail: Some(anything()), ..Pattern::empty().into() }));
        }
    }

    fn add_levels(&mut self, levels: &[Level], model: &Rule) -> Result<(), Mistake> {
        let first = self.spec.modes.len();
        if first + levels.len() > limits::MODES {
            let message = format!("this rule's recursion takes the grammar past {} modes", limits::MODES);
            return Err(model.place.error("too-large", message));
        }
        let target = |level| Target::Mode(ModeId::new(first + level));
        for (index, level) in levels.iter().enumerate() {
            let name = format!("{}@{}", model.place.text(), index + 1);
            let mode = ModeId::new(self.spec.modes.intern(&name, Some(&model.place)));
            self.spec.synthesized_modes.push(mode);
            let rule = |pattern, effects| Rule {
                modes: vec![mode],
                pattern,
                action: Action { effects, ..model.action.clone() },
                origin: Origin::Synthesized,
                place: model.place.clone(),
            };
            self.add_ends(&level.ends, &rule(None, vec![Effect::Pop]));
            for descent in &level.descents {
                let effects = vec![Effect::Begin(target(descent.afterwards)), Effect::Push(target(descent.callee))];
                self.spec.rules.push(rule(Some(descent.pattern.clone()), effects));
            }
            // Text that leads to no closer still belongs to the token, whose one error is that it is not closed.
            self.last.push(rule(Some(Pattern::set(CharSet::all(Dialect::Antlr)).into()), Vec::new()));
            let mut unclosed = rule(None, Vec::new());
            unclosed.action.report = Some(Report::error("this is never closed"));
            self.spec.rules.push(unclosed);
        }
        Ok(())
    }

    pub fn finish(self) {
        self.spec.rules.extend(self.last);
    }
}
