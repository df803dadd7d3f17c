//! An open text, kept scanned as it is edited. Nothing here knows of messages or threads.

mod colours;
mod deltas;
mod outline;
mod painter;
mod position;
mod probe;
#[cfg(test)]
mod tests;

use std::ops::{ControlFlow, Range};

use ropey::Rope;
use scanner_core::internals::incremental::{Checkpoints, Edit};
use scanner_core::{Diagnostic, Grammar};

pub use colours::{Colours, Relative};
pub use outline::{Fold, FoldKind};
pub use painter::{Style, legend};
pub use position::{Point, Text, Units};

use colours::Encoder;
use outline::Outline;
use painter::{Painter, Palette};

/// A longer document is kept in step, but not scanned.
pub const MOST_BYTES: usize = 100 << 20;
/// Edits further apart are rescanned one by one, sparing the text between.
const NEAR: usize = 16 << 10;
/// How much a rescan does before it asks whether to go on.
const SLICE: usize = 128 << 10;

pub struct Document {
    pub text: Text,
    grammar: Option<Grammar>,
    scan: Option<Scan>,
    /// The edits that the scan has not caught up with, and the text before them.
    pending: Option<(Edit, Text)>,
    /// A rescan in this run of edits was long, so the rest wait to be rescanned together.
    gathering: bool,
}

struct Scan {
    checkpoints: Checkpoints<Outline>,
    palette: Palette,
    colours: Colours,
}

impl Document {
    pub fn new(text: &str, units: Units) -> Document {
        Document {
            text: Text::new(Rope::from_str(text), units),
            grammar: None,
            scan: None,
            pending: None,
            gathering: false,
        }
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        self.grammar.as_ref()
    }

    /// Says whether the grammar is another than before.
    pub fn set_grammar(&mut self, grammar: Option<&Grammar>) -> bool {
        let same = match (&self.grammar, grammar) {
            (Some(old), Some(new)) => old.is_same(new),
            (old, new) => old.is_none() && new.is_none(),
        };
        if !same {
            self.grammar = grammar.cloned();
            self.start_over();
        }
        !same
    }

    /// Forgets all that was worked out from the text.
    pub fn start_over(&mut self) {
        self.start_with(Checkpoints::new);
    }

    fn start_with(&mut self, checkpoints: impl FnOnce(Grammar) -> Checkpoints<Outline>) {
        self.scan = self.grammar.clone().filter(|_| !self.is_too_large()).map(|grammar| Scan {
            palette: Palette::new(grammar.program()),
            checkpoints: checkpoints(grammar),
            colours: Colours::default(),
        });
        self.pending =
            self.scan.is_some().then(|| (Edit::new(0..0, self.text.length()), Text::new(Rope::new(), self.text.units)));
    }

    pub fn is_too_large(&self) -> bool {
        self.text.length() > MOST_BYTES
    }

    pub fn replace(&mut self, range: Range<usize>, new: &str) {
        let edit = Edit::new(range.clone(), new.len());
        let is_far =
            |(pending, _): &(Edit, Text)| edit.start > pending.new_end + NEAR || edit.old_end + NEAR < pending.start;
        if !self.gathering && self.pending.as_ref().is_some_and(is_far) {
            self.gathering = self.catch_up(|_| ControlFlow::Break(())).is_break();
        }
        let (was_too_large, before) = (self.is_too_large(), self.text.clone());
        self.text.replace(range, new);
        if was_too_large != self.is_too_large() {
            self.start_over();
        } else if self.scan.is_some() {
            self.pending =
                Some(self.pending.take().map_or((edit, before), |(earlier, before)| (earlier.then(edit), before)));
        }
    }

    /// Rescans what has been edited. A long rescan calls `pause` now and then, which may use
    /// [`Document::colours_in`], and may break off; then nothing has changed.
    pub fn catch_up(&mut self, mut pause: impl FnMut(&Document) -> ControlFlow<()>) -> ControlFlow<()> {
        let (Some(scan), Some((edit, before))) = (&self.scan, &self.pending) else { return ControlFlow::Continue(()) };
        let mut rescan = scan.checkpoints.rescan(*edit, &self.text);
        let mut next_pause = rescan.start() + SLICE;
        let start = self.text.point(rescan.start());
        let mut encoder = scan.colours.reopen_at(start);
        let mut painter = Painter::new(&scan.palette, self.text.units, start);
        while let Some(batch) = rescan.next_batch() {
            painter.paint(&batch, &mut encoder);
            if batch.offset() >= next_pause {
                next_pause = batch.offset() + SLICE;
                pause(self)?;
            }
        }
        let patch = rescan.finish();
        let (old_end, new_end) = (before.point(patch.scanned.old_end), painter.point());
        if let Some(scan) = &mut self.scan {
            scan.colours.splice(encoder, old_end, new_end);
            scan.checkpoints.apply(patch);
        }
        (self.pending, self.gathering) = (None, false);
        ControlFlow::Continue(())
    }

    /// Gives back memory that edits have left unused. It may take milliseconds, so it is for idle moments.
    pub fn compact(&mut self) {
        // A pending edit shares the rope, which would then be held twice.
        if self.pending.is_none() {
            self.text.compact();
        }
    }

    /// The scan, if there is one and it has caught up.
    fn current(&self) -> Option<&Scan> {
        self.scan.as_ref().filter(|_| self.pending.is_none())
    }

    pub fn colours(&mut self) -> Option<&mut Colours> {
        self.scan.as_mut().filter(|_| self.pending.is_none()).map(|scan| &mut scan.colours)
    }

    /// The colours that overlap `range`. This need not wait for a rescan: it scans, without keeping
    /// anything, from the last checkpoint that still holds.
    pub fn colours_in(&self, range: Range<Point>) -> Colours {
        let Some(scan) = &self.scan else { return Colours::default() };
        let Some((edit, _)) = self.pending else { return scan.colours.within(range) };
        // The margin lets a colour at the edge merge with its neighbours, as it does in the whole.
        let (start, end) = (self.text.offset(range.start).saturating_sub(NEAR), self.text.offset(range.end) + NEAR);
        let mut scanner = scan.checkpoints.scanner_before(start, Some(edit), &self.text);
        let (mut painter, mut encoder) = (None, Encoder::default());
        while let Some(batch) = scanner.next_batch().filter(|batch| batch.offset() < end) {
            if batch.offset() + batch.text().len() > start {
                let new = || Painter::new(&scan.palette, self.text.units, self.text.point(batch.offset()));
                painter.get_or_insert_with(new).paint(&batch, &mut encoder);
            }
        }
        Colours::from(encoder).within(range)
    }

    /// The first `most` diagnostics, and how many there are in all.
    pub fn diagnostics(&self, most: usize) -> (Vec<Diagnostic>, usize) {
        self.current().map(|scan| scan.checkpoints.diagnostics(&self.text, most)).unwrap_or_default()
    }
}
