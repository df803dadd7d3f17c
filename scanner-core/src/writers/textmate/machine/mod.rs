//! The scanner as a pushdown automaton that TextMate could be: finitely many states, and calls that know where they
//! will return.

mod context;
mod explore;
mod moves;
mod variables;

pub use context::Precision;
pub use explore::explore;
pub use moves::{Machine, Move, Next, Run, StateId};
