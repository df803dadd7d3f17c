//! What each match is to a parser. The library and every generated scanner go by this.

use crate::automata::program::Program;
use crate::spec::pattern::Dialect;
use crate::spec::{Action, Kind, ModeId, Rule, ValueForm};

/// The name of the token after the last.
pub const END_OF_INPUT: &str = "END_OF_INPUT";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A comment, or skipped text.
    Dropped,
    Token,
    /// A string, or a piece of one.
    Text,
    /// A token, unless it is inside a string.
    Error,
}

impl Role {
    pub fn of(action: &Action, dialect: Dialect) -> Role {
        // ANTLR names every rule, so there a name does not say that the parser wants it.
        let is_wanted = action.name.is_some() && dialect != Dialect::Antlr;
        match (action.kind, &action.value) {
            (Kind::Error, _) => Role::Error,
            (Kind::Skip | Kind::Comment, _) if !is_wanted => Role::Dropped,
            (_, Some(ValueForm::Int(_) | ValueForm::Float(_))) => Role::Token,
            (Kind::String | Kind::Regexp | Kind::Escape, _) | (_, Some(_)) => Role::Text,
            _ => Role::Token,
        }
    }
}

/// By mode, whether it scans the inside of a string: it takes a space as text, or nothing but text.
/// The mode in which scanning starts never does.
pub fn text_modes(program: &Program) -> Vec<bool> {
    let Program { spec, dfa, alphabet, .. } = program;
    let role = |rule: &Rule| Role::of(&rule.action, spec.dialect);
    let (mut has_text, mut has_code) = (vec![false; spec.modes.len()], vec![false; spec.modes.len()]);
    for rule in &spec.rules {
        let takes_text = rule.action.otherwise || rule.pattern.as_ref().is_some_and(|it| it.head.longest() != Some(0));
        let is_code = matches!(role(rule), Role::Dropped | Role::Token) && rule.action.effects.is_empty();
        for mode in rule.modes.iter().filter(|_| takes_text) {
            has_text[mode.index()] |= role(rule) == Role::Text;
            has_code[mode.index()] |= is_code;
        }
    }
    let is_text = |mode: ModeId| {
        let after_space = dfa.next(dfa.starts[mode.index()].elsewhere, alphabet.class_of(' '.into()));
        let takes_space = dfa.accepting(after_space).last().or(program.mode(mode).else_rules.first());
        takes_space.is_some_and(|&rule| role(spec.rule(rule)) == Role::Text)
            || has_text[mode.index()] && !has_code[mode.index()]
    };
    spec.mode_ids().map(|mode| mode != spec.start && is_text(mode)).collect()
}
