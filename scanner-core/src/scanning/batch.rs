//! Tokens as the scan leaves them: where each ends, and which rule took it.

use std::fmt;
use std::mem;
use std::ops::Range;
use std::sync::Arc;

use super::engine::Engine;
use super::output::{BYTE_ORDER_MARK, Output, UNMATCHED};
use super::report::{self, Diagnostic, Problem};
use super::window::Window;
use crate::automata::program::Program;
use crate::spec::{Kind, ModeId, Modifiers, OwnKind, Place, Rule, RuleId, Severity};

/// What is known of the last batch.
pub(super) struct Scanned<'g> {
    pub program: &'g Arc<Program>,
    /// How many languages are around its own.
    pub level: usize,
    pub is_quoted: bool,
    /// The mode in which it starts.
    pub mode: ModeId,
    pub output: Output,
    pub length: usize,
    /// Errors and warnings, in the order in which they were found.
    pub problems: Vec<Problem>,
    pub signs: Vec<Problem>,
    /// The end of the text that its tokens depend on; past the input if the end of that was seen.
    pub reach: usize,
}

impl<'g> Scanned<'g> {
    pub fn new(program: &'g Arc<Program>) -> Scanned<'g> {
        Scanned {
            program,
            level: 0,
            is_quoted: false,
            mode: program.spec.start,
            output: Output::default(),
            length: 0,
            problems: Vec::new(),
            signs: Vec::new(),
            reach: 0,
        }
    }

    /// Hands the buffers, emptied, to the engine that scans next.
    pub fn lend(&mut self, engine: &mut Engine) {
        self.mode = engine.context.mode;
        self.output.count = 0;
        self.problems.clear();
        (engine.output, engine.problems, engine.reach) =
            (mem::take(&mut self.output), mem::take(&mut self.problems), 0);
    }

    pub fn take_back(&mut self, engine: &mut Engine) {
        (self.output, self.problems) = (mem::take(&mut engine.output), mem::take(&mut engine.problems));
        self.signs = mem::take(&mut engine.signs);
        self.length = self.output.end();
    }

    /// The match of `rule` at `span`.
    #[inline]
    pub fn found(&self, span: Range<usize>, rule: u32) -> Match<'g> {
        Scanned::match_of(self.program, self.is_quoted, span, rule)
    }

    #[inline]
    pub fn match_of(program: &'g Program, is_quoted: bool, span: Range<usize>, rule: u32) -> Match<'g> {
        Match { start: span.start, end: span.end, rule, is_quoted, program }
    }
}

/// Consecutive matches, with their text and their errors. They tile that text.
#[derive(Clone, Copy)]
pub struct Batch<'s, 'g> {
    pub(super) scanned: &'s Scanned<'g>,
    pub(super) window: Window<'s>,
}

impl<'s, 'g> Batch<'s, 'g> {
    /// Where the batch starts in the input.
    #[inline]
    pub fn offset(&self) -> usize {
        self.window.offset
    }

    /// The text of all its matches. It is UTF-8, though a flex rule may divide a character between two matches.
    #[inline]
    pub fn text(&self) -> &'s [u8] {
        &self.window.text[..self.scanned.length]
    }

    /// Every match, also those of the kind `skip` and those that take no text.
    #[inline]
    pub fn matches(&self) -> impl ExactSizeIterator<Item = Match<'g>> + use<'s, 'g> {
        let Output { ends, rules, count } = &self.scanned.output;
        let (offset, model) = (self.offset(), self.scanned.found(0..0, UNMATCHED));
        let mut end = offset;
        ends[..*count].iter().zip(&rules[..*count]).map(move |(&next, &rule)| {
            let start = mem::replace(&mut end, offset + next as usize);
            Match { start, end, rule, ..model }
        })
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<Match<'g>> {
        let Output { ends, rules, count } = &self.scanned.output;
        let (end, rule) = (*ends[..*count].get(index)?, rules[index]);
        let start = index.checked_sub(1).map_or(0, |before| ends[before]);
        Some(self.scanned.found(self.offset() + start as usize..self.offset() + end as usize, rule))
    }

    /// The text of one of its matches.
    ///
    /// # Panics
    ///
    /// May panic if the match is of another batch.
    #[inline]
    pub fn text_of(&self, found: Match) -> &'s [u8] {
        &self.window.text[found.start - self.offset()..found.end - self.offset()]
    }

    /// How many errors or warnings were found in it. This puts none into words, so it is quick.
    pub fn count(&self, severity: Severity) -> usize {
        self.problems().iter().filter(|problem| problem.cause.severity(self.scanned.program) == severity).count()
    }

    /// The errors and warnings that were found in it, each put into words as it is taken. One that says that
    /// something is never closed lies at the opener, which may be in an earlier batch.
    pub fn diagnostics(&self) -> impl ExactSizeIterator<Item = Diagnostic> + use<'s, 'g> {
        let batch = *self;
        self.problems().iter().map(move |problem| batch.describe(problem))
    }

    /// The matches in it that are signs of another dialect; see [`Diagnostics::dialect`](crate::Diagnostics::dialect).
    pub fn dialect_signs(&self) -> impl ExactSizeIterator<Item = Diagnostic> + use<'s, 'g> {
        let batch = *self;
        self.scanned.signs.iter().map(move |sign| batch.describe(sign))
    }

    /// A mode with no opener was never entered, and its problem stays where it was found.
    pub(super) fn describe(&self, problem: &Problem) -> Diagnostic {
        let span = problem.span();
        let text = span.start.checked_sub(self.offset()).and_then(|from| self.window.text.get(from..from + span.len()));
        report::describe(self.scanned.program, &problem.cause, span.clone(), text.unwrap_or_default())
    }

    #[doc(hidden)]
    pub fn problems(&self) -> &'s [Problem] {
        &self.scanned.problems
    }
}

/// A stretch of the input, and the rule that took it. It knows no row, value or symbol, which makes it much
/// cheaper than a [`Token`](crate::Token).
#[derive(Clone, Copy)]
pub struct Match<'g> {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
    pub(super) rule: u32,
    is_quoted: bool,
    pub(super) program: &'g Program,
}

impl<'g> Match<'g> {
    /// Its bytes in the input.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether it takes no text, as a rule may that only changes the mode.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// [`Kind::Error`] for unmatched text. For a kind of the grammar's own, the one that it falls back on.
    #[inline]
    pub fn kind(self) -> Kind {
        let kind = match self.program.styles.get(self.rule as usize) {
            Some(style) => style.kind,
            None if self.rule == BYTE_ORDER_MARK => Kind::Skip,
            None => Kind::Error,
        };
        if self.is_quoted && kind == Kind::Error { Kind::Punctuation } else { kind }
    }

    /// The modifiers that the rule gives its kind.
    #[inline]
    pub fn modifiers(self) -> Modifiers {
        self.program.styles.get(self.rule as usize).map_or(Modifiers::default(), |style| style.modifiers)
    }

    /// Its kind, if that is one that the grammar declares.
    #[inline]
    pub fn own_kind(self) -> Option<&'g OwnKind> {
        self.written()?.action.own_kind.as_deref()
    }

    /// What follows `as` in the rule, or else the name of the kind.
    #[inline]
    pub fn name(self) -> &'g str {
        self.written().map_or(self.kind().name(), Rule::name)
    }

    /// The line of the rule's pattern in its grammar file, or 0 if no rule matched.
    #[inline]
    pub fn rule_line(self) -> usize {
        self.program.styles.get(self.rule as usize).map_or(0, |style| style.line as usize)
    }

    /// Where the rule's pattern is written.
    pub fn rule_place(self) -> Option<&'g Place> {
        self.written().map(|rule| &rule.place)
    }

    /// A small number that tells its rule from the others of that grammar, for indexing tables of one's own. An
    /// embedded language has its own numbers. `None` for unmatched text and a byte-order mark.
    #[inline]
    pub fn rule_index(self) -> Option<usize> {
        (self.rule < BYTE_ORDER_MARK).then_some(self.rule as usize)
    }

    /// Its rule, among those of [`Match::program`].
    #[doc(hidden)]
    #[inline]
    pub fn rule(self) -> Option<RuleId> {
        self.rule_index().map(RuleId::new)
    }

    /// The program of the grammar, or of a language that it embeds.
    #[doc(hidden)]
    pub fn program(self) -> &'g Program {
        self.program
    }

    #[inline]
    pub(super) fn has_value(self) -> bool {
        self.program.styles.get(self.rule as usize).is_some_and(|style| style.has_value)
    }

    #[inline]
    fn written(self) -> Option<&'g Rule> {
        self.program.spec.rules.get(self.rule as usize)
    }
}

/// Matches are equal if one rule of one compiled grammar took the same bytes.
impl PartialEq for Match<'_> {
    fn eq(&self, other: &Match) -> bool {
        (self.span(), self.rule) == (other.span(), other.rule) && std::ptr::eq(self.program, other.program)
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}, by the rule on line {}", self.name(), self.span(), self.rule_line())
    }
}
