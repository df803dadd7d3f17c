//! What the inference of kinds gets to know of ANTLR's rules and modes.

use std::rc::Rc;

use super::commands::{Deeds, Fate};
use super::guesses::Guess;
use super::load::Lexer;
use super::syntax::Rule;
use super::unroll::Unrolled;
use crate::readers::infer::{Clues, ModeClues, Move, Shape, names};
use crate::spec::pattern::RulePattern;
use crate::spec::{Effect, Kind, ModeId, Names, Target};

/// A rule that is no fragment, with all that was worked out of it.
pub struct Token<'a> {
    pub rule: &'a Rule,
    pub mode: ModeId,
    pub deeds: Deeds,
    pub guess: Guess,
    /// Of a pattern that looks like the rule.
    pub shape: Rc<Shape>,
    pub unrolled: Unrolled,
}

impl Token<'_> {
    fn moves(&self) -> Option<Move> {
        Some(match self.deeds.effects.last()? {
            Effect::Begin(Target::Mode(mode)) => Move::Begin(*mode),
            Effect::Push(Target::Mode(mode)) => Move::Push(*mode),
            _ => Move::Back,
        })
    }

    /// Only a name or a channel can say so, and a token that the parser expects is no error whatever its name.
    fn is_error(&self, lexer: &Lexer) -> bool {
        let Deeds { fate, name, channel, .. } = &self.deeds;
        let is_word = self.shape.is_spelled && self.shape.sample.contains(char::is_alphabetic);
        let by_channel = channel.as_ref().is_some_and(|channel| names::mentions(channel.text(), "error*"));
        let by_name = !name.text().starts_with('\'') && names::names_error_token(name.text()) && !is_word;
        *fate == Fate::Token && (by_channel || by_name) && !lexer.parsed.contains(name.text())
    }
}

/// By token, the one whose name it goes by. A match with `more` is a piece of the token that ends it, which is
/// taken to be the first that can.
pub fn wholes(tokens: &[Token], lexer: &Lexer, modes: usize) -> Vec<usize> {
    let mut enders = vec![None; modes];
    for (index, token) in tokens.iter().enumerate().rev() {
        if token.deeds.fate != Fate::More && !token.is_error(lexer) && token.mode != ModeId::INITIAL {
            enders[token.mode.index()] = Some(index);
        }
    }
    let whole = |(index, token): (usize, &Token)| match (token.deeds.fate, token.moves()) {
        (Fate::More, Some(Move::Begin(mode) | Move::Push(mode))) => enders[mode.index()].unwrap_or(index),
        (Fate::More, _) => enders[token.mode.index()].unwrap_or(index),
        _ => index,
    };
    tokens.iter().enumerate().map(whole).collect()
}

pub fn of_token<'a>(token: &'a Token, whole: &'a Token, lexer: &Lexer) -> Clues<'a> {
    let at_line_start = token.guess.line_start.is_some();
    Clues {
        modes: std::slice::from_ref(&token.mode),
        is_shared: false,
        pattern: Some(RulePattern { at_line_start, ..token.shape.pattern.clone().into() }),
        shape: token.shape.clone(),
        name: Some(whole.deeds.name.text()).filter(|name| !name.starts_with('\'')),
        is_token: whole.deeds.fate != Fate::Skipped && whole.deeds.channel.is_none(),
        is_error: token.is_error(lexer),
        moves: token.moves(),
        rest: None,
    }
}

/// A mode that gathers one token with `more` has the kind that the token's name tells, unless one is `given`.
pub fn of_modes<'a>(
    modes: &'a Names,
    tokens: &[Token],
    wholes: &[usize],
    given: &[(&str, Kind)],
) -> Vec<ModeClues<'a>> {
    let mut clues: Vec<_> = modes.iter().map(|name| ModeClues { name, is_inclusive: false, given: None }).collect();
    for (token, whole) in tokens.iter().zip(wholes.iter().map(|&whole| &tokens[whole])) {
        if token.deeds.fate == Fate::More && token.mode != ModeId::INITIAL && token.shape.has_free_text() {
            let kind = names::kind_of_token(whole.deeds.name.text());
            clues[token.mode.index()].given = kind.filter(|kind| !kind.is_name());
        }
    }
    for (name, kind) in given {
        if let Some(mode) = modes.find(name) {
            clues[mode].given = Some(*kind);
        }
    }
    clues
}
