//! Feeds the engine from chunks of text, and hands out its tokens in batches.

use std::ops::Range;

use super::engine::{BYTE_ORDER_MARK, Engine, UNMATCHED};
use super::tuned::{LONGEST_TRACE, Tuned};
use super::{Context, NeedMore, Opener, Window};
use crate::Grammar;
use crate::automata::program::Program;
use crate::limits;
use crate::scanning::report::{self, Diagnostic, Problem, Site};
use crate::spec::{Kind, Modifiers, RuleId};

/// The bytes in a batch, unless the caller says otherwise: its tokens then stay in the cache.
const BATCH: usize = 16 << 10;
/// How much text is fetched at a time. It starts small, since most rescans end at once.
const FETCH: Range<usize> = 4 << 10..128 << 10;
/// A token that the tuned loop ends has looked at most one character further.
const TUNED_LOOKAHEAD: usize = 4;

/// Which loop scans. Their results are the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Plain,
    Tuned,
}

/// A scan in progress. It holds only the text of the current batch and what was fetched beyond it.
pub struct Scanner<'g, Chunks: Iterator> {
    engine: Engine<'g>,
    tuned: Option<Tuned<'g>>,
    input: Input<Chunks>,
}

impl<'g, Chunks: Iterator<Item: AsRef<str>>> Scanner<'g, Chunks> {
    pub fn new(grammar: &'g Grammar, chunks: Chunks) -> Self {
        Self::resume(grammar, Context::new(grammar.program()), 0, chunks)
    }

    /// Goes on from a token boundary at `offset`, where `chunks` start.
    pub fn resume(grammar: &'g Grammar, context: Context, offset: usize, chunks: Chunks) -> Self {
        let input =
            Input { chunks, chunk: None, buffer: Vec::new(), start: 0, offset, fetch: FETCH.start, exhausted: false };
        Scanner { engine: Engine::new(grammar.program(), context), tuned: Some(Tuned::new(grammar)), input }
    }

    pub fn using(mut self, method: Method) -> Self {
        self.tuned = self.tuned.filter(|_| method == Method::Tuned);
        self
    }

    /// The next tokens, or `None` after the last batch, which may be empty.
    pub fn next_batch(&mut self) -> Option<Batch<'_>> {
        self.next_batch_until(self.position() + BATCH)
    }

    /// The next tokens, up to the first that ends at or after `limit`; at least one that takes text.
    /// A batch never ends inside a character or a CRLF, though a flex rule may.
    pub fn next_batch_until(&mut self, limit: usize) -> Option<Batch<'_>> {
        let Scanner { engine, tuned, input } = self;
        if engine.finished {
            return None;
        }
        input.consume(engine.output.end());
        engine.output.count = 0;
        engine.problems.clear();
        engine.reach = 0;
        let limit = limit.saturating_sub(input.offset).clamp(1, FETCH.end);
        // In a long scan, fetching early keeps the lanes at their full length.
        let margin = if input.fetch == FETCH.end { LONGEST_TRACE } else { 0 };
        if input.window().text.len() <= limit + margin && !input.exhausted {
            input.fetch();
        }
        while !engine.finished && (engine.output.end() < limit || !input.window().can_end_at(engine.output.end())) {
            let result = match tuned {
                Some(tuned) => tuned.advance(engine, input.window(), limit),
                None => engine.step(input.window()),
            };
            if let Err(NeedMore) = result {
                input.fetch();
            }
        }
        let window = input.window();
        report::find_bidi_controls(window.text, engine.output.end(), window.offset, &mut engine.problems);
        Some(self.batch())
    }

    /// The batch that was handed out last.
    pub fn batch(&self) -> Batch<'_> {
        let Engine { program, output, problems, .. } = &self.engine;
        let window = self.input.window();
        Batch { program, window, ends: &output.ends[..output.count], rules: &output.rules[..output.count], problems }
    }

    /// The end of the last batch.
    pub fn position(&self) -> usize {
        self.input.offset + self.engine.output.end()
    }

    /// The end of the text that the last batch's tokens depend on; past the input if its end was seen.
    pub fn reach(&self) -> usize {
        self.engine.reach.max(self.position()) + TUNED_LOOKAHEAD
    }

    /// Whether the last batch has been handed out.
    pub fn is_finished(&self) -> bool {
        self.engine.finished
    }

    /// The context after the last batch.
    pub fn context(&self) -> &Context {
        &self.engine.context
    }

    /// The same, as a copy to resume from.
    pub fn snapshot(&mut self) -> Context {
        self.engine.context.snapshot()
    }

    /// Gives up the openers of the modes that are still open. Later problems refer to them by slot.
    pub fn take_openers(&mut self) -> Vec<Opener> {
        self.engine.openers.take()
    }

    /// The steps that all automata have taken, which tests count in place of time.
    pub fn steps(&self) -> usize {
        self.engine.plain.steps
            + self.engine.plain.splitter.steps()
            + self.tuned.as_ref().map_or(0, |tuned| tuned.steps)
    }
}

struct Input<Chunks: Iterator> {
    chunks: Chunks,
    /// A chunk of which only so many bytes are in the buffer yet.
    chunk: Option<(Chunks::Item, usize)>,
    buffer: Vec<u8>,
    /// Where the current batch starts, in the buffer and in the input.
    start: usize,
    offset: usize,
    fetch: usize,
    exhausted: bool,
}

impl<Chunks: Iterator<Item: AsRef<str>>> Input<Chunks> {
    #[inline]
    fn window(&self) -> Window<'_> {
        let text = &self.buffer[self.start..];
        let is_last = self.exhausted || text.len() >= limits::MATCH_BYTES;
        // A final CR waits for what follows it.
        let text = if is_last { text } else { text.strip_suffix(b"\r").unwrap_or(text) };
        Window { text, offset: self.offset, is_last }
    }

    fn consume(&mut self, length: usize) {
        self.start += length;
        self.offset += length;
    }

    /// At least doubles the window, so that starting a long token over stays linear.
    fn fetch(&mut self) {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let wanted = self.buffer.len() + self.buffer.len().max(self.fetch);
        self.fetch = FETCH.end.min(2 * self.fetch);
        while self.buffer.len() < wanted && !self.exhausted {
            let Some((chunk, from)) = self.chunk.take().or_else(|| Some((self.chunks.next()?, 0))) else {
                self.exhausted = true;
                break;
            };
            let text = chunk.as_ref();
            let to = text.ceil_char_boundary(from + wanted - self.buffer.len());
            self.buffer.extend_from_slice(&text.as_bytes()[from..to]);
            if to < text.len() {
                self.chunk = Some((chunk, to));
            }
        }
    }
}

/// Consecutive matches, with their text and problems.
#[derive(Clone, Copy)]
pub struct Batch<'s> {
    program: &'s Program,
    window: Window<'s>,
    ends: &'s [u32],
    rules: &'s [u32],
    /// Errors and warnings, in the order in which they were found.
    pub problems: &'s [Problem],
}

impl<'s> Batch<'s> {
    /// Where the batch starts in the input.
    pub fn offset(&self) -> usize {
        self.window.offset
    }

    /// The text of all its matches.
    pub fn text(&self) -> &'s [u8] {
        &self.window.text[..self.ends.last().map_or(0, |&end| end as usize)]
    }

    /// Every match, also those that take no text.
    #[inline]
    pub fn matches(&self) -> impl ExactSizeIterator<Item = Match> + use<'s> {
        let offset = self.offset();
        let mut end = offset;
        self.ends.iter().zip(self.rules).map(move |(&next, &rule)| {
            let start = std::mem::replace(&mut end, offset + next as usize);
            Match { start, end, rule }
        })
    }

    pub fn get(&self, index: usize) -> Option<Match> {
        let (end, rule) = (*self.ends.get(index)?, self.rules[index]);
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(Match { start: self.offset() + start as usize, end: self.offset() + end as usize, rule })
    }

    #[inline]
    pub fn text_of(&self, found: Match) -> &'s [u8] {
        &self.window.text[found.start - self.offset()..found.end - self.offset()]
    }

    /// Words one of the batch's problems. The scan must have started at the start of the input and kept
    /// its openers; then a mode with no opener was never entered, and the problem stays where it was found.
    pub fn describe(&self, problem: &Problem) -> Diagnostic {
        let (Site::Span(span) | Site::Opener { found: span, .. }) = &problem.site;
        let from = span.start.checked_sub(self.offset());
        let text = from.and_then(|from| self.window.text.get(from..from + span.len()));
        report::describe(self.program, &problem.cause, span.clone(), text.unwrap_or_default())
    }
}

/// A stretch of the input, and the rule that took it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub start: usize,
    pub end: usize,
    rule: u32,
}

impl Match {
    /// `None` for unmatched text and for a byte-order mark.
    #[inline]
    pub fn rule(self) -> Option<RuleId> {
        (self.rule < BYTE_ORDER_MARK).then_some(RuleId(self.rule))
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub fn style(self, program: &Program) -> (Kind, Modifiers) {
        match self.rule() {
            Some(rule) => {
                let action = &program.spec.rule(rule).action;
                (action.kind, action.modifiers)
            }
            None => (if self.rule == UNMATCHED { Kind::Error } else { Kind::Skip }, Modifiers::default()),
        }
    }
}
