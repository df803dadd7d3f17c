//! Strings and regular expressions that no rule takes whole: the parser enters a mode for them, or a function of
//! another file reads on from the opener.

use scanner_core::Kind;

use super::proposal::{Proof, Proposal};
use crate::cli::init::draft::Override;
use crate::cli::init::reading::{Reading, Scanned, Spot};

const STRING: &str = r#"\"([^"\\\n]|\\(.|\n))*\""#;
const FEWEST_STRINGS: usize = 2;
/// After one of these signs a slash cannot divide.
const BEFORE_REGEXP: [char; 8] = ['(', '[', '{', ',', ':', '=', '~', '!'];

pub fn strings(reading: &Reading) -> Vec<Proposal> {
    let openers = reading.spots(|sample| first_quotes(sample).filter(|&at| sample.is_code(at + 1)).collect());
    let all: usize = reading.samples.iter().map(|sample| first_quotes(sample).count()).sum();
    if openers.len() < FEWEST_STRINGS || 2 * openers.len() < all {
        return Vec::new();
    }
    let change = Override {
        subject: "the strings".to_owned(),
        why: format!("No rule takes the inside of the strings in {}.", reading.describe(&openers)),
        directives: Vec::new(),
        rules: vec![format!("{STRING}   string")],
    };
    let spots = openers.iter().map(|spot| Spot { offset: spot.offset + 1, ..*spot }).collect();
    Proposal { change, proof: Proof::Colour { kind: Kind::String, spots } }.where_needed(reading, &openers)
}

/// On each line the first quote, if it starts a token after code, and a partner follows with text between them.
fn first_quotes(sample: &Scanned) -> impl Iterator<Item = usize> {
    sample.lines().filter_map(|(start, line)| {
        let (before, rest) = line.split_once('"')?;
        let at = start + before.len();
        let token = &sample.tokens[sample.index_at(at)];
        let follows_code = at.checked_sub(1).is_none_or(|before| sample.is_code(before));
        (rest.find('"')? > 0 && token.span.start == at && token.kind != Kind::Comment && follows_code).then_some(at)
    })
}

/// A rule for any run of signs, whose action gives back what is no operator, takes the quote of `f("` too.
pub fn swallowed_quotes(reading: &Reading) -> Vec<Proposal> {
    let spots = reading.spots(|sample| {
        let operators = sample.tokens.iter().filter(|token| token.kind == Kind::Operator && token.span.len() > 1);
        operators.filter(|token| sample.text(&token.span).contains('"')).map(|token| token.span.start).collect()
    });
    if spots.is_empty() {
        return Vec::new();
    }
    let change = Override {
        subject: "the quotes among signs".to_owned(),
        why: format!("A rule for signs takes the quotes of strings too, in {}.", reading.describe(&spots)),
        directives: Vec::new(),
        rules: vec![
            r#"[[:punct:]]{-}["]+/\"[[:punct:]]*   operator"#.to_owned(),
            format!("{STRING}/[[:punct:]]*   string"),
        ],
    };
    vec![Proposal { change, proof: Proof::FewerErrors }]
}

pub fn regexps(reading: &Reading) -> Vec<Proposal> {
    let spots = reading.spots(|sample| {
        let starts = sample.errors.iter().map(|error| error.span.start);
        starts.filter_map(|start| slash_before(&sample.file.text, start)).collect()
    });
    if spots.is_empty() {
        return Vec::new();
    }
    let signs: String = BEFORE_REGEXP.iter().collect();
    let change = Override {
        subject: "the regular expressions".to_owned(),
        why: format!("Only the parser knows that a slash opens a regular expression in {}.", reading.describe(&spots)),
        directives: Vec::new(),
        rules: vec![format!(r#"[{signs}][ \t]*(?<regexp>"/"([^*/\\\n]|\\.)([^/\\\n]|\\.)*"/")   punctuation"#)],
    };
    Proposal { change, proof: Proof::FewerErrors }.where_needed(reading, &spots)
}

/// A slash on the line of `offset` that cannot divide, if `offset` lies between that and another.
fn slash_before(text: &str, offset: usize) -> Option<usize> {
    let (before, after) = text.split_at_checked(offset)?;
    let start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let is_closed = after.split(['\n', '\r']).next()?.contains('/');
    let mut slashes = before[start..].match_indices('/').map(|(at, _)| start + at);
    slashes.find(|&at| is_closed && text[start..at].trim_end().ends_with(BEFORE_REGEXP))
}
