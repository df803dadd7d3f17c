//! The symbols that patterns read.

/// What a pattern ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Unicode characters, with every line end seen as `\n`.
    Lexl,
    /// Bytes.
    Flex,
    /// Unicode characters, among which CR and LF are two like any others.
    Antlr,
}

impl Dialect {
    /// Whether a symbol is a byte, and not a character.
    #[inline]
    pub fn reads_bytes(self) -> bool {
        self == Dialect::Flex
    }

    /// Whether CRLF and CR are each read as one `\n`.
    #[inline]
    pub fn joins_line_ends(self) -> bool {
        self == Dialect::Lexl
    }
}
