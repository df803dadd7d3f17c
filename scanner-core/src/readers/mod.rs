//! From the text of a grammar, in any format, to a [`Spec`](crate::spec::Spec).

#[cfg(feature = "antlr")]
pub mod antlr;
pub mod built_in;
mod directives;
#[cfg(feature = "flex")]
pub mod flex;
mod format;
mod imports;
// Each reader uses a part of it.
#[cfg_attr(not(all(feature = "antlr", feature = "flex")), allow(dead_code, unused_imports))]
pub mod infer;
pub mod lexl;
mod other_formats;
pub mod pattern;
mod read;

pub use format::Format;
pub use imports::{ImportTarget, Imports, NoImports};
pub use read::read;
