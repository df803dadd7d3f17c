//! What a rule does when it wins.

use std::sync::Arc;

use super::pattern::Pattern;
use super::{Kind, ModeId, Modifiers, OwnKind, Place, Severity, VariableId};

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub kind: Kind,
    pub modifiers: Modifiers,
    /// With one, `kind` is what that falls back on.
    pub own_kind: Option<Arc<OwnKind>>,
    /// The token's name for a parser.
    pub name: Option<String>,
    /// The rule takes part only while all of these hold.
    pub conditions: Vec<Condition>,
    /// The rule wins only if all of these hold of its match.
    pub tests: Vec<Test>,
    pub effects: Vec<Effect>,
    pub report: Option<Report>,
    /// The name of another dialect, of which a match is a sign.
    pub dialect: Option<String>,
    pub value: Option<ValueForm>,
    pub keep: Keep,
    /// How many characters the token takes after the match.
    pub take: Option<Operand>,
    /// What captures cut the match into; empty if it is one token.
    pub pieces: Vec<Piece>,
    /// `(?else)`: the rule takes each run of text at which no other matches.
    pub otherwise: bool,
    /// Who scans that run.
    pub embed: Option<Embed>,
    /// Its Lex action may `REJECT`, so the DFA must also know who comes next. Only generated scanners run those.
    pub may_reject: bool,
    /// That language is a quotation: its problems are not reported.
    pub quotes: bool,
}

impl Action {
    pub fn new(kind: Kind) -> Action {
        Action {
            kind,
            modifiers: Modifiers::default(),
            own_kind: None,
            name: None,
            conditions: Vec::new(),
            tests: Vec::new(),
            effects: Vec::new(),
            report: None,
            dialect: None,
            value: None,
            keep: Keep::All,
            take: None,
            pieces: Vec::new(),
            otherwise: false,
            embed: None,
            may_reject: false,
            quotes: false,
        }
    }

    /// What follows `as`, or else the word for the kind.
    #[inline]
    pub fn token_name(&self) -> &str {
        let own = self.own_kind.as_ref().map(|own| &own.name);
        self.name.as_ref().or(own).map_or(self.kind.name(), String::as_str)
    }

    /// Whether the rule may lose although it has the best match.
    pub fn is_conditional(&self) -> bool {
        !self.conditions.is_empty() || !self.tests.is_empty()
    }

    /// Takes the kind and the modifiers of `other`.
    pub fn colour_like(&mut self, other: &Action) {
        (self.kind, self.modifiers) = (other.kind, other.modifiers);
        self.own_kind.clone_from(&other.own_kind);
    }

    /// Every value that the action works out.
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        let tested = self.tests.iter().flat_map(|test| [test.left, test.right]);
        let assigned = self.effects.iter().filter_map(|effect| match effect {
            Effect::Set(_, operand) => Some(*operand),
            _ => None,
        });
        tested.chain(assigned).chain(self.take)
    }
}

/// A stretch of a match that is a token of its own.
#[derive(Clone, Debug)]
pub struct Piece {
    pub pattern: Pattern,
    /// A capture's kind and name. Text outside the captures has those of the rule.
    pub capture: Option<Action>,
}

impl PartialEq for Piece {
    fn eq(&self, other: &Piece) -> bool {
        std::ptr::eq(self.pattern.node(), other.pattern.node()) && self.capture == other.capture
    }
}

/// The language that scans the text of an `(?else)` rule.
#[derive(Clone, Debug, PartialEq)]
pub enum Embed {
    /// One of the spec's guests, from its own start unless a mode is named.
    Guest { index: usize, mode: Option<Place> },
    /// The known language whose name was last marked `(?<language>…)`.
    Named,
}

/// A change to the scanner's context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    Begin(Target),
    Push(Target),
    Pop,
    Queue(ModeId),
    Dequeue,
    Set(VariableId, Operand),
    /// Says whether `^` holds next. Flex goes by the last byte matched, even if that was given back.
    LineStart(bool),
}

/// The mode that an effect enters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Mode(ModeId),
    /// The mode whose index a variable holds, as in flex's `BEGIN(saved)`. Any other number means `INITIAL`.
    Saved(VariableId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Number(i32),
    /// A variable plus a number.
    Variable(VariableId, i32),
    /// The index of the current mode: flex's `YY_START`. Not for conditions.
    Mode,
    /// A measure of the match, plus perhaps a variable, plus a number. Not for conditions.
    Measure(Measure, Option<VariableId>, i32),
}

impl Operand {
    pub fn measure(self) -> Option<Measure> {
        match self {
            Operand::Measure(measure, ..) => Some(measure),
            _ => None,
        }
    }

    pub fn variable_mut(&mut self) -> Option<&mut VariableId> {
        match self {
            Operand::Variable(variable, _) => Some(variable),
            Operand::Measure(_, variable, _) => variable.as_mut(),
            Operand::Number(_) | Operand::Mode => None,
        }
    }
}

/// A number that is read off a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Measure {
    /// The symbols in the part marked `(?<value>…)`, or else in the token.
    Length,
    /// The column at which the token starts, from 1.
    Column,
    /// The same part as an integer.
    Value,
}

impl Measure {
    pub const ALL: [Measure; 3] = [Measure::Length, Measure::Column, Measure::Value];

    pub fn name(self) -> &'static str {
        match self {
            Measure::Length => "@length",
            Measure::Column => "@column",
            Measure::Value => "@value",
        }
    }
}

/// A `when` with a measure on one side or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub left: Operand,
    pub comparison: Comparison,
    pub right: Operand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub variable: VariableId,
    pub comparison: Comparison,
    pub operand: Operand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub fn from_symbol(symbol: &str) -> Option<Comparison> {
        Some(match symbol {
            "==" => Comparison::Equal,
            "!=" => Comparison::NotEqual,
            "<" => Comparison::Less,
            "<=" => Comparison::LessOrEqual,
            ">" => Comparison::Greater,
            ">=" => Comparison::GreaterOrEqual,
            _ => return None,
        })
    }

    /// The comparison that holds whenever this one does not.
    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterOrEqual,
            Comparison::LessOrEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessOrEqual,
            Comparison::GreaterOrEqual => Comparison::Less,
        }
    }

    pub fn holds(self, left: i32, right: i32) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::NotEqual => left != right,
            Comparison::Less => left < right,
            Comparison::LessOrEqual => left <= right,
            Comparison::Greater => left > right,
            Comparison::GreaterOrEqual => left >= right,
        }
    }
}

/// An error or warning that a rule gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub severity: Severity,
    /// `{text}` in it stands for the match.
    pub message: String,
    /// Shown at the token that entered the current mode, not at the match.
    pub at_opener: bool,
    pub code: Option<String>,
    /// Text to put in place of the match.
    pub fix: Option<String>,
}

impl Report {
    pub fn error(message: impl Into<String>) -> Report {
        Report { severity: Severity::Error, message: message.into(), at_opener: false, code: None, fix: None }
    }
}

/// How a constant is evaluated. The numbers are radixes.
#[derive(Clone, Debug, PartialEq)]
pub enum ValueForm {
    Int(u32),
    Float(u32),
    Text,
    Escaped,
    Char(u32),
    Byte(u32),
    Literal(String),
}

/// How much of the match a rule takes, in symbols: flex's `yyless` and `unput`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Keep {
    #[default]
    All,
    First(usize),
    AllBut(usize),
}
