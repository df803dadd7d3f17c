//! The kind of a rule outside comments and strings. The strings that it matches decide, and its name only chooses
//! among the kinds that those leave open.

use super::clues::Clues;
use super::cutter::{Cutter, OverBudget};
use super::names;
use super::shape::{Position, Shape, bytes_of, is_within, posix};
use crate::spec::pattern::Pattern;
use crate::spec::{Kind, ModeId};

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

fn matches_any(shape: &Shape, texts: &[&str]) -> bool {
    texts.iter().any(|text| shape.matches(text))
}

fn takes_words(shape: &Shape) -> bool {
    matches_any(shape, &["name", "x", "Name", "xyz", "NAME"])
}

fn named(rule: &Clues) -> Option<Kind> {
    rule.name.and_then(names::kind_of_token)
}

pub fn of_strings(rule: &Clues) -> Kind {
    let shape = &*rule.shape;
    let (text, alphabet) = (shape.sample.trim_start(), shape.alphabet());
    let has = |class: &str| !alphabet.intersection(&posix(class)).is_empty();
    let blank = if rule.is_token { posix("space") } else { posix("space").union(&bytes_of("\\")) };
    if is_within(&alphabet, &blank) {
        if rule.is_token { Kind::Punctuation } else { Kind::Skip }
    } else if shape.has_free_text() {
        despite_free_text(rule, text).unwrap_or_else(|| of_free_text(rule, text))
    } else if is_quoted(text) && text.len() > 1 && text.ends_with(QUOTES) {
        Kind::String
    } else if !rule.is_token && opens_comment(text) && (text.len() > 2 || has("alpha") && has("blank")) {
        Kind::Comment
    } else if has("alnum") {
        of_letters_or_digits(rule, text)
    } else if shape.is_spelled && text.contains(char::is_alphabetic) {
        Kind::Keyword
    } else if has("punct") {
        let is_quote = is_within(&alphabet, &bytes_of("\"'")) && named(rule) == Some(Kind::String);
        let is_mark = text.trim_end().len() == 1 && is_within(&alphabet, &bytes_of(PUNCTUATION).union(&posix("space")));
        match (is_quote, is_mark) {
            (true, _) => Kind::String,
            (_, true) => Kind::Punctuation,
            _ => Kind::Operator,
        }
    } else if rule.is_token {
        // Nothing of ASCII: runs of it are words in another script.
        named(rule).unwrap_or(if shape.pattern.longest().is_none() { Kind::Variable } else { Kind::Operator })
    } else {
        Kind::Skip
    }
}

fn of_letters_or_digits(rule: &Clues, text: &str) -> Kind {
    let (shape, named) = (&*rule.shape, named(rule));
    let digits_lead = text.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit());
    if shape.is_spelled && (!digits_lead || named == Some(Kind::Keyword)) || is_keyword_with_digits(shape, text) {
        return Kind::Keyword;
    }
    if takes_words(shape) && !shape.matches("a b") && !(named == Some(Kind::Number) && is_numeral(shape)) {
        return of_words(rule);
    }
    let alphabet = shape.alphabet();
    let (letters, digits) = (alphabet.intersection(&posix("alpha")), alphabet.intersection(&posix("digit")));
    let is_plain = is_within(&alphabet.intersection(&posix("graph")), &posix("alnum").union(&bytes_of("_-")));
    let may_start_with_digit = !shape.at(Position::FIRST).intersection(&posix("digit")).is_empty();
    let is_hexadecimal = !digits.is_empty() && is_within(&letters, &bytes_of("abcdefABCDEFhHxX"));
    let looks_numeric = digits_lead || letters.is_empty() || may_start_with_digit || is_hexadecimal;
    match named {
        Some(Kind::Number) if !digits.is_empty() && !shape.matches("name") => Kind::Number,
        Some(kind @ (Kind::String | Kind::Comment | Kind::Regexp | Kind::Macro)) if !digits_lead && !is_plain => kind,
        _ if looks_numeric && !takes_words(shape) => Kind::Number,
        Some(kind) if kind.is_name() => kind,
        _ if text.starts_with('#') && !rule.is_token => Kind::Macro,
        _ => Kind::Variable,
    }
}

/// Some numerals take `x`, for a digit that is not known.
fn is_numeral(shape: &Shape) -> bool {
    shape.matches("1") && !matches_any(shape, &["name", "Name", "NAME"])
}

/// Bare words are names, whatever their token is called. That may tell what they name, unless any word will do.
fn of_words(rule: &Clues) -> Kind {
    let has_context = rule.pattern.as_ref().is_some_and(|pattern| pattern.at_line_start || pattern.tail.is_some());
    let is_general = rule.shape.matches("name") && rule.modes.contains(&ModeId::INITIAL) && !has_context;
    named(rule).filter(|kind| kind.is_name() && !is_general).unwrap_or(Kind::Variable)
}

/// `int8|int16|int32` has many letters and digits, but each in its place.
fn is_keyword_with_digits(shape: &Shape, text: &str) -> bool {
    let letters = shape.at(Position::FIRST).intersection(&posix("alpha")).count();
    shape.pattern.longest().is_some() && text.len() > 2 && (1..26).contains(&letters) && !shape.matches("abc")
}

/// The kind of a pattern that is no free text, though a part of it takes nearly any character.
fn despite_free_text(rule: &Clues, text: &str) -> Option<Kind> {
    let shape = &*rule.shape;
    // In `[0-9]+.[0-9]+` the dot was meant as itself.
    if matches_any(shape, &["1.5", "1.5e3", "1.5f"]) && !matches_any(shape, &["abc", "1abcde"]) {
        return Some(Kind::Number);
    }
    // A keyword or an operator may take the white space and comments around it.
    let sample = &shape.sample;
    let last = sample.char_indices().last()?.0;
    let cuts = || sample.char_indices().map(|(at, _)| at).chain([sample.len()]);
    let is_fixed = rule.is_token
        && !text.contains(QUOTES)
        && sample.is_ascii()
        && !shape.matches(&format!("{}~", &sample[..last]))
        && !cuts().any(|at| shape.matches(&format!("{}ab{}", &sample[..at], &sample[at..])))
        && shape.matches(&format!("{sample} "));
    match text.trim_end() {
        _ if !is_fixed => None,
        word if word.matches(char::is_alphabetic).count() > 1 => Some(Kind::Keyword),
        mark if mark.len() == 1 && PUNCTUATION.contains(mark) => Some(Kind::Punctuation),
        signs => (!signs.is_empty() && signs.bytes().all(|byte| byte.is_ascii_punctuation())).then_some(Kind::Operator),
    }
}

fn of_free_text(rule: &Clues, text: &str) -> Kind {
    let (shape, is_token) = (&*rule.shape, rule.is_token);
    let has_opener = shape.at(Position::FIRST).intersection(&posix("graph")).count() <= 8;
    let word = text.trim_start_matches(['#', ' ', '\t']);
    let is_directive = text.starts_with('#') && word.len() > 1 && word.starts_with(char::is_alphabetic);
    let is_one_character = shape.pattern.fixed_length() == Some(1);
    match named(rule) {
        _ if !has_opener && is_token && !is_one_character && takes_words(shape) && !shape.matches("a b") => {
            of_words(rule)
        }
        Some(Kind::Comment) => Kind::Comment,
        _ if has_opener && is_quoted(text) && (is_token || text.len() > 1 && text.ends_with(QUOTES)) => Kind::String,
        _ if has_opener && is_directive => Kind::Macro,
        _ if has_opener && text.starts_with('\\') && shape.pattern.longest().is_some() => Kind::Escape,
        _ if has_opener && !is_token => Kind::Comment,
        _ if !is_token => Kind::Skip,
        _ if is_one_character => Kind::Operator,
        _ if has_opener && ["/*", "(*", "<!--"].iter().any(|opener| text.starts_with(opener)) => Kind::Comment,
        // A line end that takes the comment before it.
        _ if has_opener && text.is_empty() && matches_any(shape, &["# a b\n", "// a b\n", "; a b\n", "-- a b\n"]) => {
            Kind::Comment
        }
        Some(kind) if kind != Kind::Keyword => kind,
        _ if has_opener && opens_comment(text.trim_end()) => Kind::Comment,
        _ if has_opener && text.starts_with('/') => Kind::Regexp,
        _ if !has_opener && !shape.matches("a b") => Kind::Variable,
        _ => Kind::String,
    }
}

/// The parts of a pattern that are of another kind than the rest, as in `"&&"|and`, `[-+;]` and `[a-z0-9]+`.
pub fn odd_ones(rule: &Clues, kind: Kind, cutter: &mut Cutter) -> Result<Vec<(Pattern, Kind)>, OverBudget> {
    const OPERATORS: &[&str] = &["&&", "||", "!", "!=", "<>", "==", "=", "<", ">", "<=", ">=", "%", "^", "&", "|"];
    let shape = &*rule.shape;
    let odd = match kind {
        Kind::Keyword if matches_any(shape, OPERATORS) => {
            cutter.restrict(&shape.pattern, Position::LAST, &posix("punct"))?.map(|signs| (signs, Kind::Operator))
        }
        Kind::Operator => {
            let marks = shape.single_bytes().intersection(&bytes_of(PUNCTUATION));
            (!marks.is_empty()).then(|| (Pattern::set(marks), Kind::Punctuation))
        }
        Kind::Comment if shape.sample.trim().is_empty() && !shape.pattern.is_ordered() => Some((
            cutter.confine(&shape.pattern, &posix("space"))?,
            if rule.is_token { Kind::Punctuation } else { Kind::Skip },
        )),
        Kind::Variable if shape.matches("10") && !shape.pattern.is_ordered() => {
            Some((cutter.confine(&shape.pattern, &posix("digit"))?, Kind::Number))
        }
        _ => None,
    };
    Ok(odd.into_iter().collect())
}
