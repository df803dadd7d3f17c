//! Turns the matches of a scan, in order, into tokens.

use std::borrow::Cow;
use std::ops::Range;

use super::{Evaluator, Position, SymbolTable, Value, is_symbol};
use crate::scanning::batch::Match;
use crate::spec::{Kind, Modifiers, OwnKind};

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
    /// Its kind, if that is one that the grammar declares. `kind` is then the one that it falls back on.
    pub own_kind: Option<&'a OwnKind>,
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

pub struct Annotator {
    position: Position,
    evaluator: Evaluator,
    every_place: bool,
    pub symbols: SymbolTable,
}

impl Annotator {
    /// Keeps `every_place` of each symbol, or only the first.
    pub fn new(every_place: bool) -> Annotator {
        Annotator {
            position: Position::START,
            evaluator: Evaluator::default(),
            every_place,
            symbols: SymbolTable::default(),
        }
    }

    /// The token for the next match. It must be given every match, also those that take no text.
    pub fn token<'t>(&mut self, found: Match<'t>, bytes: &'t [u8]) -> Token<'t> {
        let kind = found.kind();
        let Position { row, column, .. } = self.position;
        let is_byte_order_mark = found.rule().is_none() && kind == Kind::Skip;
        if !is_byte_order_mark {
            self.position.advance(bytes);
        }
        let text = String::from_utf8_lossy(bytes);
        Token {
            name: found.name(),
            rule_line: found.rule_line(),
            value: self.evaluator.evaluate(found, bytes).map(|constant| constant.value),
            symbol: is_symbol(kind, bytes).then(|| self.symbols.enter(&text, found.span(), self.every_place)),
            kind,
            modifiers: found.modifiers(),
            own_kind: found.own_kind(),
            span: found.span(),
            row,
            column,
            text,
        }
    }
}
