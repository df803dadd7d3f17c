//! A trial change to a text, which is never made.

use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Change {
    pub range: Range<usize>,
    pub new: String,
}

impl Change {
    pub fn insert(at: usize, new: &str) -> Change {
        Change { range: at..at, new: new.to_owned() }
    }

    /// The end of the new text, in the changed one.
    pub fn new_end(&self) -> usize {
        self.range.start + self.new.len()
    }

    /// The old offset of one in the changed text. All of the new text is at the start of the change.
    pub fn old_offset(&self, offset: usize) -> usize {
        match offset.checked_sub(self.new_end()) {
            Some(beyond) => self.range.end + beyond,
            None => offset.min(self.range.start),
        }
    }
}

/// A text as a change would leave it.
#[derive(Clone, Copy)]
pub struct Changed<'a> {
    pub text: &'a str,
    pub change: &'a Change,
}

impl<'a> Changed<'a> {
    /// All from `offset` on, which is not after the start of the change.
    pub fn chunks_from(self, offset: usize) -> [&'a str; 3] {
        let Change { range, new } = self.change;
        [&self.text[offset..range.start], new, &self.text[range.end..]]
    }

    /// Outside the text there are line ends.
    pub fn byte(self, offset: Option<usize>) -> u8 {
        let Some(offset) = offset else { return b'\n' };
        let inserted = offset.checked_sub(self.change.range.start).and_then(|at| self.change.new.as_bytes().get(at));
        *inserted.or_else(|| self.text.as_bytes().get(self.change.old_offset(offset))).unwrap_or(&b'\n')
    }
}

/// The line that holds `offset`, without its line end.
pub fn line_at(text: &str, offset: usize) -> Range<usize> {
    let (before, after) = text.as_bytes().split_at(offset);
    let before = if after.starts_with(b"\n") { before.strip_suffix(b"\r").unwrap_or(before) } else { before };
    let start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |at| at + 1);
    start..memchr::memchr2(b'\n', b'\r', &text.as_bytes()[start..]).map_or(text.len(), |length| start + length)
}

/// The start of the line after one that ends at `end`, or else the end of the text.
pub fn next_line(text: &str, end: usize) -> usize {
    text.len().min(end + if text[end..].starts_with("\r\n") { 2 } else { 1 })
}
