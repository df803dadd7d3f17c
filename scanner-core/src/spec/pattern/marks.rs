//! Taking a pattern apart at its marks. Those inside a choice or repetition are not found.

use super::{Mark, Node, Pattern};

/// A pattern taken apart at one mark.
pub struct MarkedParts {
    pub mark: Mark,
    pub before: Pattern,
    pub inner: Pattern,
    pub after: Pattern,
}

impl Pattern {
    /// The parts around `mark`.
    pub fn around(&self, mark: Mark) -> Option<MarkedParts> {
        self.around_first(&|found| found == mark)
    }

    /// The parts around `\k<delimiter>` or `(?mirror:…)`.
    pub fn around_reference(&self) -> Option<MarkedParts> {
        self.around_first(&Mark::is_reference)
    }

    /// The parts around the first mark.
    pub fn marked_parts(&self) -> Option<MarkedParts> {
        self.around_first(&|_| true)
    }

    fn around_first(&self, is_wanted: &dyn Fn(Mark) -> bool) -> Option<MarkedParts> {
        match self.node() {
            _ if self.marks() == 0 => None,
            Node::Marked(mark, inner) if is_wanted(*mark) => Some(MarkedParts {
                mark: *mark,
                before: Pattern::empty(),
                inner: inner.clone(),
                after: Pattern::empty(),
            }),
            Node::Marked(_, inner) => inner.around_first(is_wanted),
            Node::Sequence(parts) => parts.iter().enumerate().find_map(|(at, part)| {
                let found = part.around_first(is_wanted)?;
                let before = Pattern::sequence([&parts[..at], &[found.before]].concat());
                let after = Pattern::sequence([&[found.after], &parts[at + 1..]].concat());
                Some(MarkedParts { before, after, ..found })
            }),
            _ => None,
        }
    }
}
