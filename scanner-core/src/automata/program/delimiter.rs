//! The rules with `\k<delimiter>`, which are outside the DFA.

use std::sync::Arc;

use super::CompiledMode;
use crate::automata::{Alphabet, ClassId, Direction, Nfa, NfaState, NfaStateId, Simulation};
use crate::limits;
use crate::spec::pattern::{Mark, MarkedParts, Pattern};
use crate::spec::{Mistake, RuleId, Spec};

/// A rule `before\k<delimiter>after/tail`, as forward fragments of the NFA.
#[derive(Debug)]
pub struct DelimiterRule {
    pub rule: RuleId,
    pub at_line_start: bool,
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
    marked: Vec<NfaStateId>,
}

impl Delimiters {
    pub fn new(spec: &Spec, nfa: &mut Nfa) -> Result<Delimiters, Mistake> {
        let mut found = Delimiters::default();
        for (id, rule) in spec.rules() {
            let Some(pattern) = &rule.pattern else { continue };
            let mut fragment = |part| nfa.add_fragment(&part, id, Direction::Forward);
            match pattern.head.marked_parts() {
                Some(MarkedParts { mark: Mark::Delimiter, inner, .. }) => found.marked.push(fragment(inner)),
                Some(MarkedParts { mark: Mark::SameDelimiter, before, after, .. }) => {
                    let tail = pattern.tail.clone().unwrap_or_else(Pattern::empty);
                    if pattern.head.size() + tail.size() > limits::DELIMITER_RULE_SIZE {
                        return Err(rule
                            .place
                            .error("too-large", r"this pattern is too large for a rule with `\k<delimiter>`"));
                    }
                    if found.rules.len() == limits::DELIMITER_RULES {
                        let message = format!(
                            r"a grammar may have at most {} rules with `\k<delimiter>`",
                            limits::DELIMITER_RULES
                        );
                        return Err(rule.place.error("too-large", message));
                    }
                    let [before, after, tail] = [before, after, tail].map(fragment);
                    let at_line_start = pattern.at_line_start;
                    found.rules.push(DelimiterRule {
                        rule: id,
                        at_line_start,
                        before,
                        after,
                        tail,
                        starts_with: Vec::new(),
                    });
                }
                _ => {}
            }
        }
        Ok(found)
    }

    /// Works out what each rule can start with, and gives it to its modes.
    pub fn share_out(self, spec: &Spec, nfa: &Nfa, alphabet: &Alphabet, modes: &mut [CompiledMode]) {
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
        for mut rule in self.rules {
            let mut starts_with = vec![false; alphabet.count()];
            if mark(&[rule.before], &mut starts_with) {
                mark(&self.marked, &mut starts_with);
                // No delimiter may have been marked yet, so what follows it can always come first.
                if mark(&[rule.after], &mut starts_with) {
                    mark(&[rule.tail], &mut starts_with);
                }
            }
            rule.starts_with = starts_with;
            let rule = Arc::new(rule);
            spec.rule(rule.rule).modes.iter().for_each(|mode| modes[mode.index()].delimiter_rules.push(rule.clone()));
        }
    }
}
