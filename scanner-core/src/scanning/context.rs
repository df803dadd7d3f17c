//! All that a scan carries from one token to the next. Two scans that reach the same text in equal
//! contexts go on alike, which is what lets a rescan stop early; so a context holds no positions.

use std::collections::VecDeque;
use std::sync::Arc;

use super::stack::Stack;
use crate::automata::program::{Program, Truths};
use crate::limits;
use crate::spec::{Effect, ModeId, Operand, RuleId, Target};

pub(super) type Delimiter = Option<Arc<[u8]>>;

#[derive(Clone, Debug, PartialEq)]
pub struct Context {
    pub(super) mode: ModeId,
    /// Always false in a grammar without `^`.
    pub(super) at_line_start: bool,
    /// Follows from the variables.
    pub(super) truths: Truths,
    variables: Vec<i32>,
    pub(super) delimiter: Delimiter,
    /// Each with its ticket: a number that tells it from the others in line.
    queue: VecDeque<(Frame, usize)>,
    stack: Stack<Frame>,
}

#[derive(Clone, Debug, PartialEq)]
struct Frame {
    mode: ModeId,
    delimiter: Delimiter,
}

/// What an effect did to the current mode.
pub(super) enum Change {
    None,
    Entered,
    Returned,
    /// With the ticket.
    Queued(usize),
    Dequeued(usize),
}

impl Context {
    /// The context at the start of the input.
    pub fn new(program: &Program) -> Context {
        let mut variables = vec![0; program.spec.variables.len()];
        for &(variable, value) in &program.spec.initial_values {
            variables[variable.index()] = value;
        }
        let mut context = Context {
            mode: ModeId::INITIAL,
            at_line_start: program.has_anchors,
            truths: 0,
            variables,
            delimiter: None,
            queue: VecDeque::new(),
            stack: Stack::default(),
        };
        context.update_truths(program);
        context
    }

    pub fn mode(&self) -> ModeId {
        self.mode
    }

    pub fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    pub fn truths(&self) -> Truths {
        self.truths
    }

    /// The current mode, then each that a `pop` would return to.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> {
        std::iter::once(self.mode).chain(self.stack.iter().map(|frame| frame.mode))
    }

    /// The number of modes below the current one.
    #[inline]
    pub fn depth(&self) -> usize {
        self.stack.depth()
    }

    /// Carries out the effects of a match that took no text, for those who follow a scan match by match.
    pub fn pass(&mut self, rule: RuleId, program: &Program) {
        for &effect in &program.spec.rule(rule).action.effects {
            self.apply(effect, &None, program);
        }
    }

    /// A copy that shares the stack.
    pub(super) fn snapshot(&mut self) -> Context {
        self.stack.freeze();
        self.clone()
    }

    /// Carries out an effect of a rule that marked `delimiter`, if any.
    #[inline]
    pub(super) fn apply(&mut self, effect: Effect, delimiter: &Delimiter, program: &Program) -> Change {
        match effect {
            Effect::Begin(target) => {
                let mode = self.resolve(target, program);
                if delimiter.is_some() {
                    self.delimiter.clone_from(delimiter);
                }
                if std::mem::replace(&mut self.mode, mode) == mode { Change::None } else { Change::Entered }
            }
            Effect::Push(target) => {
                self.push(Frame { mode: self.resolve(target, program), delimiter: delimiter.clone() })
            }
            Effect::Pop => self.stack.pop().map_or(Change::None, |frame| {
                (self.mode, self.delimiter) = (frame.mode, frame.delimiter);
                Change::Returned
            }),
            Effect::Queue(_) if self.queue.len() >= limits::QUEUE => Change::None,
            Effect::Queue(mode) => {
                let ticket = self.queue.back().map_or(0, |(_, last)| (last + 1) % limits::QUEUE);
                self.queue.push_back((Frame { mode, delimiter: delimiter.clone() }, ticket));
                Change::Queued(ticket)
            }
            Effect::Dequeue => self.queue.pop_front().map_or(Change::None, |(frame, ticket)| {
                self.push(frame);
                Change::Dequeued(ticket)
            }),
            Effect::LineStart(holds) => {
                self.at_line_start = holds && program.has_anchors;
                Change::None
            }
            Effect::Set(variable, operand) => {
                let value = self.evaluate(operand);
                if std::mem::replace(&mut self.variables[variable.index()], value) != value {
                    self.update_truths(program);
                }
                Change::None
            }
        }
    }

    /// A frame without a delimiter keeps the current one.
    #[inline]
    fn push(&mut self, frame: Frame) -> Change {
        let delimiter = frame.delimiter.or_else(|| self.delimiter.clone());
        let mode = std::mem::replace(&mut self.mode, frame.mode);
        self.stack.push(Frame { mode, delimiter: std::mem::replace(&mut self.delimiter, delimiter) });
        Change::Entered
    }

    #[inline]
    fn resolve(&self, target: Target, program: &Program) -> ModeId {
        match target {
            Target::Mode(mode) => mode,
            Target::Saved(variable) => {
                let index = usize::try_from(self.variables[variable.index()]).ok();
                index.filter(|&index| index < program.modes.len()).map_or(ModeId::INITIAL, ModeId::new)
            }
        }
    }

    fn evaluate(&self, operand: Operand) -> i32 {
        match operand {
            Operand::Number(number) => number,
            Operand::Variable(variable, plus) => self.variables[variable.index()].saturating_add(plus),
            Operand::Mode => self.mode.index() as i32,
        }
    }

    fn update_truths(&mut self, program: &Program) {
        self.truths = program.conditions.iter().rev().fold(0, |truths, condition| {
            let holds = condition
                .comparison
                .holds(self.variables[condition.variable.index()], self.evaluate(condition.operand));
            truths << 1 | Truths::from(holds)
        });
    }
}
