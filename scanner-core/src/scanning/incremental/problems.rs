//! The diagnostics of a whole text, from its blocks. Blocks without problems are never visited.

use std::borrow::Cow;
use std::ops::Range;

use super::block::{Block, problems_of};
use super::checkpoints::{Checkpoints, Replay};
use super::edit::Text;
use super::sum_tree::Found;
use crate::scanning::report::{Diagnostic, Diagnostics, LONGEST_QUOTE, Problem, Site, Slot, describe};

impl<Note> Checkpoints<Note> {
    /// The first `most` errors and warnings as the scan met them; none while edits are pending. If there are errors,
    /// [`Grammar::diagnose`](crate::Grammar::diagnose) may find one slip behind them.
    pub fn diagnostics(&self, text: &dyn Text, most: usize) -> Diagnostics {
        if self.pending.is_some() {
            return Diagnostics::default();
        }
        let mut diagnostics = Vec::new();
        let mut replay = Replay::new(self, text);
        while let Some(block) =
            self.blocks.find(|sum| sum.problems > diagnostics.len()).filter(|_| diagnostics.len() < most)
        {
            let (problems, depth) = match &block.item.problems {
                Some(kept) => (Cow::Borrowed(kept), block.item.depth),
                None => {
                    let problems = replay.batch_of(&block).as_ref().map(problems_of).unwrap_or_default();
                    (Cow::Owned(problems), block.before.depth as usize)
                }
            };
            assert_eq!(problems.len(), block.item.problem_count, "the text is not the one that was scanned");
            let wanted = most - diagnostics.len();
            diagnostics
                .extend(problems.iter().take(wanted).map(|problem| self.diagnostic(problem, depth, &block, text)));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let with_sign = self.blocks.find(|sum| sum.signs > 0);
        let dialect = with_sign.and_then(|block| Some(self.diagnostic(block.item.sign.as_ref()?, 0, &block, text)));
        let totals = self.blocks.total();
        Diagnostics { first: diagnostics, total: totals.problems, errors: totals.errors, dialect }
    }

    /// `depth` is that at which the block was scanned when it gave the problem.
    fn diagnostic(&self, problem: &Problem, depth: usize, block: &Found<Block<Note>>, text: &dyn Text) -> Diagnostic {
        let start = block.before.length;
        let span = self.resolve(&problem.site, depth, block);
        // A flex rule may start inside a character, where no text can be asked for.
        let from = if span.start >= start {
            start
        } else {
            self.blocks.find(|sum| sum.length > span.start).map_or(0, |it| it.before.length)
        };
        let bytes = text.chunks_from(from).flat_map(str::bytes).skip(span.start - from);
        let excerpt: Vec<u8> = bytes.take(span.len().min(LONGEST_QUOTE)).collect();
        describe(&block.item.program, &problem.cause, span, &excerpt)
    }

    /// The span of a site in `block`. An opener that it lacks is the last of its slot in the blocks before.
    fn resolve(&self, site: &Site, depth: usize, block: &Found<Block<Note>>) -> Range<usize> {
        let (Site::Span(span) | Site::Opener { found: span, .. }) = site;
        let mut count = block.before.openers;
        while let Site::Opener { slot, .. } = site
            && let Some(earlier) = self.blocks.find(|sum| sum.openers >= count).filter(|_| count > 0)
        {
            if earlier.item.level == block.item.level
                && let Some(slot) = translated(*slot, depth, block, &earlier)
                && let Ok(index) = earlier.item.openers.binary_search_by_key(&slot, |opener| opener.slot)
            {
                return self.resolve(&earlier.item.openers[index].site, earlier.item.depth, &earlier);
            }
            count = earlier.before.openers;
        }
        block.before.length + span.start..block.before.length + span.end
    }
}

/// What `earlier` called the slot that `block` called `slot` when it was scanned at `depth`. Edits before either may
/// have put frames beneath them since.
fn translated<Note>(
    slot: Slot,
    depth: usize,
    block: &Found<Block<Note>>,
    earlier: &Found<Block<Note>>,
) -> Option<Slot> {
    match slot {
        Slot::Stack(then) if block.item.level == 0 => {
            let now = then as isize - depth as isize + block.before.depth;
            usize::try_from(now - earlier.before.depth + earlier.item.depth as isize).ok().map(Slot::Stack)
        }
        _ => Some(slot),
    }
}
