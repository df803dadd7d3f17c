//! Finds the states that a scan can reach, and their moves.
//!
//! Matches that take no text are folded into the token that follows them. A `push` becomes a call if every way out
//! of it comes back in the same state. If not, the pushed modes become part of the state, which is exact too; and
//! where that would never end, the call is made all the same, with a warning at each rule that leaves otherwise.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::context::{Context, Effects, Transit};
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

pub fn explore(menus: &mut Menus, start: ModeId) -> Machine {
    let effects = Effects::new(&menus.reader.program.spec);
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
    }
    explorer.check_calls();
    Machine { states, start: StateId::default() }.minimize()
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

    fn state(&mut self, context: Context, rule: RuleId) -> StateId {
        if self.contexts.len() >= limits::TEXTMATE_STATES && !self.contexts.contains(&context) {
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
            // A run or a call has ended with the caller's own exit.
            let all = self.menus.empty_tokens.clone();
            let act = Act { paint: Rc::default(), capture: None, reference: None, line: None, next: Next::Exit };
            found.moves.push(Move { rule: RuleId::default(), exact: all.clone(), loose: all, is_empty: true, act });
            found.summary.exits.entry(context.clone()).or_default();
            return;
        };
        for choice in self.menus.of(&self.effects.setting(top, &context.variables)).iter() {
            let Some([exact, loose]) = self.narrowed(choice, path) else { continue };
            let (rule, outcome) = (choice.rule, &choice.outcome);
            let mut transit = path.transit.clone();
            self.effects.take(&mut transit, &outcome.steps, &outcome.delimiter);
            if std::mem::take(&mut transit.has_overflowed) {
                self.lose(rule, Loss::Count);
            }
            let queues = |step: &Step| matches!(step, Step::Effect(Effect::Queue(_)));
            if outcome.steps.iter().any(queues) {
                self.lose(rule, Loss::Queue);
            }
            let mut act = Act {
                paint: outcome.paint.clone(),
                capture: outcome.capture.clone(),
                reference: choice.reference.clone(),
                line: None,
                next: Next::Exit,
            };
            let mut one = |act, exact, loose, is_empty| found.moves.push(Move { rule, exact, loose, is_empty, act });
            if let Some(closer) = &choice.closer {
                let run = Run { closer: closer.clone(), paint: std::mem::take(&mut act.paint), embeds: outcome.embeds };
                if path.transit.context.stack.len() > MOST_FLATTENED + MOST_NESTED {
                    self.lose(rule, Loss::Size);
                    transit = Transit::new(origin.clone());
                }
                act.next = Next::Run { run, back: self.state(transit.context, rule) };
                one(act, exact, loose, true);
            } else if transit.context.stack.is_empty() {
                one(act, exact, loose, choice.is_empty);
                found.summary.exits.entry(transit.context).or_default().insert(rule);
            } else if !choice.is_empty {
                act.line = transit.line.take().map(|line| self.state(line, rule));
                act.next = self.next(origin, transit, rule, &mut found.summary.is_recursive);
                one(act, exact, loose, false);
            } else if path.passed.contains(&transit.context)
                || path.passed.len() > MOST_NESTED
                || found.moves.len() > limits::TEXTMATE_MOVES
            {
                // The scanner gives up, and takes one character as an error.
                if transit.context != *context {
                    self.lose(rule, Loss::Stall);
                }
                let character = self.menus.characters.clone();
                let languages = &mut self.menus.reader.languages;
                let [exact, loose] = [exact, loose].map(|tokens| {
                    let lines = languages.uncut(&tokens);
                    languages.intersection(&character, &lines)
                });
                let stay = Transit::new(if transit.context == *context { transit.context } else { origin.clone() });
                let next = Next::Goto(self.state(stay.context, rule));
                found.moves.push(Move {
                    rule,
                    exact,
                    loose,
                    is_empty: false,
                    act: Act { paint: Rc::default(), capture: None, next, ..act },
                });
            } else {
                if act.capture.is_some() {
                    self.lose(rule, Loss::Delimiter);
                }
                let lines = Some([exact, loose].map(|tokens| self.menus.reader.languages.uncut(&tokens)));
                let passed = [&path.passed[..], std::slice::from_ref(&transit.context)].concat();
                self.follow(origin, &Path { transit, lines, passed }, found);
            }
            self.menus.reader.blame_overflow(rule);
        }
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
        if !is_clean && !summary.is_recursive && context.stack.len() <= MOST_FLATTENED {
            return Next::Goto(self.state(context, rule));
        }
        // Variables that count what is open are back at their old values when it has been closed.
        let stack = context.stack[..floor].to_vec();
        let restored = Context { stack, variables: origin.variables.clone(), ..context.clone() };
        let mut plain = returns.into_iter().filter(is_plain).map(|it| it.context);
        let back = if plain.clone().any(|it| it == restored) { restored } else { plain.next().unwrap_or(restored) };
        self.calls.insert(Call { context, floor, back: back.clone() });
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
        while let Some(&state) = reached.get_index(done) {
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
