//! Turns the matches of a scan, in order, into tokens.

use std::borrow::Cow;
use std::ops::Range;

use super::places::Places;
use super::{Evaluator, Position, SymbolTable, Value};
use crate::scanning::batch::{Batch, Match};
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

/// It must be given every batch, and every match of each.
pub struct Annotator {
    places: Places,
    evaluator: Evaluator,
    every_place: bool,
    pub symbols: SymbolTable,
}

impl Annotator {
    /// Keeps `every_place` of each symbol, or only the first.
    pub fn new(every_place: bool) -> Annotator {
        Annotator {
            places: Places::new(),
            evaluator: Evaluator::default(),
            every_place,
            symbols: SymbolTable::default(),
        }
    }

    pub fn start(&mut self, batch: Batch) {
        const MARK: &[u8] = "\u{feff}".as_bytes();
        let has_mark = batch.offset() == 0 && batch.text().starts_with(MARK);
        self.places.start(batch.text(), if has_mark { MARK.len() } else { 0 });
    }

    pub fn finish(&mut self, batch: Batch) {
        self.places.at(batch.text(), batch.text().len());
    }

    /// If not, it need not be given a match that has no value and is no token.
    #[inline]
    pub fn is_in_literal(&self) -> bool {
        self.evaluator.is_in_literal()
    }

    /// For a match that nobody wants as a token.
    #[inline]
    pub fn pass(&mut self, found: Match, batch: Batch) {
        if self.evaluator.is_in_literal() || found.has_value() {
            self.evaluator.evaluate(found, batch.text_of(found));
        }
    }

    #[inline(always)]
    pub fn token<'t>(&mut self, found: Match<'t>, text: Cow<'t, str>, batch: Batch) -> Token<'t> {
        let (kind, bytes) = (found.kind(), batch.text_of(found));
        let Position { row, column, .. } = self.places.at(batch.text(), found.start - batch.offset());
        let is_evaluated = self.evaluator.is_in_literal() || found.has_value();
        let constant = if is_evaluated { self.evaluator.evaluate(found, bytes) } else { None };
        let symbol = if kind.is_name() { self.symbols.enter_if_name(found, &text, self.every_place) } else { None };
        Token {
            name: found.name(),
            rule_line: found.rule_line(),
            value: constant.map(|constant| constant.value),
            symbol,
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
