//! Dividing a match: a token from its trailing context, and a marked part from the rest.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::window::Window;
use crate::automata::program::{Part, Program, Split};
use crate::automata::{Alphabet, ClassId, NfaStateId, Simulation};
use crate::spec::RuleId;

/// A search this long is kept, since the tokens that follow may share its end.
const WORTH_KEEPING: usize = 64;

#[derive(Default)]
pub struct Splitter {
    first: Simulation,
    second: Simulation,
    /// By fragment and end in the input: for each distance from the end at which a match starts, the
    /// distance at which it divides. One backward pass thus serves every token of `a+b?/[ab]*c`.
    searches: FxHashMap<(NfaStateId, usize), Vec<u32>>,
    /// The furthest end in `searches`.
    horizon: usize,
    scratch: Vec<u32>,
}

impl Splitter {
    /// NFA states visited so far.
    pub fn steps(&self) -> usize {
        self.first.steps + self.second.steps
    }

    /// The marked `part` of a token, or else all of it.
    #[inline]
    pub fn marked<'t>(&mut self, program: &Program, part: Option<Part>, token: &'t [u8]) -> &'t [u8] {
        let Some(Part { opening, closing }) = part else { return token };
        let start = self.divide(program, opening, token, 0..token.len());
        &token[start..self.divide(program, closing, token, start..token.len())]
    }

    /// The end of the token in a match of `rule`, which may end with the end of input.
    #[inline]
    pub(super) fn token_end(
        &mut self,
        program: &Program,
        rule: RuleId,
        window: Window,
        matched: Range<usize>,
    ) -> usize {
        let rule = program.rule(rule);
        if rule.lookahead() == Some(0) {
            return matched.end;
        }
        let end = match rule.trailing {
            Split::Search { first, second } if matched.len() >= WORTH_KEEPING => {
                if window.offset + matched.start >= self.horizon {
                    self.searches.clear();
                }
                let key = (first, window.offset + matched.end);
                self.horizon = self.horizon.max(key.1);
                if !self.searches.contains_key(&key) {
                    self.search(program, first, second, window.text, matched.clone());
                    self.searches.insert(key, std::mem::take(&mut self.scratch));
                }
                matched.end - self.searches[&key][matched.len()] as usize
            }
            split => self.divide(program, split, window.text, matched.clone()),
        };
        self.divide(program, rule.given_back, window.text, matched.start..end)
    }

    /// Where `whole` divides.
    pub fn divide(&mut self, program: &Program, split: Split, text: &[u8], whole: Range<usize>) -> usize {
        let alphabet = &program.alphabet;
        match split {
            Split::First(symbols) => walk(whole.start, symbols, |at| {
                alphabet.read(text, at).filter(|_| at < whole.end).map(|(_, width)| at + width)
            }),
            Split::Last(symbols) => {
                walk(whole.end, symbols, |at| (at > whole.start).then(|| alphabet.step_back(text, at)))
            }
            Split::Search { first, second } => {
                if let Some(only) = self.only_start(program, second, text, whole.clone()) {
                    return only;
                }
                self.search(program, first, second, text, whole.clone());
                whole.end - self.scratch[whole.len()] as usize
            }
        }
    }

    /// The start of the `second` pattern, if only one end of `whole` matches it. That is usual, and spares reading
    /// the first.
    fn only_start(&mut self, program: &Program, second: NfaStateId, text: &[u8], whole: Range<usize>) -> Option<usize> {
        let Program { nfa, alphabet, .. } = program;
        self.second.clear();
        self.second.add(nfa, second, 0);
        let (mut at, mut found) = (whole.end, None);
        loop {
            if self.second.accepting(nfa).next().is_some() && found.replace(at).is_some() {
                return None;
            }
            if at <= whole.start || self.second.is_empty() {
                return found;
            }
            at = alphabet.step_back(text, at);
            self.second.step(nfa, alphabet, class_at(alphabet, text, at));
        }
    }

    /// Reads `whole` backwards into `scratch`. Wherever the second pattern has matched, the first
    /// starts; earlier starts take precedence, which makes the first part as long as it can be.
    fn search(&mut self, program: &Program, first: NfaStateId, second: NfaStateId, text: &[u8], whole: Range<usize>) {
        let Program { nfa, alphabet, .. } = program;
        self.scratch.clear();
        self.scratch.resize(whole.len() + 1, 0);
        self.first.clear();
        self.second.clear();
        self.second.add(nfa, second, 0);
        let mut at = whole.end;
        loop {
            let distance = whole.end - at;
            if self.second.accepting(nfa).next().is_some() {
                self.first.add(nfa, first, distance);
            }
            self.scratch[distance] = self.first.accepting(nfa).next().map_or(0, |(_, divides)| divides as u32);
            if at <= whole.start {
                return;
            }
            at = alphabet.step_back(text, at);
            let class = class_at(alphabet, text, at);
            self.first.step(nfa, alphabet, class);
            self.second.step(nfa, alphabet, class);
        }
    }
}

/// The place after so many `steps`, or after as many as there are.
fn walk(mut at: usize, steps: usize, step: impl Fn(usize) -> Option<usize>) -> usize {
    for _ in 0..steps {
        let Some(next) = step(at) else { break };
        at = next;
    }
    at
}

fn class_at(alphabet: &Alphabet, text: &[u8], at: usize) -> ClassId {
    alphabet.read(text, at).map_or(alphabet.end_of_input(), |(class, _)| class)
}
