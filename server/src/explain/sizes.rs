//! How large the automata are, and how long they took to build.

use std::time::Duration;

use scanner_core::internals::automata::Dfa;
use scanner_core::internals::spec::ModeId;
use serde::Serialize;

use super::wording::counted;
use super::{Stage, Study};

/// The states that a mode can reach, without the dead one.
#[derive(Serialize)]
pub struct Sizes<'a> {
    pub mode: &'a str,
    pub rules: usize,
    pub nfa_states: usize,
    pub dfa_states: usize,
    pub min_states: usize,
}

impl<'a> Sizes<'a> {
    pub fn of(study: &Study<'a>, mode: ModeId) -> Sizes<'a> {
        let program = study.program;
        let states = |dfa: &Dfa| dfa.reachable(&dfa.starts[mode.index()].both()).len();
        Sizes {
            mode: program.spec.mode_name(mode),
            rules: study.rules_of(mode).count(),
            nfa_states: program.nfa.reachable(&program.nfa.starts[mode.index()].both()).len(),
            dfa_states: states(&study.stages.subsets.dfa),
            min_states: states(&program.dfa),
        }
    }
}

/// What one stage of the compiler built for all modes together.
pub struct Product {
    pub stage: &'static str,
    pub size: String,
    pub time: String,
}

pub fn products(study: &Study) -> Vec<Product> {
    let program = study.program;
    let states = |count| counted(count, "state", "states");
    let nfa_starts: Vec<_> = program.nfa.starts.iter().flat_map(|starts| starts.both()).collect();
    let product = |&(stage, time): &(&'static str, Duration)| {
        // Neither the dead state nor the end of input counts.
        let (stage, size) = match stage {
            "nfa" => (Stage::Nfa.title(), states(program.nfa.reachable(&nfa_starts).len())),
            "alphabet" => ("Alphabet", counted(program.alphabet.count() - 1, "class", "classes")),
            "dfa" => (Stage::Dfa.title(), states(study.stages.subsets.dfa.count() - 1)),
            "minimize" => (Stage::Min.title(), states(program.dfa.count() - 1)),
            other => (other, String::new()),
        };
        Product { stage, size, time: format!("{:.2} ms", time.as_secs_f64() * 1e3) }
    };
    study.stages.times.iter().map(product).collect()
}
