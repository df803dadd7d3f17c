//! From patterns to a minimal DFA. Each stage is a module with its own output type:
//!
//! 1. [`nfa`]: Thompson's construction, with sets of characters on the edges.
//! 2. [`alphabet`]: the classes of characters that no edge tells apart.
//! 3. [`subset`]: the subset construction, over those classes.
//! 4. [`minimize`]: Hopcroft's algorithm, which keeps different rules apart.
//!
//! All modes share one automaton and differ in their start states. [`program`] runs the stages.

pub mod alphabet;
pub mod dfa;
pub mod minimize;
pub mod nfa;
pub mod program;
pub mod simulation;
mod starts;
pub mod subset;
pub mod until;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, StateId};
pub use nfa::{Direction, Nfa, NfaState, NfaStateId, SetId};
pub use simulation::Simulation;
pub use starts::Starts;
pub use subset::Subsets;
