//! The automata of a grammar, shown to people.

mod sizes;

pub use sizes::Sizes;
