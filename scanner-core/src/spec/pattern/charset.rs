//! Sets of characters, or of bytes.

use std::fmt::{self, Write};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::Dialect;

/// The symbol after the last of the input. No class written in a pattern holds it.
pub const END_OF_INPUT: u32 = char::MAX as u32 + 1;

/// Sorted, inclusive ranges of symbols that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    ranges: Vec<(u32, u32)>,
}

impl CharSet {
    pub fn of(symbol: u32) -> CharSet {
        CharSet { ranges: vec![(symbol, symbol)] }
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> CharSet {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        CharSet { ranges }
    }

    /// Every symbol that text can hold.
    pub fn all(dialect: Dialect) -> CharSet {
        let ranges = match dialect {
            Dialect::Lexl | Dialect::Antlr => vec![(0, 0xD7FF), (0xE000, char::MAX as u32)],
            Dialect::Flex => vec![(0, 0xFF)],
        };
        CharSet { ranges }
    }

    /// The characters with a Unicode property, such as `Lu` or `Script=Greek`.
    pub fn property(name: &str) -> Option<CharSet> {
        match regex_syntax::parse(&format!(r"\p{{{name}}}")).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(class)) => Some(CharSet::from_class(&class)),
            HirKind::Literal(text) => Some(CharSet::of(str::from_utf8(&text.0).ok()?.chars().next()?.into())),
            _ => None,
        }
    }

    /// A class such as `alpha`, as the C locale has it.
    pub fn posix(name: &str) -> Option<CharSet> {
        // The first and last of each range, in order.
        let ends: &[u8] = match name {
            "alnum" => b"09AZaz",
            "alpha" => b"AZaz",
            "blank" => b"\t\t  ",
            "cntrl" => b"\0\x1f\x7f\x7f",
            "digit" => b"09",
            "graph" => b"!~",
            "lower" => b"az",
            "print" => b" ~",
            "punct" => b"!/:@[`{~",
            "space" => b"\t\r  ",
            "upper" => b"AZ",
            "xdigit" => b"09AFaf",
            _ => return None,
        };
        Some(CharSet { ranges: ends.chunks(2).map(|range| (range[0].into(), range[1].into())).collect() })
    }

    fn from_class(class: &ClassUnicode) -> CharSet {
        CharSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into())))
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    pub fn contains(&self, symbol: u32) -> bool {
        let at = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(at).is_some_and(|range| range.0 <= symbol)
    }

    /// The number of symbols.
    pub fn count(&self) -> u32 {
        self.ranges.iter().map(|(first, last)| last - first + 1).sum()
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        CharSet::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    pub fn intersection(&self, other: &CharSet) -> CharSet {
        let mut ranges = Vec::new();
        let (mut ours, mut theirs) = (&self.ranges[..], &other.ranges[..]);
        while let ([a, ..], [b, ..]) = (ours, theirs) {
            let (first, last) = (a.0.max(b.0), a.1.min(b.1));
            ranges.extend((first <= last).then_some((first, last)));
            if a.1 == last { ours = &ours[1..] } else { theirs = &theirs[1..] }
        }
        CharSet { ranges }
    }

    pub fn minus(&self, other: &CharSet) -> CharSet {
        self.intersection(&other.inverse())
    }

    pub fn complement(&self, dialect: Dialect) -> CharSet {
        CharSet::all(dialect).minus(self)
    }

    fn inverse(&self) -> CharSet {
        let mut ranges = Vec::with_capacity(self.ranges.len() + 1);
        let mut next = 0;
        for &(first, last) in &self.ranges {
            if first > next {
                ranges.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= END_OF_INPUT {
            ranges.push((next, END_OF_INPUT));
        }
        CharSet { ranges }
    }

    /// The set with both cases of each letter. ASCII folds only to ASCII, as in compilers, so
    /// that the Kelvin sign is no `k`.
    pub fn caseless(&self, dialect: Dialect) -> CharSet {
        let letters = (b'a'..=b'z').map(u32::from).filter(|&c| self.contains(c) || self.contains(c - 32));
        let folded = self.union(&CharSet::from_ranges(letters.flat_map(|c| [(c, c), (c - 32, c - 32)])));
        if dialect.reads_bytes() || self.ranges.last().is_none_or(|range| range.1 < 0x80) {
            return folded;
        }
        let ascii = CharSet::from_ranges([(0, 0x7F)]);
        // Nothing has a case above this point, and folding visits every character.
        let cased = self.intersection(&CharSet::from_ranges([(0x80, 0xD7FF), (0xE000, 0x1_FFFF)]));
        let to_range =
            |&(first, last): &(u32, u32)| Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?));
        let mut class = ClassUnicode::new(cased.ranges.iter().filter_map(to_range));
        class.case_fold_simple();
        folded.union(&CharSet::from_class(&class).minus(&ascii))
    }

    /// The set as a pattern would write it, cut short where it is long.
    pub fn label(&self, dialect: Dialect) -> String {
        const MOST_RANGES: usize = 12;
        if self.contains(END_OF_INPUT) {
            let rest = self.minus(&CharSet::of(END_OF_INPUT));
            return if rest.is_empty() { "<<EOF>>".into() } else { format!("{}|<<EOF>>", rest.label(dialect)) };
        }
        // A `.lexl` pattern never sees CR, so it is not worth a mention on either side.
        let unseen = if dialect.joins_line_ends() { CharSet::of(b'\r'.into()) } else { CharSet::default() };
        let (members, others) = (self.minus(&unseen), self.complement(dialect).minus(&unseen));
        if others.is_empty() {
            return "(?s:.)".into();
        }
        if members.count() == 1 {
            return Symbol(members.ranges[0].0, dialect).to_string();
        }
        let negated = others.count() < members.count();
        let shown = if negated { &others.ranges } else { &members.ranges };
        let mut label = String::from(if negated { "[^" } else { "[" });
        let mut add = |separator: &str, symbol: u32| {
            let escape = if b"]^-".map(u32::from).contains(&symbol) { "\\" } else { "" };
            let _ = write!(label, "{separator}{escape}{}", Symbol(symbol, dialect));
        };
        for &(first, last) in shown.iter().take(MOST_RANGES) {
            add("", first);
            if last > first {
                add(if last > first + 1 { "-" } else { "" }, last);
            }
        }
        label + if shown.len() > MOST_RANGES { "…]" } else { "]" }
    }
}

/// One symbol, written so that it can be seen.
struct Symbol(u32, Dialect);

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match char::from_u32(self.0) {
            Some('\n') => f.write_str(r"\n"),
            Some('\r') => f.write_str(r"\r"),
            Some('\t') => f.write_str(r"\t"),
            Some('\\') => f.write_str(r"\\"),
            Some(c @ ' '..='~') => f.write_char(c),
            Some(c) if !self.1.reads_bytes() && c.is_alphabetic() => f.write_char(c),
            _ if self.0 <= 0xFF => write!(f, r"\x{:02X}", self.0),
            _ => write!(f, r"\u{{{:X}}}", self.0),
        }
    }
}
