//! A rule as the export sees it: languages, and what comes of a match.

use std::rc::Rc;

use crate::automata::program::Embeds;
use crate::spec::id::id_type;
use crate::spec::{Effect, RuleId};
use crate::writers::textmate::languages::Language;

id_type!(
    /// What remains of a token that has crossed a line end. It is scanned like a mode.
    RestId
);

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub rule: RuleId,
    pub matcher: Matcher,
    pub outcome: Rc<Outcome>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matcher {
    /// A column, then the token and its trailing context.
    pub whole: Language,
    pub head: Language,
    pub tail: Option<Language>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub paint: Rc<Paint>,
    pub steps: Vec<Step>,
    /// What the match marks as the delimiter.
    pub delimiter: Option<Delimiter>,
    /// For a held delimiter, a lookahead that captures it.
    pub capture: Option<Rc<str>>,
    pub naming: Option<Rc<Naming>>,
    pub embeds: Option<Embeds>,
    /// Keeps white space apart from errors, which look the same, so that it may need no pattern.
    pub is_skipped: bool,
}

/// Patterns for what stands around a part that is marked `(?<language>…)`.
#[derive(PartialEq, Eq, Hash)]
pub struct Naming {
    pub before: String,
    /// A lookahead that holds where the name cannot go on.
    pub after: String,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Paint {
    /// Empty for plain text.
    pub scope: String,
    /// If the token is cut into several, a pattern for it with a group for each of the `piece_scopes`.
    pub pieces: Option<String>,
    pub piece_scopes: Vec<String>,
}

impl Paint {
    pub fn plain(scope: &str) -> Rc<Paint> {
        Rc::new(Paint { scope: scope.into(), ..Paint::default() })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    Effect(Effect),
    /// The token goes on in the next line.
    Resume(RestId),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Delimiter {
    /// One of the few that its rule can mark, so each gets states of its own.
    Text(Rc<str>),
    /// One of many. TextMate holds it, for a back-reference in `end`.
    Held,
}

impl Default for Delimiter {
    fn default() -> Delimiter {
        Delimiter::Text("".into())
    }
}
