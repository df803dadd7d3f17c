//! What the automata tell a grammar's author: warnings, and text that a rule matches.

pub mod editing;
pub mod lint;
pub mod samples;
