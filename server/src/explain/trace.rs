//! A scan, step by step. Tokens, modes and errors are the scanner's own; the automata are walked
//! again only to show how it got there.

use std::ops::Range;

use scanner_core::internals::automata::{ClassId, StateId};
use scanner_core::internals::program::Truths;
use scanner_core::internals::report::Cause;
use scanner_core::internals::scanning::{Context, Match, Method};
use scanner_core::internals::spec::{ModeId, Origin, RuleId};
use scanner_core::{Diagnostic, Kind};

use super::{Stage, Study};

/// Modes of the stack that are shown.
const MOST_MODES: usize = 12;

pub struct Trace<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    /// What the end of input brought to light.
    pub last_problems: Vec<Diagnostic>,
    /// Whether the text goes on after the last token.
    pub is_cut: bool,
}

pub struct Token<'a> {
    /// For a match that captures cut up, its first piece, stretched over all of it.
    pub found: Match<'a>,
    pub pieces: Vec<Match<'a>>,
    /// Its rule, unless it is an embedded language's.
    pub rule: Option<RuleId>,
    pub is_embedded: bool,
    pub before: Setting,
    pub after: Setting,
    /// The start, then a step for each symbol that was looked at. Empty for a byte-order mark.
    pub steps: Vec<Step>,
    pub problems: Vec<Diagnostic>,
}

/// What a walk needs to know of the scanner's context.
#[derive(Clone)]
pub struct Setting {
    pub mode: ModeId,
    pub depth: usize,
    /// The innermost of the open modes, outermost first.
    pub stack: Vec<ModeId>,
    pub variables: Vec<i32>,
    pub truths: Truths,
    at_line_start: bool,
}

impl Setting {
    fn of(context: &Context) -> Setting {
        let mut stack: Vec<ModeId> = context.modes().take(MOST_MODES).collect();
        stack.reverse();
        Setting {
            mode: context.mode(),
            depth: context.depth(),
            stack,
            variables: context.variables().to_vec(),
            truths: context.truths(),
            at_line_start: context.at_line_start(),
        }
    }
}

pub struct Step {
    /// The symbol that was read; empty at the start. The end of input is a symbol one byte wide.
    pub span: Range<usize>,
    pub class: Option<ClassId>,
    /// The states reached; `None` is the dead one.
    pub dfa: Option<usize>,
    pub min: Option<usize>,
    /// The rule that wins if the match ends here.
    pub winner: Option<RuleId>,
}

impl Token<'_> {
    /// The last of the first `count` steps that accepts, and its rule.
    pub fn last_accepting(&self, count: usize) -> Option<(&Step, RuleId)> {
        self.steps[..count].iter().rev().find_map(|step| Some((step, step.winner?)))
    }

    /// The steps that left the automaton alive, after the last that accepted.
    pub fn overshoot(&self) -> &[Step] {
        let alive = self.steps.iter().take_while(|step| step.min.is_some()).count();
        let accepted = self.steps.iter().rposition(|step| step.winner.is_some());
        accepted.map_or(&[], |index| &self.steps[index + 1..alive])
    }

    /// The states of the NFA after one of its steps.
    pub fn nfa_states(&self, study: &Study, step: &Step) -> Vec<usize> {
        step.dfa.map(|state| study.automaton(self.before.mode, Stage::Dfa).stands_for(state)).unwrap_or_default()
    }
}

impl<'a> Trace<'a> {
    /// Stops before the token that would pass `most` steps, since backing up can take quadratically many.
    pub fn new(study: &Study<'a>, text: &'a str, most: usize) -> Trace<'a> {
        let mut trace = Trace { text, tokens: Vec::new(), last_problems: Vec::new(), is_cut: false };
        let mut scanner = study.grammar.scan(text).using(Method::Plain).pausing();
        let mut steps_taken = 0;
        loop {
            let before = Setting::of(scanner.context());
            let Some(batch) = scanner.next_batch_until(0) else { return trace };
            let matches: Vec<Match> = batch.matches().collect();
            let problems: Vec<_> = batch.problems().iter().cloned().zip(batch.diagnostics()).collect();
            let (first, after) = (trace.tokens.len(), Setting::of(scanner.context()));
            // A batch has several matches only if they are one rule's pieces, a guest's, or inside one character.
            let whole = |a: &Match, b: &Match| {
                rule_of(study, *a).is_some_and(|rule| is_cut(study, rule) && rule_of(study, *b) == Some(rule))
            };
            for pieces in matches.chunk_by(whole) {
                let token = Token::new(study, text, pieces, before.clone(), after.clone());
                steps_taken += token.steps.len() + 1;
                if steps_taken > most {
                    return Trace { is_cut: true, ..trace };
                }
                trace.tokens.push(token);
            }
            for (problem, diagnostic) in problems {
                let is_cause = |token: &&mut Token| match problem.cause {
                    Cause::Rule(rule) => token.rule == Some(rule) || token.is_embedded,
                    _ => !token.found.is_empty(),
                };
                let token = trace.tokens[first..].iter_mut().find(is_cause);
                token.map_or(&mut trace.last_problems, |token| &mut token.problems).push(diagnostic);
            }
        }
    }
}

impl<'a> Token<'a> {
    fn new(study: &Study, text: &str, matches: &[Match<'a>], mut before: Setting, after: Setting) -> Token<'a> {
        let mut found = matches[0];
        found.end = matches[matches.len() - 1].end;
        let (rule, is_embedded) = (rule_of(study, found), !std::ptr::eq(found.program(), study.program));
        let is_mark = found.rule().is_none() && found.kind() == Kind::Skip;
        let mut steps = Vec::new();
        let is_walked = !is_mark && !is_embedded;
        if is_walked {
            loop {
                steps = walk(study, text, found.start, &before);
                // If a rule with tests would have won, and did not, its match failed them.
                let best = steps.iter().rev().find_map(|step| step.winner).filter(|&best| Some(best) != rule);
                match best.map_or(0, |best| study.program.rule(best).untested) {
                    0 => break,
                    failed => before.truths &= !failed,
                }
            }
        }
        let pieces = if rule.is_some_and(|rule| is_cut(study, rule)) { matches.to_vec() } else { Vec::new() };
        Token { found, pieces, rule, is_embedded, before, after, steps, problems: Vec::new() }
    }
}

fn is_cut(study: &Study, rule: RuleId) -> bool {
    !study.program.rule(rule).pieces.is_empty()
}

/// The written rule that took a match or a piece of one, unless that is a guest's.
fn rule_of(study: &Study, found: Match) -> Option<RuleId> {
    let rule = found.rule().filter(|_| std::ptr::eq(found.program(), study.program))?;
    if study.program.spec.rule(rule).origin != Origin::Piece {
        return Some(rule);
    }
    study.program.rules.iter().position(|whole| whole.pieces.iter().any(|piece| piece.rule == rule)).map(RuleId::new)
}

/// Runs both DFAs from `start` until they die or the input ends.
fn walk(study: &Study, text: &str, start: usize, setting: &Setting) -> Vec<Step> {
    let (program, dfa) = (study.program, &study.stages.subsets.dfa);
    let step = |span, class: Option<ClassId>, (state, min): (StateId, StateId)| Step {
        span,
        class,
        dfa: study.automaton(setting.mode, Stage::Dfa).state(state.index()),
        min: study.automaton(setting.mode, Stage::Min).state(min.index()),
        // A match must read something.
        winner: class.and_then(|_| program.winner(min, setting.truths)),
    };
    let mode = setting.mode.index();
    let mut states = (dfa.starts[mode].get(setting.at_line_start), program.dfa.starts[mode].get(setting.at_line_start));
    let mut steps = vec![step(start..start, None, states)];
    let mut at = start;
    while states.1 != StateId::DEAD && at <= text.len() {
        let (class, width) = program.alphabet.read(text.as_bytes(), at).unwrap_or((program.alphabet.end_of_input(), 1));
        states = (dfa.next(states.0, class), program.dfa.next(states.1, class));
        steps.push(step(at..at + width, Some(class), states));
        at += width;
    }
    steps
}
