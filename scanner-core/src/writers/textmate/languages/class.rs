//! A set of characters in Oniguruma's syntax. Unicode's properties are named again where that is shorter:
//! `\p{XID_Continue}` written out is 800 ranges.
//!
//! Oniguruma still copies those ranges at each mention, and a pattern that tells keywords from names has hundreds.
//! So the part of a large set beyond ASCII is a *call*, such as `\g<u0>`, of a group that the pattern defines once.

use std::fmt::Write;
use std::sync::LazyLock;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::spec::pattern::{CharSet, Dialect};

type Property = (&'static str, CharSet);

static PROPERTIES: LazyLock<Vec<Property>> = LazyLock::new(|| {
    let names = "XID_Continue XID_Start ID_Continue ID_Start Alphabetic L Lu Ll M Mn N Nd P S Cf Cn";
    names.split(' ').filter_map(|name| Some((name, CharSet::property(name)?))).collect()
});

/// A set of no more ranges is written out.
const FEW_RANGES: usize = 40;
const OPERATORS: &str = "^$.*+?()[]{}|";
/// Properties in one class.
const MOST_PROPERTIES: usize = 4;

/// The large sets beyond ASCII, each with its class. Many sets differ only in ASCII.
#[derive(Default)]
pub struct Classes(IndexMap<CharSet, String, FxBuildHasher>);

impl Classes {
    /// One atom that matches the characters of `set`, which is not empty. Its pattern must be `completed`.
    pub fn class(&mut self, set: &CharSet) -> String {
        let ascii = set.intersection(&CharSet::from_ranges([(0, 0x7F)]));
        let wide = set.minus(&ascii);
        if wide.ranges().len() <= FEW_RANGES {
            return spell(set);
        }
        let entry = self.0.entry(wide);
        let call = call(entry.index());
        entry.or_insert_with_key(spell);
        if ascii.is_empty() { call } else { format!("(?:{}|{call})", spell(&ascii)) }
    }

    /// `pattern` with the groups that it calls. They come last, so the numbers of its own groups stay.
    pub fn completed(&self, mut pattern: String) -> String {
        for (number, class) in self.0.values().enumerate() {
            match pattern.matches(&call(number)).count() {
                0 => {}
                1 => pattern = pattern.replace(&call(number), class),
                _ => pattern += &format!("(?<u{number}>{class}){{0}}"),
            }
        }
        pattern
    }

    /// `pattern` without calls, to be a part of another language's patterns.
    pub fn inlined(&self, pattern: String) -> String {
        self.0.values().enumerate().fold(pattern, |pattern, (number, class)| pattern.replace(&call(number), class))
    }
}

/// Nothing else in a pattern looks like this, since a backslash of the text is written `\x5C`.
fn call(number: usize) -> String {
    format!(r"\g<u{number}>")
}

fn spell(set: &CharSet) -> String {
    let complement = set.complement(Dialect::Lexl);
    match set.ranges() {
        &[(first, last)] if first == last => literal(first, OPERATORS),
        _ if complement.is_empty() => r"[\s\S]".into(),
        _ => {
            let forms =
                [("^", &complement), ("", set)].map(|(sign, set)| format!("[{sign}{}]", inside(set, MOST_PROPERTIES)));
            forms.into_iter().min_by_key(String::len).unwrap_or_default()
        }
    }
}

/// What stands between the brackets.
fn inside(set: &CharSet, properties: usize) -> String {
    let Some((name, property)) = nearest_property(set).filter(|_| properties > 0) else { return ranges(set) };
    let (missing, surplus) = (set.minus(property), property.minus(set));
    let missing = inside(&missing, properties - 1);
    if surplus.is_empty() {
        format!(r"\p{{{name}}}{missing}")
    } else {
        format!(r"[\p{{{name}}}&&[^{}]]{missing}", inside(&surplus, properties - 1))
    }
}

/// The property that leaves the least to write, if it helps at all. What it leaves may be another property.
fn nearest_property(set: &CharSet) -> Option<&'static Property> {
    let size = |set: &CharSet| set.ranges().len();
    if size(set) <= FEW_RANGES {
        return None;
    }
    let distance = |set: &CharSet, property: &CharSet| size(&set.minus(property)) + size(&property.minus(set));
    let cost = |rest: CharSet| match size(&rest) {
        few @ ..=FEW_RANGES => few,
        many => PROPERTIES.iter().map(|(_, property)| 1 + distance(&rest, property)).fold(many, usize::min),
    };
    let costs = PROPERTIES.iter().map(|entry| (cost(set.minus(&entry.1)) + cost(entry.1.minus(set)), entry));
    costs.min_by_key(|(cost, _)| *cost).filter(|(cost, _)| *cost < size(set)).map(|(_, entry)| entry)
}

/// A pattern for just `text`.
pub fn verbatim(text: &str) -> String {
    text.chars().map(|c| literal(c.into(), OPERATORS)).collect()
}

fn ranges(set: &CharSet) -> String {
    let member = |code| literal(code, "^-[]&");
    let mut text = String::new();
    for &(first, last) in set.ranges() {
        text += &member(first);
        if last > first {
            let _ = write!(text, "{}{}", if last > first + 1 { "-" } else { "" }, member(last));
        }
    }
    text
}

fn literal(code: u32, special: &str) -> String {
    match char::from_u32(code) {
        Some('\n') => r"\n".into(),
        Some('\r') => r"\r".into(),
        Some('\t') => r"\t".into(),
        // vscode-textmate takes `\\1` for a back-reference.
        Some('\\') => r"\x5C".into(),
        Some(c) if special.contains(c) => format!(r"\{c}"),
        Some(c @ ' '..='~') => c.into(),
        _ if code < 0x80 => format!(r"\x{code:02X}"),
        _ => format!(r"\x{{{code:X}}}"),
    }
}
