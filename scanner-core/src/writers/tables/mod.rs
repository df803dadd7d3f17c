//! The one table form: all that a generated scanner must know of a grammar, as plain data.
//!
//! Each target prints the same [`Record`] in its own syntax, and adds a run-time part that reads it. `c/runtime/form.h`
//! describes every field. Whatever can be worked out beforehand is worked out here, once for all targets.

mod automaton;
mod data;
mod form;
mod names;
mod program;
mod rule;
mod wording;

#[cfg(feature = "flex")]
pub use automaton::automaton_record;
pub use data::{Data, Record};
pub use form::{LIMITS, Tables};
pub use names::{Name, Names, identifiers};
