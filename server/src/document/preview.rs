//! The colours of a part of a document, without waiting for a rescan.

use std::ops::Range;

use scanner_core::{Checkpoints, Edit, Match};

use super::colours::{Colours, Encoder};
use super::outline::Outline;
use super::painter::Painter;
use super::position::{Point, Text};
use super::style::Style;

/// Lets a colour at the edge of a range merge with its neighbours, as it does in the whole.
const MARGIN: usize = 16 << 10;
const LONGEST_BATCH: usize = 64 << 10;

/// A copy of a document's text, which can take edits that the document itself is too busy for. It scans what
/// is asked for from the last checkpoint that still holds, and keeps nothing.
pub struct Preview<'a> {
    pub text: Text,
    pub(super) checkpoints: Option<&'a Checkpoints<Outline>>,
    /// The document's colours, while they are those of this text.
    pub(super) colours: Option<&'a Colours>,
    /// Covers the edits that only the copy has.
    pub(super) later: Option<Edit>,
}

impl Preview<'_> {
    pub fn replace(&mut self, range: Range<usize>, new: &str) {
        let edit = Edit::new(range.clone(), new.len());
        self.later = Some(self.later.map_or(edit, |earlier| earlier.then(edit)));
        self.colours = None;
        self.text.replace(range, new);
    }

    /// The semantic tokens that overlap `range`.
    pub fn colours_in(&self, range: Range<Point>) -> Colours {
        match self.colours {
            Some(colours) => colours.within(range),
            None => self.scan(range, MARGIN, Style::by_legend),
        }
    }

    /// The same in styles of the caller's choosing. A colour at the edge may be cut short outside the range.
    pub fn styled_in(&self, range: Range<Point>, style_of: impl FnMut(Match) -> Style) -> Colours {
        self.scan(range, 0, style_of)
    }

    fn scan(&self, range: Range<Point>, margin: usize, mut style_of: impl FnMut(Match) -> Style) -> Colours {
        let (Some(checkpoints), text) = (self.checkpoints, &self.text) else { return Colours::default() };
        let (start, end) = (text.offset(range.start).saturating_sub(margin), text.offset(range.end) + margin);
        let mut scanner = checkpoints.scanner_before(start, self.later, text);
        let (mut painter, mut encoder) = (None, Encoder::default());
        // A range may end inside a character, which then lies at `end`.
        while scanner.position() <= end
            && let Some(batch) = scanner.next_batch_until((end + 1).min(scanner.position() + LONGEST_BATCH))
        {
            if batch.offset() + batch.text().len() > start {
                let painter = painter.get_or_insert_with(|| Painter::new(text.units, text.point(batch.offset())));
                painter.paint(&batch, &mut style_of, &mut encoder);
            }
        }
        Colours::from(encoder).within(range)
    }
}
