//! What a rule does when it wins.

use super::{Kind, ModeId, Modifiers, Severity, VariableId};

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub kind: Kind,
    pub modifiers: Modifiers,
    /// The token's name for a parser.
    pub name: Option<String>,
    /// The rule takes part only while all of these hold.
    pub conditions: Vec<Condition>,
    pub effects: Vec<Effect>,
    pub report: Option<Report>,
    pub value: Option<ValueForm>,
    pub keep: Keep,
}

impl Action {
    pub fn new(kind: Kind) -> Action {
        Action {
            kind,
            modifiers: Modifiers::default(),
            name: None,
            conditions: Vec::new(),
            effects: Vec::new(),
            report: None,
            value: None,
            keep: Keep::All,
        }
    }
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
