//! A valid pattern as a flat list of what is written, which is what habits show in.

use crate::readers::pattern::Cursor;
use crate::spec::pattern::Dialect;
use crate::spec::{Mistake, Place};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    /// One character as it stands, `^` and `$` too.
    Plain,
    Dot,
    Escape,
    Quoted,
    Class,
    Reference,
    Open,
    Close,
    Bar,
    Slash,
    Repeat,
}

pub struct Item {
    pub sort: Sort,
    pub place: Place,
    /// The groups around it.
    pub depth: usize,
}

impl Item {
    pub fn text(&self) -> &str {
        self.place.text()
    }

    pub fn is(&self, sort: Sort, text: &str) -> bool {
        self.sort == sort && self.text() == text
    }
}

/// The place of `items`, which are not none.
pub fn span(items: &[Item]) -> Place {
    Place::new(&items[0].place.source, items[0].place.span.start..items[items.len() - 1].place.span.end)
}

/// A warning at `place`, with what to write there.
pub fn habit(place: &Place, code: &'static str, message: impl Into<String>, fix: impl Into<String>) -> Mistake {
    Mistake { fix: Some(fix.into().into()), ..place.warning(code, message) }
}

pub fn of(place: &Place) -> Vec<Item> {
    let mut cursor = Cursor::over(place, Dialect::Lexl);
    let (mut items, mut depth) = (Vec::new(), 0usize);
    // White space is in a pattern only where it is passed over, and so are the comments that may follow it.
    let is_spaced = place.text().contains("(?x");
    while cursor.peek().is_some() {
        let start = cursor.at;
        if !cursor.take_while(|byte| byte.is_ascii_whitespace()).is_empty() {
            continue;
        } else if cursor.eat("(?#") {
            cursor.skip_past(")");
        } else if is_spaced && cursor.eat("/*") {
            cursor.skip_past("*/");
        } else if cursor.sees("//") {
            cursor.next_line();
        } else {
            let sort = item(&mut cursor);
            depth = depth.saturating_sub(usize::from(sort == Sort::Close));
            items.push(Item { sort, place: cursor.place_from(start), depth });
            depth += usize::from(sort == Sort::Open);
        }
    }
    items
}

fn item(cursor: &mut Cursor) -> Sort {
    let (sort, closer) = match cursor.rest() {
        [b'"', ..] => return skip_quoted(cursor),
        [b'[', ..] => return skip_class(cursor),
        _ if cursor.sees(r"\k<delimiter>") => (Sort::Reference, ">"),
        _ if cursor.sees("<<EOF>>") => (Sort::Reference, ">>"),
        _ if cursor.sees("(?else)") || cursor.sees("(?mirror:") => (Sort::Reference, ")"),
        [b'\\', b'p' | b'P' | b'u', b'{', ..] => (Sort::Class, "}"),
        [b'\\', ..] => return skip_symbol(cursor, Sort::Escape),
        [b'(', b'?', b'<', ..] => (Sort::Open, ">"),
        [b'(', b'?', ..] => (Sort::Open, ":"),
        [b'{', b'0'..=b'9', ..] => (Sort::Repeat, "}"),
        [b'{', ..] => (Sort::Reference, "}"),
        [b'(', ..] => return skip_symbol(cursor, Sort::Open),
        [b')', ..] => return skip_symbol(cursor, Sort::Close),
        [b'|', ..] => return skip_symbol(cursor, Sort::Bar),
        [b'/', ..] => return skip_symbol(cursor, Sort::Slash),
        [b'.', ..] => return skip_symbol(cursor, Sort::Dot),
        [b'*' | b'+' | b'?', ..] => return skip_symbol(cursor, Sort::Repeat),
        _ => return skip_symbol(cursor, Sort::Plain),
    };
    cursor.skip_past(closer);
    sort
}

fn skip_symbol(cursor: &mut Cursor, sort: Sort) -> Sort {
    let start = cursor.at;
    if cursor.symbol().is_err() && cursor.at == start {
        cursor.plain_symbol();
    }
    sort
}

fn skip_quoted(cursor: &mut Cursor) -> Sort {
    cursor.eat("\"");
    while cursor.peek().is_some() && !cursor.eat("\"") {
        skip_symbol(cursor, Sort::Quoted);
    }
    Sort::Quoted
}

fn skip_class(cursor: &mut Cursor) -> Sort {
    cursor.eat("[");
    cursor.eat("^");
    cursor.eat("]");
    while cursor.peek().is_some() && !cursor.eat("]") {
        let mut named = cursor.clone();
        if named.eat("[:")
            && !named.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'^').is_empty()
            && named.eat(":]")
        {
            *cursor = named;
        } else {
            skip_symbol(cursor, Sort::Class);
        }
    }
    Sort::Class
}
