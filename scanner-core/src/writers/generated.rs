//! What a writer of scanners is told, and what it gives.

use std::sync::Arc;

use crate::spec::{Mistake, Source};

/// The language of a generated scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// One C99 file that needs nothing else. It also compiles as C++. For a flex file it is what Lex would write, with
    /// the actions, unless [`GenerateOptions::main`] or [`GenerateOptions::bison`] is set.
    C,
    /// One ES module that needs nothing else.
    JavaScript,
    /// An enum of the token names, and a typed lexer on this crate.
    Rust,
}

/// How to generate a scanner; see [`Grammar::generate`](crate::Grammar::generate).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// C and JavaScript: adds a program that prints `START END RULE` for each match in a file.
    pub main: bool,
    /// C: what every name starts with. The default is the name of the language.
    pub prefix: Option<String>,
    /// C: adds a `yylex` for the parser that bison makes of this file.
    pub bison: Option<Arc<Source>>,
}

/// A generated scanner. The same grammar and options always give the same text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The scanner.
    pub code: String,
    /// What its users need: a header for C, and type declarations for JavaScript.
    pub declarations: Option<String>,
    /// What could not be carried over, or is likely a mistake.
    pub warnings: Vec<Mistake>,
}
