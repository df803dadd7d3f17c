//! From patterns to a minimal DFA. Each stage is a module with its own output type:
//!
//! 1. [`nfa`]: Thompson's construction, with sets of characters on the edges.
//! 2. [`alphabet`]: the classes of characters that no edge tells apart.
//! 3. [`subset`]: the subset construction, over those classes.
//! 4. [`minimize`]: Hopcroft's algorithm, which keeps different rules apart.
//!
//! All modes share one automaton and differ in their start states.

pub mod alphabet;
pub mod dfa;
pub mod minimize;
pub mod nfa;
pub mod program;
pub mod simulation;
pub mod subset;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, StateId};
pub use nfa::{Direction, Nfa, NfaState, NfaStateId, SetId};
pub use simulation::Simulation;
pub use subset::Subsets;

/// A mode's two start states. They differ only where a rule starts with `^`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Starts<State> {
    pub line_start: State,
    pub elsewhere: State,
}

impl<State: Copy> Starts<State> {
    #[inline]
    pub fn get(&self, at_line_start: bool) -> State {
        if at_line_start { self.line_start } else { self.elsewhere }
    }

    pub fn both(&self) -> [State; 2] {
        [self.elsewhere, self.line_start]
    }
}
