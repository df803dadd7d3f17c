//! Scanners that were written for one byte a character. Text reaches them as UTF-8, whatever its file holds.

use crate::readers::infer::{Cutter, OverBudget};
use crate::spec::pattern::{CharSet, Dialect, Pattern, RulePattern};

/// Makes whatever takes a byte beyond ASCII take the character that this is in Latin-1, and whatever takes all such
/// bytes take any character.
pub fn widen(pattern: &mut RulePattern, cutter: &mut Cutter) -> Result<(), OverBudget> {
    let high = CharSet::from_ranges([(0x80, 0xFF)]);
    let any = CharSet::all(Dialect::Lexl).minus(&CharSet::from_ranges([(0, 0x7F)]));
    let wide = |set: &CharSet| {
        let taken = set.intersection(&high);
        let characters = Pattern::set(if taken == high { any.clone() } else { taken.clone() });
        match characters.to_bytes(&mut { usize::MAX }).filter(|_| !taken.is_empty()) {
            Some(encoded) if spells_utf8(&taken) => Pattern::choice(vec![Pattern::set(set.clone()), encoded]),
            Some(encoded) => Pattern::choice(vec![Pattern::set(set.minus(&high)), encoded]),
            None => Pattern::set(set.clone()),
        }
    };
    // For trailing context it is enough to see the first byte.
    pattern.head = pattern.head.map_sets(&mut cutter.budget, &wide).ok_or(OverBudget)?;
    Ok(())
}

/// Whether the bytes may come from characters in the flex file's own text, as those of `"é"` and `[àé]` do.
/// Then they must still match. Any others would only cut characters in two.
fn spells_utf8(bytes: &CharSet) -> bool {
    let has = |first, last| !bytes.intersection(&CharSet::from_ranges([(first, last)])).is_empty();
    bytes.count() == 1 || has(0x80, 0xBF) && has(0xC2, 0xF4)
}
