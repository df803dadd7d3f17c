//! The automata of a grammar, shown to people.
//!
//! A [`Study`] gives each mode's three [`automaton`]s, with states numbered for reading. A [`trace`]
//! follows the scanner through them, and [`verdict`] says why each token came out as it did. [`text`],
//! [`jsonl`], [`dot`] and [`html`] write all that down.

mod automaton;
pub mod dot;
mod example;
pub mod html;
pub mod jsonl;
mod numbering;
mod sizes;
mod stage;
mod study;
mod subject;
mod table;
pub mod text;
mod trace;
mod verdict;
mod wording;

pub use scanner_core::internals::spec::ModeId;
pub use sizes::Sizes;
pub use stage::Stage;
pub use study::Study;
pub use subject::Subject;
pub use trace::Trace;
