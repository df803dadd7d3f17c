//! The text that a scan can see.

use crate::automata::{Alphabet, ClassId, alphabet::is_continuation};

/// The part of the input that is at hand. Positions inside the engine count from its start.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    /// Ends with a whole character, and never between a CR and its LF.
    pub text: &'a [u8],
    /// Where `text` starts in the input.
    pub offset: usize,
    /// Whether the input ends with `text`.
    pub is_last: bool,
}

/// The window ended before the next token could be settled.
pub(crate) struct NeedMore;

impl Window<'_> {
    /// Whether `at` is inside neither a character nor a CRLF.
    #[inline]
    pub fn can_end_at(&self, at: usize) -> bool {
        self.text
            .get(at)
            .is_none_or(|&next| !is_continuation(next) && (next != b'\n' || !self.text[..at].ends_with(b"\r")))
    }

    /// The class and width of the symbol at `at`. The end of input is a symbol one byte wide.
    #[inline(always)]
    pub fn read(&self, alphabet: &Alphabet, at: usize) -> Result<(ClassId, usize), NeedMore> {
        match alphabet.read(self.text, at) {
            Some(symbol) => Ok(symbol),
            None if self.is_last => Ok((alphabet.end_of_input(), 1)),
            None => Err(NeedMore),
        }
    }
}
