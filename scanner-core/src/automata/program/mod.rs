//! The pipeline from a [`Spec`] to the [`Program`] that scanners run.

mod delimiter;
mod rule;

use std::sync::Arc;
use std::time::{Duration, Instant};

pub use delimiter::DelimiterRule;
pub use rule::{CompiledRule, Split};

use crate::automata::{Alphabet, Dfa, Nfa, StateId, Subsets, minimize::minimize};
use crate::limits;
use crate::spec::{Condition, Mistake, ModeId, RuleId, Spec};

/// Which of a grammar's conditions hold: a bit for each.
pub type Truths = u128;

/// A grammar, ready to scan with.
#[derive(Debug)]
pub struct Program {
    pub spec: Spec,
    pub nfa: Nfa,
    pub alphabet: Alphabet,
    /// The minimal DFA.
    pub dfa: Dfa,
    pub rules: Vec<CompiledRule>,
    pub modes: Vec<CompiledMode>,
    /// The distinct conditions, in the order of their bits.
    pub conditions: Vec<Condition>,
    /// Whether any rule starts with `^`. If none does, scanners do not track line starts.
    pub has_anchors: bool,
}

#[derive(Debug, Default)]
pub struct CompiledMode {
    /// Its `<<EOF>>` rules.
    pub end_rules: Vec<RuleId>,
    pub delimiter_rules: Vec<Arc<DelimiterRule>>,
    /// Whether an error may be reported where this mode was entered.
    pub needs_opener: bool,
}

/// What compiling leaves behind besides the program, for those who study a grammar.
#[derive(Debug)]
pub struct Stages {
    /// The DFA before minimization.
    pub subsets: Subsets,
    /// The name and duration of each stage, in order.
    pub times: Vec<(&'static str, Duration)>,
}

pub fn compile(spec: Spec) -> Result<(Program, Stages), Mistake> {
    let mut times = Vec::new();
    let mut since = Instant::now();
    let mut finished = |stage| times.push((stage, std::mem::replace(&mut since, Instant::now()).elapsed()));
    let too_large = |rule: RuleId, message: String| spec.rule(rule).place.error("too-large", message);

    let mut nfa = Nfa::new(&spec)?;
    let (rules, mut modes, conditions) = rule::compile_rules(&spec, &mut nfa)?;
    let delimiters = delimiter::Delimiters::new(&spec, &mut nfa)?;
    finished("nfa");

    let alphabet = Alphabet::new(&nfa, spec.dialect).map_err(|rule| {
        too_large(
            rule,
            format!(
                "this rule makes the grammar tell too many characters apart; the limit is {} classes",
                limits::CLASSES
            ),
        )
    })?;
    delimiters.share_out(&spec, &nfa, &alphabet, &mut modes);
    finished("alphabet");

    let subsets = Subsets::new(&spec, &nfa, &alphabet).map_err(|rule| {
        let limit = limits::DFA_STATES;
        too_large(rule, format!("this rule blows up the DFA (the limit is {limit} states, fewer if they are large); shorten its counted repetitions, or split it with a mode"))
    })?;
    finished("dfa");

    let dfa = minimize(&subsets.dfa);
    finished("minimize");

    let has_anchors = spec.rules.iter().any(|rule| rule.pattern.as_ref().is_some_and(|pattern| pattern.at_line_start));
    Ok((Program { spec, nfa, alphabet, dfa, rules, modes, conditions, has_anchors }, Stages { subsets, times }))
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
}
