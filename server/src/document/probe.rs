//! Questions about one place, answered by scanning from the checkpoint before it.

use std::ops::Range;

use scanner_core::Value;
use scanner_core::internals::scan::Match;
use scanner_core::internals::spec::ModeId;
use scanner_core::internals::token::Evaluator;

use super::Document;

/// How far before a place its literal may start and still be evaluated whole.
const LONGEST_LITERAL: usize = 16 << 10;

impl Document {
    /// The match at `offset`, with the modes that it was scanned in, innermost first.
    pub fn match_at(&self, offset: usize) -> Option<(Match, Vec<ModeId>)> {
        let mut scanner = self.current()?.checkpoints.scanner_before(offset, None, &self.text);
        loop {
            let context = scanner.snapshot();
            let batch = scanner.next_batch_until(0)?;
            if let Some(found) = batch.matches().find(|found| found.end > offset) {
                return Some((found, context.modes().collect()));
            }
        }
    }

    /// The constant at `offset`: the whole literal if that has a value, else the one token.
    pub fn value_at(&self, offset: usize) -> Option<(Range<usize>, Value)> {
        let checkpoints = &self.current()?.checkpoints;
        let mut scanner = checkpoints.scanner_before(offset.saturating_sub(LONGEST_LITERAL), None, &self.text);
        let mut evaluator = Evaluator::default();
        let mut widest = None;
        while let Some(batch) = scanner.next_batch() {
            for found in batch.matches() {
                let value = evaluator.evaluate(checkpoints.grammar().program(), found, batch.text_of(found));
                if found.end > offset {
                    widest = value
                        .filter(|&(start, _)| start <= offset)
                        .map(|(start, value)| (start..found.end, value))
                        .or(widest);
                    if !evaluator.is_in_literal() {
                        return widest;
                    }
                }
            }
        }
        widest
    }
}
