//! All that is known at one point of one path through an action.

use super::value::{Doubt, Value};
use crate::limits;
use crate::readers::flex::c::Name;
use crate::readers::flex::words;
use crate::readers::infer::shape::Position;
use crate::spec::pattern::CharSet;
use crate::spec::{Condition, Effect, Keep, ModeId, VariableId};

/// Stands for the mode that a pop would return to.
pub const BELOW: VariableId = VariableId::new(0);

/// At the end of the text `input()` gives 0 in today's flex and `EOF` in older ones; code tests for either.
pub const AT_END: [i32; 2] = [0, -1];

/// The paths that come out of an expression, each with the value that it has there.
pub type Results = Vec<(State, Value)>;

/// A question that the scanner can answer when it scans.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Variable(Condition),
    Byte(Position, CharSet),
    /// The match is this text; with `true`, in any case.
    Spells(Name, bool),
}

/// How a test came out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Answer {
    pub test: Test,
    pub holds: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub effects: Vec<Effect>,
    pub keep: Keep,
    /// The reader that takes the next byte, if the action calls `input()`.
    pub next: Option<usize>,
    pub rejects: bool,
    pub returns: bool,
    pub token: Option<Name>,
    /// Whether other paths that cannot be told from this one give other tokens.
    pub is_ambiguous: bool,
    /// Whether the token comes from code that cannot be followed, such as a search in a table.
    pub is_computed: bool,
    /// With its message, if it has one.
    pub error: Option<Option<String>>,
    /// The variables that count by `yyleng`, for which the shortest match stands in.
    pub estimated: Vec<VariableId>,
    /// Why the action was not understood.
    pub puzzle: Option<&'static str>,
}

impl Outcome {
    /// The effects that change the mode.
    pub fn moves(&self) -> impl Iterator<Item = &Effect> {
        self.effects.iter().filter(|effect| matches!(effect, Effect::Begin(_) | Effect::Push(_) | Effect::Pop))
    }
}

/// A byte that `input()` gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Read {
    pub reader: usize,
    /// An index into the action's classes of bytes.
    pub class: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    /// What the path starts from, if not from the match.
    pub origin: Option<Read>,
    pub tests: Vec<Answer>,
    pub doubt: Doubt,
    /// Whether it ends the scan or the program.
    pub stops: bool,
    pub outcome: Outcome,
}

/// Every path through an action, and through each place where it reads on with `input()`.
#[derive(Default)]
pub struct Paths {
    pub paths: Vec<Path>,
    pub readers: usize,
    pub classes: Vec<CharSet>,
    pub reads_mode: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Flow {
    #[default]
    Onward,
    Break,
    Continue,
    Goto(Name),
    Return(Value),
    /// Leaves the action, even from inside a helper.
    Leave,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stream {
    Output,
    Errors,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    pub path: Path,
    pub flow: Flow,
    pub locals: Vec<(Name, Value)>,
    /// The variables that this path has changed.
    pub variables: Vec<(VariableId, Value)>,
    /// What tests have shown of the match.
    pub bytes: Vec<(Position, CharSet)>,
    pub mode: Value,
    /// For each mode that this path has pushed, the one two below it.
    pub stack: Vec<Value>,
    /// What `yyless` has left of `yyleng`.
    pub length: Option<Value>,
    /// What `input()` last gave.
    pub last_read: Option<i32>,
    /// Whether `yymore` was called.
    pub continues: bool,
    /// How often it has popped a stack of the file's own.
    pub own_pops: usize,
    /// Where a rule for any character has printed words.
    pub remarked: Option<Stream>,
    /// The last text that was printed, or stored as a message.
    pub said: Option<Name>,
}

impl State {
    pub fn new(mode: ModeId) -> State {
        State { mode: Value::Start(mode.index() as i32), ..State::default() }
    }

    /// About what a copy costs.
    pub fn weight(&self) -> usize {
        1 + (self.locals.len() + self.variables.len() + self.path.tests.len() + self.path.outcome.effects.len()) / 4
    }

    pub fn puzzle(&mut self, reason: &'static str) {
        self.path.outcome.puzzle.get_or_insert(reason);
    }

    pub fn fail(&mut self, message: Option<&Name>) {
        let message = message.or(self.said.as_ref()).and_then(|message| words::tidy(message));
        let error = self.path.outcome.error.get_or_insert_default();
        *error = error.take().or(message);
    }

    pub fn effect(&mut self, effect: Effect) {
        if self.path.outcome.effects.len() < limits::EFFECTS {
            self.path.outcome.effects.push(effect);
        } else if !matches!(effect, Effect::Set(..)) {
            self.puzzle("it does too many things");
        }
    }

    pub fn variable(&self, id: VariableId) -> Value {
        self.variables.iter().find(|(other, _)| *other == id).map_or(Value::Variable(id, 0), |(_, value)| value.clone())
    }

    pub fn set_variable(&mut self, id: VariableId, value: Value) {
        self.variables.retain(|(other, _)| *other != id);
        self.variables.push((id, value));
    }
}
