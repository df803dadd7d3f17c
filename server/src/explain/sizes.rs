//! How large each mode is at each stage.

use scanner_core::internals::automata::Dfa;
use scanner_core::internals::compile::{Program, Stages};
use scanner_core::internals::spec::ModeId;
use serde::Serialize;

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
    pub fn of(program: &'a Program, stages: &Stages, mode: ModeId) -> Sizes<'a> {
        let states = |dfa: &Dfa| dfa.reachable(&dfa.starts[mode.index()].both()).len();
        Sizes {
            mode: program.spec.mode_name(mode),
            rules: program.spec.rules.iter().filter(|rule| rule.modes.binary_search(&mode).is_ok()).count(),
            nfa_states: program.nfa.reachable(&program.nfa.starts[mode.index()].both()).len(),
            dfa_states: states(&stages.subsets.dfa),
            min_states: states(&program.dfa),
        }
    }
}
