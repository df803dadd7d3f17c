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
//! | To | Use |
//! |---|---|
//! | load a grammar, with its imports | [`Grammar::load`], [`Grammar::compile`], [`Grammar::built_in`] |
//! | see its mistakes and lints | [`Grammar::check`] |
//! | learn its files, comments and brackets | [`Grammar::settings`], or [`Settings::of`] without compiling |
//! | get tokens with rows, values and symbols | [`Grammar::tokens`], [`Grammar::stream`] |
//! | feed a parser | [`Grammar::lexer`] |
//! | write a scanner in C, JavaScript or Rust | [`Grammar::generate`] |
//! | get kinds and spans at full speed | [`Grammar::matches`], or [`Grammar::scan`] for batches |
//! | get the errors to show to a person | [`Grammar::diagnose`] |
//! | keep a text scanned as it is edited | [`Document`], or [`Checkpoints`] for a rope of one's own |
//! | export a grammar for VS Code or Shiki | [`TextMate`] |
//!
//! The crate deals in text and byte offsets. It reads no files and no clock, and knows nothing of editors.
//!
//! # Features
//!
//! All are on by default.
//!
//! | Feature | Gives |
//! |---|---|
//! | `built-in` | the built-in grammars |
//! | `flex` | the reader of flex files |
//! | `unicode-names` | the names of characters in messages |

mod analysis;
mod automata;
mod grammar;
mod limits;
mod readers;
mod scanning;
mod spec;
mod writers;

pub use analysis::editing::{Editing, Pair};
pub use grammar::{Document, Grammar, GrammarError, Language};
pub use readers::{Format, Imports};
pub use scanning::incremental::{Checkpoints, Edit, Inspection, Patch, Rescan, Text, TextScanner, sum_tree};
pub use scanning::report::{Diagnostic, Diagnostics, Related};
pub use scanning::token::{
    Constant, Lexeme, Lexer, Located, Position, Symbol, SymbolTable, Token, TokenStream, Tokens, UnknownName, Value,
};
pub use scanning::{Batch, Match, Matches, Scanner, Snapshot};
pub use spec::{Kind, Mistake, Modifiers, OwnKind, Place, Settings, Severity, Source, did_you_mean};
pub use writers::textmate::TextMate;
pub use writers::{GenerateOptions, Generated, Target};

/// The stages behind [`Grammar`], for the commands of the same version that show them, and for tests. Like
/// everything that is hidden from the documentation, they are no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internals {
    macro_rules! expose {
        ($($name:ident = $($step:ident)::+,)*) => { $(pub mod $name { pub use crate::$($step)::+::*; })* };
    }
    expose! {
        automata = automata,
        lexl = readers::lexl,
        limits = limits,
        pattern = spec::pattern,
        pattern_syntax = readers::pattern,
        program = automata::program,
        readers = readers,
        report = scanning::report,
        samples = analysis::samples,
        scanning = scanning,
        spec = spec,
        writers = writers,
    }
    #[cfg(feature = "antlr")]
    expose! { antlr = readers::antlr, }
    #[cfg(feature = "flex")]
    expose! { flex = readers::flex, }
}
