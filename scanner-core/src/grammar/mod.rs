//! The library's front door: it joins the stages, and none of them knows of it.

mod compiled;
mod document;
mod error;
mod generate;
mod load;

pub use compiled::{Grammar, Language};
pub use document::Document;
pub use error::GrammarError;
