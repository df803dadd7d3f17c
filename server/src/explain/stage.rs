//! The three automata of a mode.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// The NFA of Thompson's construction
    Nfa,
    /// The DFA of the subset construction
    Dfa,
    /// The minimal DFA, which the scanner runs
    #[value(alias = "minimal")]
    Min,
}

impl Stage {
    pub const ALL: [Stage; 3] = [Stage::Nfa, Stage::Dfa, Stage::Min];

    pub fn title(self) -> &'static str {
        ["NFA", "DFA", "Minimal DFA"][self as usize]
    }

    /// The stage whose states this one's stand for.
    pub fn earlier(self) -> Option<Stage> {
        [None, Some(Stage::Nfa), Some(Stage::Dfa)][self as usize]
    }

    pub fn name_of(self, state: usize) -> String {
        format!("{}{state}", ["", "D", "M"][self as usize])
    }

    /// `{1, 2, 5}`, with at most `most` of the states spelled out.
    pub fn set_of(self, states: &[usize], most: usize) -> String {
        let rest = (states.len() > most).then(|| format!("… {} in all", states.len()));
        let names: Vec<String> = states.iter().take(most).map(|&state| self.name_of(state)).chain(rest).collect();
        format!("{{{}}}", names.join(", "))
    }
}
