//! From the longest match to the first: what each rule does within one line, as a pattern that TextMate can try.

mod candidate;
mod columns;
mod lines;
mod marks;
mod menu;
mod reader;
mod rules;
mod token;

pub use candidate::{Delimiter, Naming, Paint, RestId, Step};
pub use menu::{Choice, Menus, Setting};
pub use reader::Reader;
