//! A trace for programs.

use std::collections::BTreeMap;

use serde::Serialize;

use super::trace::{Step, Token};
use super::verdict::Narrator;
use super::wording::Sentence;
use super::{Study, Trace};

/// One match. The fields that `lexlight tokens` has too mean the same.
#[derive(Serialize)]
pub struct TokenRow<'a> {
    start: usize,
    end: usize,
    kind: &'static str,
    rule: usize,
    mode: &'a str,
    stack: Vec<&'a str>,
    variables: BTreeMap<&'a str, i32>,
    steps: Vec<StepRow>,
    backed_up: usize,
    why: Vec<String>,
}

#[derive(Serialize)]
struct StepRow {
    end: usize,
    nfa: Vec<usize>,
    dfa: Option<usize>,
    min: Option<usize>,
    accepts: Option<usize>,
}

pub fn rows<'a>(study: &'a Study, trace: &'a Trace) -> impl Iterator<Item = TokenRow<'a>> {
    let spec = &study.program.spec;
    let line = |rule| spec.rule(rule).line();
    let step_row = move |token: &Token, step: &Step| StepRow {
        end: step.span.end,
        nfa: token.nfa_states(study, step),
        dfa: step.dfa,
        min: step.min,
        accepts: step.winner.map(line),
    };
    trace.tokens.iter().map(move |token| TokenRow {
        start: token.found.start,
        end: token.found.end,
        kind: token.found.kind().name(),
        rule: token.found.rule_line(),
        mode: spec.mode_name(token.before.mode),
        stack: token.before.stack.iter().map(|&mode| spec.mode_name(mode)).collect(),
        variables: spec.variables.iter().zip(token.before.variables.iter().copied()).collect(),
        steps: token.steps.iter().map(|step| step_row(token, step)).collect(),
        backed_up: token.overshoot().len(),
        why: Narrator { study, trace }.verdict(token).iter().map(Sentence::plain).collect(),
    })
}
