//! What a scanner needs to word its errors as the engine does.

use std::sync::LazyLock;

use super::Record;
use crate::automata::StateId;
use crate::automata::program::{Program, Truths};
use crate::scanning::report::{Cause, character_name, describe, expectation, is_visible, look_alike};
use crate::spec::{RuleId, Severity};

/// The conditions whose every combination gets its own words in one state. Any others are taken to hold.
const MOST_CONDITIONS: usize = 5;

/// The indexes of the bits that are set.
pub fn bits(truths: Truths) -> impl Iterator<Item = usize> {
    (0..Truths::BITS as usize).filter(move |bit| truths >> bit & 1 == 1)
}

pub fn report_record(program: &Program, id: RuleId) -> Option<Record> {
    let rule = program.spec.rule(id);
    let report = rule.action.report.as_ref()?;
    let at_opener = report.at_opener || rule.pattern.is_none();
    let worded = describe(program, &Cause::Rule(id), 0..0, b"");
    let message = if at_opener { worded.message } else { report.message.replace("`{text}`", "{text}") };
    let record = Record::default()
        .with("is_error", report.severity == Severity::Error)
        .with("at_opener", at_opener)
        .with("code", worded.code.as_str())
        .with("message", message.as_str())
        .with("fix", worded.fix.as_deref());
    Some(record)
}

/// What could have come next, for each state in which an attempt can give up with no match to fall back on.
pub fn expectations(program: &Program) -> Vec<Record> {
    let mut records = Vec::new();
    for state in states_without_a_match(program) {
        let successors = program.dfa.row(state).iter().flat_map(|&next| program.dfa.accepting(next));
        let relevant = successors.fold(0, |truths, &rule| truths | program.rule(rule).requires) & !program.untested;
        let varied: Vec<usize> = bits(relevant).take(MOST_CONDITIONS).collect();
        // Counting down puts each set of conditions before its subsets.
        for choice in (0..1 << varied.len()).rev() {
            let failing = bits(!choice).filter_map(|index| varied.get(index));
            let truths = failing.fold(Truths::MAX, |truths, bit| truths & !(1 << bit));
            let record = Record::default()
                .with("state", state.index())
                .numbers("conditions", bits(choice).map(|index| varied[index]))
                .with("text", expectation(program, state, truths).as_deref());
            records.push(record);
        }
    }
    records
}

fn states_without_a_match(program: &Program) -> Vec<StateId> {
    let dfa = &program.dfa;
    let mut is_found = vec![false; dfa.count()];
    let mut pending: Vec<StateId> = dfa.starts.iter().flat_map(|starts| starts.both()).collect();
    while let Some(state) = pending.pop() {
        for &next in dfa.row(state) {
            if next != StateId::DEAD && !is_found[next.index()] && program.winner(next, 0).is_none() {
                is_found[next.index()] = true;
                pending.push(next);
            }
        }
    }
    (0..dfa.count()).filter(|&index| is_found[index]).map(StateId::new).collect()
}

/// The characters that messages call by name: Latin-1, those that look like ASCII, and those that reorder text.
/// All of Unicode's names would be larger than most scanners.
pub fn characters() -> impl Iterator<Item = Record> {
    let is_wanted = |&c: &char| {
        matches!(c, '\0'..='\u{FF}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFD}')
            || look_alike(c).is_some()
    };
    let record = |c: char| {
        let name = character_name(c);
        (name.is_some() || look_alike(c).is_some()).then(|| {
            Record::default().with("code", u32::from(c)).with("name", name.as_deref()).with("ascii", look_alike(c))
        })
    };
    ('\0'..='\u{FFFF}').filter(is_wanted).filter_map(record)
}

/// The characters at which being visible starts and stops.
pub fn visible() -> impl Iterator<Item = usize> {
    static EDGES: LazyLock<Vec<usize>> = LazyLock::new(|| {
        let mut was_visible = false;
        let is_edge = |&c: &char| {
            let now = is_visible(c);
            std::mem::replace(&mut was_visible, now) != now
        };
        ('\0'..=char::MAX).filter(is_edge).map(|c| c as usize).collect()
    });
    EDGES.iter().copied()
}
