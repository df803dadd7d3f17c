//! Scanners that reject CR. On Windows they never see one, since C reads its input as text. So for them CRLF is
//! a line end like LF, and a file gives the same tokens however it was saved.

use super::piece::Piece;
use crate::readers::infer::{Cutter, OverBudget};
use crate::spec::ModeId;
use crate::spec::pattern::{CharSet, Pattern, RulePattern};

const CR: u32 = b'\r' as u32;
const LF: u32 = b'\n' as u32;

/// Whether CR is an error only because no rule has thought of it.
pub fn overlooks_cr(pieces: &[Piece], has_default_rule: bool) -> bool {
    let in_code = || pieces.iter().filter(|piece| piece.modes.contains(&ModeId::INITIAL));
    let names_cr = |piece: &Piece| !piece.shape.has_free_text() && piece.shape.alphabet().contains(CR);
    let takes_cr = |piece: &&Piece| {
        let is_plain = piece.pattern.as_ref().is_some_and(|pattern| !pattern.at_line_start && pattern.tail.is_none());
        is_plain && piece.shape.single_bytes().contains(CR)
    };
    !in_code().any(names_cr) && in_code().find(takes_cr).map_or(!has_default_rule, |it| it.case.outcome.error.is_some())
}

/// Makes whatever takes LF take CRLF and CR too, and nothing else take CR.
pub fn join(pattern: &mut RulePattern, cutter: &mut Cutter) -> Result<(), OverBudget> {
    let cr = CharSet::of(CR);
    let one_byte = |set: &CharSet| Pattern::set(if set.contains(LF) { set.union(&cr) } else { set.minus(&cr) });
    let crlf = Pattern::sequence(vec![Pattern::set(cr.clone()), Pattern::set(CharSet::of(LF))]);
    let whole = |set: &CharSet| match set.contains(LF) {
        true => Pattern::choice(vec![one_byte(set), crlf.clone()]),
        false => one_byte(set),
    };
    pattern.head = pattern.head.map_sets(&mut cutter.budget, &whole).ok_or(OverBudget)?;
    if let Some(tail) = &mut pattern.tail {
        // To see the CR is enough, and one byte of trailing context is the fastest.
        let map: &dyn Fn(&CharSet) -> Pattern = if tail.fixed_length() == Some(1) { &one_byte } else { &whole };
        *tail = tail.map_sets(&mut cutter.budget, map).ok_or(OverBudget)?;
    }
    Ok(())
}
