//! What is suspect in one rule on its own.

use super::subject::Subject;
use crate::limits;
use crate::spec::pattern::{Pattern, RulePattern};
use crate::spec::{Mistake, Place, Rule};

/// A rule blows up if its DFA has this many states, and this many for each node of its pattern.
const MANY_STATES: usize = 2_000;
const STATES_PER_NODE: usize = 8;

/// Whether the pattern, with its trailing context, can match no text at all.
pub fn matches_empty(pattern: &RulePattern) -> bool {
    pattern.head.shortest() == 0 && pattern.tail.as_ref().is_none_or(|tail| tail.shortest() == 0)
}

pub fn empty_matches(subject: &Subject) -> Vec<Mistake> {
    if let Some(flex) = subject.own_flex() {
        // Its actions may do more than was understood.
        let warnings = flex.patterns().filter_map(|(place, pattern)| empty_match(place, pattern, true));
        return warnings.take(limits::MISTAKES).collect();
    }
    // In ANTLR a match of no text may change the mode, and all trailing context is the reader's own.
    let is_meant = |rule: &Rule| {
        let has_tail = rule.pattern.as_ref().is_some_and(|pattern| pattern.tail.is_some());
        subject.is_antlr() && (has_tail || !rule.action.effects.is_empty())
    };
    let rules = subject.program.spec.rules.iter().filter(|rule| subject.wrote(rule) && !is_meant(rule));
    let warnings = rules.filter_map(|it| {
        empty_match(&it.place, it.pattern.as_ref()?, !it.action.effects.is_empty() || it.action.take.is_some())
    });
    warnings.take(limits::MISTAKES).collect()
}

fn empty_match(place: &Place, pattern: &RulePattern, has_effects: bool) -> Option<Mistake> {
    let head = &pattern.head;
    if head.shortest() > 0 || head.around_reference().is_some() {
        return None;
    }
    let rest = match (matches_empty(pattern), head.fixed_length()) {
        (true, Some(_)) => r#", which is never a token; to take no text, say what must follow, as in `""/.`"#,
        (true, None) => ", which is never a token; make it take a character, as with `+` for `*`",
        _ if has_effects => return None,
        _ => " before its trailing context and changes nothing, so scanning would stall there",
    };
    Some(place.warning("empty-match", format!("this rule matches the empty string{rest}")))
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
