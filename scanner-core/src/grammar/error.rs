//! The error of loading a grammar.

use std::fmt;

use crate::spec::Mistake;

/// Why a grammar did not compile. It displays as one line for each mistake.
#[derive(Clone, Debug)]
pub struct GrammarError {
    pub(super) mistakes: Vec<Mistake>,
}

impl GrammarError {
    /// Every mistake that was found; at least one is an error.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.mistakes.iter().map(Mistake::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for GrammarError {}
