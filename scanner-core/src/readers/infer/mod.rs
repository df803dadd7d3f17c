//! Kinds for the rules of formats that have none. It knows no format, and no language that actions are in.
//!
//! A reader gives the `Clues` of each rule and the `ModeClues` of each mode to an `Inference`. That asks,
//! in this order: is the rule in one of the `modes` of comments and strings, or does it open one? Which
//! `kinds` of string does its `Shape` match? What do `names` say?

mod clues;
mod comments;
mod cutter;
mod keywords;
mod kinds;
mod modes;
pub mod names;
pub mod shape;

pub use clues::{Clues, ModeClues, Move, Rest};
pub use cutter::{Cutter, OverBudget};
pub use keywords::Keywords;
pub use shape::Shape;

use crate::spec::pattern::RulePattern;
use crate::spec::{Kind, ModeId, Settings};

/// Some of a rule's matches in some of its modes, all of one kind.
pub struct Coloured {
    pub modes: Vec<ModeId>,
    pub pattern: Option<RulePattern>,
    pub kind: Kind,
}

/// What the rules of one grammar tell together.
pub struct Inference<'a> {
    modes: &'a [ModeClues<'a>],
    rules: &'a [Clues<'a>],
    roles: Vec<Option<Kind>>,
}

impl<'a> Inference<'a> {
    pub fn new(modes: &'a [ModeClues<'a>], rules: &'a [Clues<'a>]) -> Inference<'a> {
        Inference { modes, rules, roles: modes::roles(modes, rules) }
    }

    /// The kind of all that a mode matches, if it is the inside of a comment, string or regular expression.
    pub fn role(&self, mode: ModeId) -> Option<Kind> {
        self.roles[mode.index()]
    }

    /// The parts into which a rule falls by kind. They may overlap, so the first must win a tie. The last
    /// part for any mode has the rule's whole pattern.
    pub fn kinds(&self, rule: &Clues, cutter: &mut Cutter) -> Result<Vec<Coloured>, OverBudget> {
        let whole = |modes, kind| Coloured { modes, pattern: rule.pattern.clone(), kind };
        let Some(pattern) = &rule.pattern else { return Ok(vec![whole(rule.modes.to_vec(), Kind::Skip)]) };
        if rule.is_error {
            return Ok(vec![whole(rule.modes.to_vec(), Kind::Error)]);
        }
        let mut by_role: Vec<(Option<Kind>, Vec<ModeId>)> = Vec::new();
        for &mode in rule.modes {
            let role = self.role(mode).filter(|_| !rule.is_shared || !self.modes[mode.index()].is_inclusive);
            match by_role.iter_mut().find(|(other, _)| *other == role) {
                Some((_, modes)) => modes.push(mode),
                None => by_role.push((role, vec![mode])),
            }
        }
        let mut parts = Vec::new();
        for (role, modes) in by_role {
            let by_mode = match role {
                Some(role) => Some(modes::inside(rule, role, &self.roles)),
                None => modes::opened(rule, &self.roles),
            };
            let kind = by_mode.unwrap_or_else(|| kinds::of_strings(rule));
            if by_mode.is_none() {
                for (head, kind) in kinds::odd_ones(rule, kind, cutter)? {
                    let pattern = Some(RulePattern { head, ..pattern.clone() });
                    parts.push(Coloured { modes: modes.clone(), pattern, kind });
                }
            }
            parts.push(whole(modes, kind));
        }
        Ok(parts)
    }

    /// Notes in `header` how comments are written.
    pub fn describe_comments(&self, header: &mut Settings) {
        comments::guess(self.rules, &self.roles, header);
    }
}
