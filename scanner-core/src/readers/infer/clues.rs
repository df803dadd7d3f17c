//! What a reader tells of its rules and modes.

use std::rc::Rc;

use super::shape::Shape;
use crate::spec::pattern::RulePattern;
use crate::spec::{Kind, ModeId};

/// What is known of one rule.
pub struct Clues<'a> {
    /// Sorted.
    pub modes: &'a [ModeId],
    /// Whether the rule is meant for modes in general, and not written for its own in particular.
    pub is_shared: bool,
    /// `None` for a rule about the end of the input.
    pub pattern: Option<RulePattern>,
    /// Of the pattern's head.
    pub shape: Rc<Shape>,
    /// The token's name.
    pub name: Option<&'a str>,
    /// Whether a parser gets to see the match.
    pub is_token: bool,
    pub is_error: bool,
    /// The last change of mode that the rule makes.
    pub moves: Option<Move>,
    /// What the token goes on to take, if the pattern is only its start.
    pub rest: Option<Rest<'a>>,
}

impl Clues<'_> {
    /// The mode that the rule ends in, if it names one.
    pub fn entered(&self) -> Option<ModeId> {
        match self.moves? {
            Move::Begin(mode) | Move::Push(mode) => Some(mode),
            Move::Back => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Begin(ModeId),
    Push(ModeId),
    /// To a mode that was saved.
    Back,
}

/// The text that a token takes after its pattern, by other means than rules.
#[derive(Default)]
pub struct Rest<'a> {
    /// Whether nearly any character may be in it.
    pub is_free_text: bool,
    pub is_token: bool,
    pub name: Option<&'a str>,
    /// The shortest text that ends it.
    pub closer: Option<String>,
}

/// What is known of one mode.
pub struct ModeClues<'a> {
    pub name: &'a str,
    /// Whether shared rules apply in it without saying so.
    pub is_inclusive: bool,
    /// The kind that the user gave it.
    pub given: Option<Kind>,
}
