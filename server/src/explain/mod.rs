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
mod sizes;
mod study;
mod table;
pub mod text;
mod trace;
mod verdict;
mod wording;

use std::sync::Arc;
use std::time::Instant;

use scanner_core::internals::program::Stages;
use scanner_core::{Grammar, GrammarError, Imports, Source};

pub use automaton::Stage;
pub use sizes::Sizes;
pub use study::Study;
pub use trace::Trace;

/// A page that stands alone, with every mode's automata and an example to step through.
pub fn page(title: &str, grammar: &Grammar, stages: &Stages) -> String {
    let study = Study::new(title, grammar, stages);
    let modes: Vec<_> = grammar.program().spec.mode_ids().collect();
    html::page(&study, &modes, None)
}

/// Compiles a grammar afresh, keeping and timing its stages.
pub fn load(source: &Arc<Source>, imports: &mut dyn Imports) -> Result<(Grammar, Stages), GrammarError> {
    let started = Instant::now();
    Grammar::with_stages(source, imports, &|| started.elapsed())
}
