//! Patterns: regular expressions as trees.

mod bytes;
mod charset;
mod dialect;
mod marks;
mod tree;

pub use charset::{CharSet, END_OF_INPUT};
pub use dialect::Dialect;
pub use marks::MarkedParts;
pub use tree::{Mark, Node, Pattern, RulePattern, Stop};
