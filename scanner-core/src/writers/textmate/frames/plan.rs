//! Which frame each move leads to.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::automata::program::Embeds;
use crate::writers::textmate::choices::Reader;
use crate::writers::textmate::languages::Language;
use crate::writers::textmate::losses::Loss;
use crate::writers::textmate::machine::{Machine, Move, Next, Run, StateId};
use crate::writers::textmate::scopes;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Frame {
    pub state: StateId,
    pub is_lasting: bool,
    /// The nearest lasting frame below.
    pub below: Below,
    /// Whether its `begin` captured the delimiter.
    pub holds_delimiter: bool,
    /// Whether it is code inside a string.
    pub is_interpolated: bool,
    /// The known language that was last named.
    pub language: Option<usize>,
    /// For a frame that is pushed for a call to return to: that call, which it makes first.
    pub first: Option<Move>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Below {
    Nothing,
    Caller,
    State(StateId),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Goal {
    Stay,
    /// Take the token and end.
    End,
    /// End, and leave the token to the frame below.
    HandDown,
    Push(Box<Frame>),
    /// Push a frame, and leave the token to it.
    PushFirst(Box<Frame>),
    Run(Run),
}

impl Frame {
    pub fn lasting(state: StateId, below: Below) -> Frame {
        Frame {
            state,
            is_lasting: true,
            below,
            holds_delimiter: false,
            is_interpolated: false,
            language: None,
            first: None,
        }
    }

    /// Where its children return.
    fn landing(&self) -> Below {
        if self.is_lasting { Below::State(self.state) } else { self.below }
    }
}

pub struct Planner<'a, 'p> {
    pub machine: &'a Machine,
    pub reader: &'a mut Reader<'p>,
    /// By state, its move on an ordinary word.
    typical: Vec<Option<&'a Move>>,
    /// By state, whether ordinary words lead back to it.
    is_settled: Vec<bool>,
    /// The state in which ordinary words leave the start.
    home: StateId,
    outermost_returns: Vec<Option<StateId>>,
    shared: FxHashMap<(StateId, usize, StateId), bool>,
    returning: FxHashMap<(StateId, Below), bool>,
}

impl<'a, 'p> Planner<'a, 'p> {
    pub fn new(machine: &'a Machine, reader: &'a mut Reader<'p>) -> Planner<'a, 'p> {
        let symbols = reader.symbols.clone();
        let word = [symbols.columns().start + 1].into_iter().chain("aaa \n".chars().map(|c| symbols.of(c)));
        let word: Vec<usize> = word.collect();
        let mut takes_word = |it: &&Move| {
            let lines = reader.languages.uncut(&it.exact);
            lines.accepts(word.iter().fold(lines.start(), |state, &symbol| lines.next(state, symbol)))
        };
        let typical: Vec<_> = machine.states.iter().map(|state| state.moves.iter().find(&mut takes_word)).collect();
        let walk = |state: StateId| {
            let next = |state: &StateId| typical[state.index()]?.act.next.state();
            std::iter::successors(Some(state), next).take(typical.len() + 1)
        };
        let states = (0..typical.len()).map(StateId::new);
        let is_settled = states.map(|state| walk(state).skip(1).any(|other| other == state)).collect();
        let home = walk(machine.start).last().unwrap_or(machine.start);
        Planner {
            machine,
            reader,
            typical,
            is_settled,
            home,
            outermost_returns: machine.outermost_returns(),
            shared: Default::default(),
            returning: Default::default(),
        }
    }

    /// What `frame` does with a move of its state. `None` if the move cannot be made there.
    pub fn goal(&mut self, frame: &Frame, index: usize) -> Option<Goal> {
        let step = &self.machine.moves(frame.state)[index];
        let goal = self.usual_goal(frame, index);
        if step.act.reference.is_some() && !(frame.holds_delimiter && goal == Goal::End) {
            self.reader.losses.add(step.rule, Loss::Delimiter);
            return None;
        }
        Some(goal)
    }

    fn usual_goal(&mut self, frame: &Frame, index: usize) -> Goal {
        let step = &self.machine.moves(frame.state)[index];
        let landing = frame.landing();
        match (&step.act.next, frame.below) {
            (Next::Exit, Below::State(below)) => {
                if self.is_shared(frame.state, index, below) {
                    return Goal::HandDown;
                }
                self.reader.losses.add(step.rule, Loss::Exit);
                // If the frame below would never pass the exit on, the scan goes on above it, as if outside all calls.
                let may_pass_on = self.machine.moves(below).iter().any(|it| it.act == step.act);
                let Some(back) = self.outermost_returns[frame.state.index()].filter(|_| !may_pass_on) else {
                    return Goal::HandDown;
                };
                let outside = Box::new(Frame::lasting(back, Below::Nothing));
                if step.is_empty { Goal::PushFirst(outside) } else { Goal::Push(outside) }
            }
            (Next::Exit, _) => Goal::End,
            (&Next::Goto(state), _) if step.act.capture.is_some() => {
                Goal::Push(Box::new(Frame { holds_delimiter: true, ..Frame::lasting(state, landing) }))
            }
            (&Next::Goto(state), _) if frame.is_lasting && state == frame.state => Goal::Stay,
            (&Next::Goto(_), _) if !self.is_resting(frame) && self.can_hand_down(frame, index) => Goal::HandDown,
            (&Next::Goto(state), Below::State(below)) if state == below => Goal::End,
            (&Next::Goto(state), _) => match self.is_base(state) && self.can_hand_down(frame, index) {
                true => Goal::HandDown,
                false => Goal::Push(Box::new(self.frame(state, landing))),
            },
            (&Next::Call { back, .. } | &Next::Run { back, .. }, _) => {
                let is_in_place = landing == Below::State(back);
                if !(is_in_place && frame.is_lasting) && self.can_hand_down(frame, index) {
                    Goal::HandDown
                } else if is_in_place {
                    self.call(frame.state, step)
                } else {
                    let first = (!self.is_shared(frame.state, index, back)).then(|| step.clone());
                    Goal::PushFirst(Box::new(Frame { first, ..Frame::lasting(back, landing) }))
                }
            }
        }
    }

    /// The goal of a call or a run, when the frame to return to is in place.
    pub fn call(&mut self, caller: StateId, step: &Move) -> Goal {
        let callee = match &step.act.next {
            Next::Run { run, .. } => return Goal::Run(run.clone()),
            Next::Call { callee, .. } => *callee,
            Next::Goto(_) | Next::Exit => return Goal::Stay,
        };
        let scope = |state: StateId| self.typical[state.index()].map_or("", |it| it.act.paint.scope.as_str());
        let is_interpolated =
            scope(caller).starts_with("string.") && !scope(callee).is_empty() && !scopes::is_prose(scope(callee));
        let holds_delimiter = step.act.capture.is_some();
        let usual = self.frame(callee, Below::Caller);
        Goal::Push(Box::new(Frame {
            is_lasting: usual.is_lasting || holds_delimiter,
            holds_delimiter,
            is_interpolated,
            ..usual
        }))
    }

    fn frame(&mut self, state: StateId, below: Below) -> Frame {
        let is_home = self.machine.states[state.index()].mode == self.machine.states[self.home.index()].mode;
        let is_lasting = self.is_settled[state.index()] && (is_home || self.can_return(state, below));
        Frame { is_lasting, ..Frame::lasting(state, below) }
    }

    /// Whether `state`, or one right after it, embeds the language that was last named.
    pub fn needs_language(&self, state: StateId) -> bool {
        let embeds = |step: &Move| matches!(&step.act.next, Next::Run { run, .. } if run.embeds == Some(Embeds::Named));
        let moves = self.machine.moves(state);
        let mut after = moves.iter().filter_map(|step| step.act.next.state()).flat_map(|it| self.machine.moves(it));
        moves.iter().any(embeds) || after.any(embeds)
    }

    /// Whether a frame is meant to take many tokens. Any other hands down all that it can, which keeps it small.
    pub fn is_resting(&self, frame: &Frame) -> bool {
        frame.is_lasting && self.is_settled[frame.state.index()]
    }

    /// Whether a lasting frame for `state` may well be somewhere below.
    fn is_base(&self, state: StateId) -> bool {
        state == self.machine.start || self.is_settled[state.index()]
    }

    fn can_hand_down(&mut self, frame: &Frame, index: usize) -> bool {
        matches!(frame.below, Below::State(below) if self.is_shared(frame.state, index, below))
    }

    /// Whether `other` makes the same move as `state` does, wherever that makes it.
    fn is_shared(&mut self, state: StateId, index: usize, other: StateId) -> bool {
        let step = &self.machine.moves(state)[index];
        *self.shared.entry((state, index, other)).or_insert_with(|| {
            let alike = self.machine.moves(other).iter().filter(|it| it.act == step.act);
            let alike: Vec<Language> = alike.map(|it| it.exact.clone()).collect();
            let languages = &mut self.reader.languages;
            step.act.reference.is_none() && !alike.is_empty() && {
                let union = languages.union(&alike);
                languages.includes(&union, &step.exact)
            }
        })
    }

    /// Whether a lasting frame for `state` would never stand in the way of a return to the one `below`.
    fn can_return(&mut self, state: StateId, below: Below) -> bool {
        if let Some(&known) = self.returning.get(&(state, below)) {
            return known;
        }
        let mut reached = IndexSet::from([state]);
        let mut done = 0;
        let mut can_return = true;
        while can_return && let Some(&from) = reached.get_index(done) {
            for (index, step) in self.machine.moves(from).iter().enumerate() {
                match step.act.next.state() {
                    Some(next) if Below::State(next) != below => {
                        let is_handed_down = matches!(below, Below::State(below) if from == state && self.is_base(next) && self.is_shared(state, index, below));
                        if !is_handed_down && (from == state || !self.is_shared(from, index, state)) {
                            reached.insert(next);
                        }
                    }
                    _ if from != state => can_return &= self.is_shared(from, index, state),
                    // An `end` cannot make a call; only the frame below could.
                    Some(next) if !matches!(step.act.next, Next::Goto(_)) => {
                        can_return &= self.is_shared(state, index, next)
                    }
                    _ => {}
                }
            }
            done += 1;
        }
        *self.returning.entry((state, below)).or_insert(can_return)
    }
}
