//! The scanner's context within one call, and what effects do to it.

use std::ops::RangeInclusive;

use super::variables;
use crate::spec::{Effect, ModeId, Operand, RuleId, Spec, Target};
use crate::writers::textmate::choices::{Delimiter, RestId, Setting, Step};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Context {
    /// The current mode is the last. It is empty once the call has been left.
    pub stack: Vec<Entry>,
    pub variables: Vec<i32>,
    /// Whether there is no caller, so that the last mode cannot be popped.
    pub is_outermost: bool,
    /// After an exit, the steps that are left for the caller's stack, and the delimiter that goes with them.
    pub pending: Vec<Step>,
    pub pending_delimiter: Option<Delimiter>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entry {
    pub place: Place,
    delimiter: Delimiter,
    /// The local variables that popping this entry brings back.
    pub saved: Vec<i32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Mode(ModeId),
    Rest(RestId),
}

impl Context {
    pub fn mode(&self) -> Option<ModeId> {
        self.stack.iter().rev().find_map(|entry| match entry.place {
            Place::Mode(mode) => Some(mode),
            Place::Rest(_) => None,
        })
    }
}

/// A context on its way through the effects of one move.
#[derive(Clone)]
pub struct Transit {
    pub context: Context,
    /// The entries that were there all along.
    pub floor: usize,
    /// Whether a variable left the values that are followed.
    pub has_overflowed: bool,
    /// If a mode was queued, the context in which the line goes on.
    pub line: Option<Context>,
}

impl Transit {
    pub fn new(context: Context) -> Transit {
        Transit { floor: context.stack.len(), context, has_overflowed: false, line: None }
    }
}

/// How much of the context the states tell apart. A grammar that is too large for one is tried with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Full,
    /// Every push is a call.
    OnlyCalls,
    /// And variables keep their first values.
    NoVariables,
    /// And the first mode is never left.
    OneMode,
}

pub struct Effects<'p> {
    spec: &'p Spec,
    pub precision: Precision,
    followed: Vec<Option<RangeInclusive<i32>>>,
    needs_delimiter: Vec<bool>,
    locals: Vec<usize>,
}

impl<'p> Effects<'p> {
    pub fn new(spec: &'p Spec, precision: Precision) -> Effects<'p> {
        let mut followed = variables::followed_values(spec);
        if precision >= Precision::NoVariables {
            followed.fill(None);
        }
        let locals = spec.locals.iter().map(|local| local.index()).filter(|&it| followed[it].is_some()).collect();
        Effects { spec, precision, followed, needs_delimiter: variables::modes_with_references(spec), locals }
    }

    /// The context at the start of the input.
    pub fn start(&self, mode: ModeId) -> Context {
        let mut variables = vec![0; self.followed.len()];
        for &(variable, value) in &self.spec.initial_values {
            variables[variable.index()] = value;
        }
        let stack = vec![Entry { place: Place::Mode(mode), delimiter: Delimiter::default(), saved: Vec::new() }];
        Context { stack, variables, is_outermost: true, pending: Vec::new(), pending_delimiter: None }
    }

    pub fn setting(&self, top: &Entry, variables: &[i32]) -> Setting {
        let mode = match top.place {
            Place::Mode(mode) => mode,
            Place::Rest(rest) => return Setting::Rest(rest),
        };
        let is_enabled = |id: &RuleId| {
            let rule = self.spec.rule(*id);
            let value = |operand| evaluate(operand, variables, mode);
            let mut conditions = rule.action.conditions.iter();
            rule.modes.contains(&mode)
                && conditions.all(|it| it.comparison.holds(variables[it.variable.index()], value(it.operand)))
        };
        Setting::Rules(self.spec.rules().map(|(id, _)| id).filter(is_enabled).collect(), top.delimiter.clone())
    }

    /// Carries out the steps of a match in the current mode.
    pub fn take(&self, transit: &mut Transit, steps: &[Step], delimiter: &Option<Delimiter>) {
        transit.context.stack.pop_if(|top| matches!(top.place, Place::Rest(_)));
        transit.floor = transit.floor.min(transit.context.stack.len());
        let is_kept = |step: &&Step| self.precision < Precision::OneMode || matches!(step, Step::Resume(_));
        self.apply(transit, &steps.iter().filter(is_kept).copied().collect::<Vec<_>>(), delimiter);
    }

    fn apply(&self, transit: &mut Transit, steps: &[Step], delimiter: &Option<Delimiter>) {
        for (index, &step) in steps.iter().enumerate() {
            if transit.context.stack.is_empty() && self.needs_caller(step, delimiter) {
                transit.context.pending = steps[index..].to_vec();
                transit.context.pending_delimiter.clone_from(delimiter);
                return;
            }
            match step {
                Step::Effect(effect) => self.apply_effect(transit, effect, delimiter),
                Step::Resume(rest) => {
                    let entry = Entry { place: Place::Rest(rest), delimiter: Delimiter::default(), saved: Vec::new() };
                    transit.context.stack.push(entry);
                }
            }
        }
    }

    /// Whether a step that follows the pop of a call's last mode depends on what lies below.
    fn needs_caller(&self, step: Step, delimiter: &Option<Delimiter>) -> bool {
        match step {
            Step::Resume(_) => false,
            Step::Effect(Effect::Set(variable, _)) if self.followed[variable.index()].is_none() => false,
            _ if !self.locals.is_empty() => true,
            Step::Effect(Effect::Set(_, operand)) => operand == Operand::Mode,
            Step::Effect(Effect::Push(Target::Mode(mode))) => self.needs_delimiter[mode.index()] && delimiter.is_none(),
            Step::Effect(_) => true,
        }
    }

    fn apply_effect(&self, transit: &mut Transit, effect: Effect, delimiter: &Option<Delimiter>) {
        let context = &mut transit.context;
        match effect {
            Effect::Begin(target) | Effect::Push(target) => {
                let mode = self.resolve(target, &context.variables);
                let inherited = context.stack.last().map(|top| &top.delimiter);
                let delimiter = delimiter.as_ref().or(inherited).filter(|_| self.needs_delimiter[mode.index()]);
                let delimiter = delimiter.cloned().unwrap_or_default();
                let replaced = context.stack.pop_if(|_| matches!(effect, Effect::Begin(_)));
                let saved = replaced.map_or_else(|| self.save(&context.variables), |replaced| replaced.saved);
                context.stack.push(Entry { place: Place::Mode(mode), delimiter, saved });
            }
            Effect::Pop if context.is_outermost && context.stack.len() == 1 => {}
            Effect::Pop => {
                if let Some(popped) = context.stack.pop() {
                    self.restore(&popped, &mut context.variables);
                }
                transit.floor = transit.floor.min(context.stack.len());
            }
            Effect::Set(variable, operand) => {
                let Some(range) = &self.followed[variable.index()] else { return };
                let value = evaluate(operand, &context.variables, context.mode().unwrap_or_default());
                transit.has_overflowed |= !range.contains(&value);
                context.variables[variable.index()] = value.clamp(*range.start(), *range.end());
            }
            Effect::Queue(mode) => self.queue(transit, mode, delimiter),
            Effect::Dequeue | Effect::LineStart(_) => {}
        }
    }

    /// Does at once what a rule with `dequeue` will do at the end of the line, and leaves the line to another context.
    fn queue(&self, transit: &mut Transit, queued: ModeId, delimiter: &Option<Delimiter>) {
        let mode = transit.context.mode().unwrap_or_default();
        let dequeuing = self.spec.rules.iter().filter(|rule| rule.action.effects.contains(&Effect::Dequeue));
        let Some(rule) = dequeuing.min_by_key(|rule| !rule.modes.contains(&mode)) else { return };
        let step = |&effect: &Effect| match effect {
            Effect::Queue(_) => None,
            Effect::Dequeue => Some(Step::Effect(Effect::Push(Target::Mode(queued)))),
            _ => Some(Step::Effect(effect)),
        };
        self.apply(transit, &rule.action.effects.iter().filter_map(step).collect::<Vec<_>>(), delimiter);
        transit.line = Some(Context { variables: transit.context.variables.clone(), ..self.start(mode) });
    }

    /// Parts `context` into a caller's, and that of a call for the entries from `floor` up.
    pub fn callee(&self, context: &Context, floor: usize) -> Context {
        let mut stack = context.stack[floor..].to_vec();
        stack[0].saved.clear();
        Context { stack, is_outermost: false, ..context.clone() }
    }

    /// The caller's context after that call has ended in `exit`.
    pub fn after_call(&self, context: &Context, floor: usize, exit: &Context) -> Transit {
        let mut variables = exit.variables.clone();
        self.restore(&context.stack[floor], &mut variables);
        let mut transit =
            Transit::new(Context { stack: context.stack[..floor].to_vec(), variables, ..context.clone() });
        self.apply(&mut transit, &exit.pending, &exit.pending_delimiter);
        transit
    }

    fn save(&self, variables: &[i32]) -> Vec<i32> {
        self.locals.iter().map(|&local| variables[local]).collect()
    }

    fn restore(&self, entry: &Entry, variables: &mut [i32]) {
        self.locals.iter().zip(&entry.saved).for_each(|(&local, &value)| variables[local] = value);
    }

    fn resolve(&self, target: Target, variables: &[i32]) -> ModeId {
        match target {
            Target::Mode(mode) => mode,
            Target::Saved(variable) => {
                let index = usize::try_from(variables[variable.index()]).ok();
                index.filter(|&index| index < self.spec.modes.len()).map_or(ModeId::INITIAL, ModeId::new)
            }
        }
    }
}

fn evaluate(operand: Operand, variables: &[i32], mode: ModeId) -> i32 {
    match operand {
        Operand::Number(number) | Operand::Measure(_, None, number) => number,
        Operand::Variable(variable, plus) | Operand::Measure(_, Some(variable), plus) => {
            variables[variable.index()].saturating_add(plus)
        }
        Operand::Mode => mode.index() as i32,
    }
}
