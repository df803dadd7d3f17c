//! The rules with `\k<delimiter>` or `(?mirror:…)`, which are outside the DFA.

use std::sync::Arc;

use crate::automata::{Alphabet, ClassId, Direction, Nfa, NfaState, NfaStateId, Simulation};
use crate::limits;
use crate::spec::pattern::{Mark, MarkedParts, Pattern};
use crate::spec::{Mistake, Origin, RuleId, Spec};

/// Opening brackets, and what closes each.
const PAIRS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

/// What `(?mirror:…)` matches: the delimiter backwards, with its opening brackets turned round.
pub fn mirrored(delimiter: &[u8]) -> Vec<u8> {
    let turned = |c: char| PAIRS.iter().find(|(opening, _)| *opening == c).map_or(c, |(_, closing)| *closing);
    let backwards: String = String::from_utf8_lossy(delimiter).chars().rev().map(turned).collect();
    backwards.into_bytes()
}

/// A rule `before\k<delimiter>after/tail`, as forward fragments of the NFA.
#[derive(Debug)]
pub struct DelimiterRule {
    pub rule: RuleId,
    pub at_line_start: bool,
    /// It has `(?mirror:…)`.
    pub is_mirrored: bool,
    pub before: NfaStateId,
    pub after: NfaStateId,
    pub tail: NfaStateId,
    /// By class, whether a match can start with it. Other tokens stay in the tuned loop.
    starts_with: Vec<bool>,
}

impl DelimiterRule {
    pub fn can_start_with(&self, class: ClassId, at_line_start: bool) -> bool {
        (at_line_start || !self.at_line_start) && self.starts_with[class.index()]
    }
}

/// The rules, and the fragments for all that the grammar marks as a delimiter, until the alphabet is known.
#[derive(Default)]
pub(super) struct Delimiters {
    rules: Vec<DelimiterRule>,
    forwards: Vec<NfaStateId>,
    backwards: Vec<NfaStateId>,
}

impl Delimiters {
    pub fn new(spec: &Spec, nfa: &mut Nfa) -> Result<Delimiters, Mistake> {
        let mut found = Delimiters::default();
        for (id, rule) in spec.rules().filter(|(_, rule)| rule.origin != Origin::Piece) {
            let Some(pattern) = &rule.pattern else { continue };
            if let Some(MarkedParts { inner, .. }) = pattern.head.around(Mark::Delimiter) {
                found.forwards.push(nfa.add_fragment(&inner, id, Direction::Forward));
                found.backwards.push(nfa.add_fragment(&inner, id, Direction::Backward));
            }
            let Some(MarkedParts { mark, before, after, .. }) = pattern.head.around_reference() else { continue };
            let tail = pattern.tail.clone().unwrap_or_else(Pattern::empty);
            if pattern.head.size() + tail.size() > limits::DELIMITER_RULE_SIZE {
                return Err(rule
                    .place
                    .error("too-large", r"this pattern is too large for a rule with `\k<delimiter>`"));
            }
            if found.rules.len() == limits::DELIMITER_RULES {
                let message =
                    format!(r"a grammar may have at most {} rules with `\k<delimiter>`", limits::DELIMITER_RULES);
                return Err(rule.place.error("too-large", message));
            }
            let [before, after, tail] =
                [before, after, tail].map(|part| nfa.add_fragment(&part, id, Direction::Forward));
            found.rules.push(DelimiterRule {
                rule: id,
                at_line_start: pattern.at_line_start,
                is_mirrored: mark == Mark::Mirrored,
                before,
                after,
                tail,
                starts_with: Vec::new(),
            });
        }
        Ok(found)
    }

    /// Works out what each rule can start with.
    pub fn finish(self, nfa: &Nfa, alphabet: &Alphabet) -> Vec<Arc<DelimiterRule>> {
        let mut simulation = Simulation::default();
        // Marks the first classes of some fragments, and says whether one can be empty.
        let mut mark = |fragments: &[NfaStateId], starts_with: &mut [bool]| {
            simulation.clear();
            fragments.iter().for_each(|&fragment| simulation.add(nfa, fragment, 0));
            let mut seen = vec![false; nfa.sets.len()];
            for state in simulation.states() {
                if let NfaState::Read(set, _) = nfa.state(state)
                    && !std::mem::replace(&mut seen[set.index()], true)
                {
                    alphabet.classes_of_set(*set).iter().for_each(|class| starts_with[class.index()] = true);
                }
            }
            simulation.accepting(nfa).next().is_some()
        };
        let mut rules = Vec::new();
        for rule in self.rules {
            let mut starts_with = vec![false; alphabet.count()];
            if mark(&[rule.before], &mut starts_with) {
                if rule.is_mirrored {
                    mark(&self.backwards, &mut starts_with);
                    for (_, closing) in PAIRS {
                        starts_with[alphabet.class_of(closing.into()).index()] = true;
                    }
                } else {
                    mark(&self.forwards, &mut starts_with);
                }
                // No delimiter may have been marked yet, so what follows it can always come first.
                if mark(&[rule.after], &mut starts_with) {
                    mark(&[rule.tail], &mut starts_with);
                }
            }
            rules.push(Arc::new(DelimiterRule { starts_with, ..rule }));
        }
        rules
    }
}
