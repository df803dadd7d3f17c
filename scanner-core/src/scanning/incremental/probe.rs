//! Questions about one place, answered by scanning from the checkpoint before it.

use super::checkpoints::Checkpoints;
use super::edit::Text;
use crate::scanning::Match;
use crate::scanning::token::{Constant, Evaluator};

/// How far before a place its literal may start and still be evaluated whole.
const LONGEST_LITERAL: usize = 16 << 10;

/// How one place of a text was scanned.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inspection<'a> {
    /// The match that holds the place.
    pub found: Match<'a>,
    /// The modes that were open before it, outermost first. Those of an embedded language follow its host's.
    pub modes: Vec<&'a str>,
}

impl<Note> Checkpoints<Note> {
    /// The match that holds the byte at `offset`, unless the text is shorter.
    pub fn inspect<'a>(&'a self, offset: usize, text: &'a dyn Text) -> Option<Inspection<'a>> {
        // Listing the modes costs as much as the stack is deep, so the match is found first.
        let mut scanner = self.scanner_before(offset, None, text);
        let mut batches = 0;
        let found = loop {
            if let Some(found) = scanner.next_batch_until(0)?.matches().find(|found| found.end > offset) {
                break found;
            }
            batches += 1;
        };
        let (level, mode) = (scanner.scanned.level, scanner.scanned.mode);
        let mut scanner = self.scanner_before(offset, None, text);
        for _ in 0..batches {
            scanner.next_batch_until(0);
        }
        let mut modes = scanner.mode_names();
        if level >= scanner.levels() {
            // The match is its guest's first.
            modes.push(found.program.spec.mode_name(mode));
        }
        Some(Inspection { found, modes })
    }

    /// The constant at `offset`: the whole literal if that has a value, else the one token.
    pub fn constant_at(&self, offset: usize, text: &dyn Text) -> Option<Constant> {
        let mut scanner = self.scanner_before(offset.saturating_sub(LONGEST_LITERAL), None, text);
        let mut evaluator = Evaluator::default();
        let mut widest = None;
        while let Some(batch) = scanner.next_batch() {
            for found in batch.matches() {
                let constant = evaluator.evaluate(found, batch.text_of(found));
                if found.end > offset {
                    widest = constant.filter(|constant| constant.span.start <= offset).or(widest);
                    if !evaluator.is_in_literal() {
                        return widest;
                    }
                }
            }
        }
        widest
    }
}
