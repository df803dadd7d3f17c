//! The names of a text, numbered in order of appearance.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::scanning::batch::Match;
use crate::spec::Kind;

/// The distinct names met so far.
#[derive(Clone, Debug, Default)]
pub struct SymbolTable {
    symbols: Vec<Symbol>,
    indexes: FxHashMap<Arc<str>, usize>,
}

/// One name, and where it occurs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    name: Arc<str>,
    places: Vec<Range<usize>>,
}

impl Symbol {
    /// The name as written.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The spans of its tokens, in order. A [`TokenStream`](crate::TokenStream) keeps only the first,
    /// so that its memory does not grow with the input.
    pub fn places(&self) -> &[Range<usize>] {
        &self.places
    }
}

impl SymbolTable {
    /// Every symbol; a token's `symbol` is an index of this.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The index of `name`, if it has occurred.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.indexes.get(name).copied()
    }

    pub(super) fn enter(&mut self, name: &str, span: Range<usize>, every_place: bool) -> usize {
        self.meet_again(name, span.clone(), every_place).unwrap_or_else(|| self.add(name, span))
    }

    /// For a token of a name's kind. Most are known already, and those need no check.
    pub(super) fn enter_if_name(&mut self, found: Match, text: &str, every_place: bool) -> Option<usize> {
        let known = self.meet_again(text, found.span(), every_place);
        known.or_else(|| found.is_symbol(text.as_bytes()).then(|| self.add(text, found.span())))
    }

    #[inline]
    fn meet_again(&mut self, name: &str, span: Range<usize>, every_place: bool) -> Option<usize> {
        let index = self.find(name)?;
        if every_place {
            self.symbols[index].places.push(span);
        }
        Some(index)
    }

    fn add(&mut self, name: &str, span: Range<usize>) -> usize {
        let name: Arc<str> = name.into();
        self.indexes.insert(name.clone(), self.symbols.len());
        self.symbols.push(Symbol { name, places: vec![span] });
        self.symbols.len() - 1
    }
}

impl Match<'_> {
    /// Whether it is a name that a symbol table would hold, given its `text`.
    #[inline]
    pub fn is_symbol(self, text: &[u8]) -> bool {
        is_symbol(self.kind(), text)
    }
}

/// Whether a token is a name: not a quoted key, a directive or a lone sigil that is coloured like one.
#[inline]
pub fn is_symbol(kind: Kind, text: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || matches!(byte, b'_' | 0x80..);
    kind.is_name()
        && !matches!(text.first(), Some(b'"' | b'#'))
        && !text.ends_with(b"'")
        && text.iter().any(is_letter)
        && !text.iter().any(u8::is_ascii_whitespace)
}
