//! A trace in words: what each step did, and why the winner won.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use scanner_core::internals::spec::RuleId;
use scanner_core::{Diagnostic, Kind};

use super::trace::{Setting, Step, Token, Trace};
use super::wording::{self, Sentence, code, counted, visible};
use super::{Stage, Study};
use crate::display::escape;

/// The most losing rules that are named for one token.
const MOST_RIVALS: usize = 3;

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub study: &'a Study<'a>,
    pub trace: &'a Trace<'a>,
}

impl Narrator<'_> {
    /// A stretch of the input, which may take in its end.
    pub fn text(&self, span: Range<usize>) -> String {
        let bytes = self.trace.text.as_bytes();
        let end = if span.end > bytes.len() { "<<EOF>>" } else { "" };
        wording::input(&bytes[span.start.min(bytes.len())..span.end.min(bytes.len())]) + end
    }

    fn quote(&self, span: Range<usize>) -> String {
        if span.is_empty() { "no text".to_owned() } else { code(&self.text(span)) }
    }

    fn rule(&self, rule: RuleId) -> String {
        match self.study.pattern(rule) {
            None => "flex's default rule".to_owned(),
            Some(pattern) if self.study.program.spec.rules.len() == 1 => code(&pattern),
            Some(pattern) => format!("{} ({})", code(&pattern), self.study.whereabouts(rule)),
        }
    }

    /// The token's name for a parser.
    pub fn name(&self, token: &Token) -> String {
        visible(token.found.name())
    }

    /// What happened at `token.steps[index]`.
    pub fn step(&self, token: &Token, index: usize) -> Sentence {
        let Step { span, min, winner, .. } = &token.steps[index];
        let state = |state: Option<usize>| state.map_or("the dead state".to_owned(), |state| Stage::Min.name_of(state));
        let Some(previous) = token.steps[..index].last() else {
            let mode = code(&self.study.mode_name(token.before.mode));
            return Sentence(format!("A new token starts in {}, in the mode {mode}.", state(*min)));
        };
        let (symbol, from, to) = (self.quote(span.clone()), state(previous.min), state(*min));
        let way = if from == to { format!("back to {to}") } else { format!("from {from} to {to}") };
        let moved = format!("Reading {symbol} leads {way}");
        Sentence(match (min, winner, token.last_accepting(index)) {
            (None, ..) if span.end > self.trace.text.len() => "The input ends, so the automaton stops.".to_owned(),
            (None, ..) => format!("{from} has no edge for {symbol}, so the automaton stops."),
            (_, Some(rule), _) => format!("{moved}, which accepts {}. The scanner marks this point.", self.rule(*rule)),
            (.., Some((last, _))) => {
                format!(
                    "{moved}. No match ends here; the mark stays after {}.",
                    self.quote(token.found.start..last.span.end)
                )
            }
            _ => format!("{moved}. Nothing has matched yet."),
        })
    }

    /// Why the token is what it is, and what follows from it.
    pub fn verdict(&self, token: &Token) -> Vec<Sentence> {
        let found = token.found;
        let taken = self.quote(found.start..found.end);
        let best = token.last_accepting(token.steps.len());
        let mut lines = match (token.rule, best) {
            _ if token.is_embedded => vec![format!("The embedded language takes {taken}.")],
            (None, _) if found.kind() == Kind::Skip => {
                vec!["A byte-order mark is skipped.".into()]
            }
            (None, Some(_)) => vec![format!("Rules keep matching here without taking text, so {taken} is an error.")],
            (None, None) => {
                vec![format!("No rule matches here. The text up to where one does, {taken}, becomes one error.")]
            }
            (Some(rule), _) if self.study.program.spec.rule(rule).action.otherwise => {
                vec![format!(
                    "No other rule matches here, so {} takes the text up to where one does, {taken}.",
                    self.rule(rule)
                )]
            }
            (Some(rule), Some((last, winner))) if winner == rule => self.longest_match(token, rule, last.span.end),
            (Some(rule), _) => vec![format!(
                "{} wins with {taken}. It repeats a delimiter, which no finite automaton can do, so it is tried beside the DFA.",
                self.rule(rule)
            )],
        };
        lines.extend(self.rivals(token, best.filter(|(_, rule)| token.rule == Some(*rule)).map(|it| it.0.span.end)));
        let verb = match token.after.depth.cmp(&token.before.depth) {
            Ordering::Greater => Some("enters"),
            Ordering::Less => Some("returns to"),
            Ordering::Equal => (token.after.mode != token.before.mode).then_some("switches to"),
        };
        let mode = code(&self.study.mode_name(token.after.mode));
        lines.extend(verb.map(|verb| format!("The scanner {verb} the mode {mode}.")));
        lines.extend(self.changes(token));
        lines.extend(token.problems.iter().map(problem));
        lines.into_iter().map(Sentence).collect()
    }

    fn longest_match(&self, token: &Token, rule: RuleId, end: usize) -> Vec<String> {
        let (start, mut lines) = (token.found.start, Vec::new());
        if let overshoot @ [.., last] = token.overshoot() {
            let symbols = counted(overshoot.len(), "symbol", "symbols");
            let read = self.quote(start..last.span.end);
            lines.push(format!(
                "{read} leads to no match, so the scanner backs up {symbols} to the last accepting point."
            ));
        }
        lines.push(format!("{} wins with the longest match, {}.", self.rule(rule), self.quote(start..end)));
        if token.found.end < end {
            let (context, kept) = (self.quote(token.found.end..end), self.quote(start..token.found.end));
            lines.push(format!("Of that, {context} is only looked at and will be read again; the token takes {kept}."));
        }
        if self.study.program.spec.rule(rule).action.take.is_some() {
            lines.push(format!("With what {} adds, the token is {}.", code("take"), self.quote(token.found.span())));
        }
        if !token.pieces.is_empty() {
            let pieces =
                token.pieces.iter().map(|piece| format!("{} {}", visible(piece.name()), self.quote(piece.span())));
            lines.push(format!("Its captures cut it into {}.", pieces.collect::<Vec<_>>().join(", ")));
        }
        lines
    }

    /// The open modes, outermost first.
    pub fn stack(&self, setting: &Setting) -> String {
        let hidden = (setting.depth >= setting.stack.len()).then(|| "…".to_owned());
        hidden
            .into_iter()
            .chain(setting.stack.iter().map(|&mode| self.study.mode_name(mode)))
            .collect::<Vec<_>>()
            .join(" > ")
    }

    /// Each variable that is not 0, with its value.
    pub fn variables(&self, setting: &Setting) -> Vec<String> {
        let named = self.study.program.spec.variables.iter().zip(&setting.variables);
        named.filter(|(_, value)| **value != 0).map(|(name, value)| format!("{} = {value}", visible(name))).collect()
    }

    /// What the token did to the stack and the variables.
    fn changes(&self, token: &Token) -> Vec<String> {
        let Token { before, after, .. } = token;
        let mut lines = Vec::new();
        if after.stack != before.stack && after.depth > 0 {
            lines.push(format!("The stack is now {}.", code(&self.stack(after))));
        }
        let values = self.study.program.spec.variables.iter().zip(before.variables.iter().zip(&after.variables));
        for (name, (old, new)) in values.filter(|(_, (old, new))| old != new) {
            lines.push(format!("{} goes from {old} to {new}.", code(&visible(name))));
        }
        lines
    }

    /// The other rules that matched, longest first, and why each lost to a match that reached `end`.
    fn rivals(&self, token: &Token, end: Option<usize>) -> Vec<String> {
        let nfa = self.study.automaton(token.before.mode, Stage::Nfa);
        // One rule of a flex file may have become several.
        let place = |rule| &self.study.program.spec.rule(rule).place;
        let is_rival = |rule: &&RuleId| token.rule.map(place) != Some(place(**rule));
        let mut ends = BTreeMap::new();
        for step in token.steps.iter().skip(1) {
            let rules = token.nfa_states(self.study, step).into_iter().flat_map(|state| nfa.accepts(state));
            ends.extend(rules.filter(is_rival).map(|&rule| (rule, step.span.end)));
        }
        let mut rivals: Vec<(RuleId, usize)> = ends.into_iter().collect();
        rivals.sort_by_key(|&(_, end)| std::cmp::Reverse(end));
        let reason = |&(rule, own_end): &(RuleId, usize)| {
            let (name, text) = (self.rule(rule), self.quote(token.found.start..own_end));
            match end {
                _ if !self.study.program.rule(rule).is_enabled(token.before.truths) => {
                    format!("{name} would match {text}, but its condition does not hold.")
                }
                Some(end) if own_end == end => format!("{name} matches as much, but the earlier rule wins a tie."),
                Some(_) => format!("{name} matches only {text}."),
                None => format!("{name} matches {text}, but is shorter or comes later."),
            }
        };
        let rest = rivals.len().saturating_sub(MOST_RIVALS);
        let rest = (rest > 0).then(|| format!("{} too.", counted(rest, "more rule loses", "more rules lose")));
        rivals.iter().take(MOST_RIVALS).map(reason).chain(rest).collect()
    }

    pub fn ending(&self) -> Vec<Sentence> {
        let Trace { tokens, is_cut, last_problems, text } = self.trace;
        let done = tokens.last().map_or(0, |token| token.found.end);
        let summary = match is_cut {
            true => format!("The trace stops after {done} of {} bytes: the rest takes too many steps.", text.len()),
            false => format!("The input ends after {}.", counted(tokens.len(), "match", "matches")),
        };
        std::iter::once(summary).chain(last_problems.iter().map(problem)).map(Sentence).collect()
    }
}

fn problem(diagnostic: &Diagnostic) -> String {
    format!("Reported: {}: {}.", diagnostic.severity, escape::line(diagnostic.message.trim_end_matches('.')))
}
