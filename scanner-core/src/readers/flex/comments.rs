//! How comments are written, for editors to toggle them, where the rules make that plain.

use super::action::Reader;
use super::kinds::{entered, of_strings, opened};
use super::lower::Piece;
use crate::spec::{Header, Kind, ModeId};

/// More rules than this that open comments are not plain.
const MOST_OPENERS: usize = 16;

pub fn guess(pieces: &[Piece], roles: &[Option<Kind>], header: &mut Header) {
    let is_comment = |piece: &&Piece| {
        let in_code = piece.modes.first() == Some(&ModeId::INITIAL) && piece.case.outcome.error.is_none();
        let is_anywhere = piece.pattern.as_ref().is_some_and(|pattern| !pattern.at_line_start);
        in_code
            && is_anywhere
            && opened(piece, roles).unwrap_or_else(|| of_strings(&piece.shape, &piece.case.outcome)) == Kind::Comment
    };
    let is_mark = |text: &str| text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_punctuation());
    let found = pieces.iter().filter(is_comment).take(MOST_OPENERS).filter_map(|piece| delimiters(piece, pieces));
    let found: Vec<_> =
        found.filter(|(opener, closer)| !opener.is_empty() && is_mark(opener) && is_mark(closer)).collect();
    // `/**` and `#!` are special cases of other openers.
    let is_general = |opener: &String| !found.iter().any(|(other, _)| other != opener && opener.starts_with(other));
    let general = || found.iter().filter(|(opener, _)| is_general(opener));
    header.line_comment = general().find(|(_, closer)| closer.is_empty()).map(|(opener, _)| opener.clone());
    header.block_comment = general().find(|(_, closer)| !closer.is_empty()).cloned();
}

/// The opener and closer of a comment; one that runs to the line end has an empty closer.
fn delimiters(piece: &Piece, pieces: &[Piece]) -> Option<(String, String)> {
    let (sample, outcome) = (&piece.shape.sample, &piece.case.outcome);
    let opener = sample.trim().to_owned();
    if let Some(reader) = outcome.next {
        return Some((opener, way_out(piece.readers, reader)?.trim().to_owned()));
    }
    if let Some(mode) = entered(outcome) {
        let leaves = |other: &&Piece| {
            let outcome = &other.case.outcome;
            other.modes == [mode]
                && other.pattern.is_some()
                && outcome.moves().next().is_some()
                && entered(outcome) != Some(mode)
        };
        let closer = pieces.iter().filter(leaves).find(|other| other.case.outcome.error.is_none())?;
        let runs_to_line_end = closer.shape.matches("a b");
        return Some((opener, if runs_to_line_end { String::new() } else { closer.shape.sample.trim().to_owned() }));
    }
    if [" a b", " a b\n"].iter().any(|rest| piece.shape.matches(&format!("{opener}{rest}"))) {
        return Some((opener, String::new()));
    }
    let mut halves = (1..opener.len()).filter_map(|at| opener.split_at_checked(at));
    let (open, close) = halves.find(|(open, close)| piece.shape.matches(&format!("{open} a b {close}")))?;
    Some((open.to_owned(), close.to_owned()))
}

/// The shortest text that ends the reading, of characters that the action names.
fn way_out(readers: &[Reader], first: usize) -> Option<String> {
    let (mut ways, mut done) = (vec![(first, String::new())], 0);
    while let Some((reader, text)) = ways.get(done).cloned() {
        for (bytes, cases) in readers[reader].edges.iter().filter(|(bytes, _)| bytes.count() <= 3) {
            let Some(byte) = (1..128u8).find(|&byte| bytes.contains(byte.into())) else { continue };
            let text = format!("{text}{}", char::from(byte));
            for outcome in cases.iter().map(|case| &case.outcome).filter(|outcome| outcome.error.is_none()) {
                match outcome.next {
                    None => return Some(text),
                    Some(next) if ways.iter().all(|(known, _)| *known != next) => ways.push((next, text.clone())),
                    Some(_) => {}
                }
            }
        }
        done += 1;
    }
    None
}
