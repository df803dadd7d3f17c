//! Tokens as a parser wants them: with a name, a row and column, a value and a symbol.

mod annotator;
mod stream;
mod symbols;
mod value;

use std::borrow::Cow;
use std::ops::Range;

pub use annotator::{Annotator, Position};
pub use stream::{TokenStream, Tokens};
pub use symbols::{Symbol, SymbolTable, is_symbol};
pub use value::{Evaluator, Value};

use crate::spec::{Kind, Modifiers};

/// One match of one rule, or one run of text that no rule matches.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// What follows `as` in the rule, or else the name of the kind.
    pub name: &'a str,
    /// [`Kind::Error`] for unmatched text.
    pub kind: Kind,
    /// The modifiers that the rule gives its kind.
    pub modifiers: Modifiers,
    /// The token's bytes in the input.
    pub span: Range<usize>,
    /// The line on which it starts, from 1. LF, CRLF and CR each end a line.
    pub row: usize,
    /// The column at which it starts, from 1, in characters.
    pub column: usize,
    /// Its text. Where a flex rule divides a character, the pieces read as U+FFFD.
    pub text: Cow<'a, str>,
    /// The line of the rule's pattern in its grammar file, or 0 if no rule matched.
    pub rule_line: usize,
    /// A constant's value. A literal of several tokens has its whole value on the last.
    pub value: Option<Value>,
    /// A name's index in the [`SymbolTable`].
    pub symbol: Option<usize>,
}
