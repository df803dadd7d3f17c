//! Gathers chunks of text into a window.

use std::ops::Range;

use super::window::Window;
use crate::limits;

/// How much text is fetched at a time. It starts small, since most rescans end at once.
pub(super) const FETCH: Range<usize> = 4 << 10..128 << 10;

pub(super) struct Input<Chunks: Iterator> {
    pub chunks: Chunks,
    /// A chunk of which only so many bytes are in the buffer yet.
    chunk: Option<(Chunks::Item, usize)>,
    buffer: Vec<u8>,
    /// Where the current batch starts, in the buffer and in the input.
    start: usize,
    pub offset: usize,
    fetch: usize,
    exhausted: bool,
}

impl<Chunks: Iterator<Item: AsRef<str>>> Input<Chunks> {
    /// `chunks` start at `offset`.
    pub fn new(chunks: Chunks, offset: usize) -> Self {
        Input { chunks, chunk: None, buffer: Vec::new(), start: 0, offset, fetch: FETCH.start, exhausted: false }
    }

    /// Fetches if the window is no longer than `length`. In a long scan it does so while `margin` is still left.
    pub fn prepare(&mut self, length: usize, margin: usize) {
        let margin = if self.fetch == FETCH.end { margin } else { 0 };
        if self.window().text.len() <= length + margin && !self.exhausted {
            self.fetch();
        }
    }

    #[inline]
    pub fn window(&self) -> Window<'_> {
        let text = &self.buffer[self.start..];
        let is_last = self.exhausted || text.len() >= limits::MATCH_BYTES;
        // A final CR waits for what follows it.
        let text = if is_last { text } else { text.strip_suffix(b"\r").unwrap_or(text) };
        Window { text, offset: self.offset, is_last }
    }

    pub fn consume(&mut self, length: usize) {
        self.start += length;
        self.offset += length;
    }

    /// At least doubles the window, so that starting a long token over stays linear.
    pub fn fetch(&mut self) {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let wanted = self.buffer.len() + self.buffer.len().max(self.fetch);
        self.fetch = FETCH.end.min(2 * self.fetch);
        while self.buffer.len() < wanted && !self.exhausted {
            let Some((chunk, from)) = self.chunk.take().or_else(|| Some((self.chunks.next()?, 0))) else {
                self.exhausted = true;
                break;
            };
            let text = chunk.as_ref();
            let to = text.ceil_char_boundary(from + wanted - self.buffer.len());
            self.buffer.extend_from_slice(&text.as_bytes()[from..to]);
            if to < text.len() {
                self.chunk = Some((chunk, to));
            }
        }
    }
}
