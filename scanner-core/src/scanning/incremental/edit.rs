//! A text that the caller keeps, and changes to it.

use std::ops::Range;

/// A text that can be read from any character on, such as a rope.
pub trait Text {
    /// The text from the byte `offset` to its end, in chunks of any size.
    fn chunks_from(&self, offset: usize) -> Box<dyn Iterator<Item = &str> + '_>;
}

impl Text for String {
    fn chunks_from(&self, offset: usize) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(std::iter::once(&self[offset..]))
    }
}

/// The bytes from `start` to `old_end` were replaced by those that now end at `new_end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edit {
    /// Where the texts first differ.
    pub start: usize,
    /// The end of what was taken out, in the old text.
    pub old_end: usize,
    /// The end of what was put in, in the new text.
    pub new_end: usize,
}

impl Edit {
    /// The edit that puts so many bytes in place of those `replaced`.
    pub fn new(replaced: Range<usize>, inserted: usize) -> Edit {
        Edit { start: replaced.start, old_end: replaced.end, new_end: replaced.start + inserted }
    }

    /// One edit that covers this one and the `next`, which was made to its result.
    pub fn then(self, next: Edit) -> Edit {
        let end = self.new_end.max(next.old_end);
        Edit {
            start: self.start.min(next.start),
            old_end: end - self.new_end + self.old_end,
            new_end: end - next.old_end + next.new_end,
        }
    }
}
