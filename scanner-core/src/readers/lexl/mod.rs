//! The `.lexl` format: a file is parsed to its [`syntax`], then lowered, with the files that it
//! imports, to a [`Spec`](crate::spec::Spec).

mod action;
mod base;
mod directive;
mod file;
mod kinds;
mod load;
mod lower;
mod marks;
#[cfg(feature = "antlr")]
mod over_antlr;
#[cfg(feature = "flex")]
mod over_flex;
mod overrides;
pub mod syntax;
mod words;

pub use super::directives::DIRECTIVES;
pub use action::{CLAUSES, REMOVE};
pub use lower::read;
