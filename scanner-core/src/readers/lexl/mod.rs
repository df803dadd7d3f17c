//! The `.lexl` format: a file is parsed to its [`syntax`], then lowered, with the files that it
//! imports, to a [`Spec`](crate::spec::Spec).

mod action;
mod directive;
mod load;
mod lower;
mod over_flex;
mod overrides;
pub mod syntax;

pub use action::CLAUSES;
pub use directive::DIRECTIVES;
pub use load::{Imports, NoImports};
pub use lower::read;
