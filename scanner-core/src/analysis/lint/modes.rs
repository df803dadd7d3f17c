//! Modes that cannot be entered, or left.

use super::subject::Subject;
use crate::automata::StateId;
use crate::automata::program::Program;
use crate::spec::{Effect, Kind, Mistake, ModeId, Operand, Place, Rule, Spec, Target, did_you_mean};

/// How many states past an opener a longer token is looked for.
const NEAR_STATES: usize = 32;

/// Each list is by mode.
pub struct Modes<'a> {
    subject: &'a Subject<'a>,
    pub entered: Vec<bool>,
    /// Entered, or included by a mode that is in use.
    in_use: Vec<bool>,
    /// It can have a mode below it to return to.
    stacked: Vec<bool>,
    exits: Vec<Exits>,
    /// A state in which a token that enters it has been read, and the kind of that token.
    openers: Vec<Option<(StateId, Kind)>>,
}

/// What the rules of one mode can do to it.
#[derive(Clone, Copy, Default)]
struct Exits {
    begins_another: bool,
    pops: bool,
    /// Another mode can come on top of it.
    is_covered: bool,
    /// It, or a mode that it leads to, can go on past a `pop` to change the mode below.
    digs: bool,
}

/// Which mode leads to which.
struct Graph {
    edges: Vec<Vec<bool>>,
}

impl Graph {
    fn new(modes: usize) -> Graph {
        Graph { edges: vec![vec![false; modes]; modes] }
    }

    fn add(&mut self, from: ModeId, to: ModeId) {
        self.edges[from.index()][to.index()] = true;
    }

    /// The `marked` modes, and all that they lead to.
    fn spread(&self, mut marked: Vec<bool>) -> Vec<bool> {
        let mut work: Vec<usize> = (0..marked.len()).filter(|&mode| marked[mode]).collect();
        while let Some(from) = work.pop() {
            let targets = (0..marked.len()).filter(|&to| self.edges[from][to]);
            work.extend(targets.filter(|&to| !std::mem::replace(&mut marked[to], true)));
        }
        marked
    }
}

impl<'a> Modes<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Modes<'a> {
        let spec = &subject.program.spec;
        let count = spec.modes.len();
        let (mut forward, mut backward) = (Graph::new(count), Graph::new(count));
        let mut exits = vec![Exits::default(); count];
        let mut pushed = vec![false; count];
        for rule in &spec.rules {
            let effects = &rule.action.effects;
            let targets: Vec<ModeId> = effects.iter().filter_map(target).collect();
            let stacks = effects.iter().any(|it| matches!(it, Effect::Push(_) | Effect::Queue(_)));
            let exit = Exits::of(effects);
            for mode in &rule.modes {
                for &to in &targets {
                    forward.add(*mode, to);
                    backward.add(to, *mode);
                }
                exits[mode.index()].add(exit, *mode, effects);
            }
            // In `push a push b`, `b` comes on top of `a`.
            for pair in targets.windows(2).filter(|_| stacks) {
                backward.add(pair[1], pair[0]);
                exits[pair[0].index()].is_covered |= pair[0] != pair[1];
            }
            targets.iter().for_each(|mode| pushed[mode.index()] |= stacks);
        }
        // A queued mode can come on top of any that dequeues.
        for rule in spec.rules.iter().filter(|rule| rule.action.effects.contains(&Effect::Dequeue)) {
            rule.modes.iter().for_each(|mode| exits[mode.index()].digs = true);
        }
        let digs = backward.spread(exits.iter().map(|exits| exits.digs).collect());
        exits.iter_mut().zip(digs).for_each(|(exits, digs)| exits.digs = digs);

        let entered = forward.spread(entered_unseen(subject));
        let (mut inclusions, mut wanted) = (Graph::new(count), entered.clone());
        let find = |name: &Place| spec.modes.find(name.text()).map(ModeId::new);
        for inclusion in subject.files.iter().flat_map(|file| &file.inclusions) {
            let pairs = inclusion.included.iter().filter_map(|included| find(&inclusion.mode).zip(find(included)));
            for (mode, included) in pairs {
                inclusions.add(mode, included);
                // That adds no rule, and so says that the mode is there for importers.
                wanted[mode.index()] |= mode == included;
            }
        }
        Modes {
            subject,
            in_use: inclusions.spread(wanted),
            entered,
            stacked: forward.spread(pushed),
            exits,
            openers: openers(subject.program),
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = Mistake> {
        let spec = &self.subject.program.spec;
        spec.mode_ids().filter(|mode| !spec.synthesized_modes.contains(mode)).filter_map(move |mode| {
            let place = spec.modes.place(mode.index()).filter(|place| self.subject.owns(place))?;
            if self.subject.is_antlr() && self.subject.has_unread_code {
                return None;
            }
            let name = spec.mode_name(mode);
            if self.in_use[mode.index()] {
                let remedy = self.trap(mode)?;
                return Some(place.warning("endless-mode", format!("the mode `{name}` can never be left{remedy}")));
            }
            let in_use = spec.modes.iter().zip(&self.in_use).filter(|it| *it.1).map(|it| it.0);
            let hint = match did_you_mean(name, in_use) {
                // Start conditions are declared, so none is a slip of the pen.
                _ if self.subject.own_flex().is_some() => "; no code in this file begins it".to_owned(),
                _ if self.subject.is_antlr() => "; no command enters it".to_owned(),
                hint if hint.is_empty() => {
                    format!("; enter it with `push {name}`")
                }
                hint => hint,
            };
            Some(place.warning("unreachable-mode", format!("scanning never gets to the mode `{name}`{hint}")))
        })
    }

    /// If scanning can get into the mode and never out, what to do about it.
    fn trap(&self, mode: ModeId) -> Option<&'static str> {
        let (program, exits) = (self.subject.program, self.exits[mode.index()]);
        let at_end = program.mode(mode).end_rules.iter().map(|&rule| program.spec.rule(rule).action.report.is_some());
        let is_left = exits.begins_another
            || exits.pops && self.stacked[mode.index()]
            || exits.digs
            || self.subject.flex.as_ref().is_some_and(|flex| flex.may_leave(mode));
        // A mode that others return to may be the language's main one, unless it must be closed.
        let may_stay = at_end.clone().any(|reports| !reports) || exits.is_covered && at_end.len() == 0;
        if !self.entered[mode.index()]
            || mode == program.spec.start
            || is_left
            || may_stay
            || at_end.len() > 0 && !exits.pops && self.is_last_resort(mode)
        {
            None
        } else if self.subject.is_antlr() {
            // Many a grammar has a mode for the rest of the file, and no way to say so.
            exits.pops.then_some(": it is never pushed, so `popMode` has nothing to return to")
        } else if exits.pops {
            Some(": it is never pushed, so `pop` has nothing to return to")
        } else if self.subject.own_flex().is_some() {
            Some(": none of its actions changes the start condition")
        } else {
            Some("; give it a rule with `pop` or `begin`, or `<<EOF>> skip` if it runs to the end of the file")
        }
    }

    /// Whether the mode's opener also starts a longer token of its kind: one rule takes a whole comment,
    /// and the mode is there only for one that is never closed.
    fn is_last_resort(&self, mode: ModeId) -> bool {
        let Program { spec, dfa, .. } = self.subject.program;
        let Some((opened, kind)) = self.openers[mode.index()] else { return false };
        let mut near = vec![opened];
        for done in 0..NEAR_STATES {
            let Some(&state) = near.get(done) else { break };
            for run in dfa.row(state).chunk_by(|a, b| a == b) {
                if near.len() < NEAR_STATES && !near.contains(&run[0]) {
                    near.push(run[0]);
                }
            }
        }
        let mut longer = near.iter().flat_map(|&state| dfa.accepting(state).first()).map(|&rule| spec.rule(rule));
        longer.any(|rule| rule.action.kind == kind && rule.action.effects.is_empty())
    }
}

impl Exits {
    /// What these effects do in whichever mode.
    fn of(effects: &[Effect]) -> Exits {
        let mut after_pop = effects.iter().skip_while(|&&effect| effect != Effect::Pop);
        let pops = after_pop.next().is_some();
        let digs = after_pop.any(|effect| matches!(effect, Effect::Pop | Effect::Begin(_)));
        Exits { pops, digs, ..Exits::default() }
    }

    fn add(&mut self, anywhere: Exits, mode: ModeId, effects: &[Effect]) {
        self.pops |= anywhere.pops;
        self.digs |= anywhere.digs;
        for effect in effects {
            match *effect {
                Effect::Begin(target) => self.begins_another |= target != Target::Mode(mode),
                Effect::Push(target) => self.is_covered |= target != Target::Mode(mode),
                _ => {}
            }
        }
    }
}

fn target(effect: &Effect) -> Option<ModeId> {
    match *effect {
        Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) | Effect::Queue(mode) => Some(mode),
        _ => None,
    }
}

fn openers(program: &Program) -> Vec<Option<(StateId, Kind)>> {
    let mut openers = vec![None; program.modes.len()];
    for state in (0..program.dfa.count()).map(StateId::new) {
        let Some(action) = program.dfa.accepting(state).first().map(|&rule| &program.spec.rule(rule).action) else {
            continue;
        };
        if let Some(mode) = action.effects.last().and_then(target) {
            openers[mode.index()].get_or_insert((state, action.kind));
        }
    }
    openers
}

/// The modes that may be entered without an effect that names them.
fn entered_unseen(subject: &Subject) -> Vec<bool> {
    let spec = &subject.program.spec;
    let in_code = |name| subject.flex.as_ref().is_some_and(|flex| flex.mentions(name));
    let mut entered: Vec<bool> = spec.modes.iter().map(in_code).collect();
    entered[spec.start.index()] = true;
    for number in saved_numbers(spec) {
        if let Some(entered) = usize::try_from(number).ok().and_then(|index| entered.get_mut(index)) {
            *entered = true;
        }
    }
    entered
}

/// The numbers that a variable may hold when it is taken for a mode.
fn saved_numbers(spec: &Spec) -> Vec<i32> {
    let effects = || spec.rules.iter().flat_map(|rule: &Rule| &rule.action.effects);
    if !effects().any(|effect| matches!(effect, Effect::Begin(Target::Saved(_)) | Effect::Push(Target::Saved(_)))) {
        return Vec::new();
    }
    let assigned = effects().filter_map(|it| if let Effect::Set(_, Operand::Number(n)) = it { Some(*n) } else { None });
    assigned.chain(spec.initial_values.iter().map(|(_, number)| *number)).collect()
}
