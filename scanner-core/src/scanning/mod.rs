//! Scanning. From the bottom up:
//!
//! - [`context`]: all that a scan carries from one token to the next.
//! - [`plain`]: the textbook loop, which finds one longest match, in linear time.
//! - [`engine`]: turns matches into tokens, effects and problems.
//! - [`tuned`]: the fast path through the engine.
//! - [`scanner`]: feeds the engine from chunks, and hands out batches of tokens.

mod context;
mod delimiter;
mod engine;
pub mod incremental;
mod openers;
mod plain;
pub mod report;
mod scanner;
mod split;
mod stack;
pub mod token;
mod tuned;

use crate::automata::{Alphabet, ClassId, alphabet::is_continuation};

pub use context::Context;
pub use openers::Opener;
pub use scanner::{Batch, Match, Method, Scanner};
pub(crate) use split::Splitter;
pub(crate) use tuned::Pool;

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
    fn can_end_at(&self, at: usize) -> bool {
        self.text
            .get(at)
            .is_none_or(|&next| !is_continuation(next) && (next != b'\n' || !self.text[..at].ends_with(b"\r")))
    }

    /// The class and width of the symbol at `at`. The end of input is a symbol one byte wide.
    #[inline]
    fn read(&self, alphabet: &Alphabet, at: usize) -> Result<(ClassId, usize), NeedMore> {
        match alphabet.read(self.text, at) {
            Some(symbol) => Ok(symbol),
            None if self.is_last => Ok((alphabet.end_of_input(), 1)),
            None => Err(NeedMore),
        }
    }
}
