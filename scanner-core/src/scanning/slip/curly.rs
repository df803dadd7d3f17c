//! Pairs of curly quotes, as a word processor leaves them. Each is one error, whatever the text between them gives.

use super::change::{Change, line_at};
use super::findings::is_error;
use crate::scanning::report::{Diagnostic, look_alike};

/// Bytes between the quotes of a pair.
const LONGEST: usize = 2 << 10;

/// A pair, as the change that straightens it and the error that reports it.
pub struct Pair {
    pub change: Change,
    pub error: Diagnostic,
}

fn straight(c: char) -> Option<&'static str> {
    look_alike(c).filter(|ascii| ["\"", "'"].contains(ascii))
}

/// The pairs whose first quote has an error, in order.
pub fn pairs(text: &str, diagnostics: &[Diagnostic]) -> Vec<Pair> {
    let mut pairs: Vec<Pair> = Vec::new();
    for error in diagnostics.iter().filter(|it| is_error(it)) {
        let from = text.floor_char_boundary(error.span.start);
        if pairs.last().is_none_or(|last| last.change.range.end <= from) {
            pairs.extend(pair_at(text, from, error));
        }
    }
    pairs
}

fn pair_at(text: &str, start: usize, error: &Diagnostic) -> Option<Pair> {
    let opener = text[start..].chars().next()?;
    let quote = straight(opener)?;
    let near = &text[start + opener.len_utf8()..text.floor_char_boundary(start + LONGEST)];
    let rest = &near[line_at(near, 0)];
    // An apostrophe closes nothing. If the other quote is straight already, it has opened a string.
    let closes = |&(at, c): &(usize, char)| {
        let is_apostrophe = quote == "'" && rest[at + c.len_utf8()..].starts_with(char::is_alphabetic);
        straight(c) == Some(quote) && !is_apostrophe
    };
    let (length, closer) =
        rest.char_indices().find(closes).or_else(|| rest.char_indices().find(|(_, c)| quote.contains(*c)))?;
    let range = start..start + opener.len_utf8() + length + closer.len_utf8();
    let new = format!("{quote}{}{quote}", &rest[..length]);
    let error = Diagnostic {
        span: range.clone(),
        code: "look-alike".into(),
        message: format!(
            "`{opener}` (U+{:04X}) is a curly quote, which looks like `{quote}` but starts no string",
            u32::from(opener)
        ),
        fix: Some(new.clone()),
        remedy: Some("straighten the quotes".into()),
        ..error.clone()
    };
    Some(Pair { change: Change { range, new }, error })
}
