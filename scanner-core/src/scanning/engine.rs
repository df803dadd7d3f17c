//! Turns matches into tokens: carries out their effects, notes their problems, and recovers where
//! nothing matches. Every step either takes text or counts towards a limit, so a scan always ends.

use std::ops::Range;

use super::context::{Context, Delimiter, Marked};
use super::measure::{self, Measures};
use super::openers::Openers;
use super::output::{BYTE_ORDER_MARK, Output, UNMATCHED};
use super::plain::{Attempt, Plain};
use super::report::{Cause, Problem, Site, Stuck};
use super::window::{NeedMore, Window};
use crate::automata::StateId;
use crate::automata::program::{Part, Program, Shortcut};
use crate::limits;
use crate::spec::pattern::Dialect;
use crate::spec::{Effect, RuleId};

/// Why the engine cannot go on by itself.
pub(super) enum Halt {
    NeedMore,
    /// The next text is this `(?else)` rule's, which embeds another language.
    Embeds(RuleId),
}

impl From<NeedMore> for Halt {
    fn from(_: NeedMore) -> Halt {
        Halt::NeedMore
    }
}

/// How far a run of text at which no rule matches goes.
pub(super) struct Run {
    pub end: usize,
    /// If not, the window is too short to tell, and the run goes at least to `end`.
    pub is_complete: bool,
}

pub(super) struct Engine<'p> {
    pub program: &'p Program,
    pub context: Context,
    pub plain: Plain,
    pub output: Output,
    pub problems: Vec<Problem>,
    /// The matches that are signs of another dialect.
    pub signs: Vec<Problem>,
    pub openers: Openers,
    /// The end, in the input, of what the plain loop has looked at in this batch.
    pub reach: usize,
    pub finished: bool,
    /// Tokens in a row that took no text and closed nothing.
    pub stalls: usize,
    /// Where in the input the last match that reported started.
    last_report: usize,
}

impl<'p> Engine<'p> {
    pub fn new(program: &'p Program, context: Context) -> Engine<'p> {
        Engine {
            program,
            context,
            plain: Plain::default(),
            output: Output::default(),
            problems: Vec::new(),
            signs: Vec::new(),
            openers: Openers::default(),
            reach: 0,
            finished: false,
            stalls: 0,
            last_report: 0,
        }
    }

    /// Scans with the plain loop until a token has taken text, or the input has ended.
    pub fn step(&mut self, window: Window) -> Result<(), Halt> {
        let start = self.output.end();
        while self.output.end() == start && !self.finished {
            self.match_once(window)?;
        }
        Ok(())
    }

    /// Takes one match, which may be empty, or finds the end of the input.
    #[inline]
    pub fn match_once(&mut self, window: Window) -> Result<(), Halt> {
        let start = self.output.end();
        if window.offset + start == 0 && window.text.starts_with("\u{feff}".as_bytes()) {
            self.output.push(BYTE_ORDER_MARK, '\u{feff}'.len_utf8());
            return Ok(());
        }
        let attempt = self.attempt(window, start)?;
        let taken = match attempt.token {
            Some((rule, end)) => self.take(rule, window, start..end)?,
            None => start,
        };
        match attempt.token {
            Some((rule, end)) if taken > start => self.accept(rule, window, end, taken),
            Some((rule, _)) if self.stalls < limits::STALLS => {
                let depth = self.context.depth();
                self.accept(rule, window, start, start);
                self.stalls += usize::from(self.context.depth() >= depth);
                return Ok(());
            }
            _ if start == window.text.len() => self.end_of_input(window),
            Some((rule, _)) => {
                let end = self.next_character(window, start);
                self.reject(Cause::Stalled(rule), window, end);
            }
            None => self.unmatched(&attempt, window)?,
        }
        self.stalls = 0;
        Ok(())
    }

    /// Whether a step was cut short after tokens that took no text.
    pub fn is_stalled(&self) -> bool {
        self.stalls > 0
    }

    /// The best match at `start` that passes its rule's tests.
    #[inline]
    fn attempt(&mut self, window: Window, start: usize) -> Result<Attempt, NeedMore> {
        let mut truths = self.context.truths;
        loop {
            let attempt = self.plain.attempt(self.program, &self.context, truths, window, start)?;
            self.reach = self.reach.max(window.offset + attempt.reach);
            match attempt.token {
                Some((rule, end)) if !self.passes(rule, window, start..end) => {
                    truths &= !self.program.rule(rule).untested
                }
                _ => return Ok(attempt),
            }
        }
    }

    /// Whether `token` passes the tests of its rule.
    #[inline]
    fn passes(&mut self, rule: RuleId, window: Window, token: Range<usize>) -> bool {
        if self.program.rule(rule).untested == 0 {
            return true;
        }
        let measures = self.measure(rule, window, token);
        let value = |operand| self.context.evaluate(operand, measures);
        self.program
            .spec
            .rule(rule)
            .action
            .tests
            .iter()
            .all(|test| test.comparison.holds(value(test.left), value(test.right)))
    }

    fn measure(&mut self, rule: RuleId, window: Window, token: Range<usize>) -> Measures {
        let program = self.program;
        let column = if program.has_columns { measure::column(window, token.start, self.context.column) } else { 1 };
        if token.len() > limits::MEASURED {
            return Measures { length: i32::MAX, column, value: i32::MAX };
        }
        let rule = program.rule(rule);
        let part = self.plain.splitter.marked(program, rule.value, &window.text[token]);
        let value = rule.radix.map_or(0, |radix| measure::value(part, radix));
        Measures { length: measure::length(part), column, value }
    }

    /// The end of the token for a match, after what its rule's `take` adds.
    #[inline]
    fn take(&mut self, rule: RuleId, window: Window, matched: Range<usize>) -> Result<usize, NeedMore> {
        let Some(count) = self.program.spec.rule(rule).action.take else { return Ok(matched.end) };
        let measures = self.measure(rule, window, matched.clone());
        let mut end = matched.end;
        for _ in 0..self.context.evaluate(count, measures) {
            if end == window.text.len() {
                if window.is_last {
                    break;
                }
                return Err(NeedMore);
            }
            end += 1;
            while !window.can_end_at(end) {
                end += 1;
            }
        }
        self.reach = self.reach.max(window.offset + end + 1);
        Ok(end)
    }

    /// Ends a token of `id` at `end`. Its pattern matched up to `matched`, and `take` added the rest.
    #[inline]
    pub fn accept(&mut self, id: RuleId, window: Window, matched: usize, end: usize) {
        let (program, start) = (self.program, self.output.end());
        let (rule, action) = (program.rule(id), &program.spec.rule(id).action);
        if rule.pieces.is_empty() || end == start {
            self.output.push(id.0, end);
        } else {
            self.push_pieces(id, window, start..end);
        }
        if end > start {
            self.note_line_start(window, end);
        }
        let span = window.offset + start..window.offset + end;
        if let Some(report) = &action.report {
            self.report(id, report.at_opener, &span);
        }
        if action.dialect.is_some() {
            self.signs.push(Problem { cause: Cause::Dialect(id), site: Site::Span(span.clone()) });
        }
        let token = &window.text[start..matched];
        if rule.language.is_some() {
            self.context.language = self.remember(rule.language, token);
        }
        if action.effects.is_empty() {
            return;
        }
        let marked = Marked {
            delimiter: self.remember(rule.delimiter, token),
            measures: if rule.is_measured { self.measure(id, window, start..matched) } else { Measures::default() },
        };
        self.carry_out(&action.effects, &marked, &span);
    }

    /// Ends a token of `id` at `end`, unless it fails its rule's tests. This is the tuned loop's way in.
    #[inline]
    pub fn try_accept(&mut self, id: RuleId, window: Window, end: usize) -> bool {
        let start = self.output.end();
        if self.program.rule(id).shortcut == Shortcut::Effects {
            self.output.push(id.0, end);
            self.note_line_start(window, end);
            let span = window.offset + start..window.offset + end;
            self.carry_out(&self.program.spec.rule(id).action.effects, &Marked::default(), &span);
            return true;
        }
        let passes = self.passes(id, window, start..end);
        if passes {
            self.accept(id, window, end, end);
        }
        passes
    }

    #[inline(always)]
    fn carry_out(&mut self, effects: &[Effect], marked: &Marked, span: &Range<usize>) {
        for &effect in effects {
            let change = self.context.apply(effect, marked, self.program);
            self.openers.follow(change, &self.context, self.program, span);
        }
    }

    fn push_pieces(&mut self, id: RuleId, window: Window, mut rest: Range<usize>) {
        for piece in &self.program.rule(id).pieces {
            let end = self.plain.splitter.divide(self.program, piece.end, window.text, rest.clone());
            if end > rest.start {
                self.output.push(piece.rule.0, end);
            }
            rest.start = end;
        }
    }

    fn report(&mut self, id: RuleId, at_opener: bool, span: &Range<usize>) {
        let site = if at_opener { self.openers.site(self.context.depth(), span) } else { Site::Span(span.clone()) };
        let problem = Problem { cause: Cause::Rule(id), site };
        // A rule that takes no text may match again before the scan moves on.
        let is_repeat = self.last_report == span.start && self.problems.last() == Some(&problem);
        if !span.is_empty() || !is_repeat {
            self.problems.push(problem);
        }
        self.last_report = span.start;
    }

    /// A copy of a marked part, to keep in the context.
    #[inline]
    fn remember(&mut self, part: Option<Part>, token: &[u8]) -> Delimiter {
        let marked = self.plain.splitter.marked(self.program, Some(part?), token);
        let kept = &marked[..marked.len().min(limits::DELIMITER_BYTES)];
        Some(kept.utf8_chunks().next().map_or(kept, |whole| whole.valid().as_bytes()).into())
    }

    /// Brings the context up to `end`, where the next batch will start.
    pub fn move_to(&mut self, window: Window, end: usize) {
        if self.program.has_columns {
            self.context.column = measure::column(window, end, self.context.column);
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
    fn unmatched(&mut self, first: &Attempt, window: Window) -> Result<(), Halt> {
        let program = self.program;
        if let Some(rule) = program.first_enabled(&program.mode(self.context.mode).else_rules, self.context.truths) {
            return match program.rule(rule).embeds {
                Some(_) => {
                    self.stalls = 0;
                    Err(Halt::Embeds(rule))
                }
                None => Ok(self.accept_run(rule, window)?),
            };
        }
        let (start, end) = (self.output.end(), self.end_of_run(window)?);
        let (state, stop) = first.stop;
        let stuck = (stop > start && state != StateId::DEAD)
            .then(|| Stuck::new(state, self.context.truths, window.text, start..stop));
        self.reject(Cause::Unmatched(stuck), window, end);
        Ok(())
    }

    /// Makes one token of an `(?else)` rule.
    pub fn accept_run(&mut self, rule: RuleId, window: Window) -> Result<(), NeedMore> {
        let end = self.end_of_run(window)?;
        self.accept(rule, window, end, end);
        Ok(())
    }

    /// The end of the run that starts where the last token ended.
    pub fn end_of_run(&mut self, window: Window) -> Result<usize, NeedMore> {
        let start = self.output.end();
        let second = start + self.program.alphabet.read(window.text, start).map_or(1, |(_, width)| width);
        let mut reach = self.reach;
        let run = self.search(window, second, &mut |_, further| reach = reach.max(further));
        self.reach = reach;
        if run.is_complete { Ok(run.end) } else { Err(NeedMore) }
    }

    /// Looks for the first place from `at` on where a rule matches. `looked` is told of each attempt: where in the
    /// input it starts, and the end of what it looked at.
    pub fn search(&mut self, window: Window, mut at: usize, looked: &mut dyn FnMut(usize, usize)) -> Run {
        let (program, text) = (self.program, window.text);
        let stops = program.mode(self.context.mode).stops.as_deref();
        let (at_line_start, reach) = (self.context.at_line_start, self.reach);
        let is_complete = loop {
            if at > 0 {
                self.note_line_start(window, at);
            }
            if let Some(stops) = stops.filter(|_| !self.context.at_line_start) {
                let skipped = stops.find(&text[at..]);
                self.plain.steps += skipped;
                at += skipped;
            }
            // A flex rule could match inside a character or a CRLF, where no guest can stop.
            if stops.is_some() && !window.can_end_at(at) {
                at += 1;
                continue;
            }
            if at == text.len() {
                looked(window.offset + at, window.offset + at + 1);
                break window.is_last;
            }
            self.reach = 0;
            let Ok(attempt) = self.attempt(window, at) else { break false };
            looked(window.offset + at, self.reach);
            if attempt.token.is_some() {
                break true;
            }
            at += program.alphabet.read(text, at).map_or(1, |(_, width)| width);
        };
        (self.context.at_line_start, self.reach) = (at_line_start, reach);
        Run { end: at, is_complete }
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
