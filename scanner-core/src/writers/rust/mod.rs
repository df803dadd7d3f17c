//! A scanner as a Rust module: enums of the grammar's words, its text, and the lexer of `runtime/lexer.rs`.
//! The module compiles the grammar when it is first used, so it runs on the engine itself.

mod scanner;

pub use scanner::{Import, write};
