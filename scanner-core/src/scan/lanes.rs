//! The hot loop.
//!
//! Stepping the fused table is one load for each byte, but each load needs the one before, so a single
//! run spends its time waiting. [`run`] therefore steps several stretches of the text at once, each from
//! a guessed state, and only writes down the entries that it meets. It never branches and never stops:
//! an entry that needs attention leads on to a guess. `tuned` then finds out which parts of that trace
//! are true, and [`collect`] picks the tokens out of those.

#![allow(unsafe_code)]

use super::engine::Output;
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

/// Adds to `output` the tokens that end in `trace`, up to the first entry with one of the `stop` flags,
/// and gives the number of entries before that. The first entry is for the byte at `position`.
#[inline]
pub(super) fn collect(trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
    output.reserve(trace.len());
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor has both features.
        return unsafe { avx2::collect(trace, position, stop, output) };
    }
    collect_portably(trace, position, stop, output)
}

fn collect_portably(trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
    let (ends, rules) =
        (&mut output.ends[output.count..][..trace.len()], &mut output.rules[output.count..][..trace.len()]);
    let (mut taken, mut count) = (0, 0);
    for &entry in trace.iter().take_while(|entry| !entry.has(stop)) {
        // Always write, and keep what was written only if a token ends: no branch to mispredict.
        (ends[count], rules[count]) = ((position + taken) as u32, entry.rule().0);
        count += usize::from(entry.has(Entry::ENDS));
        taken += 1;
    }
    output.count += count;
    taken
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Entry, Output, collect_portably};

    /// For each mask of eight bits, the numbers of the bits that are set.
    static SET_BITS: [u64; 256] = {
        let mut table = [0; 256];
        let mut mask = 1usize;
        while mask < 256 {
            table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
            mask += 1;
        }
        table
    };

    /// Takes eight entries at a time, and packs those that end a token to the front with one shuffle.
    #[target_feature(enable = "avx2,popcnt")]
    pub(super) fn collect(trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
        let (groups, rest) = trace.as_chunks::<8>();
        let (ends, rules) =
            (&mut output.ends[output.count..][..trace.len()], &mut output.rules[output.count..][..trace.len()]);
        let signs = |entries| _mm256_movemask_ps(_mm256_castsi256_ps(entries)) as u32;
        let ends_stop = if stop & Entry::ENDS == 0 { 0 } else { 0xFF };
        let mut positions = _mm256_set1_epi32(position as i32);
        let mut count = 0;
        for (index, group) in groups.iter().enumerate() {
            // SAFETY: `group` is eight `u32`s.
            let entries = unsafe { _mm256_loadu_si256(group.as_ptr().cast()) };
            let ending = signs(_mm256_slli_epi32::<1>(entries));
            let stopping = signs(entries) | ending & ends_stop;
            let order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(SET_BITS[ending as usize & 0xFF] as i64));
            let packed = _mm256_srli_epi32::<{ Entry::RULE_SHIFT as i32 }>(_mm256_permutevar8x32_epi32(entries, order));
            debug_assert!(count + 8 <= ends.len());
            // SAFETY: each entry ends at most one token, so `count + 8 <= 8 * index + 8 <= trace.len()`,
            // which is the length of both slices.
            unsafe {
                _mm256_storeu_si256(ends.as_mut_ptr().add(count).cast(), _mm256_add_epi32(positions, order));
                _mm256_storeu_si256(
                    rules.as_mut_ptr().add(count).cast(),
                    _mm256_and_si256(packed, _mm256_set1_epi32(Entry::RULE_MASK as i32)),
                );
            }
            if stopping != 0 {
                let taken = stopping.trailing_zeros();
                output.count += count + (ending & ((1 << taken) - 1)).count_ones() as usize;
                return 8 * index + taken as usize;
            }
            count += ending.count_ones() as usize;
            positions = _mm256_add_epi32(positions, _mm256_set1_epi32(8));
        }
        output.count += count;
        8 * groups.len() + collect_portably(rest, position + 8 * groups.len(), stop, output)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_path_collects_what_the_portable_one_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2_000 {
            let entry = |random: &mut fastrand::Rng| Entry(random.u32(..) >> u32::from(random.u8(..40) > 0));
            let trace: Vec<Entry> = (0..random.usize(..70)).map(|_| entry(&mut random)).collect();
            let stop = Entry::ATTENTION | if random.u8(..4) == 0 { Entry::ENDS } else { 0 };
            let [chosen, portable] = [collect, collect_portably].map(|collect| {
                let mut output = Output::default();
                output.push(7, 9);
                output.reserve(trace.len());
                let taken = collect(&trace, 9, stop, &mut output);
                (taken, output.ends[..output.count].to_vec(), output.rules[..output.count].to_vec())
            });
            assert_eq!(chosen, portable);
        }
    }
}
