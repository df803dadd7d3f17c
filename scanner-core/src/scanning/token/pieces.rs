//! Scanning one match at a time, so that a parser can step in between any two.

use std::collections::VecDeque;
use std::ops::Range;

use super::role::{Role, text_modes};
use super::{Located, Position};
use crate::automata::program::{Embeds, Program};
use crate::limits;
use crate::scanning::batch::{Match, Scanned};
use crate::scanning::context::{Context, Marked};
use crate::scanning::engine::{Engine, Halt};
use crate::scanning::machine::Runtime;
use crate::scanning::openers::Openers;
use crate::scanning::output::BYTE_ORDER_MARK;
use crate::scanning::report::{Problem, Site, describe, find_bidi_controls};
use crate::scanning::window::Window;
use crate::spec::{Action, Effect, Kind, ModeId, RuleId};

/// A match, or one piece of a match, on its way to becoming a token.
#[derive(Clone)]
pub struct Piece<'a> {
    pub found: Match<'a>,
    pub start: Position,
    pub role: Role,
    /// `None` if no rule made it.
    pub action: Option<&'a Action>,
    /// The scan is inside a string after it.
    pub is_in_text: bool,
    pub diagnostics: Vec<Located>,
}

/// One language at work on the text up to `limit`.
struct Level<'a> {
    engine: Engine<'a>,
    limit: usize,
    is_quoted: bool,
    text_modes: Vec<bool>,
    last_problem: Option<Problem>,
}

/// What it takes to scan again from between two matches of the outermost language.
pub struct Mark {
    context: Context,
    openers: Openers,
    stalls: usize,
    finished: bool,
    offset: usize,
    position: Position,
    last_problem: Option<Problem>,
}

pub struct Pieces<'a> {
    runtime: &'a Runtime,
    text: &'a [u8],
    /// The outermost language, then each guest inside the one before.
    levels: Vec<Level<'a>>,
    ready: VecDeque<Piece<'a>>,
    pub offset: usize,
    pub position: Position,
    /// The starts of the matches that an error may be reported at later, in order.
    openers: Vec<(usize, Position)>,
}

impl<'a> Pieces<'a> {
    pub fn new(runtime: &'a Runtime, text: &'a str) -> Pieces<'a> {
        let program = &*runtime.machine.program;
        Pieces {
            runtime,
            text: text.as_bytes(),
            levels: vec![Level::new(program, program.spec.start, text.len(), false)],
            ready: VecDeque::new(),
            offset: 0,
            position: Position::START,
            openers: Vec::new(),
        }
    }

    /// The next piece, without taking it.
    pub fn front(&mut self) -> Option<&Piece<'a>> {
        while self.ready.is_empty() && !self.levels[0].engine.finished {
            self.step();
        }
        self.ready.front()
    }

    pub fn take(&mut self) -> Option<Piece<'a>> {
        self.front()?;
        self.ready.pop_front()
    }

    pub fn context(&self) -> &Context {
        &self.levels[0].engine.context
    }

    /// `None` in the middle of a match or of an embedded language, where no change could show yet.
    pub fn mark(&mut self) -> Option<Mark> {
        let [Level { engine, last_problem, .. }] = &mut self.levels[..] else { return None };
        self.ready.is_empty().then(|| Mark {
            finished: engine.finished,
            context: engine.context.snapshot(),
            openers: engine.openers.clone(),
            stalls: engine.stalls,
            offset: self.offset,
            position: self.position,
            last_problem: last_problem.clone(),
        })
    }

    pub fn return_to(&mut self, mark: Mark) {
        self.levels.truncate(1);
        self.ready.clear();
        let Level { engine, last_problem, .. } = &mut self.levels[0];
        (engine.context, engine.openers, engine.stalls) = (mark.context, mark.openers, mark.stalls);
        (engine.finished, *last_problem) = (mark.finished, mark.last_problem);
        (self.offset, self.position) = (mark.offset, mark.position);
    }

    /// Carries out an effect in the outermost language, as if a match that takes no text had it.
    pub fn apply(&mut self, effect: Effect) {
        let Engine { program, context, openers, .. } = &mut self.levels[0].engine;
        let change = context.apply(effect, &Marked::default(), program);
        openers.follow(change, context, program, &(self.offset..self.offset));
        self.note_opener();
    }

    fn note_opener(&mut self) {
        let (offset, position) = (self.offset, self.position);
        let index = self.openers.partition_point(|(start, _)| *start < offset);
        if self.openers.get(index).is_none_or(|(start, _)| *start != offset) {
            self.openers.insert(index, (offset, position));
        }
    }

    /// Makes the pieces of one match, or starts a guest.
    fn step(&mut self) {
        let innermost = self.levels.len() - 1;
        let level = &mut self.levels[innermost];
        let window = Window { text: &self.text[self.offset..level.limit], offset: self.offset, is_last: true };
        level.engine.output.count = 0;
        level.engine.signs.clear();
        if let Err(Halt::Embeds(rule)) = level.engine.match_once(window) {
            if let Some(guest) = self.guest(rule, window) {
                return self.levels.push(guest);
            }
            // Nothing more is needed: all of the text is in the window.
            let _ = self.levels[innermost].engine.accept_run(rule, window);
        }
        self.collect(window);
        if innermost > 0 && self.levels[innermost].engine.finished {
            self.levels.pop();
        }
    }

    /// A level for the language that the innermost one embeds at the start of `window`. The host moves past its text.
    fn guest(&mut self, rule: RuleId, window: Window) -> Option<Level<'a>> {
        let whole = Window { text: self.text, offset: 0, is_last: true };
        let is_possible = self.levels.len() < limits::GUEST_DEPTH && whole.can_end_at(self.offset);
        let Level { engine, is_quoted, .. } = self.levels.last_mut().filter(|_| is_possible)?;
        let (program, mode) = match engine.program.rule(rule).embeds? {
            Embeds::Guest { index, mode } => (&*engine.program.guests[index], mode),
            Embeds::Named => {
                let known = &self.runtime.known;
                let program = &*known.get(known.find(engine.context.language.as_deref()?)?)?.program;
                (program, program.spec.start)
            }
        };
        let length = engine.end_of_run(window).ok()?;
        engine.move_to(window, length);
        engine.note_line_start(window, length);
        let is_quoted = *is_quoted || engine.program.spec.rule(rule).action.quotes;
        let mut guest = Level::new(program, mode, self.offset + length, is_quoted);
        guest.engine.context.column = self.position.column.min(limits::MEASURED) as i32;
        guest.engine.openers.start_at(self.offset);
        self.note_opener();
        Some(guest)
    }

    /// Takes what the innermost engine has found at the start of `window`.
    fn collect(&mut self, window: Window) {
        let Some(level) = self.levels.last_mut() else { return };
        let Level { engine, is_quoted, .. } = level;
        let (program, length) = (engine.program, engine.output.end());
        engine.move_to(window, length);
        let mut problems = std::mem::take(&mut engine.problems);
        // A rule that takes no text may match again before the scan moves on.
        let is_repeat = length == 0 && !engine.finished && problems.last() == level.last_problem.as_ref();
        level.last_problem = problems.last().cloned().or(level.last_problem.take());
        if *is_quoted || is_repeat {
            problems.clear();
        }
        let of_match = problems.len();
        find_bidi_controls(window.text, length, window.offset, &mut problems);
        if engine.finished {
            engine.output.push(BYTE_ORDER_MARK, 0);
        }
        let is_in_text = level.text_modes[engine.context.mode.index()] && !engine.finished;
        let ends = engine.output.ends[..engine.output.count].iter().map(|&end| window.offset + end as usize);
        let mut start = window.offset;
        let found =
            |(end, &rule)| Scanned::match_of(program, *is_quoted, std::mem::replace(&mut start, end)..end, rule);
        let matches: Vec<Match> = ends.zip(&engine.output.rules).map(found).collect();
        if program.modes[engine.context.mode.index()].needs_opener || engine.context.is_queuing() {
            self.note_opener();
        }

        let mut problems = problems.into_iter().enumerate().peekable();
        for found in matches {
            let (mut diagnostics, mut near) = (Vec::new(), (self.offset, self.position));
            while let Some((_, problem)) =
                problems.next_if(|(index, it)| *index < of_match || span_of(it).start < found.end)
            {
                diagnostics.push(self.locate(program, &problem, &mut near));
            }
            let action = found.rule().map(|rule| &program.spec.rule(rule).action);
            let is_nothing = action.is_none() && found.kind() == Kind::Skip;
            let role = action.map_or(if is_nothing { Role::Dropped } else { Role::Error }, |action| {
                Role::of(action, program.spec.dialect)
            });
            self.ready.push_back(Piece { found, start: self.position, role, action, is_in_text, diagnostics });
            if !is_nothing {
                self.position.advance(&self.text[found.span()]);
            }
            self.offset = found.end;
        }
    }

    /// Words a problem. Unless it lies at an opener, it is at or after `near`, which moves on to it.
    fn locate(&self, program: &Program, problem: &Problem, near: &mut (usize, Position)) -> Located {
        let span = span_of(problem);
        let start = if span.start >= near.0 {
            near.1.advance(&self.text[near.0..span.start]);
            near.0 = span.start;
            near.1
        } else {
            let known = self.openers[..self.openers.partition_point(|(start, _)| *start <= span.start)].last();
            let (offset, mut position) = known.copied().unwrap_or((0, Position::START));
            position.advance(&self.text[offset..span.start]);
            position
        };
        let (text, mut end) = (&self.text[span.clone()], start);
        end.advance(text);
        Located { diagnostic: describe(program, &problem.cause, span.clone(), text), start, end }
    }
}

impl Mark {
    pub fn context(&self) -> &Context {
        &self.context
    }
}

impl<'a> Level<'a> {
    fn new(program: &'a Program, mode: ModeId, limit: usize, is_quoted: bool) -> Level<'a> {
        let engine = Engine::new(program, Context::new(program, mode));
        Level { engine, limit, is_quoted, text_modes: text_modes(program), last_problem: None }
    }
}

/// A mode with no opener was never entered, and its problem stays where it was found.
fn span_of(problem: &Problem) -> &Range<usize> {
    let (Site::Span(span) | Site::Opener { found: span, .. }) = &problem.site;
    span
}
