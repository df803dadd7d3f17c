//! An open text, kept scanned as it is edited. Nothing here knows of messages or threads.

mod colours;
mod deltas;
mod outline;
mod painter;
mod position;
mod preview;
mod style;
#[cfg(test)]
mod tests;

use std::ops::{ControlFlow, Range};
use std::sync::OnceLock;

use ropey::Rope;
use scanner_core::{Checkpoints, Constant, Diagnostics, Edit, Grammar, Inspection};

pub use colours::{Colours, Relative};
pub use outline::{Fold, FoldKind};
pub use position::{Point, Text, Units};
pub use preview::Preview;
pub use style::{Legend, Style, legend};

use outline::{Outline, Outlines};
use painter::Painter;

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
    /// A rescan in this run of edits was long, so the rest wait to be rescanned together.
    gathering: bool,
}

struct Scan {
    checkpoints: Checkpoints<Outline>,
    /// The text that `colours` are of, if it has been edited since.
    before: Option<Text>,
    colours: Colours,
    /// The errors as they are shown, once slips have been looked for in this text.
    diagnosed: OnceLock<Diagnostics>,
}

impl Document {
    pub fn new(text: &str, units: Units) -> Document {
        Document { text: Text::new(Rope::from_str(text), units), grammar: None, scan: None, gathering: false }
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
        self.start_with(|checkpoints| checkpoints);
    }

    fn start_with(&mut self, adjust: impl FnOnce(Checkpoints<Outline>) -> Checkpoints<Outline>) {
        self.scan = self.grammar.as_ref().filter(|_| !self.is_too_large()).map(|grammar| Scan {
            checkpoints: adjust(grammar.checkpoints(self.text.length())),
            before: Some(Text::new(Rope::new(), self.text.units)),
            colours: Colours::default(),
            diagnosed: OnceLock::new(),
        });
    }

    /// The edits that the scan has not caught up with.
    fn pending(&self) -> Option<Edit> {
        self.scan.as_ref()?.checkpoints.pending()
    }

    pub fn is_too_large(&self) -> bool {
        self.text.length() > MOST_BYTES
    }

    pub fn replace(&mut self, range: Range<usize>, new: &str) {
        let edit = Edit::new(range.clone(), new.len());
        let is_far = |pending: Edit| edit.start > pending.new_end + NEAR || edit.old_end + NEAR < pending.start;
        if !self.gathering && self.pending().is_some_and(is_far) {
            self.gathering = self.catch_up(|_| ControlFlow::Break(())).is_break();
        }
        let was_too_large = self.is_too_large();
        if let Some(scan) = &mut self.scan {
            scan.before.get_or_insert_with(|| self.text.clone());
            scan.checkpoints.edit(edit);
            scan.diagnosed.take();
        }
        self.text.replace(range, new);
        if was_too_large != self.is_too_large() {
            self.start_over();
        }
    }

    /// Rescans what has been edited. A long rescan calls `pause` now and then, which may use
    /// [`Document::preview`], and may break off; then what it was scanning stays pending.
    pub fn catch_up(&mut self, mut pause: impl FnMut(&Document) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut unpaused = 0;
        while let Some(scan) = &self.scan {
            let Some(mut rescan) = scan.checkpoints.rescan(&self.text) else { break };
            let start = self.text.point(rescan.start());
            let mut encoder = scan.colours.reopen_at(start);
            let mut painter = Painter::new(self.text.units, start);
            while let Some(batch) = rescan.next_batch() {
                painter.paint(&batch, Style::by_legend, &mut encoder);
                unpaused += batch.text().len();
                if unpaused >= SLICE {
                    unpaused = 0;
                    pause(self)?;
                }
            }
            let patch = rescan.finish();
            let old_end = scan.before.as_ref().unwrap_or(&self.text).point(patch.scanned().old_end);
            if let Some(scan) = &mut self.scan {
                scan.colours.splice(encoder, old_end, painter.point());
                scan.checkpoints.apply(patch);
                scan.before = None;
            }
        }
        self.gathering = false;
        ControlFlow::Continue(())
    }

    /// Gives back memory that edits have left unused. It may take milliseconds, so it is for idle moments.
    pub fn compact(&mut self) {
        // A pending edit shares the rope, which would then be held twice.
        if self.pending().is_none() {
            self.text.compact();
        }
    }

    /// The scan, if there is one and it has caught up.
    fn current(&self) -> Option<&Scan> {
        self.scan.as_ref().filter(|_| self.pending().is_none())
    }

    pub fn colours(&mut self) -> Option<&mut Colours> {
        self.scan.as_mut().filter(|scan| scan.checkpoints.pending().is_none()).map(|scan| &mut scan.colours)
    }

    pub fn preview(&self) -> Preview<'_> {
        Preview {
            text: self.text.clone(),
            checkpoints: self.scan.as_ref().map(|scan| &scan.checkpoints),
            colours: self.current().map(|scan| &scan.colours),
            later: None,
        }
    }

    /// The names and folds.
    pub fn outlines(&self) -> Outlines<'_> {
        Outlines {
            text: &self.text,
            checkpoints: self.current().map(|scan| &scan.checkpoints),
            brackets: self.grammar().map_or(&[], |grammar| &grammar.settings().brackets),
        }
    }

    /// The first `most` diagnostics, and how many there are in all.
    pub fn diagnostics(&self, most: usize) -> Diagnostics {
        self.current().map(|scan| scan.checkpoints.diagnostics(&self.text, most)).unwrap_or_default()
    }

    /// The same with errors traced to their slips, which takes whole scans. `None` if `go_on` said no.
    pub fn diagnose(&self, most: usize, go_on: &dyn Fn() -> bool) -> Option<Diagnostics> {
        let (Some(scan), Some(grammar)) = (self.current(), self.grammar()) else { return Some(Diagnostics::default()) };
        if !self.may_have_slip() {
            return Some(self.diagnostics(most));
        }
        if scan.diagnosed.get().is_none() {
            let found = grammar.diagnose_while(&self.text.passing_copy(), most, &mut || go_on())?;
            scan.diagnosed.get_or_init(|| found);
        }
        scan.diagnosed.get().cloned()
    }

    pub fn may_have_slip(&self) -> bool {
        self.diagnostics(0).errors > 0 && self.text.length() <= Grammar::MOST_DIAGNOSED
    }

    /// The match at `offset`, with the modes that it was scanned in.
    pub fn inspect(&self, offset: usize) -> Option<Inspection<'_>> {
        self.current()?.checkpoints.inspect(offset, &self.text)
    }

    /// The constant at `offset`: the whole literal if that has a value, else the one token.
    pub fn constant_at(&self, offset: usize) -> Option<Constant> {
        self.current()?.checkpoints.constant_at(offset, &self.text)
    }
}
