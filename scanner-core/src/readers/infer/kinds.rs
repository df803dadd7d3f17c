//! The kind of a rule outside comments and strings: from the strings that it matches, and last from its name.

use super::clues::Clues;
use super::cutter::{Cutter, OverBudget};
use super::names;
use super::shape::{Position, Shape, bytes_of, is_within, posix};
use crate::spec::Kind;
use crate::spec::pattern::{CharSet, Pattern};

const PUNCTUATION: &str = "()[]{},;.:\\";
pub const QUOTES: [char; 3] = ['"', '\'', '`'];

/// Whether `text` starts with a quote, after a prefix such as `u8`.
pub fn is_quoted(text: &str) -> bool {
    text.chars().take(3).find(|&c| !c.is_ascii_alphanumeric() && c != '@').is_some_and(|c| QUOTES.contains(&c))
}

pub fn opens_comment(text: &str) -> bool {
    ["/*", "//", "(*", "{-", "--", "<!--", "#|", "#=", "/+", "{#", "{*"].iter().any(|opener| text.starts_with(opener))
        || ["#", ";", "%", "{", "!"].contains(&text)
}

pub fn of_strings(rule: &Clues) -> Kind {
    let shape = &*rule.shape;
    let (sample, alphabet) = (&shape.sample, shape.alphabet());
    let text = sample.trim_start();
    // Most rules are keywords and operators, which need no look at the name.
    let named = || rule.name.and_then(names::kind_of_token);
    let has = |class: &str| !alphabet.intersection(&posix(class)).is_empty();
    if is_within(&alphabet, &posix("space"))
        || !rule.is_token && is_within(&alphabet, &posix("space").union(&bytes_of("\\")))
    {
        return if rule.is_token { Kind::Punctuation } else { Kind::Skip };
    }
    if shape.has_free_text() {
        return of_free_text(shape, text, rule.is_token, named());
    }
    if is_quoted(text) && text.len() > 1 && text.ends_with(QUOTES) {
        return Kind::String;
    }
    if !rule.is_token && opens_comment(text) && (text.len() > 2 || has("alpha") && has("blank")) {
        return Kind::Comment;
    }
    if !has("alnum") {
        return match () {
            () if !has("punct") => {
                if rule.is_token {
                    named().unwrap_or(Kind::Operator)
                } else {
                    Kind::Skip
                }
            }
            () if is_within(&alphabet, &bytes_of("\"'")) && named() == Some(Kind::String) => Kind::String,
            () if text.trim_end().len() == 1 && is_within(&alphabet, &bytes_of(PUNCTUATION).union(&posix("space"))) => {
                Kind::Punctuation
            }
            () => Kind::Operator,
        };
    }
    let first = shape.at(Position::FIRST);
    let starts_with = |class: &CharSet| !first.intersection(class).is_empty();
    let digits_lead = text.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit());
    if shape.is_spelled && !(digits_lead && named() != Some(Kind::Keyword)) || is_keyword_with_digits(shape, text) {
        return Kind::Keyword;
    }
    let takes_words = ["name", "x", "Name", "xyz"].iter().any(|word| shape.matches(word));
    match named() {
        Some(Kind::Number) if has("digit") && !shape.matches("name") => Kind::Number,
        Some(kind @ (Kind::String | Kind::Comment | Kind::Regexp | Kind::Macro))
            if !digits_lead && !is_plain_word(&alphabet) =>
        {
            kind
        }
        _ if !takes_words && (digits_lead || !has("alpha") || starts_with(&posix("digit"))) => Kind::Number,
        _ if !takes_words
            && has("digit")
            && is_within(&alphabet.intersection(&posix("alpha")), &bytes_of("abcdefABCDEFhHxX")) =>
        {
            Kind::Number
        }
        Some(kind) if kind.is_name() => kind,
        _ if text.starts_with('#') && !rule.is_token => Kind::Macro,
        _ => Kind::Variable,
    }
}

fn is_plain_word(alphabet: &CharSet) -> bool {
    is_within(&alphabet.intersection(&posix("graph")), &posix("alnum").union(&bytes_of("_-")))
}

/// `int8|int16|int32` has many letters and digits, but each in its place.
fn is_keyword_with_digits(shape: &Shape, text: &str) -> bool {
    let letters = shape.at(Position::FIRST).intersection(&posix("alpha")).count();
    shape.pattern.longest().is_some() && text.len() > 2 && (1..26).contains(&letters) && !shape.matches("abc")
}

fn of_free_text(shape: &Shape, text: &str, returns: bool, named: Option<Kind>) -> Kind {
    let first = shape.at(Position::FIRST);
    let has_opener = first.intersection(&posix("graph")).count() <= 8;
    let word = text.trim_start_matches(['#', ' ', '\t']);
    let is_directive = text.starts_with('#') && word.len() > 1 && word.starts_with(char::is_alphabetic);
    match named {
        Some(Kind::Comment) => Kind::Comment,
        _ if has_opener && is_quoted(text) && (returns || text.len() > 1 && text.ends_with(QUOTES)) => Kind::String,
        _ if has_opener && is_directive => Kind::Macro,
        _ if has_opener && text.starts_with('\\') && shape.pattern.longest().is_some() => Kind::Escape,
        _ if has_opener && !returns => Kind::Comment,
        _ if !returns => Kind::Skip,
        _ if shape.pattern.fixed_length() == Some(1) => Kind::Operator,
        Some(kind) if kind != Kind::Keyword => kind,
        _ if has_opener && opens_comment(text.trim_end()) => Kind::Comment,
        _ if has_opener && text.starts_with('/') => Kind::Regexp,
        _ if !has_opener && !shape.matches("a b") => Kind::Variable,
        _ => Kind::String,
    }
}

/// The parts of a pattern that are of another kind than the rest, as in `"&&"|and` and `[-+;]`.
pub fn odd_ones(shape: &Shape, kind: Kind, cutter: &mut Cutter) -> Result<Vec<(Pattern, Kind)>, OverBudget> {
    let mut odd = Vec::new();
    if kind == Kind::Keyword
        && ["&&", "||", "!", "!=", "<>", "==", "=", "<", ">", "<=", ">=", "%", "^", "&", "|"]
            .iter()
            .any(|it| shape.matches(it))
    {
        let symbols = cutter.restrict(&shape.pattern, Position::LAST, &posix("punct"))?;
        odd.extend(symbols.map(|symbols| (symbols, Kind::Operator)));
    }
    let marks = shape.single_bytes().intersection(&bytes_of(PUNCTUATION));
    if kind == Kind::Operator && !marks.is_empty() {
        odd.push((Pattern::set(marks), Kind::Punctuation));
    }
    Ok(odd)
}
