//! Symbolic values, and their arithmetic.

use crate::readers::flex::c::{Name, arithmetic, shortened};
use crate::readers::flex::words;
use crate::readers::infer::shape::Position;
use crate::spec::VariableId;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Value {
    #[default]
    Unknown,
    Number(i32),
    /// The mode in which the rule matched.
    Start(i32),
    /// A named constant, with its value if this file gives it.
    Constant(Name, Option<i32>),
    /// A setting that no action changes, or a test of one: its default, and how odd another value would be.
    Flag(Option<Name>, i32, Doubt),
    /// What a variable held when the rule matched, plus a number.
    Variable(VariableId, i32),
    /// A byte of the match, and whether it is unsigned.
    Byte(Position, bool),
    /// The length of the match, plus a number.
    Length(i32),
    /// `yytext` plus a number.
    Match(i32),
    /// `yytext + yyleng` plus a number.
    End(i32),
    Text(Name),
    /// Something made from a string literal.
    Message(Name),
    /// Something made from a token's name.
    Token(Name),
}

impl Value {
    pub fn number(&self) -> Option<i32> {
        match self {
            Value::Number(number) | Value::Start(number) | Value::Constant(_, Some(number)) => Some(*number),
            _ => None,
        }
    }

    pub fn words(&self) -> Option<&Name> {
        if let Value::Text(text) | Value::Message(text) = self { Some(text) } else { None }
    }
}

/// How far a path departs from the defaults of flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Doubt {
    #[default]
    None,
    /// A function from another file, asked without arguments, does not give 0. That is no default, only less likely.
    Guessed,
    /// A flag from another file is not 0.
    Assumed,
    /// A flag differs from its initializer.
    Declared,
}

/// A byte as C sees it. Past its end, `yytext` holds 0.
pub fn byte_value(byte: u32, is_unsigned: bool) -> i32 {
    if is_unsigned { (byte as u8).into() } else { (byte as i8).into() }
}

pub fn plus(value: &Value, more: i32) -> Value {
    let sum = |base: &i32, make: &dyn Fn(i32) -> Value| base.checked_add(more).map_or(Value::Unknown, make);
    match value {
        Value::Variable(id, base) => sum(base, &|sum| Value::Variable(*id, sum)),
        Value::Length(base) => sum(base, &Value::Length),
        Value::Match(base) => sum(base, &Value::Match),
        Value::End(base) => sum(base, &Value::End),
        _ => value.number().map_or(Value::Unknown, |base| sum(&base, &Value::Number)),
    }
}

/// How a value reads in a message.
pub fn wording(value: &Value) -> String {
    match value {
        Value::Match(0) | Value::Byte(Position::FIRST, _) => "{text}".to_owned(),
        Value::Flag(Some(name), ..) if name.ends_with("endl") => "\n".to_owned(),
        _ => value.words().map_or(words::GAP.to_string(), |text| text.to_string()),
    }
}

pub fn combine(operator: &str, left: &Value, right: &Value) -> Value {
    match (operator, left, right, left.number(), right.number()) {
        (.., Some(left), Some(right)) => arithmetic(operator, left, right).map_or(Value::Unknown, Value::Number),
        // What stands first is the stream.
        ("<<", ..) if left.words().is_none() && right.words().is_some() => Value::Message(wording(right).into()),
        ("+" | "<<", ..) if left.words().or(right.words()).is_some() => {
            Value::Message(shortened(&(wording(left) + &wording(right))))
        }
        ("+", Value::Match(a), Value::Length(b), ..) => plus(&Value::End(*a), *b),
        ("+", value, _, _, Some(more)) | ("+", _, value, Some(more), _) => plus(value, more),
        ("-", value, _, _, Some(less)) => plus(value, less.saturating_neg()),
        ("&", Value::Byte(position, _), _, _, Some(0xFF)) => Value::Byte(*position, true),
        ("&", Value::Flag(_, 0, doubt), ..) => Value::Flag(None, 0, *doubt),
        _ => Value::Unknown,
    }
}
