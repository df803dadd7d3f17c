//! Handing out tokens one at a time.

use std::borrow::Cow;
use std::iter::Once;

use super::{Annotator, SymbolTable, Token};
use crate::scanning::report::Diagnostic;
use crate::scanning::{Match, Scanner};
use crate::spec::Kind;

/// The tokens of a text that arrives in chunks; see [`Grammar::stream`](crate::Grammar::stream).
pub struct TokenStream<'g, Chunks: Iterator> {
    scanner: Scanner<'g, Chunks>,
    annotator: Annotator,
    /// The index of the next match in the scanner's batch.
    next: usize,
    with_skipped: bool,
    with_diagnostics: bool,
    diagnostics: Vec<Diagnostic>,
}

impl<'g, Chunks: Iterator<Item: AsRef<str>>> TokenStream<'g, Chunks> {
    pub(crate) fn new(scanner: Scanner<'g, Chunks>, every_place: bool) -> Self {
        let annotator = Annotator::new(every_place);
        TokenStream {
            scanner,
            annotator,
            next: 0,
            with_skipped: false,
            with_diagnostics: true,
            diagnostics: Vec::new(),
        }
    }

    /// Hands out tokens of the kind `skip` too, so that the tokens tile the input.
    pub fn with_skipped(self) -> Self {
        TokenStream { with_skipped: true, ..self }
    }

    /// Keeps no errors or warnings, which spares putting them into words.
    pub fn without_diagnostics(self) -> Self {
        TokenStream { with_diagnostics: false, ..self }
    }

    /// Takes the next token. It borrows the stream, whose buffer holds its text.
    pub fn next_token(&mut self) -> Option<Token<'_>> {
        let found = self.next_match()?;
        let batch = self.scanner.batch();
        Some(self.annotator.token(found, text_of(batch.text_of(found)), batch))
    }

    /// Takes the errors and warnings found so far. Scanning runs ahead of the tokens handed out.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics
    }

    /// The names among the tokens so far.
    pub fn symbols(&self) -> &SymbolTable {
        &self.annotator.symbols
    }

    /// The next match that is wanted. The annotator has seen all before it.
    #[inline]
    fn next_match(&mut self) -> Option<Match<'g>> {
        // White space and tokens alternate unpredictably, so one skipped match is passed without a branch.
        if let Some(found) = self.scanner.batch().get(self.next) {
            let is_needless = (found.kind() == Kind::Skip) & !found.has_value();
            self.next += usize::from(is_needless & !self.with_skipped & !self.annotator.is_in_literal());
        }
        loop {
            let batch = self.scanner.batch();
            let Some(found) = batch.get(self.next) else {
                self.next_batch()?;
                continue;
            };
            self.next += 1;
            if !found.is_empty() && (self.with_skipped || found.kind() != Kind::Skip) {
                return Some(found);
            }
            self.annotator.pass(found, batch);
        }
    }

    #[inline(never)]
    fn next_batch(&mut self) -> Option<()> {
        self.annotator.finish(self.scanner.batch());
        let batch = self.scanner.next_batch()?;
        self.annotator.start(batch);
        if self.with_diagnostics {
            self.diagnostics.extend(batch.diagnostics());
        }
        self.next = 0;
        Some(())
    }
}

/// The plain check is much the quicker on short texts.
#[inline]
fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

/// The tokens of a text; see [`Grammar::tokens`](crate::Grammar::tokens).
pub struct Tokens<'a> {
    text: &'a str,
    stream: TokenStream<'a, Once<&'a str>>,
    peeked: Option<Token<'a>>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(scanner: Scanner<'a, Once<&'a str>>, text: &'a str) -> Tokens<'a> {
        Tokens { text, stream: TokenStream::new(scanner, true), peeked: None }
    }

    /// Hands out tokens of the kind `skip` too, so that the tokens tile the text.
    pub fn with_skipped(self) -> Tokens<'a> {
        Tokens { stream: self.stream.with_skipped(), ..self }
    }

    /// The next token, without taking it.
    pub fn peek(&mut self) -> Option<&Token<'a>> {
        self.peeked = self.next();
        self.peeked.as_ref()
    }

    /// Takes the errors and warnings found so far. Scanning runs ahead of the tokens handed out.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.stream.take_diagnostics()
    }

    /// The names among the tokens so far, with all their places.
    pub fn symbols(&self) -> &SymbolTable {
        self.stream.symbols()
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        if self.peeked.is_some() {
            return self.peeked.take();
        }
        let (found, whole) = (self.stream.next_match()?, self.text);
        let text = whole.get(found.span()).map_or_else(|| text_of(&whole.as_bytes()[found.span()]), Cow::Borrowed);
        Some(self.stream.annotator.token(found, text, self.stream.scanner.batch()))
    }
}
