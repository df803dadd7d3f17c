//! What a scanner needs to know of each rule besides the DFA.

use super::{CompiledMode, Part, Split};
use crate::automata::Nfa;
use crate::limits;
use crate::spec::pattern::{Mark, Pattern};
use crate::spec::{
    Action, Condition, Effect, Embed, Keep, Measure, Mistake, ModeId, Origin, Rule, RuleId, Spec, Target, ValueForm,
    did_you_mean,
};

/// Which of a grammar's conditions hold: a bit for each.
pub type Truths = u128;

#[derive(Debug)]
pub struct CompiledRule {
    /// The conditions that must hold, and `untested`.
    pub requires: Truths,
    /// For a rule with tests, a bit of its own, which a match that fails them clears for one attempt.
    pub untested: Truths,
    /// Parts the token from its trailing context.
    pub trailing: Split,
    /// Parts the token from what a flex action gives back.
    pub given_back: Split,
    pub value: Option<Part>,
    pub delimiter: Option<Part>,
    pub language: Option<Part>,
    /// The tokens that captures make of a match. Those that are empty are left out, unless all are.
    pub pieces: Vec<CompiledPiece>,
    /// Whether the action reads a measure.
    pub is_measured: bool,
    /// The radix of `@value`, if it reads that.
    pub radix: Option<u32>,
    pub embeds: Option<Embeds>,
    pub shortcut: Shortcut,
}

#[derive(Clone, Copy, Debug)]
pub struct CompiledPiece {
    pub rule: RuleId,
    /// Where it ends in what the pieces before it left.
    pub end: Split,
}

/// The language that scans the text of an `(?else)` rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Embeds {
    /// One of the program's guests, and the mode in which it starts.
    Guest { index: usize, mode: ModeId },
    /// The known language whose name was last marked.
    Named,
}

/// What a match does besides making one token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortcut {
    /// Nothing.
    Stay,
    /// It only goes on in this mode.
    Switch(ModeId),
    /// Its effects, which need nothing of the match.
    Effects,
    /// More than that.
    None,
}

impl CompiledRule {
    const PLAIN: CompiledRule = CompiledRule {
        requires: 0,
        untested: 0,
        trailing: Split::NONE,
        given_back: Split::NONE,
        value: None,
        delimiter: None,
        language: None,
        pieces: Vec::new(),
        is_measured: false,
        radix: None,
        embeds: None,
        shortcut: Shortcut::Stay,
    };

    #[inline]
    pub fn is_enabled(&self, truths: Truths) -> bool {
        self.requires & !truths == 0
    }

    /// How many symbols of a match are not the token's, if that is known beforehand.
    #[inline]
    pub fn lookahead(&self) -> Option<usize> {
        match (self.trailing, self.given_back) {
            (Split::Last(trailing), Split::Last(given_back)) => Some(trailing.saturating_add(given_back)),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(super) struct CompiledRules {
    pub rules: Vec<CompiledRule>,
    /// They have the lowest bits, and the rules with tests the highest.
    pub conditions: Vec<Condition>,
    pub untested: Truths,
}

pub(super) struct RuleCompiler<'a> {
    pub nfa: &'a mut Nfa,
    pub modes: &'a [CompiledMode],
    pub guests: &'a [&'a Spec],
}

impl RuleCompiler<'_> {
    /// Adds the rules for the pieces of captures to `spec`.
    pub fn compile(mut self, spec: &mut Spec) -> Result<CompiledRules, Mistake> {
        if spec.variables.len() > limits::VARIABLES
            && let Some(place) = spec.variables.place(limits::VARIABLES)
        {
            return Err(place.error("too-large", format!("a grammar may have at most {} variables", limits::VARIABLES)));
        }
        let mut compiled = CompiledRules::default();
        let mut pieces = Vec::new();
        for (id, rule) in spec.rules() {
            let mut one = self.divisions(id, rule);
            one.pieces = self.pieces(id, rule, spec.rules.len() + pieces.len())?;
            pieces.extend(piece_rules(rule));
            one.untested = compiled.bit_for_tests(rule)?;
            one.requires = one.untested | compiled.bits_for_conditions(rule)?;
            one.is_measured = rule.action.operands().any(|operand| operand.measure().is_some());
            one.radix = radix(&rule.action);
            one.embeds = rule.action.embed.as_ref().map(|embed| self.embeds(embed)).transpose()?;
            one.shortcut = self.shortcut(&rule.action, &one);
            compiled.rules.push(one);
        }
        compiled.rules.extend(pieces.iter().map(|_| CompiledRule::PLAIN));
        spec.rules.extend(pieces);
        Ok(compiled)
    }

    /// A rule that knows only where its matches divide.
    fn divisions(&mut self, id: RuleId, rule: &Rule) -> CompiledRule {
        let Some(pattern) = &rule.pattern else { return CompiledRule::PLAIN };
        let trailing = pattern.tail.as_ref().map_or(Split::NONE, |tail| Split::new(&pattern.head, tail, id, self.nfa));
        let given_back = match rule.action.keep {
            Keep::All => Split::NONE,
            Keep::First(length) => Split::First(length),
            Keep::AllBut(length) => Split::Last(length),
        };
        let [value, delimiter, language] = [Mark::Value, Mark::Delimiter, Mark::Language]
            .map(|mark| pattern.head.around(mark).map(|parts| Part::new(parts, id, self.nfa)));
        CompiledRule { trailing, given_back, value, delimiter, language, ..CompiledRule::PLAIN }
    }

    /// `first` is the index that the rule of the first piece will have.
    fn pieces(&mut self, id: RuleId, rule: &Rule, first: usize) -> Result<Vec<CompiledPiece>, Mistake> {
        let patterns: Vec<Pattern> = rule.action.pieces.iter().map(|piece| piece.pattern.clone()).collect();
        let mut pieces = Vec::new();
        for (index, pattern) in patterns.iter().enumerate() {
            if self.nfa.states.len() > 4 * limits::NFA_STATES {
                return Err(rule.place.error("too-large", "this pattern is too large for so many captures"));
            }
            let rest = Pattern::sequence(patterns[index + 1..].to_vec());
            pieces.push(CompiledPiece {
                rule: RuleId::new(first + index),
                end: Split::new(pattern, &rest, id, self.nfa),
            });
        }
        Ok(pieces)
    }

    fn embeds(&self, embed: &Embed) -> Result<Embeds, Mistake> {
        let Embed::Guest { index, mode } = embed else { return Ok(Embeds::Named) };
        let guest = self.guests[*index];
        let Some(name) = mode else { return Ok(Embeds::Guest { index: *index, mode: guest.start }) };
        let found = guest.modes.find(name.text()).ok_or_else(|| {
            let hint = did_you_mean(name.text(), guest.modes.iter());
            name.error("unknown-mode", format!("that language has no mode `{}`{hint}", name.text()))
        })?;
        Ok(Embeds::Guest { index: *index, mode: ModeId::new(found) })
    }

    fn shortcut(&self, action: &Action, compiled: &CompiledRule) -> Shortcut {
        let looks_inside = compiled.delimiter.is_some() || compiled.language.is_some() || !compiled.pieces.is_empty();
        let reports = action.report.is_some() || action.dialect.is_some();
        match action.effects[..] {
            _ if reports || action.take.is_some() || compiled.is_measured || looks_inside => Shortcut::None,
            [] => Shortcut::Stay,
            [Effect::Begin(Target::Mode(mode))] if !self.modes[mode.index()].needs_opener => Shortcut::Switch(mode),
            _ => Shortcut::Effects,
        }
    }
}

fn radix(action: &Action) -> Option<u32> {
    let radix = if let Some(ValueForm::Int(radix)) = action.value { radix } else { 10 };
    action.operands().any(|operand| operand.measure() == Some(Measure::Value)).then_some(radix)
}

fn piece_rules(rule: &Rule) -> impl Iterator<Item = Rule> {
    rule.action.pieces.iter().map(|piece| {
        let model = piece.capture.as_ref().unwrap_or(&rule.action);
        let mut action = Action { name: model.name.clone(), ..Action::new(model.kind) };
        action.colour_like(model);
        let pattern = Some(piece.pattern.clone().into());
        Rule { place: rule.place.clone(), modes: Vec::new(), pattern, action, origin: Origin::Piece }
    })
}

impl CompiledRules {
    fn bits_for_conditions(&mut self, rule: &Rule) -> Result<Truths, Mistake> {
        let mut bits = 0;
        for condition in &rule.action.conditions {
            let known = self.conditions.iter().position(|other| other == condition);
            if known.is_none() {
                self.ensure_room(rule)?;
                self.conditions.push(*condition);
            }
            bits |= 1 << known.unwrap_or(self.conditions.len() - 1);
        }
        Ok(bits)
    }

    fn bit_for_tests(&mut self, rule: &Rule) -> Result<Truths, Mistake> {
        if rule.action.tests.is_empty() {
            return Ok(0);
        }
        self.ensure_room(rule)?;
        let bit = 1 << (Truths::BITS - 1 - self.untested.count_ones());
        self.untested |= bit;
        Ok(bit)
    }

    fn ensure_room(&self, rule: &Rule) -> Result<(), Mistake> {
        if self.conditions.len() + (self.untested.count_ones() as usize) < limits::CONDITIONS {
            return Ok(());
        }
        Err(rule
            .place
            .error("too-large", format!("a grammar may have at most {} distinct conditions", limits::CONDITIONS)))
    }
}
