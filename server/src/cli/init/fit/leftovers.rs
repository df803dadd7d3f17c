//! Errors that have no other explanation, and are too common to be errors.

use std::collections::BTreeMap;

use super::proposal::{Proof, Proposal};
use crate::cli::init::draft::{Override, likely_kind};
use crate::cli::init::names::quoted;
use crate::cli::init::reading::{Reading, Scanned, Spot, file_count};

/// A sign is taken as valid if it is in so many files, and in a quarter of all.
const FEWEST_FILES: usize = 3;
const LONGEST_SIGN: usize = 4;
const MOST_SIGNS: usize = 3;
/// How far a character may be from the error that it causes, in bytes.
const NEAR: usize = 4;

/// A rule for one byte was written for an encoding in which that is one character.
pub fn wide_characters(reading: &Reading) -> Vec<Proposal> {
    let find = |sample: &Scanned| {
        let is_near = |&start: &usize| {
            !sample.text(&(start.saturating_sub(NEAR)..sample.file.text.len().min(start + NEAR))).is_ascii()
        };
        sample.errors.iter().map(|error| error.span.start).filter(is_near).collect()
    };
    let spots = reading.spots(find);
    if spots.is_empty() {
        return Vec::new();
    }
    let change = Override {
        subject: "the characters beyond ASCII".to_owned(),
        why: format!("The scanner expects one byte for each character, also in {}.", reading.describe(&spots)),
        directives: vec!["%latin1".to_owned()],
        rules: Vec::new(),
    };
    vec![Proposal { change, proof: Proof::FewerErrors }]
}

pub fn common_errors(reading: &Reading) -> Vec<Proposal> {
    let mut by_text: BTreeMap<&str, Vec<Spot>> = BTreeMap::new();
    for (index, sample) in reading.samples.iter().enumerate() {
        for error in sample.errors.iter().filter(|error| error.code != "unclosed") {
            let text = sample.text(&error.span);
            if (1..=LONGEST_SIGN).contains(&text.len())
                && !text.contains(|c: char| c.is_alphanumeric() || "\"'\r\n".contains(c))
            {
                by_text.entry(text).or_default().push(Spot { sample: index, offset: error.span.start });
            }
        }
    }
    by_text.retain(|_, spots| file_count(spots) >= FEWEST_FILES.max(reading.samples.len().div_ceil(4)));
    let mut proposals = Vec::new();
    for (text, spots) in by_text.into_iter().take(MOST_SIGNS) {
        let change = Override {
            subject: format!("the sign {}", quoted(text)),
            why: format!(
                "The scanner rejects this, but it is in {}. If it is wrong, remove the rule.",
                reading.describe(&spots)
            ),
            directives: Vec::new(),
            rules: vec![format!("{}   {}", quoted(text), likely_kind(text))],
        };
        proposals.extend(Proposal { change, proof: Proof::FewerErrors }.where_needed(reading, &spots));
    }
    proposals
}
