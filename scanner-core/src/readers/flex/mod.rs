//! Flex files, read as they are and never run. From the top down:
//!
//! - `syntax` finds the sections, rules and code, and `definitions` turns patterns into trees.
//! - `c` parses the code, and `action` follows each action to find what it does to the scanner.
//! - `lower` and `builder` make rules of that, with `readers` for the actions that call `input()`.
//! - Each `piece` of a rule gets its kind from [`infer`](super::infer).

mod action;
mod builder;
mod c;
mod definitions;
mod effects;
mod gaps;
mod latin1;
mod line_ends;
mod lower;
mod mistakes;
pub mod parser;
mod piece;
mod readers;
pub mod syntax;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

pub(crate) use definitions::Expander;
pub(crate) use lower::{Lowered, Overrides, lower};
pub(crate) use mistakes::Gaps;

use crate::spec::{Mistake, Source, Spec};

/// Reads a flex file. The spec is of use only if no mistake is an error.
pub fn read(source: &Arc<Source>) -> (Spec, Vec<Mistake>) {
    let Lowered { spec, mut mistakes, gaps, .. } = lower(source, &Overrides::default());
    mistakes.extend(gaps.warnings());
    (spec, mistakes)
}
