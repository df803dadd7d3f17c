//! The values of constants. Where a value cannot be had exactly, there is none or it is `TooLarge`.

use std::fmt;
use std::ops::Range;

use crate::limits;
use crate::scanning::batch::Match;
use crate::scanning::split::Splitter;
use crate::spec::{Effect, ValueForm};

/// The value of a constant, as its rule declares it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A whole number.
    Integer(i128),
    /// The nearest double.
    Float(f64),
    /// A string, with its escapes decoded and its line ends as LF.
    Text(String),
    /// A string whose escapes make it something other than UTF-8.
    Bytes(Vec<u8>),
    /// A number out of the range of these types, or a string of more than a megabyte.
    TooLarge,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Integer(number) => write!(f, "{number}"),
            Value::Float(number) => write!(f, "{number:?}"),
            Value::Text(text) => write!(f, "{text:?}"),
            Value::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
            Value::TooLarge => f.write_str("too large"),
        }
    }
}

/// A constant in a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant {
    /// The bytes of its literal, which may be several tokens.
    pub span: Range<usize>,
    /// What it stands for.
    pub value: Value,
}

/// Evaluates the matches of a scan in order, joining the pieces of each literal.
#[derive(Default)]
pub struct Evaluator {
    splitter: Splitter,
    literal: Option<Literal>,
}

struct Literal {
    start: usize,
    /// Modes pushed and not yet popped.
    depth: isize,
    text: Text,
}

impl Evaluator {
    /// Whether a literal of several tokens has been opened, and may yet get a value.
    #[inline]
    pub fn is_in_literal(&self) -> bool {
        self.literal.is_some()
    }

    /// The constant that ends with this match.
    pub fn evaluate(&mut self, found: Match, token: &[u8]) -> Option<Constant> {
        let program = found.program;
        let from = |start, value| Some(Constant { span: start..found.end, value });
        let literal = self.literal.take();
        let id = found.rule()?;
        let action = &program.spec.rule(id).action;
        let form = action.value.as_ref()?;
        // With `take`, the token is more than the pattern matched.
        let part = self.splitter.marked(program, program.rule(id).value.filter(|_| action.take.is_none()), token);
        if matches!(form, ValueForm::Int(_) | ValueForm::Float(_)) {
            return from(found.start, number(form, part)?);
        }
        let count = |wanted: fn(&&Effect) -> bool| action.effects.iter().filter(wanted).count() as isize;
        let pushes = count(|effect| matches!(effect, Effect::Push(_))) - count(|effect| matches!(effect, Effect::Pop));
        let opened = || (pushes > 0).then(|| Literal { start: found.start, depth: 0, text: Text::default() });
        if let Some(mut literal) = literal.or_else(opened) {
            literal.text.append(form, part)?;
            literal.depth += pushes;
            if literal.depth <= 0 {
                return from(literal.start, literal.text.finish()?);
            }
            self.literal = Some(literal);
        }
        let mut own = Text::default();
        (pushes == 0).then(|| own.append(form, part))??;
        from(found.start, own.finish()?)
    }
}

/// The value of a constant whose form is that of a number.
pub(super) fn number(form: &ValueForm, text: &[u8]) -> Option<Value> {
    match *form {
        ValueForm::Int(radix) => integer(text, radix),
        ValueForm::Float(radix) => float(text, radix),
        _ => None,
    }
}

fn integer(text: &[u8], radix: u32) -> Option<Value> {
    let sign = if text.starts_with(b"-") { -1 } else { 1 };
    let mut digits = text.iter().filter_map(|&byte| char::from(byte).to_digit(radix)).peekable();
    digits.peek()?;
    let number =
        digits.try_fold(0i128, |number, digit| number.checked_mul(radix.into())?.checked_add(sign * i128::from(digit)));
    Some(number.map_or(Value::TooLarge, Value::Integer))
}

fn float(text: &[u8], radix: u32) -> Option<Value> {
    let text = str::from_utf8(text).ok()?.replace(['_', '\''], "").to_ascii_lowercase();
    let number: f64 = if radix == 16 { hexadecimal_float(&text)? } else { text.parse().ok()? };
    let overflowed = number.is_infinite() && !text.contains("inf");
    Some(if overflowed { Value::TooLarge } else { Value::Float(number) })
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let (digits, exponent) = text.split_once('p').unwrap_or((text, "0"));
    let digits = digits.trim_start_matches("0x");
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let places = i32::from(u16::try_from(fraction.len()).ok()?);
    let exponent = exponent.parse::<i32>().ok()?.saturating_sub(4 * places).clamp(-2_000, 2_000);
    let number = mantissa as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    // Below the normal range, a long mantissa would be rounded twice.
    (!number.is_subnormal() || mantissa < 1 << 53).then_some(sign * number)
}

/// A string being decoded.
#[derive(Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
    /// The first half of a surrogate pair.
    high: Option<u16>,
}

impl Text {
    pub fn append(&mut self, form: &ValueForm, part: &[u8]) -> Option<()> {
        let code = |radix| match integer(part, radix)? {
            Value::Integer(code) => u32::try_from(code).ok(),
            _ => None,
        };
        match form {
            ValueForm::Text => self.verbatim(part),
            ValueForm::Escaped => self.escaped(part),
            ValueForm::Char(radix) => self.character(code(*radix)?),
            ValueForm::Byte(radix) => self.push(&[code(*radix)?.try_into().ok()?]),
            ValueForm::Literal(text) => self.push(text.as_bytes()),
            ValueForm::Int(_) | ValueForm::Float(_) => None,
        }
    }

    fn push(&mut self, bytes: &[u8]) -> Option<()> {
        let room = (limits::VALUE_BYTES + 1).saturating_sub(self.bytes.len());
        self.bytes.extend_from_slice(&bytes[..bytes.len().min(room)]);
        (bytes.is_empty() || self.high.is_none()).then_some(())
    }

    fn verbatim(&mut self, mut text: &[u8]) -> Option<()> {
        while let Some(at) = memchr::memchr(b'\r', text) {
            self.push(&text[..at])?;
            self.push(b"\n")?;
            text = text[at + 1..].strip_prefix(b"\n").unwrap_or(&text[at + 1..]);
        }
        self.push(text)
    }

    fn character(&mut self, code: u32) -> Option<()> {
        let c = match (self.high.take(), code) {
            (None, 0xD800..0xDC00) => return self.high.replace(code as u16).is_none().then_some(()),
            (None, _) => char::from_u32(code)?,
            (Some(high), _) => char::decode_utf16([high, code.try_into().ok()?]).next()?.ok()?,
        };
        self.push(c.encode_utf8(&mut [0; 4]).as_bytes())
    }

    fn escaped(&mut self, mut text: &[u8]) -> Option<()> {
        while let Some(at) = memchr::memchr(b'\\', text) {
            self.verbatim(&text[..at])?;
            let (&letter, after) = text[at + 1..].split_first()?;
            let escape = &text[at + 1..];
            text = after;
            match letter {
                b'0'..=b'7' => {
                    text = escape;
                    self.push(&[digits(&mut text, 8, 3)?.try_into().ok()?])?;
                }
                b'x' => self.push(&[digits(&mut text, 16, 2)? as u8])?,
                b'u' if after.starts_with(b"{") => {
                    text = &after[1..];
                    self.character(digits(&mut text, 16, 8)?)?;
                    text = text.strip_prefix(b"}")?;
                }
                b'u' => self.character(digits(&mut text, 16, 4)?)?,
                b'U' => self.character(digits(&mut text, 16, 8)?)?,
                b'\n' => {}
                b'\r' => text = after.strip_prefix(b"\n").unwrap_or(after),
                _ => {
                    let named = b"abtnvfre".iter().position(|&name| name == letter);
                    self.push(&[named.map_or(letter, |index| b"\x07\x08\t\n\x0B\x0C\r\x1B"[index])])?;
                }
            }
        }
        self.verbatim(text)
    }

    pub fn finish(self) -> Option<Value> {
        if self.bytes.len() > limits::VALUE_BYTES {
            return Some(Value::TooLarge);
        }
        self.high
            .is_none()
            .then(|| String::from_utf8(self.bytes).map_or_else(|error| Value::Bytes(error.into_bytes()), Value::Text))
    }
}

/// Takes from one to `most` digits.
fn digits(text: &mut &[u8], radix: u32, most: usize) -> Option<u32> {
    let length = text.iter().take(most).take_while(|&&byte| char::from(byte).is_digit(radix)).count();
    u32::from_str_radix(str::from_utf8(text.split_off(..length)?).ok()?, radix).ok()
}
