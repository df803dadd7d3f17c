//! The `.lexl` format: a file is parsed to its [`syntax`], then lowered, with the files that it
//! imports, to a [`Spec`](crate::spec::Spec).

mod action;
mod directive;
mod lower;
pub mod syntax;

pub use action::CLAUSES;
pub use directive::DIRECTIVES;
pub use lower::{Imports, NoImports, read};
