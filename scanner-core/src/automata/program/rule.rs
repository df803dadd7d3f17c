//! What a scanner needs to know of each rule besides the DFA.

use super::{CompiledMode, Truths};
use crate::automata::{Direction, Nfa, NfaStateId};
use crate::limits;
use crate::spec::pattern::{Mark, MarkedParts, Pattern};
use crate::spec::{Condition, Effect, Keep, Mistake, ModeId, Rule, RuleId, Spec, Target};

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

    fn new(first: &Pattern, second: &Pattern, rule: RuleId, nfa: &mut Nfa) -> Split {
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

#[derive(Debug)]
pub struct CompiledRule {
    /// The conditions that must hold.
    pub requires: Truths,
    /// Parts the token from its trailing context.
    pub trailing: Split,
    /// Parts the token from what a flex action gives back.
    pub given_back: Split,
    /// A marked part: where it starts in the token, then where it ends in the rest.
    pub marked: Option<(Mark, Split, Split)>,
    /// Set if all that a match does is to go on in some mode: `None` in the same one.
    pub only_switches_to: Option<Option<ModeId>>,
}

impl CompiledRule {
    #[inline]
    pub fn is_enabled(&self, truths: Truths) -> bool {
        self.requires & !truths == 0
    }

    /// How many symbols of a match are not the token's, if that is known beforehand.
    #[inline]
    pub fn lookahead(&self) -> Option<usize> {
        match (self.trailing, self.given_back) {
            (Split::Last(trailing), Split::Last(given_back)) => Some(trailing.saturating_add(given_back)),
            _ => None,
        }
    }
}

type Compiled = (Vec<CompiledRule>, Vec<CompiledMode>, Vec<Condition>);

pub(super) fn compile_rules(spec: &Spec, nfa: &mut Nfa) -> Result<Compiled, Mistake> {
    if spec.variables.len() > limits::VARIABLES
        && let Some(place) = spec.variables.place(limits::VARIABLES)
    {
        return Err(place.error("too-large", format!("a grammar may have at most {} variables", limits::VARIABLES)));
    }
    let modes = compile_modes(spec);
    let mut conditions = Vec::new();
    let mut rules = Vec::with_capacity(spec.rules.len());
    for (id, rule) in spec.rules() {
        let mut compiled = CompiledRule {
            requires: requirements(rule, &mut conditions)?,
            trailing: Split::NONE,
            given_back: match rule.action.keep {
                Keep::All => Split::NONE,
                Keep::First(length) => Split::First(length),
                Keep::AllBut(length) => Split::Last(length),
            },
            marked: None,
            only_switches_to: only_switches_to(rule, &modes),
        };
        if let Some(pattern) = &rule.pattern {
            if let Some(tail) = &pattern.tail {
                compiled.trailing = Split::new(&pattern.head, tail, id, nfa);
            }
            if let Some(MarkedParts { mark, before, inner, after }) = pattern.head.marked_parts()
                && mark != Mark::SameDelimiter
            {
                let rest = Pattern::sequence(vec![inner.clone(), after.clone()]);
                compiled.marked =
                    Some((mark, Split::new(&before, &rest, id, nfa), Split::new(&inner, &after, id, nfa)));
                compiled.only_switches_to = compiled.only_switches_to.filter(|_| mark != Mark::Delimiter);
            }
        }
        rules.push(compiled);
    }
    Ok((rules, modes, conditions))
}

fn compile_modes(spec: &Spec) -> Vec<CompiledMode> {
    let mut modes: Vec<CompiledMode> = spec.mode_ids().map(|_| CompiledMode::default()).collect();
    for (id, rule) in spec.rules() {
        for mode in &rule.modes {
            let mode = &mut modes[mode.index()];
            mode.end_rules.extend(rule.pattern.is_none().then_some(id));
            mode.needs_opener |=
                rule.action.report.as_ref().is_some_and(|report| report.at_opener || rule.pattern.is_none());
        }
    }
    modes
}

/// The bits of a rule's conditions, adding new ones to `known`.
fn requirements(rule: &Rule, known: &mut Vec<Condition>) -> Result<Truths, Mistake> {
    rule.action.conditions.iter().try_fold(0, |bits, condition| {
        let bit = known.iter().position(|other| other == condition).unwrap_or_else(|| {
            known.push(*condition);
            known.len() - 1
        });
        if bit >= limits::CONDITIONS {
            return Err(rule
                .place
                .error("too-large", format!("a grammar may have at most {} distinct conditions", limits::CONDITIONS)));
        }
        Ok(bits | 1 << bit)
    })
}

fn only_switches_to(rule: &Rule, modes: &[CompiledMode]) -> Option<Option<ModeId>> {
    match rule.action.effects[..] {
        _ if rule.action.report.is_some() => None,
        [] => Some(None),
        [Effect::Begin(Target::Mode(mode))] if !modes[mode.index()].needs_opener => Some(Some(mode)),
        _ => None,
    }
}
