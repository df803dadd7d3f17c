//! The follower of one action. The files beside this one teach it statements, expressions, tests and calls.

use rustc_hash::{FxHashMap, FxHashSet};

use super::knowledge::Knowledge;
use super::state::{Flow, Outcome, Path, Paths, State, Stream};
use super::value::Value;
use crate::limits;
use crate::readers::flex::c::{Name, Statement};
use crate::readers::infer::Shape;
use crate::readers::infer::names::{self, Blame};
use crate::spec::ModeId;
use crate::spec::pattern::CharSet;

pub const TOO_INTRICATE: &str = "it is too intricate";

/// Follows one action, for one pattern and in one mode.
pub struct Follower<'k, 'a> {
    pub known: &'k mut Knowledge<'a>,
    pub shape: &'k Shape,
    /// Whether the start of `yytext` is the start of the match.
    pub is_whole: bool,
    pub detail: Detail,
    pub reads_mode: bool,
    /// The calls being followed.
    pub frames: Vec<Frame>,
    /// The addresses of the calls that are made for their effect. `if (stream.fail())` reports no error.
    pub commands: FxHashSet<usize>,
    pub depth: usize,
    /// Steps left for this action. With none, every path is dropped.
    pub fuel: usize,
    pub input: Reads,
    pub paths: Vec<Path>,
}

/// How closely an action is followed. Each is tried only if the one before has made too many paths.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Full,
    /// Passes over text tests, and helpers that do not steer.
    Coarse,
    /// Passes over the other helpers too.
    OwnCode,
}

/// A call of a function of the file.
pub struct Frame {
    /// The address of the call.
    pub site: usize,
    /// Where its variables start among the local ones.
    pub first_local: usize,
}

#[derive(Default)]
pub struct Reads {
    /// Bytes that the action cannot tell apart. The classes after these are those of the end of the text.
    pub classes: Vec<CharSet>,
    /// Local variables that count, and so are kept by the scanner and not by the readers.
    pub counters: FxHashSet<Name>,
    /// The number of each reader.
    pub readers: FxHashMap<Waiting, usize>,
}

/// An action that waits for `input()`.
#[derive(PartialEq, Eq, Hash)]
pub struct Waiting {
    /// The addresses of the calls that lead there.
    pub sites: Vec<usize>,
    pub state: State,
}

impl<'a> Knowledge<'a> {
    pub fn follow(&mut self, action: &[&'a Statement], shape: &Shape, mode: ModeId, is_whole: bool) -> Paths {
        for detail in [Detail::Full, Detail::Coarse, Detail::OwnCode] {
            let fuel = self.ration();
            let mut follower = Follower {
                known: self,
                shape,
                is_whole,
                detail,
                reads_mode: false,
                frames: Vec::new(),
                commands: FxHashSet::default(),
                depth: 0,
                fuel,
                input: Reads::default(),
                paths: Vec::new(),
            };
            follower.prepare_input(action);
            let states = action.iter().fold(vec![State::new(mode)], |states, part| follower.run(part, states));
            for state in states {
                follower.finish(state);
            }
            let Follower { fuel: left, paths, input, reads_mode, .. } = follower;
            self.fuel -= fuel - left;
            if left > 0 {
                return Paths { paths, readers: input.readers.len(), classes: input.classes, reads_mode };
            }
        }
        let outcome = Outcome { puzzle: Some(TOO_INTRICATE), ..Outcome::default() };
        Paths { paths: vec![Path { outcome, ..Path::default() }], ..Paths::default() }
    }

    /// The steps for one try. They dwindle as the file's run out, so that intricate actions do not starve plain ones.
    fn ration(&self) -> usize {
        const ENOUGH_IF_PLAIN: usize = 2_000;
        let spare = self.fuel.saturating_sub(limits::FLEX_FILE_STEPS / 4);
        (spare / 8).clamp(ENOUGH_IF_PLAIN, limits::FLEX_ACTION_STEPS).min(self.fuel)
    }
}

impl Follower<'_, '_> {
    pub fn spend(&mut self, steps: usize) -> bool {
        self.fuel = if self.depth > limits::FLEX_CODE_NESTING { 0 } else { self.fuel.saturating_sub(steps) };
        self.fuel > 0
    }

    pub fn finish(&mut self, mut state: State) {
        // In any language, what a rule for any character has to say is a complaint, unless it passes that on.
        let complains = match (state.remarked, &state.flow) {
            (None, _) | (_, Flow::Return(Value::Byte(..))) => false,
            (Some(Stream::Errors), _) => true,
            (Some(Stream::Output), flow) => self.known.gives_tokens && !matches!(flow, Flow::Return(_)),
        };
        if complains {
            state.fail(None);
        }
        match std::mem::take(&mut state.flow) {
            Flow::Return(value) => self.returns(&value, &mut state),
            Flow::Goto(_) => state.puzzle("it jumps out of the action"),
            _ => {}
        }
        if state.continues {
            match state.mode.number() {
                Some(mode) => {
                    self.known.continued.insert(ModeId::new(mode as usize));
                }
                None => self.known.continued.extend((0..self.known.modes.len()).map(ModeId::new)),
            }
        }
        self.paths.push(state.path);
    }

    pub fn returns(&mut self, value: &Value, state: &mut State) {
        state.path.outcome.returns = true;
        match value {
            Value::Constant(name, _) | Value::Token(name) | Value::Flag(Some(name), ..) => {
                state.path.outcome.token = Some(name.clone());
                if self.is_error_token(name, state) {
                    state.fail(None);
                }
            }
            Value::Unknown | Value::Flag(None, ..) | Value::Variable(..) => state.path.outcome.is_computed = true,
            _ => {}
        }
    }

    /// The keyword `error` is often returned as `ERROR`, and a language may have a sign for `INVALID`.
    fn is_error_token(&mut self, name: &Name, state: &State) -> bool {
        let Some(blame) = names::blame(name).filter(|_| !self.is_keyword()) else { return false };
        if self.is_catch_all() {
            self.known.leftover_tokens.insert(name.clone());
        }
        let is_sign = self.shape.is_literal() && self.shape.sample.bytes().all(|byte| byte.is_ascii_punctuation());
        let is_meant = is_sign && !self.shape.sample.contains(['"', '\''])
            || self.shape.is_spelled && names::mentions(name, "unknown");
        blame == Blame::Clear || !is_meant || state.said.is_some() || self.known.leftover_tokens.contains(name)
    }

    pub fn is_catch_all(&self) -> bool {
        self.shape.pattern.fixed_length() == Some(1) && self.shape.has_free_text()
    }

    pub fn is_keyword(&self) -> bool {
        self.shape.is_spelled && self.shape.sample.matches(char::is_alphabetic).count() > 1
    }
}
