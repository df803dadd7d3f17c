//! The textbook loop: run the DFA until it dies, then back up to the last accepting position.
//!
//! That alone is quadratic (`a` and `a*b` on `aaaa…`). So an attempt that ran far past its token
//! remembers, at every 64th byte, how it came out from that state, and a later attempt that arrives
//! there in the same state takes the answer (after Reps, "Maximal-munch tokenization in linear
//! time", TOPLAS 1998). Successes are remembered too, which makes `a/a*b` linear.

use rustc_hash::FxHashMap;

use super::context::Context;
use super::delimiter::DelimiterMatcher;
use super::split::Splitter;
use super::window::{NeedMore, Window};
use crate::automata::StateId;
use crate::automata::program::{Program, Truths};
use crate::spec::RuleId;

/// The distance between the places where outcomes are remembered.
pub(super) const STRIDE: usize = 64;

/// The best match at one position.
pub(super) struct Attempt {
    /// The rule, and the end of its token.
    pub token: Option<(RuleId, usize)>,
    /// The end of what was looked at; past the text if the end of input was.
    pub reach: usize,
    /// The last live state, and the position of the symbol that it had no edge for.
    pub stop: (StateId, usize),
}

/// How a run of the DFA came out. Positions are in the input, not the window.
#[derive(Clone, Copy)]
struct Outcome {
    best: Option<(RuleId, usize)>,
    reach: usize,
    stop: (StateId, usize),
}

#[derive(Default)]
pub(super) struct Plain {
    memo: FxHashMap<(usize, StateId, Truths), Outcome>,
    /// The furthest position in `memo`.
    horizon: usize,
    passed: Vec<(usize, StateId)>,
    delimiters: DelimiterMatcher,
    pub splitter: Splitter,
    /// Bytes read so far.
    pub steps: usize,
}

impl Plain {
    /// `truths` are those of the context, but for the rules whose tests this match has failed.
    pub fn attempt(
        &mut self,
        program: &Program,
        context: &Context,
        truths: Truths,
        window: Window,
        start: usize,
    ) -> Result<Attempt, NeedMore> {
        let offset = window.offset;
        let outcome = self.run(
            program,
            program.dfa.starts[context.mode.index()].get(context.at_line_start),
            truths,
            window,
            start,
        )?;
        let mut matched = outcome.best.map(|(rule, end)| (rule, end - offset));
        let mut token = matched.map(|(rule, end)| (rule, self.splitter.token_end(program, rule, window, start..end)));
        // A token that may yet fail its rule's tests is not sure to be consumed.
        let consumed = token.filter(|&(rule, _)| program.rule(rule).untested == 0).map_or(start, |(_, end)| end);
        self.remember(outcome, offset + consumed, truths);

        let mut reach = outcome.reach - offset;
        for candidate in &program.mode(context.mode).delimiter_rules {
            let (class, _) = window.read(&program.alphabet, start)?;
            if !candidate.can_start_with(class, context.at_line_start)
                || !program.rule(candidate.rule).is_enabled(truths)
            {
                continue;
            }
            let delimiter = context.delimiter.as_deref().unwrap_or_default();
            if let Some((end, token_end)) = self.delimiters.longest(program, candidate, delimiter, window, start)?
                && matched.is_none_or(|(rule, other_end)| end > other_end || end == other_end && candidate.rule < rule)
            {
                (matched, token) = (Some((candidate.rule, end)), Some((candidate.rule, token_end)));
            }
            reach = reach.max(self.delimiters.reach);
        }
        Ok(Attempt { token, reach, stop: (outcome.stop.0, outcome.stop.1 - offset) })
    }

    #[inline]
    fn run(
        &mut self,
        program: &Program,
        mut state: StateId,
        truths: Truths,
        window: Window,
        start: usize,
    ) -> Result<Outcome, NeedMore> {
        let offset = window.offset;
        if offset + start > self.horizon && !self.memo.is_empty() {
            self.memo = FxHashMap::default();
        }
        self.passed.clear();
        let mut best = None;
        // The rule that wins in `state`, which is looked up only when the state changes.
        let mut winner = program.winner(state, truths);
        let mut at = start;
        let mut milestone = (offset + start + 1).next_multiple_of(STRIDE) - offset;
        let outcome = loop {
            let (class, width) = window.read(&program.alphabet, at)?;
            let next = program.dfa.next(state, class);
            if next != state {
                winner = program.winner(next, truths);
            }
            if let Some(rule) = winner {
                best = Some((rule, offset + at + width));
            }
            if next == StateId::DEAD || at == window.text.len() {
                break Outcome { best, reach: offset + at + width, stop: (state, offset + at) };
            }
            (state, at) = (next, at + width);
            if at >= milestone {
                if let Some(known) = self.memo.get(&(offset + at, state, truths)) {
                    break Outcome { best: known.best.or(best), ..*known };
                }
                self.passed.push((offset + at, state));
                milestone += STRIDE;
            }
        };
        self.steps += at - start + 1;
        Ok(outcome)
    }

    /// Notes the outcome at the milestones that later tokens will pass again.
    #[inline]
    fn remember(&mut self, outcome: Outcome, token_end: usize, truths: Truths) {
        if outcome.reach <= token_end + STRIDE {
            return;
        }
        for &(at, state) in self.passed.iter().filter(|&&(at, _)| at > token_end) {
            self.memo
                .insert((at, state, truths), Outcome { best: outcome.best.filter(|&(_, end)| end > at), ..outcome });
            self.horizon = self.horizon.max(at);
        }
    }
}
