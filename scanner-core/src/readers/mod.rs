//! From the text of a grammar, in any format, to a [`Spec`](crate::spec::Spec).

#[cfg(feature = "antlr")]
pub mod antlr;
pub mod built_in;
pub mod flex;
mod format;
mod imports;
pub mod infer;
pub mod lexl;
mod other_formats;
pub mod pattern;
mod read;

pub use format::Format;
pub use imports::{ImportTarget, Imports, NoImports};
pub use read::read;
