//! The tokens of one batch.

/// In place of a rule: text that none matches.
pub(super) const UNMATCHED: u32 = u32::MAX;
/// In place of a rule: a leading byte-order mark.
pub(super) const BYTE_ORDER_MARK: u32 = u32::MAX - 1;

/// The tokens of one batch, as parallel arrays that the tuned loop can fill without a branch.
#[derive(Default)]
pub(super) struct Output {
    /// Both may be longer than `count`.
    pub ends: Vec<u32>,
    pub rules: Vec<u32>,
    pub count: usize,
}

impl Output {
    /// The end of the last token.
    #[inline]
    pub fn end(&self) -> usize {
        self.count.checked_sub(1).map_or(0, |last| self.ends[last] as usize)
    }

    /// Makes room for `more` tokens.
    #[inline]
    pub fn reserve(&mut self, more: usize) {
        if self.ends.len() < self.count + more {
            let length = (self.count + more).next_power_of_two();
            self.ends.resize(length, 0);
            self.rules.resize(length, 0);
        }
    }

    #[inline]
    pub fn push(&mut self, rule: u32, end: usize) {
        self.reserve(1);
        (self.ends[self.count], self.rules[self.count]) = (end as u32, rule);
        self.count += 1;
    }
}
