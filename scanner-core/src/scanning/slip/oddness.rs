//! How unlike ordinary source a scan looks, in any language: strings that hold line ends, quotes that face the wrong
//! way, and prose among the code. It decides between repairs that leave equally many errors.

use std::ops::{Add, Sub};

use super::change::Changed;
use crate::scanning::Match;
use crate::spec::Kind;

/// How many bytes around a token its oddness depends on.
pub const NEIGHBOURS: usize = 8;
const QUOTES: &[u8] = b"\"'`";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub errors: usize,
    /// Line ends inside strings and comments.
    pub line_ends: usize,
    /// Points for what stands next to opening and closing quotes.
    pub shapes: usize,
    /// Names that follow one another with only a space between.
    pub prose: usize,
    /// Bytes inside strings and comments.
    pub quoted: usize,
}

impl Cost {
    /// In the shell and in SQL, names in a row are no sign of anything.
    pub fn oddness(self, prose_is_odd: bool) -> usize {
        2 * self.line_ends + self.shapes + if prose_is_odd { 2 * self.prose } else { 0 }
    }

    /// The lowest is the best.
    pub fn rank(self, prose_is_odd: bool) -> impl Ord + use<> {
        (self.errors, self.oddness(prose_is_odd), self.quoted)
    }

    fn combine(self, other: Cost, with: fn(usize, usize) -> usize) -> Cost {
        Cost {
            errors: with(self.errors, other.errors),
            line_ends: with(self.line_ends, other.line_ends),
            shapes: with(self.shapes, other.shapes),
            prose: with(self.prose, other.prose),
            quoted: with(self.quoted, other.quoted),
        }
    }
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        self.combine(other, usize::add)
    }
}

impl Sub for Cost {
    type Output = Cost;

    fn sub(self, other: Cost) -> Cost {
        self.combine(other, usize::sub)
    }
}

/// What the tokens so far end with.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Last {
    #[default]
    Other,
    String,
    /// A string between tags such as `$$`, which is meant to span lines.
    Tagged,
    StringAndSpace,
    /// `$name`, which may well stand before a quote.
    Expansion,
    Name,
    NameAndSpace,
}

pub fn is_string(kind: Kind) -> bool {
    matches!(kind, Kind::String | Kind::Escape)
}

/// Whether what a token of this kind holds is no code.
pub fn is_quoted(kind: Kind) -> bool {
    is_string(kind) || kind == Kind::Comment
}

/// A key or a name in quotes is a string too, for our purpose.
pub fn apparent_kind(found: Match, bytes: &[u8]) -> Kind {
    match bytes {
        [first, .., last] if first == last && QUOTES.contains(first) => Kind::String,
        _ => found.kind(),
    }
}

/// Adds what the token `found`, with these `bytes`, costs.
pub fn add_token(cost: &mut Cost, last: &mut Last, found: Match, bytes: &[u8], text: Changed) {
    let kind = apparent_kind(found, bytes);
    let is_tagged = *last == Last::Tagged || (*last != Last::String && matches!(bytes, [b'$', .., b'$']));
    let next = match kind {
        _ if is_string(kind) && is_tagged => Last::Tagged,
        _ if is_string(kind) => Last::String,
        _ if bytes.starts_with(b"$") => Last::Expansion,
        Kind::Variable => Last::Name,
        Kind::Skip if *last == Last::Name && bytes == b" " => Last::NameAndSpace,
        Kind::Skip if *last == Last::String && bytes == b" " => Last::StringAndSpace,
        _ => Last::Other,
    };
    if is_quoted(kind) {
        cost.quoted += bytes.len();
        cost.line_ends += if next == Last::Tagged { 0 } else { line_ends(bytes) };
    }
    match (*last, next) {
        (Last::String, Last::String) if follows_its_like(found, bytes, text) => cost.shapes += 4,
        (Last::String, Last::String) | (Last::Tagged, Last::Tagged) => {}
        (Last::Tagged, _) => cost.shapes += usize::from(!b";, )".contains(&text.byte(Some(found.start)))),
        (_, Last::Tagged) => cost.shapes += of_opening_tag(found, text),
        (Last::String, _) => cost.shapes += of_closing(found.start, text),
        (Last::Expansion, Last::String) => {}
        (_, Last::String) => cost.shapes += of_opening(found.start, text, *last),
        (Last::StringAndSpace, Last::Name) => cost.shapes += 1,
        (Last::NameAndSpace, Last::Name) => cost.prose += 1,
        _ => {}
    }
    *last = next;
}

fn line_ends(bytes: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// For a string that starts at `start`, perhaps with a prefix of letters.
fn of_opening(start: usize, text: Changed, last: Last) -> usize {
    let at = |distance: usize| text.byte(Some(start + distance));
    let Some(first) = (0..3).find(|&distance| !at(distance).is_ascii_alphabetic()) else { return 0 };
    if !QUOTES.contains(&at(first)) {
        return 0;
    }
    let quotes = (first..first + 3).take_while(|&distance| at(distance) == at(first)).count();
    let before = match text.byte(start.checked_sub(1)) {
        byte if is_word(byte) || b").".contains(&byte) => 4,
        _ if last == Last::NameAndSpace => 1,
        _ => 0,
    };
    let after = match at(first + quotes) {
        _ if quotes == 2 => 0,
        b')' | b',' | b';' | b']' => 2,
        b'\n' | b'\r' | b' ' => 1,
        _ => 0,
    };
    before + after
}

/// Whether a whole string starts right after the closing quote of another.
fn follows_its_like(found: Match, bytes: &[u8], text: Changed) -> bool {
    let before = text.byte(found.start.checked_sub(1));
    QUOTES.contains(&before) && matches!(bytes, [first, _, .., last] if *first == before && *last == before)
}

fn of_opening_tag(tag: Match, text: Changed) -> usize {
    let starts_line = text.byte(tag.start.checked_sub(1)) == b'\n';
    match text.byte(Some(tag.end)) {
        b';' | b',' | b')' => 4,
        b' ' if starts_line => 3,
        _ => 0,
    }
}

/// For a string that ends at `end`.
fn of_closing(end: usize, text: Changed) -> usize {
    let back = |distance: usize| text.byte(end.checked_sub(distance));
    let only_pauses = text.byte(Some(end)) == b'$' && b" =(".contains(&back(2));
    if only_pauses || !QUOTES.contains(&back(1)) {
        return 0;
    }
    let quotes = (1..=3).take_while(|&distance| back(distance) == back(1)).count();
    let before = match back(quotes + 1) {
        _ if quotes == 2 => 0,
        b';' | b'(' | b',' | b'{' | b'[' => 2,
        b')' | b' ' | b'=' => 1,
        _ => 0,
    };
    let after = match text.byte(Some(end)) {
        byte if is_word(byte) || b"\\%$(".contains(&byte) => 4,
        b')' | b']' | b'}' | b',' | b';' | b' ' | b'\n' | b'\r' => 0,
        _ => 1,
    };
    before + after
}
