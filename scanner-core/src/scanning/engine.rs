//! Turns matches into tokens: carries out their effects, notes their problems, and recovers where
//! nothing matches. Every step either takes text or counts towards a limit, so a scan always ends.

use super::openers::Openers;
use super::plain::{Attempt, Plain};
use super::{Context, NeedMore, Window};
use crate::automata::StateId;
use crate::automata::program::Program;
use crate::limits;
use crate::scanning::report::{Cause, Problem, Site, Stuck};
use crate::spec::RuleId;
use crate::spec::pattern::{Dialect, Mark};

/// In place of a rule: text that none matches.
pub(super) const UNMATCHED: u32 = u32::MAX;
/// In place of a rule: a leading byte-order mark.
pub(super) const BYTE_ORDER_MARK: u32 = u32::MAX - 1;

/// The tokens of one batch, as parallel arrays that the tuned loop can fill without a branch.
#[derive(Default)]
pub(super) struct Output {
    /// Both may be longer than `count`.
    pub ends: Vec<u32>,
    pub rules: Vec<u32>,
    pub count: usize,
}

impl Output {
    /// The end of the last token.
    #[inline]
    pub fn end(&self) -> usize {
        self.count.checked_sub(1).map_or(0, |last| self.ends[last] as usize)
    }

    /// Makes room for `more` tokens.
    #[inline]
    pub fn reserve(&mut self, more: usize) {
        if self.ends.len() < self.count + more {
            let length = (self.count + more).next_power_of_two();
            self.ends.resize(length, 0);
            self.rules.resize(length, 0);
        }
    }

    #[inline]
    pub fn push(&mut self, rule: u32, end: usize) {
        self.reserve(1);
        (self.ends[self.count], self.rules[self.count]) = (end as u32, rule);
        self.count += 1;
    }
}

pub(super) struct Engine<'p> {
    pub program: &'p Program,
    pub context: Context,
    pub plain: Plain,
    pub output: Output,
    pub problems: Vec<Problem>,
    pub openers: Openers,
    /// The end, in the input, of what the plain loop has looked at in this batch.
    pub reach: usize,
    pub finished: bool,
    /// Tokens in a row that took no text and closed nothing.
    stalls: usize,
}

impl<'p> Engine<'p> {
    pub fn new(program: &'p Program, context: Context) -> Engine<'p> {
        Engine {
            program,
            context,
            plain: Plain::default(),
            output: Output::default(),
            problems: Vec::new(),
            openers: Openers::default(),
            reach: 0,
            finished: false,
            stalls: 0,
        }
    }

    /// Scans with the plain loop until a token has taken text, or the input has ended.
    pub fn step(&mut self, window: Window) -> Result<(), NeedMore> {
        let start = self.output.end();
        if window.offset + start == 0 && window.text.starts_with("\u{feff}".as_bytes()) {
            self.output.push(BYTE_ORDER_MARK, '\u{feff}'.len_utf8());
            return Ok(());
        }
        loop {
            let attempt = self.attempt(window, start)?;
            match attempt.token {
                Some((rule, end)) if end > start => self.accept(rule, window, end),
                Some((rule, _)) if self.stalls < limits::STALLS => {
                    let depth = self.context.depth();
                    self.accept(rule, window, start);
                    self.stalls += usize::from(self.context.depth() >= depth);
                    continue;
                }
                _ if start == window.text.len() => self.end_of_input(window),
                Some((rule, _)) => {
                    let end = self.next_character(window, start);
                    self.reject(Cause::Stalled(rule), window, end);
                }
                None => self.unmatched(&attempt, window)?,
            }
            self.stalls = 0;
            return Ok(());
        }
    }

    /// Whether a step was cut short after tokens that took no text.
    pub fn is_stalled(&self) -> bool {
        self.stalls > 0
    }

    #[inline]
    fn attempt(&mut self, window: Window, start: usize) -> Result<Attempt, NeedMore> {
        let attempt = self.plain.attempt(self.program, &self.context, window, start)?;
        self.reach = self.reach.max(window.offset + attempt.reach);
        Ok(attempt)
    }

    /// Ends a token of `id` at `end`.
    #[inline]
    pub fn accept(&mut self, id: RuleId, window: Window, end: usize) {
        let program = self.program;
        let start = self.output.end();
        self.output.push(id.0, end);
        if end > start {
            self.note_line_start(window, end);
        }
        let action = &program.spec.rule(id).action;
        let span = window.offset + start..window.offset + end;
        if let Some(report) = &action.report {
            let site = if report.at_opener {
                self.openers.site(self.context.depth(), &span)
            } else {
                Site::Span(span.clone())
            };
            let problem = Problem { cause: Cause::Rule(id), site };
            // A rule that takes no text may match again before the scan moves on.
            if end > start || self.problems.last() != Some(&problem) {
                self.problems.push(problem);
            }
        }
        let delimiter = matches!(program.rule(id).marked, Some((Mark::Delimiter, ..))).then(|| {
            let token = &window.text[start..end];
            let marked = &token[self.plain.splitter.marked_part(program, id, token)];
            let kept = &marked[..marked.len().min(limits::DELIMITER_BYTES)];
            kept.utf8_chunks().next().map_or(kept, |whole| whole.valid().as_bytes()).into()
        });
        for &effect in &action.effects {
            let change = self.context.apply(effect, &delimiter, program);
            self.openers.follow(change, &self.context, program, &span);
        }
    }

    #[inline]
    pub fn note_line_start(&mut self, window: Window, at: usize) {
        self.context.at_line_start = self.program.has_anchors && self.program.alphabet.ends_line(window.text[at - 1]);
    }

    /// The end of the character at `at`: one byte of a flex scanner's would be no use in a message.
    fn next_character(&self, window: Window, at: usize) -> usize {
        let width = self.program.alphabet.read(window.text, at).map_or(1, |(_, width)| width);
        at + width.max(window.text[at].leading_ones() as usize)
    }

    /// Makes one token of the run of text at which nothing matches.
    fn unmatched(&mut self, first: &Attempt, window: Window) -> Result<(), NeedMore> {
        let start = self.output.end();
        let at_line_start = self.context.at_line_start;
        let mut end = start;
        let result = loop {
            end += self.program.alphabet.read(window.text, end).map_or(1, |(_, width)| width);
            self.note_line_start(window, end);
            match self.attempt(window, end) {
                Ok(Attempt { token: None, .. }) if end < window.text.len() => {}
                other => break other,
            }
        };
        self.context.at_line_start = at_line_start;
        result?;
        let (state, stop) = first.stop;
        let stuck = (stop > start && state != StateId::DEAD)
            .then(|| Stuck::new(state, self.context.truths, window.text, start..stop));
        self.reject(Cause::Unmatched(stuck), window, end);
        Ok(())
    }

    fn reject(&mut self, cause: Cause, window: Window, end: usize) {
        self.problems.push(Problem { cause, site: Site::Span(window.offset + self.output.end()..window.offset + end) });
        self.output.push(UNMATCHED, end);
        self.note_line_start(window, end);
    }

    /// Reports the outermost mode whose `<<EOF>>` rule says so. Flex asks only the current mode, so
    /// there the others count only if that one reports too.
    fn end_of_input(&mut self, window: Window) {
        self.finished = true;
        let program = self.program;
        let reporting = |mode| {
            let rule = program.first_enabled(&program.mode(mode).end_rules, self.context.truths);
            rule.filter(|&rule| program.spec.rule(rule).action.report.is_some())
        };
        if program.spec.dialect == Dialect::Flex && reporting(self.context.mode).is_none() {
            return;
        }
        let frames = self.context.modes().zip((0..=self.context.depth()).rev());
        if let Some((rule, depth)) = frames.filter_map(|(mode, depth)| Some((reporting(mode)?, depth))).last() {
            let end = window.offset + window.text.len();
            self.problems.push(Problem { cause: Cause::Rule(rule), site: self.openers.site(depth, &(end..end)) });
        }
    }
}
