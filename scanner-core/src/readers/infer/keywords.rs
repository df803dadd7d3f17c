//! Keywords that no rule spells out: those of a table in a scanner's code, or of `%keywords`.

use super::shape::{Shape, literal};
use crate::spec::pattern::{Dialect, Pattern, RulePattern};
use crate::spec::{Action, Kind, Modifiers, Origin, Rule};

/// Words that are keywords wherever a rule would take them as names.
pub struct Keywords<'a> {
    /// Each with whether some rule has matched it.
    words: Vec<(&'a str, bool)>,
    caseless: bool,
}

impl<'a> Keywords<'a> {
    pub fn new(words: impl Iterator<Item = &'a str>, caseless: bool) -> Keywords<'a> {
        Keywords { words: words.filter(|word| !word.is_empty()).map(|word| (word, false)).collect(), caseless }
    }

    /// The rule to put before `rule`, if that takes any of the words as names. The work is taken from
    /// `budget`, and nothing is done once that is 0.
    pub fn before(&mut self, rule: &Rule, dialect: Dialect, budget: &mut usize) -> Option<Rule> {
        let pattern = rule.pattern.as_ref().filter(|pattern| !self.words.is_empty() && pattern.head.marks() == 0)?;
        if !rule.action.kind.is_name() {
            return None;
        }
        *budget = budget.saturating_sub(pattern.head.size());
        let shape = (*budget > 0).then(|| Shape::new(&pattern.head))?;
        let mut taken = Vec::new();
        for (word, is_taken) in &mut self.words {
            *budget = budget.saturating_sub(1 + word.len() * pattern.head.size() / 256);
            let symbols: Vec<u32> = match dialect {
                _ if *budget == 0 => return None,
                Dialect::Lexl | Dialect::Antlr => word.chars().map(u32::from).collect(),
                Dialect::Flex => word.bytes().map(u32::from).collect(),
            };
            if shape.matches_symbols(symbols.iter().copied()) {
                *is_taken = true;
                *budget = budget.saturating_sub(symbols.len());
                taken.push(literal(symbols, self.caseless, dialect));
            }
        }
        let head = (!taken.is_empty()).then(|| Pattern::choice(taken))?;
        let action = Action { kind: Kind::Keyword, modifiers: Modifiers::default(), name: None, ..rule.action.clone() };
        Some(Rule {
            pattern: Some(RulePattern { head, ..pattern.clone() }),
            action,
            origin: Origin::Variant,
            ..rule.clone()
        })
    }

    /// By word, whether some rule took it.
    pub fn taken(&self) -> impl Iterator<Item = bool> {
        self.words.iter().map(|&(_, is_taken)| is_taken)
    }
}
