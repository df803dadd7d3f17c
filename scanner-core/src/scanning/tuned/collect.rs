//! Picking the tokens out of a true stretch of the lanes' trace, without a branch for each.

#![allow(unsafe_code)]

use super::fused::Entry;
use crate::scanning::output::Output;

/// One way to collect. All give the same.
#[derive(Clone, Copy)]
pub(super) struct Collector(unsafe fn(&[Entry], usize, u32, &mut Output) -> usize);

impl Collector {
    const PORTABLE: Collector = Collector(collect_portably);

    pub fn fastest() -> Collector {
        Self::available().next().unwrap_or(Self::PORTABLE)
    }

    /// Those with vector instructions that this processor has, the fastest first.
    #[cfg(target_arch = "x86_64")]
    fn available() -> impl Iterator<Item = Collector> {
        let widths = [
            (is_x86_feature_detected!("avx512f"), Collector(x86::collect_sixteen)),
            (is_x86_feature_detected!("avx2"), Collector(x86::collect_eight)),
        ];
        widths.into_iter().filter(|width| width.0 && is_x86_feature_detected!("popcnt")).map(|width| width.1)
    }

    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    fn available() -> impl Iterator<Item = Collector> {
        std::arch::is_aarch64_feature_detected!("neon").then_some(Collector(arm::collect_four)).into_iter()
    }

    #[cfg(not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little"))))]
    fn available() -> impl Iterator<Item = Collector> {
        std::iter::empty()
    }

    /// Adds to `output` the tokens that end in `trace`, up to the first entry with one of the `stop` flags,
    /// and gives the number of entries before that. The first entry is for the byte at `position`.
    #[inline]
    pub fn collect(self, trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
        output.reserve(trace.len());
        // SAFETY: `available` gives only what the processor can run.
        unsafe { (self.0)(trace, position, stop, output) }
    }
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
mod x86 {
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
    pub(super) fn collect_eight(trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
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

    /// Takes sixteen entries at a time.
    #[target_feature(enable = "avx512f,popcnt")]
    pub(super) fn collect_sixteen(trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
        let (groups, rest) = trace.as_chunks::<16>();
        let (ends, rules) =
            (&mut output.ends[output.count..][..trace.len()], &mut output.rules[output.count..][..trace.len()]);
        let all = |bits: u32| _mm512_set1_epi32(bits as i32);
        let numbers = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
        let mut positions = _mm512_add_epi32(all(position as u32), numbers);
        let mut count = 0;
        for (index, group) in groups.iter().enumerate() {
            // SAFETY: `group` is sixteen `u32`s.
            let entries = unsafe { _mm512_loadu_si512(group.as_ptr().cast()) };
            let ending = _mm512_test_epi32_mask(entries, all(Entry::ENDS));
            let stopping = _mm512_test_epi32_mask(entries, all(stop));
            let own_rules =
                _mm512_and_si512(_mm512_srli_epi32::<{ Entry::RULE_SHIFT }>(entries), all(Entry::RULE_MASK));
            debug_assert!(count + 16 <= ends.len());
            // SAFETY: as above, `count + 16` is at most the length of both slices.
            unsafe {
                _mm512_storeu_si512(
                    ends.as_mut_ptr().add(count).cast(),
                    _mm512_mask_compress_epi32(positions, ending, positions),
                );
                _mm512_storeu_si512(
                    rules.as_mut_ptr().add(count).cast(),
                    _mm512_mask_compress_epi32(own_rules, ending, own_rules),
                );
            }
            if stopping != 0 {
                let taken = stopping.trailing_zeros();
                output.count += count + (ending & ((1 << taken) - 1)).count_ones() as usize;
                return 16 * index + taken as usize;
            }
            count += ending.count_ones() as usize;
            positions = _mm512_add_epi32(positions, all(16));
        }
        output.count += count;
        16 * groups.len() + collect_portably(rest, position + 16 * groups.len(), stop, output)
    }
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod arm {
    use std::arch::aarch64::*;

    use super::{Entry, Output, collect_portably};

    /// For each mask of four bits, the bytes of the entries whose bits are set.
    static SHUFFLES: [u128; 16] = {
        let mut table = [0; 16];
        let mut mask = 1usize;
        while mask < 16 {
            table[mask] = table[mask & (mask - 1)] << 32 | (0x0302_0100 + 0x0404_0404 * mask.trailing_zeros()) as u128;
            mask += 1;
        }
        table
    };

    /// Takes four entries at a time, and packs those that end a token to the front with a table lookup.
    #[target_feature(enable = "neon")]
    pub(super) fn collect_four(trace: &[Entry], position: usize, stop: u32, output: &mut Output) -> usize {
        let (groups, rest) = trace.as_chunks::<4>();
        let (ends, rules) =
            (&mut output.ends[output.count..][..trace.len()], &mut output.rules[output.count..][..trace.len()]);
        let vector = |low: u64, high: u64| vreinterpretq_u32_u64(vcombine_u64(vcreate_u64(low), vcreate_u64(high)));
        let bits = vector(2 << 32 | 1, 8 << 32 | 4);
        let mut positions = vaddq_u32(vdupq_n_u32(position as u32), vector(1 << 32, 3 << 32 | 2));
        let mut count = 0;
        for (index, group) in groups.iter().enumerate() {
            // SAFETY: `group` is four `u32`s.
            let entries = unsafe { vld1q_u32(group.as_ptr().cast()) };
            let mask_of = |flags: u32| vaddvq_u32(vandq_u32(vtstq_u32(entries, vdupq_n_u32(flags)), bits));
            let (ending, stopping) = (mask_of(Entry::ENDS), mask_of(stop));
            let shuffle = SHUFFLES[ending as usize & 15];
            let order = vreinterpretq_u8_u32(vector(shuffle as u64, (shuffle >> 64) as u64));
            let packed = |values| vreinterpretq_u32_u8(vqtbl1q_u8(vreinterpretq_u8_u32(values), order));
            let own_rules =
                vandq_u32(vshrq_n_u32::<{ Entry::RULE_SHIFT as i32 }>(entries), vdupq_n_u32(Entry::RULE_MASK));
            debug_assert!(count + 4 <= ends.len());
            // SAFETY: each entry ends at most one token, so `count + 4 <= 4 * index + 4 <= trace.len()`,
            // which is the length of both slices.
            unsafe {
                vst1q_u32(ends.as_mut_ptr().add(count), packed(positions));
                vst1q_u32(rules.as_mut_ptr().add(count), packed(own_rules));
            }
            if stopping != 0 {
                let taken = stopping.trailing_zeros();
                output.count += count + (ending & ((1 << taken) - 1)).count_ones() as usize;
                return 4 * index + taken as usize;
            }
            count += ending.count_ones() as usize;
            positions = vaddq_u32(positions, vdupq_n_u32(4));
        }
        output.count += count;
        4 * groups.len() + collect_portably(rest, position + 4 * groups.len(), stop, output)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_paths_collect_what_the_portable_one_does() {
        assert!(!cfg!(target_arch = "aarch64") || Collector::available().count() == 1);
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2_000 {
            let entry = |random: &mut fastrand::Rng| Entry(random.u32(..) >> u32::from(random.u8(..40) > 0));
            let trace: Vec<Entry> = (0..random.usize(..70)).map(|_| entry(&mut random)).collect();
            let stop = Entry::ATTENTION | if random.u8(..4) == 0 { Entry::ENDS } else { 0 };
            let collected = |collector: Collector| {
                let mut output = Output::default();
                output.push(7, 9);
                let taken = collector.collect(&trace, 9, stop, &mut output);
                (taken, output.ends[..output.count].to_vec(), output.rules[..output.count].to_vec())
            };
            Collector::available().for_each(|vector| assert_eq!(collected(vector), collected(Collector::PORTABLE)));
        }
    }
}
