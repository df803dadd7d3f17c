//! ANTLR 4 grammars, read as they are and never run. From the top down:
//!
//! - `parser` reads one file to its `syntax`, with a `cursor` and the `characters` of literals and sets.
//! - `load` follows `import` and `tokenVocab`, and lists the lexer's rules, the implicit ones first.
//! - `resolve` writes each rule out as a `tree`, in which only true recursion is left.
//! - `commands` finds what a rule does, with the `guesses` that stand for its code.
//! - `unroll` turns a tree into patterns, and `builder` makes rules of them, with the kinds that `clues` lead to.
//! - `mod@lower` calls all these in turn.

mod builder;
mod characters;
mod clues;
mod commands;
mod cursor;
mod guesses;
mod load;
mod lower;
mod outline;
mod parser;
mod resolve;
mod syntax;
#[cfg(test)]
mod tests;
mod tree;
mod unroll;

pub use lower::{Lowered, Overrides, lower, read};
pub use outline::Outline;
