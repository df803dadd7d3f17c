//! What may be written at a place in a `.lexl` file, judged by the text before it on its line.

use std::ops::Range;

use scanner_core::internals::lexl::syntax::File;
use scanner_core::internals::pattern::Dialect;
use scanner_core::internals::pattern_syntax::{Cursor, skim_rule};
use scanner_core::internals::spec::Source;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wanted {
    Directive,
    Includes,
    Language,
    Guest,
    Definition,
    Mode,
    Kind,
    Modifier,
    Clause,
    Variable,
    TokenName,
    ValueForm,
}

pub fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '-')
}

/// The name that `offset` touches, which may be empty.
fn name_at(text: &str, offset: usize) -> Option<Range<usize>> {
    let (before, after) = text.split_at_checked(offset)?;
    Some(before.trim_end_matches(is_name_part).len()..text.len() - after.trim_start_matches(is_name_part).len())
}

/// The name in a `{name}` that `offset` touches.
pub fn reference_at(text: &str, offset: usize) -> Option<Range<usize>> {
    name_at(text, offset).filter(|name| text[..name.start].ends_with('{') && text[name.end..].starts_with('}'))
}

/// The length of the header, without its `%%`.
pub fn header_length(source: &Source) -> usize {
    let text = &source.text[source.start()..];
    let mut lines = text.split_inclusive(['\n', '\r']);
    let before = lines.clone().take_while(|line| line.split_whitespace().next() != Some("%%"));
    let length: usize = before.map(str::len).sum();
    // A file of rules alone needs no `%%`.
    let has_header = length < text.len() || lines.any(|line| line.trim_start().starts_with('%'));
    source.start() + if has_header { length } else { 0 }
}

/// What belongs at `offset`, and the text that it would replace.
pub fn wanted_at(source: &Source, file: &File, offset: usize) -> Option<(Wanted, Range<usize>)> {
    let text = &source.text;
    let mut name = name_at(text, offset)?;
    let line_start = text[..name.start].rfind(['\n', '\r']).map_or(source.start(), |at| at + 1);
    // A pattern may have begun on an earlier line.
    let patterns = file.definitions.iter().flat_map(|it| &it.body).chain(file.rules.iter().map(|it| &it.pattern));
    // One that lacks its action is known only from that mistake.
    let places = patterns.map(|it| &it.place).chain(file.mistakes.iter().map(|it| &it.place));
    let continued = places.map(|it| &it.span).find(|span| span.start < line_start && line_start < span.end);
    let line = text.get(line_start..name.start)?.trim_start();

    let header = header_length(source);
    let wanted = if line_start < header || offset == header && header == text.len() {
        match line {
            "%" => name.start -= 1,
            "" if name.is_empty() => {}
            _ if line.starts_with('%') => return Some((in_directive(line)?, name)),
            _ => return Some((in_pattern(line)?, name)),
        }
        Wanted::Directive
    } else {
        in_rule(continued.map_or(line, |pattern| &text[pattern.start..name.start]))?
    };
    Some((wanted, name))
}

fn in_directive(line: &str) -> Option<Wanted> {
    let words: Vec<&str> = line.split_whitespace().collect();
    if words.iter().any(|word| word.starts_with("//")) {
        return None;
    }
    match (&words[..], line.ends_with(char::is_whitespace)) {
        (["%import"], true) => Some(Wanted::Language),
        (["%mode", _], true) => Some(Wanted::Includes),
        (["%mode", ..], true) => Some(Wanted::Mode),
        (["%start"], true) => Some(Wanted::Mode),
        (["%local", ..], true) => Some(Wanted::Variable),
        (["%kind", _, "=", _, ..], true) => None,
        (["%kind"] | ["%kind", _, "="], true) => Some(Wanted::Kind),
        (["%kind", _], false) if line.ends_with('.') => Some(Wanted::Modifier),
        (["%kind", _, ..], _) if line.rfind('<') > line.rfind('>') => Some(Wanted::Mode),
        (["%kind", ..], true) => Some(Wanted::TokenName),
        _ => None,
    }
}

fn in_rule(line: &str) -> Option<Wanted> {
    let rest = match line.strip_prefix('<').filter(|rest| !rest.starts_with('<')).map(|rest| rest.split_once('>')) {
        Some(None) => return Some(Wanted::Mode),
        Some(Some((_, rest))) => rest.trim_start(),
        None => line,
    };
    let source = Source::new("", rest);
    match skim_rule(&mut Cursor::new(&source, Dialect::Lexl), &mut 0) {
        Ok(pattern) if pattern.place.span.end < rest.len() => in_action(&rest[pattern.place.span.end..]),
        _ => in_pattern(rest),
    }
}

/// Definitions follow a brace that is outside quotes, classes and comments.
fn in_pattern(text: &str) -> Option<Wanted> {
    let mut rest = text;
    loop {
        rest = match rest.as_bytes() {
            [b'{'] => return Some(Wanted::Definition),
            [] | [b'/', b'/', ..] | [b'\\', b'p' | b'P' | b'u', b'{'] => return None,
            [b'"', ..] => after(&rest[1..], '"')?,
            [b'[', ..] => after(&rest[1..], ']')?,
            [first, ..] => {
                let mut chars = rest.chars();
                chars.nth(usize::from(*first == b'\\'))?;
                chars.as_str()
            }
        };
    }
}

/// What follows the first `closer` that is not escaped.
fn after(text: &str, closer: char) -> Option<&str> {
    let mut chars = text.chars();
    loop {
        match chars.next()? {
            '\\' => {
                chars.next();
            }
            c if c == closer => return Some(chars.as_str()),
            _ => {}
        }
    }
}

/// Follows the action word by word, since a mode or variable may be named like a clause.
fn in_action(action: &str) -> Option<Wanted> {
    let is_operator = |c| "=!<>".contains(c);
    // What each of the next words must be; `None` is anything that has no list.
    let mut due: &[Option<Wanted>] = &[Some(Wanted::Kind)];
    let mut rest = action.trim_start();
    while !rest.is_empty() {
        let next = match rest.chars().next()? {
            '"' => after(&rest[1..], '"')?,
            '/' | '|' => return None,
            first if is_operator(first) => rest.trim_start_matches(is_operator),
            _ => rest.trim_start_matches(|c: char| !c.is_whitespace() && !is_operator(c)),
        };
        let word = &rest[..rest.len() - next.len()];
        if next.is_empty() && !word.starts_with(is_operator) {
            return (due == [Some(Wanted::Kind)] && word.ends_with('.')).then_some(Wanted::Modifier);
        }
        due = match (due, word) {
            ([_, later @ ..], _) => later,
            (_, "begin" | "push" | "queue") => &[Some(Wanted::Mode)],
            (_, "set" | "when") => &[Some(Wanted::Variable), None, Some(Wanted::Variable)],
            (_, "take") => &[Some(Wanted::Variable)],
            (_, "embed") => &[Some(Wanted::Guest)],
            (_, "as") => &[Some(Wanted::TokenName)],
            (_, "value") => &[Some(Wanted::ValueForm)],
            (_, "error" | "warning" | "unclosed" | "dialect" | "fix" | "code" | "char" | "byte" | "+" | "-") => &[None],
            _ => &[],
        };
        rest = next.trim_start();
    }
    due.first().copied().unwrap_or(Some(Wanted::Clause))
}
