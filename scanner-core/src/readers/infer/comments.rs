//! How comments are written, for editors to toggle them, where the rules make that plain.

use super::clues::Clues;
use super::kinds::of_strings;
use super::modes::opened;
use crate::spec::{Kind, ModeId, Settings};

/// More rules than this that open comments are not plain.
const MOST_OPENERS: usize = 16;

pub fn guess(rules: &[Clues], roles: &[Option<Kind>], header: &mut Settings) {
    let is_comment = |rule: &&Clues| {
        let in_code = rule.modes.first() == Some(&ModeId::INITIAL) && !rule.is_error;
        let is_anywhere = rule.pattern.as_ref().is_some_and(|pattern| !pattern.at_line_start);
        in_code && is_anywhere && opened(rule, roles).unwrap_or_else(|| of_strings(rule)) == Kind::Comment
    };
    let is_mark = |text: &str| text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_punctuation());
    let found = rules.iter().filter(is_comment).take(MOST_OPENERS).filter_map(|rule| delimiters(rule, rules));
    let found: Vec<_> =
        found.filter(|(opener, closer)| !opener.is_empty() && is_mark(opener) && is_mark(closer)).collect();
    // `/**` and `#!` are special cases of other openers.
    let is_general = |opener: &String| !found.iter().any(|(other, _)| other != opener && opener.starts_with(other));
    let general = || found.iter().filter(|(opener, _)| is_general(opener));
    header.line_comment = general().find(|(_, closer)| closer.is_empty()).map(|(opener, _)| opener.clone());
    header.block_comment = general().find(|(_, closer)| !closer.is_empty()).cloned();
}

/// The opener and closer of a comment; one that runs to the line end has an empty closer.
fn delimiters(rule: &Clues, rules: &[Clues]) -> Option<(String, String)> {
    let opener = rule.shape.sample.trim().to_owned();
    if let Some(rest) = &rule.rest {
        return Some((opener, rest.closer.as_ref()?.trim().to_owned()));
    }
    if let Some(mode) = rule.entered() {
        let leaves = |other: &&Clues| {
            other.modes == [mode] && other.pattern.is_some() && other.moves.is_some() && other.entered() != Some(mode)
        };
        let closer = rules.iter().filter(leaves).find(|other| !other.is_error)?;
        let runs_to_line_end = closer.shape.matches("a b");
        return Some((opener, if runs_to_line_end { String::new() } else { closer.shape.sample.trim().to_owned() }));
    }
    if [" a b", " a b\n"].iter().any(|rest| rule.shape.matches(&format!("{opener}{rest}"))) {
        return Some((opener, String::new()));
    }
    let mut halves = (1..opener.len()).filter_map(|at| opener.split_at_checked(at));
    let (open, close) = halves.find(|(open, close)| rule.shape.matches(&format!("{open} a b {close}")))?;
    Some((open.to_owned(), close.to_owned()))
}
