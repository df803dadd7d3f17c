//! A grammar, ready to scan with.

use std::sync::Arc;

use super::{CompiledMode, CompiledRule, Embeds, Truths};
use crate::automata::{Alphabet, Dfa, Nfa, StateId};
use crate::spec::{Condition, Kind, ModeId, Modifiers, RuleId, Spec};

#[derive(Debug)]
pub struct Program {
    /// With a rule added for each piece that captures make.
    pub spec: Spec,
    pub nfa: Nfa,
    pub alphabet: Alphabet,
    /// The minimal DFA.
    pub dfa: Dfa,
    pub rules: Vec<CompiledRule>,
    /// By rule, packed for those who look at every token.
    pub styles: Vec<Style>,
    pub modes: Vec<CompiledMode>,
    /// The distinct conditions, in the order of their bits.
    pub conditions: Vec<Condition>,
    /// By variable, the indexes of the conditions that read it.
    pub readers: Vec<Vec<usize>>,
    /// By mode, the conditions that matter until a rule does more than switch the mode.
    pub consulted: Vec<Truths>,
    /// The bits of the rules with tests. They are set until a match fails its rule's tests.
    pub untested: Truths,
    /// The languages that are imported under a name, in the order of the spec.
    pub guests: Vec<Arc<Program>>,
    /// Whether any rule starts with `^`. If none does, scanners do not track line starts.
    pub has_anchors: bool,
    /// The same for `@column`.
    pub has_columns: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub kind: Kind,
    pub modifiers: Modifiers,
    pub has_value: bool,
    /// The line of the rule's pattern.
    pub line: u32,
}

impl Program {
    #[inline]
    pub fn rule(&self, rule: RuleId) -> &CompiledRule {
        &self.rules[rule.index()]
    }

    #[inline]
    pub fn mode(&self, mode: ModeId) -> &CompiledMode {
        &self.modes[mode.index()]
    }

    /// Whether it or one of its guests has `embed @language`.
    pub fn embeds_by_name(&self) -> bool {
        self.rules.iter().any(|rule| rule.embeds == Some(Embeds::Named))
            || self.guests.iter().any(|guest| guest.embeds_by_name())
    }

    /// The first of `rules` whose conditions hold.
    #[inline]
    pub fn first_enabled(&self, rules: &[RuleId], truths: Truths) -> Option<RuleId> {
        rules.iter().copied().find(|&rule| self.rule(rule).is_enabled(truths))
    }

    /// The rule that wins if a match ends in `state`.
    #[inline]
    pub fn winner(&self, state: StateId, truths: Truths) -> Option<RuleId> {
        self.first_enabled(self.dfa.accepting(state), truths)
    }

    /// Whether no rule can win from `states` on, since those that could are all out. It looks only a short way, and
    /// says no if that does not settle it.
    pub fn is_hopeless(&self, states: &[StateId], truths: Truths) -> bool {
        const MOST_LOOKED_AT: usize = 24;
        let mut seen = vec![StateId::DEAD];
        let mut targets = states;
        for done in 1..MOST_LOOKED_AT {
            for &target in targets {
                if !seen.contains(&target) {
                    if self.conditions.is_empty() || self.winner(target, truths).is_some() {
                        return false;
                    }
                    seen.push(target);
                }
            }
            let Some(&state) = seen.get(done) else { return true };
            targets = self.dfa.row(state);
        }
        false
    }
}
