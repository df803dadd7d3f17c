//! The rows and columns of a batch's tokens, for the price of finding its line ends.

use super::Position;
use crate::automata::alphabet::is_continuation;

/// Follows the batches of a scan. Offsets count from the start of the current one.
pub struct Places {
    /// The position at `done`.
    position: Position,
    done: usize,
    /// The first line end from there on, or the end of the batch.
    line_end: usize,
    is_ascii: bool,
}

impl Places {
    pub fn new() -> Places {
        Places { position: Position::START, done: 0, line_end: 0, is_ascii: true }
    }

    /// Goes on in the batch with this `text`, after the `skipped` bytes at its start.
    pub fn start(&mut self, text: &[u8], skipped: usize) {
        (self.done, self.line_end, self.is_ascii) = (skipped, line_end(text, skipped), text.is_ascii());
    }

    /// The position at `offset`, which is not before the last that was asked for.
    #[inline]
    pub fn at(&mut self, text: &[u8], offset: usize) -> Position {
        if offset > self.line_end {
            self.pass_line_ends(text, offset);
        }
        let passed = &text[self.done.min(offset)..offset];
        self.position.column += if self.is_ascii { passed.len() } else { characters(passed) };
        self.done = self.done.max(offset);
        self.position
    }

    fn pass_line_ends(&mut self, text: &[u8], offset: usize) {
        while offset > self.line_end {
            // No batch starts inside a CRLF, though a flex rule's token may.
            let is_second_half = text[self.line_end] == b'\n' && text[..self.line_end].ends_with(b"\r");
            self.position = Position::at(self.position.row + usize::from(!is_second_half), 1);
            self.done = self.line_end + 1;
            self.line_end = line_end(text, self.done);
        }
    }
}

fn line_end(text: &[u8], from: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text[from..]).map_or(text.len(), |at| from + at)
}

fn characters(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| !is_continuation(byte)).count()
}
