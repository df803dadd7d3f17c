//! A text in a rope, and positions in it as an editor counts them.

use std::ops::{Add, Range, Sub};

use ropey::Rope;

/// What the client counts columns in.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Units {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Units {
    /// The length of UTF-8 `text` in these units.
    #[inline]
    pub fn count(self, text: &[u8]) -> usize {
        let starts_character = |byte: u8| usize::from(byte.cast_signed() >= -0x40);
        match self {
            Units::Utf8 => text.len(),
            Units::Utf16 => text.iter().map(|&byte| starts_character(byte) + usize::from(byte >= 0xF0)).sum(),
            Units::Utf32 => text.iter().map(|&byte| starts_character(byte)).sum(),
        }
    }
}

/// A line and a column, both from 0. It is also a distance: so many lines down, then so many columns on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub line: u32,
    pub column: u32,
}

impl Add for Point {
    type Output = Point;

    #[inline]
    fn add(self, distance: Point) -> Point {
        let from = if distance.line == 0 { self.column } else { 0 };
        Point { line: self.line + distance.line, column: from + distance.column }
    }
}

impl Sub for Point {
    type Output = Point;

    /// The distance from an `earlier` point.
    #[inline]
    fn sub(self, earlier: Point) -> Point {
        let from = if self.line == earlier.line { earlier.column } else { 0 };
        Point { line: self.line - earlier.line, column: self.column - from }
    }
}

/// Copies share their storage.
#[derive(Clone)]
pub struct Text {
    rope: Rope,
    pub units: Units,
    /// Edits since the rope's leaves were last full.
    edits: usize,
}

impl Text {
    pub fn new(rope: Rope, units: Units) -> Text {
        Text { rope, units, edits: 0 }
    }

    pub fn length(&self) -> usize {
        self.rope.len_bytes()
    }

    /// The characters that start in `range`, which may run past the end.
    pub fn slice(&self, range: Range<usize>) -> String {
        let [start, end] = [range.start, range.end].map(|offset| self.rope.byte_to_char(offset.min(self.length())));
        self.rope.slice(start..end).to_string()
    }

    /// The whole text, for a short use. An allocator keeps a freed block for later unless that is very large, so the
    /// copy of a large text asks for more than it needs; pages that it does not touch cost nothing.
    pub(super) fn passing_copy(&self) -> String {
        const LARGE: usize = 1 << 20;
        const NEVER_KEPT: usize = 33 << 20;
        let length = self.length();
        let mut copy = String::with_capacity(if length < LARGE { length } else { length.max(NEVER_KEPT) });
        copy.extend(self.rope.chunks());
        copy
    }

    pub(super) fn replace(&mut self, range: Range<usize>, new: &str) {
        let [start, end] = [range.start, range.end].map(|offset| self.rope.byte_to_char(offset));
        self.rope.remove(start..end);
        self.rope.insert(start, new);
        self.edits += 1;
    }

    /// An edit may split a full leaf of the rope into two half-empty ones, so scattered edits would in the end
    /// double its memory. This packs the leaves again once they may waste a sixteenth of a large text.
    pub(super) fn compact(&mut self) {
        const LEAF: usize = 1 << 10;
        const NEGLIGIBLE: usize = 256 << 10;
        if self.edits * LEAF > NEGLIGIBLE.max(self.length() / 16) {
            self.rope.shrink_to_fit();
            self.edits = 0;
        }
    }

    pub fn point(&self, offset: usize) -> Point {
        let character = self.rope.byte_to_char(offset);
        let line = self.rope.char_to_line(character);
        let column = self.units_before(character) - self.units_before(self.rope.line_to_char(line));
        Point { line: line as u32, column: column as u32 }
    }

    /// The offset at or before `point`: a line past the last means the end of the text, a column past
    /// the last the end of the line, and the middle of a character its start.
    pub fn offset(&self, point: Point) -> usize {
        let rope = &self.rope;
        let line = point.line as usize;
        if line >= rope.len_lines() {
            return self.length();
        }
        let (start, mut end) = (rope.line_to_char(line), rope.line_to_char(line + 1));
        for ending in ['\n', '\r'] {
            end -= usize::from(end > start && rope.char(end - 1) == ending);
        }
        let units = self.units_before(end).min(self.units_before(start) + point.column as usize);
        rope.char_to_byte(match self.units {
            Units::Utf8 => rope.byte_to_char(units),
            Units::Utf16 => rope.utf16_cu_to_char(units),
            Units::Utf32 => units,
        })
    }

    fn units_before(&self, character: usize) -> usize {
        match self.units {
            Units::Utf8 => self.rope.char_to_byte(character),
            Units::Utf16 => self.rope.char_to_utf16_cu(character),
            Units::Utf32 => character,
        }
    }
}

impl scanner_core::Text for Text {
    fn chunks_from(&self, offset: usize) -> Box<dyn Iterator<Item = &str> + '_> {
        let (mut chunks, start, ..) = self.rope.chunks_at_byte(offset);
        let first = chunks.next().map(|chunk| &chunk[offset - start..]);
        Box::new(first.into_iter().chain(chunks))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scattered_edits_do_not_make_a_text_take_much_more_memory() {
        let source = "ab + 12\n".repeat(200_000);
        let mut text = Text::new(Rope::from_str(&source), Units::Utf16);
        for offset in (0..source.len()).step_by(1_000) {
            text.replace(offset..offset, "x");
            text.replace(offset..offset + 1, "");
            text.compact();
            assert!(text.rope.capacity() < source.len() + source.len() / 8);
        }
        assert!(text.rope == source);
    }
}
