//! Compiles a Lex-style grammar to minimized DFAs at run time, and scans text with them.
//!
//! ```
//! use scanner_core::{Grammar, Kind, Value};
//!
//! let grammar = Grammar::compile("sums.lexl", r#"
//! %%
//! [ \n]+    skip
//! [a-z]+    variable as NAME
//! [0-9]+    number   as NUMBER value int
//! "+"       operator as PLUS
//! "#)?;
//!
//! let mut tokens = grammar.tokens("total +\n  42 ?");
//! assert_eq!(tokens.peek().map(|token| token.name), Some("NAME"));
//!
//! let number = tokens.nth(2).unwrap();
//! assert_eq!((number.kind, number.span, number.row, number.column), (Kind::Number, 10..12, 2, 3));
//! assert_eq!(number.value, Some(Value::Integer(42)));
//!
//! // Scanning never fails: text that no rule matches is a token too.
//! assert_eq!(tokens.next().map(|token| token.kind), Some(Kind::Error));
//! assert_eq!(tokens.take_diagnostics()[0].code, "unexpected-character");
//! assert_eq!(tokens.symbols().symbols()[0].name(), "total");
//! # Ok::<(), scanner_core::GrammarError>(())
//! ```
//!
//! The crate deals in text and byte offsets. It reads no files and knows nothing of editors.

mod analysis;
mod automata;
mod grammar;
mod limits;
mod readers;
mod scanning;
mod spec;

pub use analysis::editing::{Editing, Pair};
pub use grammar::{Grammar, GrammarError};
pub use scanning::report::Diagnostic;
pub use scanning::token::{Symbol, SymbolTable, Token, TokenStream, Tokens, Value};
pub use spec::{Kind, Mistake, Modifiers, Severity};

/// The stages behind [`Grammar`], for the `lexlight` binary of the same version. Like everything that
/// is hidden from the documentation, they are no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internals {
    macro_rules! expose {
        ($($name:ident = $($step:ident)::+,)*) => { $(pub mod $name { pub use crate::$($step)::+::*; })* };
    }
    expose! {
        automata = automata,
        compile = automata::program,
        examples = analysis::samples,
        flex = readers::flex,
        incremental = scanning::incremental,
        lexl = readers::lexl,
        limits = limits,
        lint = analysis::lint,
        pattern = spec::pattern,
        pattern_syntax = readers::pattern,
        report = scanning::report,
        scan = scanning,
        spec = spec,
        token = scanning::token,
    }
}
