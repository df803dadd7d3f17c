//! Flex's pattern syntax, which `.lexl` shares, read into trees.

mod class;
mod cursor;
mod definitions;
mod parser;

pub use cursor::Cursor;
pub use definitions::Definitions;
pub use parser::{ELSE, Flags, Scope, Skimmed, parse_rule, skim_definition, skim_rule};
