//! The hot loop.
//!
//! Stepping the fused table is one load for each byte, but each load needs the one before, so a single
//! run spends its time waiting. [`run`] therefore steps several stretches of the text at once, each from
//! a guessed state, and only writes down the entries that it meets. It never branches and never stops:
//! an entry that needs attention leads on to a guess. `follow` then finds out which parts of that trace
//! are true, and `collect` picks the tokens out of those.

#![allow(unsafe_code)]

use super::fused::{Entry, State, Table};

/// As many as the registers hold.
pub(super) const LANES: usize = 8;

/// Fills `trace` with the entry that each byte of `text` meets, in `LANES` stretches of `LENGTH` bytes
/// that all start in `guess`. The first entry of each is marked for attention.
pub(super) fn run<const LENGTH: usize>(table: &Table, guess: State, text: &[u8], trace: &mut [Entry]) {
    let (entries, offsets) = table.layout();
    let (text, trace) = (&text[..LANES * LENGTH], &mut trace[..LANES * LENGTH]);
    assert!(offsets.iter().all(|&offset| offset as usize + usize::from(guess) < entries.len()));
    let columns = offsets.map(|offset| entries.as_ptr().wrapping_add(offset as usize));
    let mut states = [usize::from(guess); LANES];
    for at in 0..LENGTH {
        for (lane, state) in states.iter_mut().enumerate() {
            let index = lane * LENGTH + at;
            let column = columns[usize::from(text[index])];
            debug_assert!(entries.as_ptr_range().contains(&column.wrapping_add(*state)));
            // SAFETY: `state` is `guess`, checked above, or some entry's next state, and the table's
            // invariant is that any column's offset plus any entry's next state is inside it.
            let entry = unsafe { *column.add(*state) };
            trace[index] = entry;
            *state = usize::from(entry.next());
        }
    }
    for lane in 0..LANES {
        trace[lane * LENGTH].0 |= Entry::ATTENTION;
    }
}
