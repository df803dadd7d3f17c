//! A grammar as a TextMate grammar.
//!
//! The scanner takes the longest match, reads across lines, and has modes, a stack and variables. TextMate takes the
//! first pattern that matches, sees one line, and has only a stack. Each stage closes one of those gaps:
//!
//! | Stage | Makes |
//! |---|---|
//! | `choices` | for each mode, patterns whose first match is the longest; tokens are cut at line ends |
//! | `machine` | finitely many states out of modes and variables, and calls out of pushes |
//! | `frames` | `begin` and `end` rules that follow that machine |
//!
//! They work on automata, in `languages`, and whatever one cannot carry goes to `losses`.

mod choices;
mod export;
mod frames;
mod json;
mod languages;
mod losses;
mod machine;
mod scopes;

pub use export::TextMate;
