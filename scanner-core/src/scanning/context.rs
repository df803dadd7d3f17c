//! All that a scan carries from one token to the next. Two scans that reach the same text in equal
//! contexts go on alike, which is what lets a rescan stop early; so a context holds no positions.

use std::collections::VecDeque;
use std::sync::Arc;

use super::measure::Measures;
use super::stack::Stack;
use crate::automata::program::{Program, Truths};
use crate::limits;
use crate::spec::{Condition, Effect, ModeId, Operand, Target, VariableId};

pub(super) type Delimiter = Option<Arc<[u8]>>;

/// The modes and variables of a scan.
#[derive(Clone, Debug, PartialEq)]
pub struct Context {
    pub(super) mode: ModeId,
    /// Always false in a grammar without `^`.
    pub(super) at_line_start: bool,
    /// Follows from the variables.
    pub(super) truths: Truths,
    /// The column at which the batch starts. Always 1 in a grammar without `@column`.
    pub(super) column: i32,
    variables: Vec<i32>,
    pub(super) delimiter: Delimiter,
    /// What was last marked `(?<language>…)`.
    pub(super) language: Delimiter,
    /// Each with its ticket: a number that tells it from the others in line.
    queue: VecDeque<(Frame, usize)>,
    pub(super) stack: Stack<Frame>,
}

/// What an action's effects need to know of its match.
#[derive(Default)]
pub(super) struct Marked {
    pub delimiter: Delimiter,
    pub measures: Measures,
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(super) struct Frame {
    mode: ModeId,
    delimiter: Delimiter,
    /// The local variables as they were, if the grammar has any.
    saved: Option<Arc<[i32]>>,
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
    pub fn new(program: &Program, mode: ModeId) -> Context {
        let mut variables = vec![0; program.spec.variables.len()];
        for &(variable, value) in &program.spec.initial_values {
            variables[variable.index()] = value;
        }
        let mut context = Context {
            mode,
            at_line_start: program.has_anchors,
            truths: program.untested,
            column: 1,
            variables,
            delimiter: None,
            language: None,
            queue: VecDeque::new(),
            stack: Stack::default(),
        };
        (0..program.conditions.len()).for_each(|bit| context.update_truth(bit, program));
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

    pub fn variables(&self) -> &[i32] {
        &self.variables
    }

    /// The current mode, then each that a `pop` would return to.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> {
        std::iter::once(self.mode).chain(self.stack.iter().map(|frame| frame.mode))
    }

    /// Whether a mode is waiting in line.
    pub(super) fn is_queuing(&self) -> bool {
        !self.queue.is_empty()
    }

    /// The number of modes below the current one.
    #[inline]
    pub fn depth(&self) -> usize {
        self.stack.depth()
    }

    /// A copy that shares the stack.
    pub(super) fn snapshot(&mut self) -> Context {
        self.stack.freeze();
        self.clone()
    }

    /// A copy with an empty stack.
    pub(super) fn without_stack(&mut self) -> Context {
        let stack = std::mem::take(&mut self.stack);
        let copy = self.clone();
        self.stack = stack;
        copy
    }

    #[inline]
    pub(super) fn apply(&mut self, effect: Effect, marked: &Marked, program: &Program) -> Change {
        let delimiter = &marked.delimiter;
        match effect {
            Effect::Begin(target) => {
                let mode = self.resolve(target, program);
                if delimiter.is_some() {
                    self.delimiter.clone_from(delimiter);
                }
                if std::mem::replace(&mut self.mode, mode) == mode { Change::None } else { Change::Entered }
            }
            Effect::Push(target) => self.push(self.resolve(target, program), delimiter.clone(), program),
            Effect::Pop => self.pop(program),
            Effect::Queue(_) if self.queue.len() >= limits::QUEUE => Change::None,
            Effect::Queue(mode) => {
                let ticket = self.queue.back().map_or(0, |(_, last)| (last + 1) % limits::QUEUE);
                self.queue.push_back((Frame { mode, delimiter: delimiter.clone(), saved: None }, ticket));
                Change::Queued(ticket)
            }
            Effect::Dequeue => self.queue.pop_front().map_or(Change::None, |(frame, ticket)| {
                self.push(frame.mode, frame.delimiter, program);
                Change::Dequeued(ticket)
            }),
            Effect::LineStart(holds) => {
                self.at_line_start = holds && program.has_anchors;
                Change::None
            }
            Effect::Set(variable, operand) => {
                let value = self.evaluate(operand, marked.measures);
                self.set(variable, value, program);
                Change::None
            }
        }
    }

    /// Without a `delimiter` the mode keeps the current one.
    #[inline]
    fn push(&mut self, mode: ModeId, delimiter: Delimiter, program: &Program) -> Change {
        let locals = &program.spec.locals;
        let saved = (!locals.is_empty()).then(|| locals.iter().map(|local| self.variables[local.index()]).collect());
        let outer = match delimiter {
            Some(delimiter) => self.delimiter.replace(delimiter),
            None => self.delimiter.clone(),
        };
        self.stack.push(Frame { mode: std::mem::replace(&mut self.mode, mode), delimiter: outer, saved });
        Change::Entered
    }

    #[inline]
    fn pop(&mut self, program: &Program) -> Change {
        let Some(frame) = self.stack.pop() else { return Change::None };
        (self.mode, self.delimiter) = (frame.mode, frame.delimiter);
        if let Some(saved) = frame.saved {
            self.restore(&saved, program);
        }
        Change::Returned
    }

    fn restore(&mut self, saved: &[i32], program: &Program) {
        for (&local, &value) in program.spec.locals.iter().zip(saved) {
            self.set(local, value, program);
        }
    }

    #[inline]
    fn set(&mut self, variable: VariableId, value: i32, program: &Program) {
        if std::mem::replace(&mut self.variables[variable.index()], value) != value {
            for &bit in &program.readers[variable.index()] {
                self.update_truth(bit, program);
            }
        }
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

    #[inline]
    pub(super) fn evaluate(&self, operand: Operand, measures: Measures) -> i32 {
        match operand {
            Operand::Number(number) => number,
            Operand::Variable(variable, plus) => self.variables[variable.index()].saturating_add(plus),
            Operand::Mode => self.mode.index() as i32,
            Operand::Measure(measure, variable, plus) => {
                let base = variable.map_or(0, |variable| self.variables[variable.index()]);
                measures.get(measure).saturating_add(base).saturating_add(plus)
            }
        }
    }

    #[inline]
    fn update_truth(&mut self, bit: usize, program: &Program) {
        let Condition { variable, comparison, operand } = program.conditions[bit];
        let holds = comparison.holds(self.variables[variable.index()], self.evaluate(operand, Measures::default()));
        self.truths = self.truths & !(1 << bit) | Truths::from(holds) << bit;
    }
}
