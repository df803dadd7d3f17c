//! What is suspect in one rule on its own.

use super::Subject;
use crate::pattern::{Mark, Pattern};
use crate::spec::{Mistake, Rule};

/// A rule blows up if its DFA has this many states, and this many for each node of its pattern.
const MANY_STATES: usize = 2_000;
const STATES_PER_NODE: usize = 8;

/// Whether the pattern, with its trailing context, can match no text at all.
pub fn matches_empty(rule: &Rule) -> bool {
    rule.pattern.as_ref().is_some_and(|it| it.head.shortest() + it.tail.as_ref().map_or(0, Pattern::shortest) == 0)
}

pub fn empty_matches<'a>(subject: &'a Subject) -> impl Iterator<Item = Mistake> + 'a {
    subject.program.spec.rules.iter().filter(|rule| subject.wrote(rule)).filter_map(|rule| {
        let head = &rule.pattern.as_ref()?.head;
        if head.shortest() > 0 || head.marked_parts().is_some_and(|parts| parts.mark == Mark::SameDelimiter) {
            return None;
        }
        let message = match (matches_empty(rule), head.fixed_length()) {
            (true, Some(_)) => {
                r#"this rule matches the empty string, which is never a token; to take no text, say what must follow, as in `""/.`"#
            }
            (true, None) => {
                "this rule matches the empty string, which is never a token; make it take a character, as with `+` for `*`"
            }
            _ if rule.action.effects.is_empty() => {
                "this rule matches the empty string before its trailing context and changes nothing, so scanning would stall there"
            }
            _ => return None,
        };
        Some(rule.place.warning("empty-match", message))
    })
}

pub fn blow_up(subject: &Subject) -> Option<Mistake> {
    let subsets = Some(&subject.stages.subsets).filter(|subsets| subsets.dfa.count() >= MANY_STATES)?;
    let (id, states) = subsets.largest_rule(&subject.program.nfa)?;
    let rule = Some(subject.program.spec.rule(id)).filter(|rule| subject.owns(&rule.place))?;
    // A long list of words has many states too, but no more than it has letters.
    let size = rule.pattern.as_ref().map(|it| it.head.size() + it.tail.as_ref().map_or(0, Pattern::size))?;
    (states >= MANY_STATES.max(size * STATES_PER_NODE)).then(|| {
        let message = format!(
            "this rule blows up the DFA: it alone needs {states} states, which slows loading and scanning; \
             shorten its counted repetitions, or split it with a mode"
        );
        rule.place.warning("large-rule", message)
    })
}
