//! A pattern, the modes that it applies in, and its action.

use super::pattern::RulePattern;
use super::{Action, ModeId, Place};

#[derive(Clone, Debug)]
pub struct Rule {
    /// Where the pattern is written.
    pub place: Place,
    /// Sorted.
    pub modes: Vec<ModeId>,
    /// `None` for `<<EOF>>`. That of `(?else)` matches nothing.
    pub pattern: Option<RulePattern>,
    pub action: Action,
    pub origin: Origin,
}

/// How a rule came to be, from the nearest to what its author wrote to the furthest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Written,
    /// One of several that stand for one written rule, and share its place. Any of them may never win.
    Variant,
    /// A rule of a synthesized mode. Its place is that of the rule whose action calls `input()`.
    Synthesized,
    /// Flex's default rule, for the text that it takes by design.
    Default,
    /// One piece of a rule with captures. It is in no mode: it only names a token.
    Piece,
}

impl Rule {
    /// The line of the pattern, or 0 if none is written.
    pub fn line(&self) -> usize {
        if self.origin == Origin::Default { 0 } else { self.place.line() }
    }

    /// The token's name for a parser.
    #[inline]
    pub fn name(&self) -> &str {
        self.action.token_name()
    }
}
