//! What a scanner needs to know of each rule besides the DFA.

use super::{CompiledMode, Truths};
use crate::automata::{Alphabet, ClassId, Direction, Nfa, NfaState, NfaStateId, Simulation};
use crate::limits;
use crate::pattern::{Mark, MarkedParts, Pattern};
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

/// A rule `before\k<delimiter>after/tail`, as forward fragments of the NFA.
#[derive(Clone, Debug)]
pub struct DelimiterRule {
    pub rule: RuleId,
    pub at_line_start: bool,
    pub before: NfaStateId,
    pub after: NfaStateId,
    pub tail: NfaStateId,
    /// The classes that a match can start with, or `None` if the delimiter may come first.
    first_classes: Option<Vec<ClassId>>,
}

impl DelimiterRule {
    pub(super) fn find_first_classes(&mut self, nfa: &Nfa, alphabet: &Alphabet) {
        let mut simulation = Simulation::default();
        simulation.add(nfa, self.before, 0);
        let classes = simulation.states().map(|state| match nfa.state(state) {
            NfaState::Read(set, _) => Some(alphabet.classes_of_set(*set)),
            _ => None,
        });
        self.first_classes = classes.collect::<Option<Vec<_>>>().map(|lists| {
            let mut classes = lists.concat();
            classes.sort_unstable();
            classes.dedup();
            classes
        });
    }

    pub fn can_start_with(&self, class: ClassId, at_line_start: bool) -> bool {
        (at_line_start || !self.at_line_start)
            && self.first_classes.as_ref().is_none_or(|first| first.binary_search(&class).is_ok())
    }
}

type Compiled = (Vec<CompiledRule>, Vec<CompiledMode>, Vec<Condition>);

pub(super) fn compile_rules(spec: &Spec, nfa: &mut Nfa) -> Result<Compiled, Mistake> {
    if spec.variables.len() > limits::VARIABLES
        && let Some(place) = spec.variables.place(limits::VARIABLES)
    {
        return Err(place.error("too-large", format!("a grammar may have at most {} variables", limits::VARIABLES)));
    }
    let modes = compile_modes(spec, nfa)?;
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

fn compile_modes(spec: &Spec, nfa: &mut Nfa) -> Result<Vec<CompiledMode>, Mistake> {
    let mut modes: Vec<CompiledMode> = spec.mode_ids().map(|_| CompiledMode::default()).collect();
    let mut delimiter_rules = 0;
    for (id, rule) in spec.rules() {
        let delimiter_rule = delimiter_rule(id, rule, nfa)?;
        delimiter_rules += usize::from(delimiter_rule.is_some());
        if delimiter_rules > limits::DELIMITER_RULES {
            let message = format!(r"a grammar may have at most {} rules with `\k<delimiter>`", limits::DELIMITER_RULES);
            return Err(rule.place.error("too-large", message));
        }
        for mode in &rule.modes {
            let mode = &mut modes[mode.index()];
            mode.delimiter_rules.extend(delimiter_rule.clone());
            mode.end_rules.extend(rule.pattern.is_none().then_some(id));
            mode.needs_opener |=
                rule.action.report.as_ref().is_some_and(|report| report.at_opener || rule.pattern.is_none());
        }
    }
    Ok(modes)
}

fn delimiter_rule(id: RuleId, rule: &Rule, nfa: &mut Nfa) -> Result<Option<DelimiterRule>, Mistake> {
    let Some(pattern) = &rule.pattern else { return Ok(None) };
    let Some(MarkedParts { mark: Mark::SameDelimiter, before, after, .. }) = pattern.head.marked_parts() else {
        return Ok(None);
    };
    let tail = pattern.tail.clone().unwrap_or_else(Pattern::empty);
    if pattern.head.size() + tail.size() > limits::DELIMITER_RULE_SIZE {
        return Err(rule.place.error("too-large", r"this pattern is too large for a rule with `\k<delimiter>`"));
    }
    let [before, after, tail] = [before, after, tail].map(|part| nfa.add_fragment(&part, id, Direction::Forward));
    Ok(Some(DelimiterRule { rule: id, at_line_start: pattern.at_line_start, before, after, tail, first_classes: None }))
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
