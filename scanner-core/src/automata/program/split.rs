//! Where a match is divided: from its trailing context, at its marks and at its captures.

use crate::automata::{Direction, Nfa, NfaStateId};
use crate::spec::RuleId;
use crate::spec::pattern::{MarkedParts, Pattern};

/// Where the match of two patterns in a row divides. The first takes as much as it can.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Split {
    /// The first has this many symbols.
    First(usize),
    /// The second has this many symbols.
    Last(usize),
    /// Neither length is fixed: these fragments of the NFA read the two backwards.
    Search { first: NfaStateId, second: NfaStateId },
}

impl Split {
    /// All of the match is the first part.
    pub const NONE: Split = Split::Last(0);

    pub(super) fn new(first: &Pattern, second: &Pattern, rule: RuleId, nfa: &mut Nfa) -> Split {
        match (first.fixed_length(), second.fixed_length()) {
            (_, Some(length)) => Split::Last(length),
            (Some(length), _) => Split::First(length),
            _ => Split::Search {
                first: nfa.add_fragment(first, rule, Direction::Backward),
                second: nfa.add_fragment(second, rule, Direction::Backward),
            },
        }
    }
}

/// A marked part of a token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    /// Where it starts in the token.
    pub opening: Split,
    /// Where it ends in the rest.
    pub closing: Split,
}

impl Part {
    pub(super) fn new(MarkedParts { before, inner, after, .. }: MarkedParts, rule: RuleId, nfa: &mut Nfa) -> Part {
        let rest = Pattern::sequence(vec![inner.clone(), after.clone()]);
        Part { opening: Split::new(&before, &rest, rule, nfa), closing: Split::new(&inner, &after, rule, nfa) }
    }
}
