//! Turns the matches of a scan, in order, into tokens.

use super::{Evaluator, SymbolTable, Token, is_symbol};
use crate::automata::alphabet::is_continuation;
use crate::automata::program::Program;
use crate::scanning::Match;
use crate::spec::Kind;

/// A row and a column in characters, both from 1, that follow the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub row: usize,
    pub column: usize,
    after_cr: bool,
}

impl Position {
    pub const START: Position = Position { row: 1, column: 1, after_cr: false };

    #[inline]
    pub fn advance(&mut self, text: &[u8]) {
        for &byte in text {
            match byte {
                b'\n' if self.after_cr => {}
                b'\n' | b'\r' => (self.row, self.column) = (self.row + 1, 1),
                _ => self.column += usize::from(!is_continuation(byte)),
            }
            self.after_cr = byte == b'\r';
        }
    }
}

pub struct Annotator<'g> {
    program: &'g Program,
    /// By rule, the line of its pattern.
    lines: Vec<usize>,
    position: Position,
    evaluator: Evaluator,
    every_place: bool,
    pub symbols: SymbolTable,
}

impl<'g> Annotator<'g> {
    /// Keeps `every_place` of each symbol, or only the first.
    pub fn new(program: &'g Program, every_place: bool) -> Annotator<'g> {
        let lines = program.spec.rules.iter().map(|rule| rule.line()).collect();
        Annotator {
            program,
            lines,
            position: Position::START,
            evaluator: Evaluator::default(),
            every_place,
            symbols: SymbolTable::default(),
        }
    }

    /// The token for the next match. It must be given every match, also those that take no text.
    pub fn token<'t>(&mut self, found: Match, bytes: &'t [u8]) -> Token<'t>
    where
        'g: 't,
    {
        let (kind, modifiers) = found.style(self.program);
        let Position { row, column, .. } = self.position;
        let is_byte_order_mark = found.rule().is_none() && kind == Kind::Skip;
        if !is_byte_order_mark {
            self.position.advance(bytes);
        }
        let text = String::from_utf8_lossy(bytes);
        let span = found.start..found.end;
        Token {
            name: found.rule().map_or(kind.name(), |rule| self.program.spec.rule(rule).name()),
            rule_line: found.rule().map_or(0, |rule| self.lines[rule.index()]),
            value: self.evaluator.evaluate(self.program, found, bytes).map(|(_, value)| value),
            symbol: is_symbol(kind, bytes).then(|| self.symbols.enter(&text, span.clone(), self.every_place)),
            kind,
            modifiers,
            span,
            row,
            column,
            text,
        }
    }
}
