//! Rows and columns.

use crate::automata::alphabet::is_continuation;
use crate::scanning::report::Diagnostic;

/// A row and a column that follow a text. LF, CRLF and CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub row: usize,
    /// From 1, in characters.
    pub column: usize,
    after_cr: bool,
}

impl Position {
    /// The position before any text.
    pub const START: Position = Position { row: 1, column: 1, after_cr: false };

    pub(super) fn at(row: usize, column: usize) -> Position {
        Position { row, column, after_cr: false }
    }

    /// Moves past `text`, which is any piece of UTF-8.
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

/// An error or warning, with its rows and columns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Located {
    /// What is wrong.
    pub diagnostic: Diagnostic,
    /// Where the text at fault starts.
    pub start: Position,
    /// The position just after it.
    pub end: Position,
}
