//! States and moves, and merging the states that behave alike.

use std::rc::Rc;

use indexmap::IndexSet;

use crate::automata::program::Embeds;
use crate::spec::id::id_type;
use crate::spec::{ModeId, RuleId};
use crate::writers::textmate::choices::{Naming, Paint};
use crate::writers::textmate::languages::{Language, coarsest_partition};

id_type!(
    /// A mode with the values of the variables, and with the modes below it that no call stands for.
    StateId
);

pub struct Machine {
    pub states: Vec<State>,
    pub start: StateId,
}

pub struct State {
    pub mode: Option<ModeId>,
    /// The first that matches is taken, and one always matches.
    pub moves: Vec<Move>,
}

/// One token, with the matches of no text that lead up to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Move {
    pub rule: RuleId,
    /// The lines on which this is the move, cut after its token.
    pub exact: Language,
    /// Also some lines that an earlier move takes.
    pub loose: Language,
    /// Only an exit or a run takes no text.
    pub is_empty: bool,
    pub act: Act,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Act {
    pub paint: Rc<Paint>,
    /// A lookahead that captures the delimiter.
    pub capture: Option<Rc<str>>,
    /// The move's pattern, if it refers back to that.
    pub reference: Option<Rc<str>>,
    pub naming: Option<Rc<Naming>>,
    /// If the move takes the rest of its line too, the state that scans it.
    pub line: Option<StateId>,
    pub next: Next,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Next {
    Goto(StateId),
    /// On in `callee` until an exit, then in `back`.
    Call {
        callee: StateId,
        back: StateId,
    },
    Run {
        run: Run,
        back: StateId,
    },
    #[default]
    Exit,
}

/// Text up to the next place where a rule matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Run {
    pub closer: Language,
    pub paint: Rc<Paint>,
    pub embeds: Option<Embeds>,
}

impl Next {
    /// The state after the move, and after all that it calls.
    pub fn state(&self) -> Option<StateId> {
        match *self {
            Next::Goto(state) | Next::Call { back: state, .. } | Next::Run { back: state, .. } => Some(state),
            Next::Exit => None,
        }
    }

    /// That state, and the one that it calls.
    fn states(&self) -> impl Iterator<Item = StateId> {
        let callee = if let Next::Call { callee, .. } = *self { Some(callee) } else { None };
        self.state().into_iter().chain(callee)
    }
}

impl Move {
    fn states_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let (callee, next) = match &mut self.act.next {
            Next::Goto(state) | Next::Run { back: state, .. } => (None, Some(state)),
            Next::Call { callee, back } => (Some(callee), Some(back)),
            Next::Exit => (None, None),
        };
        [self.act.line.as_mut(), callee, next].into_iter().flatten()
    }
}

impl Machine {
    pub fn moves(&self, state: StateId) -> &[Move] {
        &self.states[state.index()].moves
    }

    /// For each state inside a call, where the first call from outside that leads there returns.
    pub fn outermost_returns(&self) -> Vec<Option<StateId>> {
        let mut returns = vec![None; self.states.len()];
        let mut outside = IndexSet::from([self.start]);
        let mut done = 0;
        while let Some(&state) = outside.get_index(done) {
            for step in self.moves(state) {
                outside.extend(step.act.next.state());
                let Next::Call { callee, back } = step.act.next else { continue };
                let mut waiting = vec![callee];
                while let Some(inner) = waiting.pop() {
                    if returns[inner.index()].is_none() {
                        returns[inner.index()] = Some(back);
                        waiting.extend(self.moves(inner).iter().flat_map(|it| it.act.next.states()));
                    }
                }
            }
            done += 1;
        }
        returns
    }

    /// Merges the states that behave alike, as do most that differ only in a variable.
    pub fn minimize(self) -> Machine {
        let mut shapes = IndexSet::new();
        let mut outline = |state: &State| {
            let (mut moves, mut targets) = (state.moves.clone(), Vec::new());
            targets.extend(moves.iter_mut().flat_map(Move::states_mut).map(std::mem::take));
            (shapes.insert_full(moves).0 as u32, targets)
        };
        let outlines: Vec<(u32, Vec<StateId>)> = self.states.iter().map(&mut outline).collect();
        let blocks = coarsest_partition(outlines.len(), |state, blocks, description| {
            let (shape, targets) = &outlines[state];
            description.push(*shape);
            description.extend(targets.iter().map(|target| blocks[target.index()]));
        });
        let merged = |state: StateId| StateId(blocks[state.index()]);
        let mut states = Vec::new();
        for (mut state, &block) in self.states.into_iter().zip(&blocks) {
            if block as usize == states.len() {
                state.moves.iter_mut().flat_map(Move::states_mut).for_each(|it| *it = merged(*it));
                states.push(state);
            }
        }
        Machine { states, start: merged(self.start) }
    }
}
