//! Finds the states that a scan can reach, and their moves.
//!
//! Matches that take no text are folded into the token that follows them. A `push` becomes a call if every way out
//! of it comes back in the same state. If not, the pushed modes become part of the state, which is exact too; and
//! where that would never end, the call is made all the same, with a warning at each rule that leaves otherwise.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::context::{Context, Effects, Precision, Transit};
use super::moves::{Act, Machine, Move, Next, Run, State, StateId};
use crate::limits;
use crate::spec::{Effect, ModeId, RuleId};
use crate::writers::textmate::choices::{Choice, Menus, Step};
use crate::writers::textmate::languages::Language;
use crate::writers::textmate::losses::Loss;

/// Modes in one state.
const MOST_FLATTENED: usize = 4;
/// Calls that are studied inside one another, and matches of no text in a row.
const MOST_NESTED: usize = 24;

/// `None` if there would be too many states.
pub fn explore(menus: &mut Menus, start: ModeId, precision: Precision) -> Option<Machine> {
    let effects = Effects::new(&menus.reader.program.spec, precision);
    let mut explorer = Explorer {
        contexts: IndexSet::from([effects.start(start)]),
        menus,
        effects,
        found: FxHashMap::default(),
        summaries: FxHashMap::default(),
        studying: Vec::new(),
        calls: IndexSet::default(),
    };
    let mut states = Vec::new();
    while let Some(mode) = explorer.contexts.get_index(states.len()).map(Context::mode) {
        states.push(State { mode, moves: explorer.found(StateId::new(states.len())).moves.clone() });
        if explorer.is_full() {
            return None;
        }
    }
    explorer.check_calls();
    Some(Machine { states, start: StateId::default() }.minimize())
}

struct Explorer<'m, 'p> {
    menus: &'m mut Menus<'p>,
    effects: Effects<'p>,
    /// By state.
    contexts: IndexSet<Context>,
    found: FxHashMap<StateId, Rc<Found>>,
    summaries: FxHashMap<StateId, Rc<Summary>>,
    /// The callees whose summaries are being made.
    studying: Vec<StateId>,
    calls: IndexSet<Call>,
}

#[derive(Default)]
struct Found {
    moves: Vec<Move>,
    summary: Summary,
}

#[derive(Default)]
struct Summary {
    /// The contexts in which a call ends, with the rules that end it so.
    exits: IndexMap<Context, IndexSet<RuleId>>,
    is_recursive: bool,
}

#[derive(PartialEq, Eq, Hash)]
struct Call {
    /// The whole context, with the callee's modes from `floor` up.
    context: Context,
    floor: usize,
    back: Context,
}

/// The matches of no text so far at one place.
#[derive(Clone)]
struct Path {
    transit: Transit,
    /// The lines on which they are made, exactly and loosely.
    lines: Option<[Language; 2]>,
    passed: Vec<Context>,
}

impl Explorer<'_, '_> {
    fn lose(&mut self, rule: RuleId, loss: Loss) {
        self.menus.reader.losses.add(rule, loss);
    }

    fn is_full(&self) -> bool {
        self.contexts.len() > limits::TEXTMATE_STATES
    }

    fn state(&mut self, context: Context, rule: RuleId) -> StateId {
        if context.stack.len() > MOST_NESTED {
            self.lose(rule, Loss::Size);
            let plain = self.effects.start(context.mode().unwrap_or_default());
            return StateId::new(self.contexts.insert_full(Context { is_outermost: context.is_outermost, ..plain }).0);
        }
        StateId::new(self.contexts.insert_full(context).0)
    }

    fn found(&mut self, state: StateId) -> Rc<Found> {
        if let Some(known) = self.found.get(&state) {
            return known.clone();
        }
        let mut found = Found::default();
        let context = self.contexts[state.index()].clone();
        let path = Path { transit: Transit::new(context.clone()), lines: None, passed: Vec::new() };
        self.follow(&context, &path, &mut found);
        // A recursive call may have come here first, and others rely on what it found.
        self.found.entry(state).or_insert(found.into()).clone()
    }

    /// Adds the moves that begin with `path`.
    fn follow(&mut self, origin: &Context, path: &Path, found: &mut Found) {
        let context = &path.transit.context;
        let Some(top) = context.stack.last() else {
            // This is where a run returns that has popped the call's last mode.
            let (exact, loose) = (self.menus.empty_tokens.clone(), self.menus.empty_tokens.clone());
            found.moves.push(Move { rule: RuleId::default(), exact, loose, is_empty: true, act: Act::default() });
            found.summary.exits.entry(context.clone()).or_default();
            return;
        };
        for choice in self.menus.of(&self.effects.setting(top, &context.variables)).iter() {
            let Some([exact, loose]) = self.narrowed(choice, path) else { continue };
            let (rule, outcome) = (choice.rule, &choice.outcome);
            let mut transit = self.take(choice, path);
            let act = Act {
                paint: outcome.paint.clone(),
                capture: outcome.capture.clone(),
                reference: choice.reference.clone(),
                naming: outcome.naming.clone(),
                ..Act::default()
            };
            let mut step = Move { rule, exact, loose, is_empty: choice.is_empty, act };
            if let Some(closer) = &choice.closer {
                let paint = std::mem::take(&mut step.act.paint);
                let run = Run { closer: closer.clone(), paint, embeds: outcome.embeds };
                step.act.next = Next::Run { run, back: self.state(transit.context, rule) };
                step.is_empty = true;
            } else if transit.context.stack.is_empty() {
                found.summary.exits.entry(transit.context).or_default().insert(rule);
            } else if !choice.is_empty {
                step.act.line = transit.line.take().map(|line| self.state(line, rule));
                step.act.next = self.next(origin, transit, rule, &mut found.summary.is_recursive);
            } else if let Some(call) = self.empty_call(origin, &step, &transit, &mut found.summary.is_recursive) {
                step.act.next = call;
            } else if let Some(longer) = self.extended(path, &step, &transit, found) {
                self.follow(origin, &longer, found);
                continue;
            } else {
                step = self.stalled(step, origin, path, &transit);
            }
            found.moves.push(step);
            self.menus.reader.blame_overflow(rule);
        }
    }

    fn take(&mut self, choice: &Choice, path: &Path) -> Transit {
        let mut transit = path.transit.clone();
        self.effects.take(&mut transit, &choice.outcome.steps, &choice.outcome.delimiter);
        if std::mem::take(&mut transit.has_overflowed) {
            self.lose(choice.rule, Loss::Count);
        }
        if choice.outcome.steps.iter().any(|step| matches!(step, Step::Effect(Effect::Queue(_)))) {
            self.lose(choice.rule, Loss::Queue);
        }
        transit
    }

    /// A push that takes no text, as a call of its own, if the callee is sure to take text and may call in turn.
    /// Folded into such a call, its mode would have to be left through the inner call's frames.
    fn empty_call(
        &mut self,
        origin: &Context,
        step: &Move,
        transit: &Transit,
        is_recursive: &mut bool,
    ) -> Option<Next> {
        let floor = transit.floor.max(1);
        if transit.context.stack.len() <= floor || transit.line.is_some() || step.act.capture.is_some() {
            return None;
        }
        let top = transit.context.stack.last()?;
        let choices = self.menus.of(&self.effects.setting(top, &transit.context.variables));
        let languages = &mut self.menus.reader.languages;
        let lines = languages.uncut(&step.exact);
        if choices.iter().any(|it| it.is_empty && languages.meet(&lines, &it.exact)) {
            return None;
        }
        let callee = self.state(self.effects.callee(&transit.context, floor), step.rule);
        if !self.summary(callee).is_recursive {
            return None;
        }
        Some(self.next(origin, transit.clone(), step.rule, is_recursive))
            .filter(|next| matches!(next, Next::Call { .. }))
    }

    /// `path` and one more match of no text, unless that leads round in a circle.
    fn extended(&mut self, path: &Path, step: &Move, transit: &Transit, found: &Found) -> Option<Path> {
        let is_circle = transit.context == path.transit.context || path.passed.contains(&transit.context);
        if is_circle || path.passed.len() > MOST_NESTED || found.moves.len() > limits::TEXTMATE_MOVES {
            return None;
        }
        if step.act.capture.is_some() {
            self.lose(step.rule, Loss::Delimiter);
        }

        let lines = Some([&step.exact, &step.loose].map(|tokens| self.menus.reader.languages.uncut(tokens)));
        let passed = [&path.passed[..], std::slice::from_ref(&path.transit.context)].concat();
        Some(Path { transit: transit.clone(), lines, passed })
    }

    /// The scanner gives up on matches of no text that go on and on, and takes one character as an error.
    fn stalled(&mut self, step: Move, origin: &Context, path: &Path, transit: &Transit) -> Move {
        let is_still = transit.context == path.transit.context && transit.context.stack.len() <= origin.stack.len();
        if !is_still {
            self.lose(step.rule, Loss::Stall);
        }
        let languages = &mut self.menus.reader.languages;
        let [exact, loose] = [&step.exact, &step.loose].map(|tokens| {
            let lines = languages.uncut(tokens);
            languages.intersection(&self.menus.characters, &lines)
        });
        let next = Next::Goto(self.state(if is_still { &transit.context } else { origin }.clone(), step.rule));
        Move { exact, loose, is_empty: false, act: Act { next, ..Act::default() }, ..step }
    }

    /// The choice's languages on the lines of `path`, if it is ever taken there.
    fn narrowed(&mut self, choice: &Choice, path: &Path) -> Option<[Language; 2]> {
        let languages = &mut self.menus.reader.languages;
        match &path.lines {
            Some([exact, _]) if choice.reference.is_none() && !languages.meet(&choice.exact, exact) => None,
            Some([exact, loose]) => {
                if choice.reference.is_some() {
                    self.menus.reader.losses.add(choice.rule, Loss::Delimiter);
                }
                Some([languages.intersection(&choice.exact, exact), languages.intersection(&choice.loose, loose)])
            }
            None => Some([choice.exact.clone(), choice.loose.clone()]),
        }
    }

    /// Where a move from `origin` leads.
    fn next(&mut self, origin: &Context, transit: Transit, rule: RuleId, is_recursive: &mut bool) -> Next {
        let (context, floor) = (transit.context, transit.floor.max(1));
        if context.stack.len() <= floor {
            return Next::Goto(self.state(context, rule));
        }
        let callee = self.state(self.effects.callee(&context, floor), rule);
        let summary = self.summary(callee);
        *is_recursive |= summary.is_recursive;
        let returns = summary.exits.keys().map(|exit| self.effects.after_call(&context, floor, exit));
        let returns: Vec<Transit> = returns.collect();
        let is_plain = |it: &Transit| it.line.is_none() && (1..=floor).contains(&it.context.stack.len());
        let is_clean = returns.iter().all(|it| is_plain(it) && it.context == returns[0].context && !it.has_overflowed);
        let can_flatten = !summary.is_recursive && self.effects.precision == Precision::Full;
        if !is_clean && can_flatten && context.stack.len() <= MOST_FLATTENED {
            return Next::Goto(self.state(context, rule));
        }
        // Variables that count what is open are back at their old values when it has been closed.
        let stack = context.stack[..floor].to_vec();
        let restored = Context { stack, variables: origin.variables.clone(), ..context.clone() };
        let mut plain = returns.into_iter().filter(is_plain).map(|it| it.context);
        let back = if plain.clone().any(|it| it == restored) { restored } else { plain.next().unwrap_or(restored) };
        self.calls.insert(Call { context, floor, back: back.clone() });
        // A mode that only looks ahead, to word an error, colours nothing.
        let is_idle = |found: &Rc<Found>| found.moves.iter().all(|it| it.is_empty && it.act.next == Next::Exit);
        if self.found.get(&callee).is_some_and(is_idle) {
            return Next::Goto(self.state(back, rule));
        }
        Next::Call { callee, back: self.state(back, rule) }
    }

    fn summary(&mut self, callee: StateId) -> Rc<Summary> {
        if let Some(known) = self.summaries.get(&callee) {
            return known.clone();
        }
        if self.studying.contains(&callee) || self.studying.len() > MOST_NESTED {
            return Rc::new(Summary { is_recursive: true, ..Summary::default() });
        }
        self.studying.push(callee);
        let mut summary = Summary::default();
        let mut reached = IndexSet::from([callee]);
        let mut done = 0;
        while let Some(&state) = reached.get_index(done).filter(|_| !self.is_full()) {
            let found = self.found(state);
            reached.extend(found.moves.iter().filter_map(|it| it.act.next.state()));
            summary.is_recursive |= found.summary.is_recursive;
            for (exit, rules) in &found.summary.exits {
                summary.exits.entry(exit.clone()).or_default().extend(rules);
            }
            done += 1;
        }
        self.studying.pop();
        self.summaries.entry(callee).or_insert(summary.into()).clone()
    }

    /// Warns of the exits that do not lead where their call returns.
    fn check_calls(&mut self) {
        for Call { context, floor, back } in std::mem::take(&mut self.calls) {
            let Some(callee) = self.contexts.get_index_of(&self.effects.callee(&context, floor)) else { continue };
            for (exit, rules) in &self.summary(StateId::new(callee)).exits {
                let after = self.effects.after_call(&context, floor, exit);
                if after.context != back || after.line.is_some() || after.has_overflowed {
                    let rules = rules.iter().copied().chain(rules.is_empty().then(RuleId::default));
                    rules.for_each(|rule| self.menus.reader.losses.add(rule, Loss::Return));
                }
            }
        }
    }
}
