//! The stages, in order.

use std::sync::Arc;
use std::time::Duration;

use super::delimiter::Delimiters;
use super::rule::RuleCompiler;
use super::{CompiledMode, Program, Style, conditions};
use crate::automata::{Alphabet, Nfa, Subsets, minimize::minimize};
use crate::limits;
use crate::spec::{Measure, Mistake, Rule, RuleId, Spec};

/// The time since any moment. The core reads no clock of its own.
pub type Clock<'a> = &'a dyn Fn() -> Duration;

/// What compiling leaves behind besides the program, for those who study a grammar.
#[derive(Debug)]
pub struct Stages {
    /// The DFA before minimization.
    pub subsets: Subsets,
    /// The name and duration of each stage, in order.
    pub times: Vec<(&'static str, Duration)>,
}

/// `guests` are the programs of the spec's guests.
pub fn compile(mut spec: Spec, guests: Vec<Arc<Program>>, clock: Clock) -> Result<(Program, Stages), Mistake> {
    let mut times = Vec::new();
    let mut since = clock();
    let mut finished = |stage| {
        let now = clock();
        times.push((stage, now - std::mem::replace(&mut since, now)));
    };

    let mut nfa = Nfa::new(&spec)?;
    let mut modes = CompiledMode::all_of(&spec);
    let guest_specs: Vec<&Spec> = guests.iter().map(|guest| &guest.spec).collect();
    let compiled = RuleCompiler { nfa: &mut nfa, modes: &modes, guests: &guest_specs }.compile(&mut spec)?;
    let delimiters = Delimiters::new(&spec, &mut nfa)?;
    finished("nfa");

    let too_large = |rule: RuleId, message: String| spec.rule(rule).place.error("too-large", message);
    let alphabet = Alphabet::new(&nfa, spec.dialect).map_err(|rule| {
        let limit = limits::CLASSES;
        too_large(
            rule,
            format!("this rule makes the grammar tell too many characters apart; the limit is {limit} classes"),
        )
    })?;
    for rule in delimiters.finish(&nfa, &alphabet) {
        for mode in &spec.rule(rule.rule).modes {
            modes[mode.index()].delimiter_rules.push(rule.clone());
        }
    }
    finished("alphabet");

    let subsets = Subsets::new(&spec, &nfa, &alphabet).map_err(|rule| {
        let limit = limits::DFA_STATES;
        too_large(rule, format!("this rule blows up the DFA (the limit is {limit} states, fewer if they are large); shorten its counted repetitions, or split it with a mode"))
    })?;
    finished("dfa");

    let dfa = minimize(&subsets.dfa);
    for (mode, starts) in modes.iter_mut().zip(&dfa.starts) {
        mode.find_stops(&dfa, starts, &alphabet);
    }
    finished("minimize");

    let style = |rule: &Rule| Style {
        kind: rule.action.kind,
        modifiers: rule.action.modifiers,
        has_value: rule.action.value.is_some(),
        line: rule.line() as u32,
    };
    let reads_column = |rule: &Rule| rule.action.operands().any(|operand| operand.measure() == Some(Measure::Column));
    let program = Program {
        styles: spec.rules.iter().map(style).collect(),
        has_anchors: spec.rules.iter().flat_map(|rule| &rule.pattern).any(|pattern| pattern.at_line_start),
        has_columns: spec.rules.iter().any(reads_column),
        consulted: conditions::consulted(&spec, &compiled.rules),
        rules: compiled.rules,
        readers: conditions::readers(&compiled.conditions, spec.variables.len()),
        conditions: compiled.conditions,
        untested: compiled.untested,
        spec,
        nfa,
        alphabet,
        dfa,
        modes,
        guests,
    };
    Ok((program, Stages { subsets, times }))
}
