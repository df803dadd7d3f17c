//! As much of JSON as a TextMate grammar needs.

use std::fmt::{self, Write};

#[derive(Clone)]
pub enum Json {
    Text(String),
    One,
    List(Vec<Json>),
    Object(Object),
}

/// Fields in the order of their adding.
#[derive(Clone, Default)]
pub struct Object(Vec<(String, Json)>);

impl Object {
    pub fn of(key: impl ToString, value: impl Into<Json>) -> Object {
        Object::default().with(key, value)
    }

    /// Adds a field, unless its value is empty.
    pub fn add(&mut self, key: impl ToString, value: impl Into<Json>) {
        match value.into() {
            Json::Text(text) if text.is_empty() => {}
            Json::Object(object) if object.0.is_empty() => {}
            value => self.0.push((key.to_string(), value)),
        }
    }

    pub fn with(mut self, key: impl ToString, value: impl Into<Json>) -> Object {
        self.add(key, value);
        self
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Json {
        Json::Text(text.into())
    }
}

impl From<String> for Json {
    fn from(text: String) -> Json {
        Json::Text(text)
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Json {
        Json::Object(object)
    }
}

impl<Item: Into<Json>> From<Vec<Item>> for Json {
    fn from(items: Vec<Item>) -> Json {
        Json::List(items.into_iter().map(Into::into).collect())
    }
}

impl Json {
    /// The fields of the outer two levels get a line each.
    fn write(&self, out: &mut fmt::Formatter, depth: usize) -> fmt::Result {
        match self {
            Json::Text(text) => quote(out, text),
            Json::One => out.write_char('1'),
            Json::List(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    out.write_str(if index > 0 { "," } else { "" })?;
                    item.write(out, 2)?;
                }
                out.write_char(']')
            }
            Json::Object(Object(fields)) => {
                let (before, after) = [("\n  ", "\n"), ("\n    ", "\n  ")].get(depth).copied().unwrap_or_default();
                out.write_char('{')?;
                for (index, (key, value)) in fields.iter().enumerate() {
                    write!(out, "{}{before}", if index > 0 { "," } else { "" })?;
                    quote(out, key)?;
                    out.write_char(':')?;
                    value.write(out, depth + 1)?;
                }
                write!(out, "{after}}}")
            }
        }
    }
}

impl fmt::Display for Json {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(out, 0)
    }
}

fn quote(out: &mut fmt::Formatter, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' => write!(out, "\\{c}")?,
            ..' ' => write!(out, "\\u{:04x}", u32::from(c))?,
            _ => out.write_char(c)?,
        }
    }
    out.write_char('"')
}
