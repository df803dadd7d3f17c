//! What a scanner needs to know of each mode besides the DFA.

use std::sync::Arc;

use super::DelimiterRule;
use crate::automata::{Alphabet, ClassId, Dfa, Starts, StateId, alphabet::is_continuation};
use crate::spec::{RuleId, Spec};

#[derive(Debug, Default)]
pub struct CompiledMode {
    /// Its `<<EOF>>` rules.
    pub end_rules: Vec<RuleId>,
    /// Its `(?else)` rules.
    pub else_rules: Vec<RuleId>,
    pub delimiter_rules: Vec<Arc<DelimiterRule>>,
    /// Whether an error may be reported where this mode was entered.
    pub needs_opener: bool,
    /// Only for a mode with `(?else)`, where runs of text that no rule matches are long.
    pub stops: Option<Box<Stops>>,
}

/// The bytes at which a search for the next match must look closer: those that can start one in the middle of
/// a line, and line ends if `^` makes a difference.
#[derive(Debug)]
pub struct Stops {
    bytes: Vec<u8>,
    table: [bool; 256],
}

impl Stops {
    /// The offset of the first stop in `text`, or else its length.
    pub fn find(&self, text: &[u8]) -> usize {
        let found = match self.bytes[..] {
            [a] => memchr::memchr(a, text),
            [a, b] => memchr::memchr2(a, b, text),
            [a, b, c] => memchr::memchr3(a, b, c, text),
            _ => text.iter().position(|&byte| self.table[usize::from(byte)]),
        };
        found.unwrap_or(text.len())
    }
}

impl CompiledMode {
    pub(super) fn all_of(spec: &Spec) -> Vec<CompiledMode> {
        let mut modes: Vec<CompiledMode> = spec.mode_ids().map(|_| CompiledMode::default()).collect();
        for (id, rule) in spec.rules() {
            for mode in &rule.modes {
                let mode = &mut modes[mode.index()];
                if rule.pattern.is_none() {
                    mode.end_rules.push(id);
                } else if rule.action.otherwise {
                    mode.else_rules.push(id);
                }
                mode.needs_opener |=
                    rule.action.report.as_ref().is_some_and(|report| report.at_opener || rule.pattern.is_none());
            }
        }
        modes
    }

    pub(super) fn find_stops(&mut self, dfa: &Dfa, starts: &Starts<StateId>, alphabet: &Alphabet) {
        if self.else_rules.is_empty() {
            return;
        }
        let can_start = |class: ClassId| {
            dfa.next(starts.elsewhere, class) != StateId::DEAD
                || self.delimiter_rules.iter().any(|rule| rule.can_start_with(class, false))
        };
        let is_anchored =
            starts.line_start != starts.elsewhere || self.delimiter_rules.iter().any(|rule| rule.at_line_start);
        let beyond_ascii = alphabet.classes_between(0x80, char::MAX.into()).into_iter().any(can_start);
        let table = std::array::from_fn(|byte| match byte as u8 {
            byte @ 0x80.. => beyond_ascii && !is_continuation(byte),
            byte => can_start(alphabet.class_of(byte.into())) || is_anchored && alphabet.ends_line(byte),
        });
        let bytes = (0..=u8::MAX).filter(|&byte| table[usize::from(byte)]).collect();
        self.stops = Some(Box::new(Stops { bytes, table }));
    }
}
