//! The words that a grammar spells out, for completion.

use std::collections::BTreeSet;

use super::readable::spell;
use crate::automata::program::Program;
use crate::spec::pattern::{CharSet, Mark, Node, Pattern};
use crate::spec::{Kind, Rule};

const MOST_WORDS: usize = 5_000;
/// Symbols in a word.
const LONGEST: usize = 64;
/// A larger class describes names, and lists none.
const WIDEST_CLASS: u32 = 8;
/// The words that one sequence may multiply out to, unless it is one list.
const MOST_COMBINATIONS: usize = 1_000;
/// Symbols that may be copied for one grammar.
const BUDGET: usize = 4_000_000;

/// The words of the rules for keywords, modifiers and the standard library, sorted. Where a letter may
/// have either case it has the lower. Whatever repeats without bound is left out.
pub fn keywords(program: &Program) -> Vec<String> {
    let is_wanted = |rule: &&Rule| {
        let action = &rule.action;
        let is_library = action.modifiers.names().any(|name| name == "defaultLibrary");
        (matches!(action.kind, Kind::Keyword | Kind::Modifier) || is_library)
            && action.report.is_none()
            && action.pieces.is_empty()
    };
    let mut budget = BUDGET;
    let patterns = program.spec.rules.iter().filter(is_wanted).filter_map(|rule| rule.pattern.as_ref());
    let spelled = patterns.flat_map(|pattern| words(&pattern.head, &mut budget));
    let texts = spelled.filter_map(|symbols| String::from_utf8(spell(symbols, program.spec.dialect)).ok());
    let mut found = BTreeSet::new();
    for text in texts.filter(|text| is_word(text)) {
        if found.len() < MOST_WORDS {
            found.insert(text);
        }
    }
    found.into_iter().collect()
}

fn is_word(text: &str) -> bool {
    text.chars().nth(1).is_some()
        && text.contains(char::is_alphabetic)
        && !text.contains(|c: char| c.is_whitespace() || c.is_control())
}

fn words(pattern: &Pattern, budget: &mut usize) -> Vec<Vec<u32>> {
    if *budget == 0 || pattern.shortest() > LONGEST {
        return Vec::new();
    }
    match pattern.node() {
        Node::Set(set) => letters(set).into_iter().map(|symbol| vec![symbol]).collect(),
        Node::Choice(parts) => parts.iter().flat_map(|part| words(part, budget)).take(MOST_WORDS).collect(),
        Node::Sequence(parts) => {
            parts.iter().fold(vec![Vec::new()], |before, part| join(&before, &words(part, budget), budget))
        }
        Node::Repeat { inner, min, max: Some(max) } if *max <= LONGEST => {
            let (once, mut repeated, mut all) = (words(inner, budget), vec![Vec::new()], Vec::new());
            for count in 0..=*max {
                all.extend(repeated.iter().filter(|_| count >= *min).cloned());
                repeated = if count < *max { join(&repeated, &once, budget) } else { Vec::new() };
            }
            all
        }
        // What may stand between the parts of a word, as in `#[ \t]*include`, can be left out.
        Node::Repeat { inner, min: 0, .. } if is_filler(inner) => vec![Vec::new()],
        Node::Repeat { .. } | Node::Stop(_) | Node::Marked(Mark::SameDelimiter | Mark::Mirrored, _) => Vec::new(),
        Node::Marked(_, inner) | Node::Lazy(inner) => words(inner, budget),
    }
}

/// Whether the pattern holds no letter or digit.
fn is_filler(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => !('0'..='z').filter(char::is_ascii_alphanumeric).any(|c| set.contains(c.into())),
        node => node.parts().iter().all(is_filler),
    }
}

/// The symbols of a small set, with one case of each letter.
fn letters(set: &CharSet) -> Vec<u32> {
    if set.count() > WIDEST_CLASS {
        return Vec::new();
    }
    let is_spare = |c: char| {
        let lower = c.to_uppercase().flat_map(char::to_lowercase).collect::<Vec<_>>();
        let simple = c.to_lowercase().collect::<Vec<_>>();
        [lower, simple].iter().any(|other| matches!(other[..], [other] if other != c && set.contains(other.into())))
    };
    let symbols = set.ranges().iter().flat_map(|&(first, last)| first..=last);
    symbols.filter(|&symbol| char::from_u32(symbol).is_some_and(|c| !is_spare(c))).collect()
}

/// Each of `before` followed by each of `after`, or nothing if those are too many.
fn join(before: &[Vec<u32>], after: &[Vec<u32>], budget: &mut usize) -> Vec<Vec<u32>> {
    if *budget == 0 || before.len().min(after.len()) > 1 && before.len() * after.len() > MOST_COMBINATIONS {
        return Vec::new();
    }
    let joined = before.iter().flat_map(|first| after.iter().map(move |second| [&first[..], second].concat()));
    let counted = joined.inspect(|word| *budget = budget.saturating_sub(1 + word.len()));
    counted.filter(|word| word.len() <= LONGEST).collect()
}
