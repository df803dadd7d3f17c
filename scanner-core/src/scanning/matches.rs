//! Handing out matches one at a time.

use std::iter::Once;

use super::batch::Match;
use super::scanner::Scanner;

/// The matches of a text that take any of it; see [`Grammar::matches`](crate::Grammar::matches).
pub struct Matches<'a> {
    /// On the heap, so that the fields below can stay in registers.
    scanner: Box<Scanner<'a, Once<&'a str>>>,
    /// The index of the next match in the scanner's batch.
    next: usize,
    /// Where that batch starts, and where the last match ended.
    offset: usize,
    end: usize,
}

impl<'a> Matches<'a> {
    pub(crate) fn new(scanner: Scanner<'a, Once<&'a str>>) -> Matches<'a> {
        Matches { scanner: Box::new(scanner), next: 0, offset: 0, end: 0 }
    }
}

impl<'a> Iterator for Matches<'a> {
    type Item = Match<'a>;

    #[inline]
    fn next(&mut self) -> Option<Match<'a>> {
        loop {
            let scanned = &self.scanner.scanned;
            if self.next >= scanned.output.count {
                (self.offset, self.next) = (next_batch(&mut self.scanner)?, 0);
                continue;
            }
            let (end, rule) = (scanned.output.ends[self.next], scanned.output.rules[self.next]);
            let start = std::mem::replace(&mut self.end, self.offset + end as usize);
            self.next += 1;
            if start < self.end {
                return Some(scanned.found(start..self.end, rule));
            }
        }
    }
}

/// Gives the offset of the batch.
#[inline(never)]
fn next_batch(scanner: &mut Scanner<Once<&str>>) -> Option<usize> {
    scanner.next_batch().map(|batch| batch.offset())
}
