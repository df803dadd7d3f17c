//! Comments that the files have and the scanner lacks, since something else takes them out first, or reads on
//! from their opener.

use std::collections::BTreeSet;

use scanner_core::{Kind, Settings};

use super::proposal::{Proof, Proposal};
use crate::cli::init::draft::Override;
use crate::cli::init::names::quoted;
use crate::cli::init::reading::{Reading, Scanned, Spot, Token};

const FEWEST_REMARKS: usize = 4;
const LONGEST_OPENER: usize = 3;

struct Style<'a> {
    opener: &'a str,
    /// Without one, it runs to the end of the line.
    closer: Option<&'static str>,
    /// Whether it is so seldom code that it needs no error to give it away.
    is_plain: bool,
}

const STYLES: [Style<'static>; 7] = [
    Style { opener: "/*", closer: Some("*/"), is_plain: true },
    Style { opener: "//", closer: None, is_plain: true },
    Style { opener: "(* ", closer: Some("*)"), is_plain: false },
    Style { opener: "#", closer: None, is_plain: false },
    Style { opener: "--", closer: None, is_plain: false },
    Style { opener: ";", closer: None, is_plain: false },
    Style { opener: "%", closer: None, is_plain: false },
];

pub fn missing(reading: &Reading) -> Vec<Proposal> {
    let bare: BTreeSet<&str> = reading.samples.iter().flat_map(bare_openers).collect();
    let unknown = bare.into_iter().filter(|opener| STYLES.iter().all(|style| style.opener.trim() != *opener));
    let own: Vec<Style> = unknown.map(|opener| Style { opener, closer: None, is_plain: false }).collect();
    STYLES.iter().chain(&own).flat_map(|style| style.propose(reading)).collect()
}

fn bare_openers<'a>(sample: &'a Scanned) -> impl Iterator<Item = &'a str> {
    sample.tokens.iter().filter(|token| is_bare_opener(sample, token)).map(|token| sample.text(&token.span))
}

/// Whether the token is known for a comment's opener, and yet has code before and after it.
fn is_bare_opener(sample: &Scanned, Token { span, kind, .. }: &Token) -> bool {
    *kind == Kind::Comment
        && span.len() <= LONGEST_OPENER
        && sample.text(span).bytes().all(|byte| byte.is_ascii_punctuation())
        && span.start.checked_sub(1).is_none_or(|before| sample.is_code(before))
        && sample.is_code(span.end)
        && !around(&sample.file.text, span.end).after.trim().is_empty()
}

/// Whether the text starts with two words, as a remark does and code seldom.
fn is_prose(text: &str) -> bool {
    let is_word = |word: &str| word.trim_end_matches([',', '.', ':', '!', '?']).chars().all(char::is_alphabetic);
    let words: Vec<&str> = text.split_whitespace().take(4).collect();
    words.windows(2).any(|pair| pair.iter().all(|word| word.starts_with(char::is_alphabetic) && is_word(word)))
}

/// The line of a spot, on either side of it.
struct Around<'a> {
    before: &'a str,
    after: &'a str,
}

fn around(text: &str, offset: usize) -> Around<'_> {
    let (before, after) = text.split_at(offset);
    Around {
        before: before.rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default(),
        after: after.split(['\n', '\r']).next().unwrap_or_default(),
    }
}

impl Style<'_> {
    /// On each line, the first opener that the scanner takes for code, or does not read on from.
    fn find(&self, sample: &Scanned) -> Vec<usize> {
        let is_stray = |&offset: &usize| {
            let token = &sample.tokens[sample.index_at(offset)];
            let is_inside_word = token.span.start < offset && token.kind != Kind::Error;
            (sample.is_code(offset) || is_bare_opener(sample, token)) && !is_inside_word
        };
        let in_line =
            |(start, line): (usize, &str)| line.match_indices(self.opener).map(|it| start + it.0).find(is_stray);
        let last_closer = self.closer.map_or(Some(usize::MAX), |closer| sample.file.text.rfind(closer));
        sample.lines().filter_map(in_line).filter(|&offset| Some(offset) < last_closer).collect()
    }

    /// Whether the spots are comments: most look like it, and unless the style is plain, some start a line of
    /// prose: one with an error, or several.
    fn are_comments(&self, reading: &Reading, spots: &[Spot]) -> bool {
        // `//` may also divide.
        let is_own_sign = |spot: &Spot| {
            let sample = &reading.samples[spot.sample];
            let token = &sample.tokens[sample.index_at(spot.offset)];
            token.span.len() >= self.opener.len() && token.kind == Kind::Operator && token.is_named
        };
        let is_plain = self.is_plain && (self.closer.is_some() || !spots.iter().any(is_own_sign));
        let (mut likely, mut remarks, mut is_proven) = (0, 0, is_plain);
        for spot in spots {
            let sample = &reading.samples[spot.sample];
            let Around { before, after } = around(&sample.file.text, spot.offset);
            let (leads, is_prose) = (before.trim().is_empty(), is_prose(&after[self.opener.len()..]));
            let has_error = sample.has_error_in(spot.offset..spot.offset + after.len());
            likely += usize::from(leads || is_prose || is_plain && (has_error || self.closer.is_some()));
            remarks += usize::from(leads && is_prose && after.split_whitespace().count() > 3);
            is_proven |= leads && is_prose && has_error;
        }
        (is_proven || remarks >= FEWEST_REMARKS) && likely > 0 && 2 * likely >= spots.len()
    }

    fn propose(&self, reading: &Reading) -> Vec<Proposal> {
        let spots = reading.spots(|sample| self.find(sample));
        if !self.are_comments(reading, &spots) {
            return Vec::new();
        }
        let opener = self.opener.trim();
        let pattern = match self.closer {
            Some(closer) => format!("{}(?until:{})", quoted(opener), quoted(closer)),
            None => format!("{}.*", quoted(opener)),
        };
        let change = Override {
            subject: format!("the {opener} comments"),
            why: format!("The scanner has no rule for the {opener} comments in {}.", reading.describe(&spots)),
            directives: self.directives(reading.grammar.settings()),
            rules: vec![format!("{pattern}   comment")],
        };
        Proposal { change, proof: Proof::Colour { kind: Kind::Comment, spots: spots.clone() } }
            .where_needed(reading, &spots)
    }

    /// A grammar that gives either `%comment` inherits neither.
    fn directives(&self, known: &Settings) -> Vec<String> {
        let opener = self.opener.trim().to_owned();
        let (line, block) = match self.closer {
            None if known.line_comment.is_none() => (Some(opener), known.block_comment.clone()),
            Some(closer) if known.block_comment.is_none() => {
                (known.line_comment.clone(), Some((opener, closer.to_owned())))
            }
            _ => (None, None),
        };
        let line = line.map(|opener| format!("%comment {}", quoted(&opener)));
        let block = block.map(|(opener, closer)| format!("%comment {} {}", quoted(&opener), quoted(&closer)));
        line.into_iter().chain(block).collect()
    }
}
