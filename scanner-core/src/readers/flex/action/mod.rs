//! What an action does to the scanner, found by following every path through it with symbols for what is
//! not known: the matched text, the scanner's variables, and whatever other files define.
//!
//! - [`state`]: values, and the state of one path.
//! - [`statement`], [`expression`], [`test`], [`call`] and [`input`]: following paths.
//! - [`decide`]: from paths to cases, each a guard and what then happens.
//! - [`study`]: all that for a whole file.

mod call;
mod decide;
mod expression;
mod input;
mod state;
mod statement;
mod study;
mod test;

use rustc_hash::{FxHashMap, FxHashSet};

pub use decide::{Case, Reader};
pub use state::{Outcome, Test};
pub use study::{BELOW, Study, study};

use super::c::{Name, Statement, Unit};
use crate::limits;
use crate::readers::infer::Shape;
use crate::spec::pattern::CharSet;
use crate::spec::{ModeId, Names};
use state::{Flow, Path, State, Value};

/// What is known of the whole file while its actions are followed.
struct Knowledge<'a> {
    unit: &'a Unit,
    modes: &'a Names,
    /// The variables that actions assign to, with their first values.
    variables: Names,
    initial_values: FxHashMap<Name, i32>,
    /// Those that sometimes get a value that cannot be followed.
    lost: FxHashSet<Name>,
    /// The modes in which `yytext` may start with an earlier match, kept by `yymore`.
    continued: FxHashSet<ModeId>,
    /// Constants from other files, numbered so that variables can hold them.
    symbols: Names,
    /// Steps left for the whole file.
    fuel: usize,
}

/// Follows one action, for one pattern and in one mode.
struct Follower<'k, 'a> {
    known: &'k mut Knowledge<'a>,
    shape: &'k Shape,
    /// Whether the start of `yytext` is the start of the match.
    is_whole: bool,
    /// Whether to pass over text tests and helpers that do not steer, which may make too many paths.
    is_coarse: bool,
    reads_mode: bool,
    /// The calls being followed: the address of each, and where its local variables start.
    frames: Vec<(usize, usize)>,
    /// The addresses of the calls that are made for their effect. `if (stream.fail())` reports no error.
    commands: FxHashSet<usize>,
    depth: usize,
    /// Steps left for this action. With none, every path is dropped.
    fuel: usize,
    input: input::Reads,
    paths: Vec<Path>,
}

/// Every path through an action, and through each place where it reads on with `input()`.
#[derive(Default)]
struct Paths {
    paths: Vec<Path>,
    readers: usize,
    classes: Vec<CharSet>,
    reads_mode: bool,
}

impl<'a> Knowledge<'a> {
    fn follow(&mut self, action: &[&'a Statement], shape: &Shape, mode: ModeId, is_whole: bool) -> Paths {
        for is_coarse in [false, true] {
            let fuel = self.fuel.min(limits::FLEX_ACTION_STEPS);
            let mut follower = Follower {
                known: self,
                shape,
                is_whole,
                is_coarse,
                reads_mode: false,
                frames: Vec::new(),
                commands: FxHashSet::default(),
                depth: 0,
                fuel,
                input: input::Reads::default(),
                paths: Vec::new(),
            };
            follower.prepare_input(action);
            let states = action.iter().fold(vec![State::new(mode)], |states, part| follower.run(part, states));
            states.into_iter().for_each(|state| follower.finish(state));
            let Follower { fuel: left, paths, input, reads_mode, .. } = follower;
            self.fuel -= fuel - left;
            if left > 0 {
                return Paths { paths, readers: input.count(), classes: input.classes, reads_mode };
            }
        }
        let outcome = Outcome { puzzle: Some("it is too intricate"), ..Outcome::default() };
        Paths { paths: vec![Path { outcome, ..Path::default() }], ..Paths::default() }
    }
}

impl Follower<'_, '_> {
    fn spend(&mut self, steps: usize) -> bool {
        self.fuel = if self.depth > limits::NESTING { 0 } else { self.fuel.saturating_sub(steps) };
        self.fuel > 0
    }

    fn finish(&mut self, mut state: State) {
        match std::mem::take(&mut state.flow) {
            Flow::Return(value) => self.returns(&value, &mut state),
            Flow::Goto(_) => state.puzzle("it jumps out of the action"),
            _ => {}
        }
        if state.continues {
            match state.mode.number() {
                Some(mode) => drop(self.known.continued.insert(ModeId::new(mode as usize))),
                None => self.known.continued.extend((0..self.known.modes.len()).map(ModeId::new)),
            }
        }
        self.paths.push(state.path);
    }

    fn returns(&mut self, value: &Value, state: &mut State) {
        state.path.outcome.returns = true;
        if let Value::Constant(name, _) | Value::Token(name) | Value::Flag(Some(name), ..) = value {
            state.path.outcome.token = Some(name.clone());
            // The keyword `error` is often returned as `ERROR`, and `?` may be `UNKNOWN`.
            let is_meant = self.is_keyword() || name.to_lowercase().contains("unknown") && self.shape.is_spelled;
            if crate::readers::infer::names::names_error_token(name) && !is_meant {
                state.fail(None);
            }
        }
    }

    fn is_keyword(&self) -> bool {
        self.shape.is_spelled && self.shape.sample.matches(char::is_alphabetic).count() > 1
    }
}
