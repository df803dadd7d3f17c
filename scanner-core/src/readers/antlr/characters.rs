//! The characters of literals and sets: escapes, Unicode properties and case, each as ANTLR has it.

use crate::limits;
use crate::spec::pattern::{CharSet, Dialect};
use crate::spec::{Mistake, Place};

/// A set as it is written. Case is folded range by range, so they are not merged yet.
#[derive(Default)]
pub struct Class {
    pub ranges: Vec<(u32, u32)>,
    /// What no option changes: properties, and the wildcard.
    pub fixed: Vec<(u32, u32)>,
}

impl Class {
    pub fn of_range(first: u32, last: u32) -> Class {
        Class { ranges: vec![(first, last)], fixed: Vec::new() }
    }

    pub fn wildcard() -> Class {
        Class { ranges: Vec::new(), fixed: CharSet::all(Dialect::Antlr).ranges().to_vec() }
    }

    pub fn members(&self, caseless: bool) -> CharSet {
        let written = self.ranges.iter().flat_map(|&range| if caseless { both_cases(range) } else { [range; 2] });
        CharSet::from_ranges(written.chain(self.fixed.iter().copied()))
    }
}

/// ANTLR looks only at the ends of a range, and leaves it alone unless they are of one case.
fn both_cases((first, last): (u32, u32)) -> [(u32, u32); 2] {
    let lower = (convert(first, char::to_lowercase), convert(last, char::to_lowercase));
    let upper = (convert(first, char::to_uppercase), convert(last, char::to_uppercase));
    let is_mixed = (lower.0 == first) != (lower.1 == last);
    let is_even = lower.0 <= lower.1 && upper.1.checked_sub(upper.0) == Some(lower.1 - lower.0);
    if is_mixed || !is_even || lower == upper { [(first, last); 2] } else { [lower, upper] }
}

/// The other case of `symbol`, if that is one character.
fn convert<Chars: ExactSizeIterator<Item = char>>(symbol: u32, to_case: fn(char) -> Chars) -> u32 {
    let converted = char::from_u32(symbol).map(to_case).filter(|chars| chars.len() == 1);
    converted.and_then(|mut chars| chars.next()).map_or(symbol, u32::from)
}

/// Reads the literals and sets of one grammar.
#[derive(Default)]
pub struct Decoder {
    pub warnings: Vec<Mistake>,
    /// The ranges that properties have given so far.
    ranges: usize,
}

/// The text between the delimiters of a literal or set.
struct Inside<'a> {
    place: &'a Place,
    rest: &'a str,
}

impl<'a> Inside<'a> {
    fn new(place: &'a Place) -> Inside<'a> {
        Inside { place, rest: &place.text()[1..place.span.len() - 1] }
    }

    fn next(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(first)
    }

    /// What has been read since `before` was the rest.
    fn since(&self, before: &str) -> Place {
        let end = self.place.span.end - 1;
        Place::new(&self.place.source, end - before.len()..end - self.rest.len())
    }

    fn braced(&mut self) -> Option<&'a str> {
        let (inner, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
        self.rest = rest;
        Some(inner)
    }

    /// What follows `\u`.
    fn code_point(&mut self) -> Option<u32> {
        let digits = self.braced().or_else(|| {
            let (digits, rest) = self.rest.split_at_checked(4)?;
            self.rest = rest;
            Some(digits)
        })?;
        let number = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        (number <= char::MAX.into()).then_some(number)
    }
}

impl Decoder {
    pub fn literal(&mut self, place: &Place) -> Result<Vec<u32>, Mistake> {
        let (mut inside, mut symbols) = (Inside::new(place), Vec::new());
        while !inside.rest.is_empty() {
            let symbol = self.symbol(&mut inside, "'")?;
            match symbols.last_mut() {
                Some(high @ 0xD800..=0xDBFF) if (0xDC00..=0xDFFF).contains(&symbol) => {
                    *high = 0x1_0000 + ((*high - 0xD800) << 10) + (symbol - 0xDC00);
                }
                _ => symbols.push(symbol),
            }
        }
        if symbols.is_empty() { Err(place.error("syntax", "a literal cannot be empty")) } else { Ok(symbols) }
    }

    pub fn class(&mut self, place: &Place) -> Result<Class, Mistake> {
        let (mut inside, mut class) = (Inside::new(place), Class::default());
        if inside.rest.is_empty() {
            return Err(place.error("syntax", "a set cannot be empty"));
        }
        while !inside.rest.is_empty() {
            let before = inside.rest;
            if before.starts_with(r"\p") || before.starts_with(r"\P") {
                class.fixed.extend(self.property(&mut inside)?.ranges());
                continue;
            }
            let first = self.symbol(&mut inside, "-]")?;
            let mut last = first;
            if let Some(rest) = inside.rest.strip_prefix('-').filter(|rest| !rest.is_empty()) {
                inside.rest = rest;
                last = self.symbol(&mut inside, "-]")?;
            }
            if last < first {
                return Err(backwards(&inside.since(before)));
            }
            class.ranges.push((first, last));
        }
        Ok(class)
    }

    /// One character, or an escape for one. `special` are those that need a backslash here.
    fn symbol(&mut self, inside: &mut Inside, special: &str) -> Result<u32, Mistake> {
        let before = inside.rest;
        let first = inside.next().unwrap_or_default();
        if first != '\\' {
            return Ok(first.into());
        }
        let symbol = match inside.next().unwrap_or('\\') {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\x08',
            'f' => '\x0C',
            'u' => {
                let message = r"a code point is written `\u00E9` or `\u{1F680}`, up to 10FFFF";
                return inside.code_point().ok_or_else(|| inside.since(before).error("syntax", message));
            }
            other if other == '\\' || special.contains(other) => other,
            other if other.is_alphanumeric() => {
                let message = r"ANTLR has no such escape here; it has `\n` `\r` `\t` `\b` `\f` `\\` and `\u`";
                return Err(inside.since(before).error("syntax", message));
            }
            other => {
                if self.warnings.len() < limits::MISTAKES {
                    let message = "this character needs no backslash, and today's ANTLR refuses one";
                    self.warnings.push(inside.since(before).warning("needless-escape", message));
                }
                other
            }
        };
        Ok(symbol.into())
    }

    fn property(&mut self, inside: &mut Inside) -> Result<CharSet, Mistake> {
        let before = inside.rest;
        inside.rest = &before[2..];
        let name = inside.braced();
        let place = inside.since(before);
        let name = name.ok_or_else(|| place.error("syntax", r"a property is written `\p{Lu}`"))?;
        let set = property(name).ok_or_else(|| place.error("syntax", "this is no Unicode property that is known"))?;
        // Looking a small one up is work too.
        self.ranges += set.ranges().len().max(256);
        if self.ranges > limits::CLASS_RANGES {
            return Err(place.error("too-large", "the sets of this grammar hold too many ranges"));
        }
        Ok(if before.starts_with(r"\P") { set.complement(Dialect::Antlr) } else { set })
    }
}

pub fn backwards(range: &Place) -> Mistake {
    range.error("syntax", "this range runs backwards")
}

/// Unicode's properties, its blocks, and the few that ANTLR adds.
fn property(name: &str) -> Option<CharSet> {
    let emoji = || CharSet::property("Emoji");
    let presented = || CharSet::property("Emoji_Presentation");
    let flags_and_keycaps = || {
        let keycaps = "#*0123456789©®™〰〽".chars().map(|c| (c.into(), c.into()));
        Some(CharSet::property("Regional_Indicator")?.union(&CharSet::from_ranges(keycaps)))
    };
    match loosely(name).as_str() {
        "emojipresentation=emojidefault" => presented(),
        "emojipresentation=textdefault" => Some(emoji()?.minus(&presented()?)),
        "emojipresentation=text" => Some(emoji()?.complement(Dialect::Antlr)),
        "emojirk" => flags_and_keycaps(),
        "emojinrk" => Some(emoji()?.minus(&flags_and_keycaps()?)),
        "cs" | "surrogate" | "gc=cs" | "generalcategory=surrogate" => Some(CharSet::default()),
        loose => CharSet::property(name)
            .or_else(|| block(["in", "blk=", "block="].iter().find_map(|prefix| loose.strip_prefix(prefix))?)),
    }
}

fn loosely(name: &str) -> String {
    name.replace([' ', '_', '-'], "").to_ascii_lowercase()
}

fn block(loose_name: &str) -> Option<CharSet> {
    let mut at = 0;
    while at <= char::MAX.into() {
        match char::from_u32(at).and_then(unicode_blocks::find_unicode_block) {
            Some(block) if loosely(block.name()) == loose_name => {
                return Some(CharSet::from_ranges([(block.start(), block.end())]));
            }
            Some(block) => at = block.end() + 1,
            // Blocks start at multiples of 16, and beyond the first planes at those of 256.
            None => at += if at >= 0x4_0000 && at % 256 == 0 { 256 } else { 16 },
        }
    }
    None
}
