//! A position in a grammar file, and the lexical pieces that all its parts share.

use std::sync::Arc;

use crate::spec::pattern::Dialect;
use crate::spec::{Mistake, Place, Source};

#[derive(Clone)]
pub struct Cursor<'a> {
    pub source: &'a Arc<Source>,
    pub dialect: Dialect,
    /// A byte offset.
    pub at: usize,
    /// Nothing from here on is read.
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Arc<Source>, dialect: Dialect) -> Cursor<'a> {
        Cursor { source, dialect, at: source.start(), end: source.text.len() }
    }

    /// A cursor that sees `place` and nothing else.
    pub fn over(place: &'a Place, dialect: Dialect) -> Cursor<'a> {
        Cursor { source: &place.source, dialect, at: place.span.start, end: place.span.end }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.source.text.as_bytes()[self.at..self.end]
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text.as_bytes())
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        if seen {
            self.at += text.len();
        }
        seen
    }

    /// Takes bytes while `wanted`, which must treat all non-ASCII bytes alike.
    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
        self.source.text.get(start..self.at).unwrap_or("")
    }

    /// Takes a name: a letter or `_`, then also digits and `-`. Empty if none is here.
    pub fn name(&mut self) -> &'a str {
        if !self.peek().is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b'_' || byte >= 0x80) {
            return "";
        }
        self.take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | 0x80..))
    }

    /// Skips spaces and tabs, and says whether there were any.
    pub fn blanks(&mut self) -> bool {
        !self.take_while(|byte| matches!(byte, b' ' | b'\t' | 0x0B | 0x0C)).is_empty()
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    pub fn at_white_space(&self) -> bool {
        self.at_line_end() || matches!(self.peek(), Some(b' ' | b'\t'))
    }

    /// Moves to the start of the next line.
    pub fn next_line(&mut self) {
        self.take_while(|byte| !matches!(byte, b'\n' | b'\r'));
        self.eat("\r");
        self.eat("\n");
    }

    /// Moves past the next `closer`, or to the end if there is none.
    pub fn skip_past(&mut self, closer: &str) -> bool {
        let found = memchr::memmem::find(self.rest(), closer.as_bytes());
        self.at = found.map_or(self.end, |at| self.at + at + closer.len());
        found.is_some()
    }

    /// The text from `start` up to here.
    pub fn place_from(&self, start: usize) -> Place {
        Place::new(self.source, start..self.at)
    }

    /// The character here, or the empty place at a line's end.
    pub fn here(&self) -> Place {
        Place::new(self.source, self.at..self.at + usize::from(!self.at_line_end()))
    }

    /// A syntax error in the text from `start` up to here.
    pub fn error_from(&self, start: usize, message: impl Into<String>) -> Mistake {
        self.place_from(start).error("syntax", message)
    }

    /// A syntax error at the character here.
    pub fn error(&self, message: impl Into<String>) -> Mistake {
        self.here().error("syntax", message)
    }

    /// Takes one character or byte as it stands.
    pub fn plain_symbol(&mut self) -> Option<u32> {
        let byte = self.peek()?;
        let wide = if self.dialect == Dialect::Lexl { self.source.text.get(self.at..self.end) } else { None };
        let (symbol, width) = match wide.and_then(|rest| rest.chars().next()) {
            Some(c) => (c.into(), c.len_utf8()),
            None => (byte.into(), 1),
        };
        self.at += width;
        Some(symbol)
    }

    /// Takes one character or byte, or the escape for one.
    pub fn symbol(&mut self) -> Result<u32, Mistake> {
        let start = self.at;
        let escaped = self.eat("\\");
        if self.at_line_end() {
            return Err(self.error_from(start, r"the line ends after `\`; write `\\` for a backslash"));
        }
        if escaped { self.escape(start) } else { Ok(self.plain_symbol().unwrap_or(0)) }
    }

    fn escape(&mut self, start: usize) -> Result<u32, Mistake> {
        if let Some(code) = self.digits(8, 3) {
            return match self.dialect {
                Dialect::Flex => Ok(code & 0xFF),
                Dialect::Lexl | Dialect::Antlr => Ok(code),
            };
        }
        let letter = self.plain_symbol().unwrap_or(0);
        Ok(match char::from_u32(letter).unwrap_or('\0') {
            'a' => 0x07,
            'b' => 0x08,
            't' => 0x09,
            'n' => 0x0A,
            'v' => 0x0B,
            'f' => 0x0C,
            'r' => 0x0D,
            'x' => self.digits(16, 2).unwrap_or(letter),
            'u' if self.dialect == Dialect::Lexl => {
                let code = self.eat("{").then(|| self.digits(16, 6)).flatten().filter(|_| self.eat("}"));
                let message = r"`\u` takes the hexadecimal code of a character in braces, as in `\u{e9}`";
                code.and_then(char::from_u32).ok_or_else(|| self.error_from(start, message))?.into()
            }
            _ => letter,
        })
    }

    fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let mut code = None;
        for digit in self.rest().iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix)) {
            code = Some(code.unwrap_or(0) * radix + digit);
            self.at += 1;
        }
        code
    }

    /// Takes `"text"`, if it is here.
    pub fn quoted(&mut self) -> Result<Option<Vec<u32>>, Mistake> {
        let start = self.at;
        if !self.eat("\"") {
            return Ok(None);
        }
        let mut symbols = Vec::new();
        while !self.eat("\"") {
            if self.at_line_end() {
                let message = r#"this quote is never closed; write `\"` for the character itself"#;
                return Err(Place::new(self.source, start..start + 1).error("syntax", message));
            }
            symbols.push(self.symbol()?);
        }
        Ok(Some(symbols))
    }
}
