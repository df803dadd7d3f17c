//! Modes that no rule enters or leaves, so that the parser or the main program must.

use std::collections::BTreeMap;

use scanner_core::Kind;

use super::proposal::{Proof, Proposal};
use crate::authoring::imported::{Mode, other_modes};
use crate::cli::init::draft::Override;
use crate::cli::init::names::quoted;
use crate::cli::init::reading::{Reading, Scanned, Token};

const MOST_MODES: usize = 4;
const MOST_TRIGGERS: usize = 4;
/// How many tokens before an error the mode may have been entered.
const REACH: usize = 8;

fn unentered_modes(reading: &Reading) -> impl Iterator<Item = Mode> {
    other_modes(&reading.grammar).into_iter().filter(|mode| !mode.is_entered)
}

/// A scanner that starts in another mode fails on nearly every file.
pub fn other_start(reading: &Reading) -> Vec<Proposal> {
    let failing = reading.samples.iter().filter(|sample| !sample.errors.is_empty()).count();
    let is_blind = reading.count(Kind::Keyword) == 0;
    if 2 * failing <= reading.samples.len() || !is_blind {
        return Vec::new();
    }
    let propose = |mode: String| {
        let change = Override {
            subject: format!("the start in {mode}"),
            why: format!("No rule enters {mode}, and the files have fewer errors if scanning starts there."),
            directives: vec![format!("%start {mode}")],
            rules: Vec::new(),
        };
        Proposal { change, proof: Proof::FewerErrors }
    };
    unentered_modes(reading).take(MOST_MODES).map(|mode| propose(mode.name)).collect()
}

pub fn entered_by_parser(reading: &Reading) -> Vec<Proposal> {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for sample in &reading.samples {
        for error in &sample.errors {
            for trigger in triggers(sample, error.span.start) {
                *counts.entry(trigger).or_default() += 1;
            }
        }
    }
    let mut triggers: Vec<&String> = counts.keys().collect();
    triggers.sort_by_key(|trigger| std::cmp::Reverse(counts[*trigger]));
    let mut proposals = Vec::new();
    for mode in unentered_modes(reading).filter(|mode| mode.can_be_left).take(MOST_MODES) {
        let name = mode.name;
        for trigger in triggers.iter().take(MOST_TRIGGERS) {
            let change = Override {
                subject: format!("the way into {name}"),
                why: format!("The parser enters {name}. The files have fewer errors if it does so after this."),
                directives: Vec::new(),
                rules: vec![format!("{trigger} begin {name}")],
            };
            proposals.push(Proposal { change, proof: Proof::FewerErrors });
        }
    }
    // Where the parser also leaves the mode, nothing shows how far it reaches.
    for Mode { name, .. } in
        unentered_modes(reading).filter(|mode| !mode.can_be_left && !counts.is_empty()).take(MOST_MODES)
    {
        let change = Override {
            subject: format!("the rules of {name}"),
            why: format!(
                "The parser enters and leaves {name}. The files have fewer errors if its rules apply anywhere."
            ),
            directives: vec![format!("%mode INITIAL includes {name}")],
            rules: Vec::new(),
        };
        proposals.push(Proposal { change, proof: Proof::FewerErrors });
    }
    proposals
}

/// The scanner gets stuck in a mode, where it finds errors in what is plain code.
pub fn left_by_parser(reading: &Reading) -> Vec<Proposal> {
    let spots = reading.spots(|sample| sample.errors.first().map(|error| error.span.start).into_iter().collect());
    let failing = reading.modes_at(&spots);
    let mut proposals = Vec::new();
    for Mode { name, .. } in
        other_modes(&reading.grammar).into_iter().filter(|it| !it.can_be_left && failing.contains(&it.name))
    {
        let subject = format!("the way out of {name}");
        let why =
            |remedy| format!("No rule leaves {name}, so the parser must. The files have fewer errors if {remedy}.");
        let ends_with_line = Override {
            subject: subject.clone(),
            why: why("it ends with the line"),
            directives: Vec::new(),
            rules: vec![format!(r"<{name}>\n   skip pop begin INITIAL")],
        };
        let takes_code = Override {
            subject,
            why: why("it takes any code"),
            directives: vec![format!("%mode {name} includes INITIAL")],
            rules: Vec::new(),
        };
        proposals.extend([ends_with_line, takes_code].map(|change| Proposal { change, proof: Proof::FewerErrors }));
    }
    proposals
}

/// Rules, up to their effects, for what comes shortly before `offset`: a keyword, or a sign with the one before it.
/// A sign alone means too many things: a slash also divides.
fn triggers(sample: &Scanned, offset: usize) -> Vec<String> {
    let before = sample.tokens[..sample.index_at(offset)].iter().rev().filter(|token| token.kind != Kind::Skip);
    let before: Vec<&Token> = before.take(REACH + 1).collect();
    let is_sign = |token: &Token| matches!(token.kind, Kind::Operator | Kind::Punctuation);
    let is_fixed =
        |token: &Token| (is_sign(token) || token.kind == Kind::Keyword) && !sample.text(&token.span).trim().is_empty();
    let capture = |token: &Token| format!("(?<{}>{})", token.kind, quoted(sample.text(&token.span)));
    let mut rules = Vec::new();
    for (index, token) in before.iter().enumerate().take(REACH).filter(|(_, token)| is_fixed(token)) {
        if token.kind == Kind::Keyword {
            rules.push(format!("{}   keyword", quoted(sample.text(&token.span))));
        } else if let Some(first) = before.get(index + 1).filter(|first| is_fixed(first)) {
            rules.push(format!(r"{}[ \t]*{}   skip", capture(first), capture(token)));
        }
    }
    rules
}
