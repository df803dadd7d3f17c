//! The words, quoted texts and blocks of code of a `.g4` file. What `[` opens depends on the sort of rule, so
//! the parser asks for what it expects.

use std::sync::Arc;

use crate::spec::{Mistake, Place, Source};

/// It always rests at the start of something other than white space or a comment.
pub struct Cursor<'a> {
    source: &'a Arc<Source>,
    at: usize,
    /// The end of what was taken last.
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Arc<Source>) -> Cursor<'a> {
        let mut cursor = Cursor { source, at: source.start(), end: source.start() };
        cursor.take(0);
        cursor
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The next character, or the end of the file.
    pub fn here(&self) -> Place {
        Place::new(self.source, self.at..self.at + self.peek().map_or(0, char::len_utf8))
    }

    /// From the start of `first` to the end of what was taken last.
    pub fn since(&self, first: &Place) -> Place {
        Place::new(self.source, first.span.start..self.end)
    }

    fn take(&mut self, length: usize) -> Place {
        let place = Place::new(self.source, self.at..self.at + length);
        self.at += length;
        self.end = self.at;
        loop {
            let rest = self.rest().trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            let comment = comment_length(rest);
            self.at = self.source.text.len() - rest.len() + comment.unwrap_or(0);
            if comment.is_none() {
                return place;
            }
        }
    }

    pub fn pass_character(&mut self) {
        self.take(self.peek().map_or(0, char::len_utf8));
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let is_next = self.rest().starts_with(symbol);
        if is_next {
            self.take(symbol.len());
        }
        is_next
    }

    pub fn expect(&mut self, symbol: &str) -> Result<(), Mistake> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let found = match self.peek() {
            None => "the end of the file".to_owned(),
            Some(c) if self.next_word().is_empty() => format!("`{}`", c.to_string().escape_debug()).replace("\\'", "'"),
            Some(_) => format!("`{}`", self.next_word().chars().take(40).collect::<String>()),
        };
        self.here().error("syntax", format!("expected {what}, not {found}"))
    }

    fn next_word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())]
    }

    /// A name or a number.
    pub fn word(&mut self) -> Option<Place> {
        let length = self.next_word().len();
        (length > 0).then(|| self.take(length))
    }

    pub fn name(&mut self, what: &str) -> Result<Place, Mistake> {
        self.word().ok_or_else(|| self.expected(what))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.next_word() == word && self.eat(word)
    }

    /// Takes `word` and `{`, if both are next.
    pub fn eat_section(&mut self, word: &str) -> bool {
        let (at, end) = (self.at, self.end);
        let is_next = self.eat_word(word) && self.eat("{");
        if !is_next {
            (self.at, self.end) = (at, end);
        }
        is_next
    }

    /// The literal or set that is next, up to `closer` on the same line.
    pub fn quoted(&mut self, closer: u8, what: &str) -> Result<Place, Mistake> {
        match quoted_length(self.rest().as_bytes(), closer) {
            Ok(length) => Ok(self.take(length)),
            Err(line) => Err(self.take(line).error("syntax", format!("this {what} is not closed on its line"))),
        }
    }

    /// The code that is next, from its opening bracket to the matching `closer`.
    pub fn code(&mut self, closer: u8) -> Result<Place, Mistake> {
        let (opener, rest) = (self.here(), self.rest());
        let bytes = rest.as_bytes();
        let (mut at, mut depth) = (0, 0);
        // A quote that is not closed is no quote, and neither is a later one on its line.
        let mut unquoted_until = 0;
        while let Some(&byte) = bytes.get(at) {
            at += match byte {
                b'\\' => 2,
                b'/' if closer == b'}' => comment_length(&rest[at..]).unwrap_or(1),
                b'"' | b'\'' if at >= unquoted_until => quoted_length(&bytes[at..], byte).unwrap_or_else(|line| {
                    unquoted_until = at + line;
                    1
                }),
                _ => 1,
            };
            depth += usize::from(byte == bytes[0]);
            depth -= usize::from(byte == closer);
            if depth == 0 {
                return Ok(self.take(at));
            }
        }
        self.take(rest.len());
        Err(opener.error("syntax", format!("this `{}` is never closed", opener.text())))
    }
}

/// As in ANTLR, a comment that is never closed runs to the end of the file.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find(['\n', '\r']).unwrap_or(text.len()));
    }
    Some(text.strip_prefix("/*")?.find("*/").map_or(text.len(), |at| at + "/**/".len()))
}

/// The length up to and with `closer`, or else that of the line.
fn quoted_length(text: &[u8], closer: u8) -> Result<usize, usize> {
    let mut is_escaped = false;
    for (at, &byte) in text.iter().enumerate().skip(1) {
        match byte {
            b'\n' | b'\r' => return Err(at),
            _ if byte == closer && !is_escaped => return Ok(at + 1),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    Err(text.len())
}
