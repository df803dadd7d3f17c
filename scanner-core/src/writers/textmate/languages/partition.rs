//! Moore's algorithm, for any kind of state.

use rustc_hash::FxHashMap;

/// Puts `count` states into as few blocks as possible, numbered in order of their first states.
/// `describe` is given each state's block so far, and appends what must be equal within a block.
pub fn coarsest_partition(count: usize, mut describe: impl FnMut(usize, &[u32], &mut Vec<u32>)) -> Vec<u32> {
    let (mut blocks, mut block_count) = (vec![0; count], 1);
    let mut description = Vec::new();
    loop {
        let mut numbers: FxHashMap<Vec<u32>, u32> = FxHashMap::default();
        let mut refined = Vec::with_capacity(count);
        for state in 0..count {
            description.clear();
            description.push(blocks[state]);
            describe(state, &blocks, &mut description);
            let fresh = numbers.len() as u32;
            refined.push(match numbers.get(&description) {
                Some(&known) => known,
                None => *numbers.entry(description.clone()).or_insert(fresh),
            });
        }
        if numbers.len() <= block_count {
            return refined;
        }
        (blocks, block_count) = (refined, numbers.len());
    }
}
