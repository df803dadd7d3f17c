//! Fits the draft to the project's files, which are taken to be mostly valid.
//!
//! Each module here looks at how the files are scanned, and proposes overrides. One is kept only if, with it
//! compiled in, the files do come out better.

mod comments;
mod keywords;
mod leftovers;
mod literals;
mod modes;
mod preprocessor;
mod proposal;

use scanner_core::{Grammar, Kind};

use super::draft::Draft;
use super::project::ProjectFile;
use super::reading::Reading;
pub use keywords::tables;
use proposal::{Proof, Proposal};

/// Each trial compiles the grammar and scans the samples.
const MOST_TRIALS: usize = 80;
/// Overrides that one module may add.
const MOST_ROUNDS: usize = 8;

pub struct Fitter<'a> {
    pub draft: Draft,
    pub reading: Reading<'a>,
    samples: &'a [ProjectFile],
    compile: &'a dyn Fn(&Draft) -> Option<Grammar>,
    trials: usize,
}

impl<'a> Fitter<'a> {
    /// `grammar` is what `draft` compiles to.
    pub fn new(
        draft: Draft,
        grammar: Grammar,
        samples: &'a [ProjectFile],
        compile: &'a dyn Fn(&Draft) -> Option<Grammar>,
    ) -> Fitter<'a> {
        Fitter { draft, reading: Reading::new(grammar, samples), samples, compile, trials: 0 }
    }

    /// The order matters: until comments are known, their words and quotes pass for code.
    pub fn fit(&mut self, tables: &[keywords::Table]) {
        self.adopt(&modes::other_start);
        self.adopt(&preprocessor::directives);
        self.adopt(&comments::missing);
        self.adopt(&literals::swallowed_quotes);
        self.adopt(&literals::strings);
        self.adopt(&preprocessor::odd_lines);
        self.adopt(&|reading| keywords::from_tables(reading, tables));
        self.adopt(&keywords::in_any_case);
        self.adopt(&leftovers::wide_characters);
        self.adopt(&modes::left_by_parser);
        self.adopt(&modes::entered_by_parser);
        self.adopt(&literals::regexps);
        self.adopt(&leftovers::common_errors);
    }

    /// Adds the best proposal, and asks again, until none helps.
    fn adopt(&mut self, propose: &dyn Fn(&Reading) -> Vec<Proposal>) {
        for _ in 0..MOST_ROUNDS {
            let mut best: Option<Trial> = None;
            for proposal in propose(&self.reading) {
                let trial = self.try_out(proposal);
                if trial.as_ref().map(|it| it.gain) > best.as_ref().map(|it| it.gain) {
                    best = trial;
                }
            }
            let Some(Trial { draft, reading, .. }) = best else { return };
            (self.draft, self.reading) = (draft, reading);
        }
    }

    fn try_out(&mut self, proposal: Proposal) -> Option<Trial<'a>> {
        let Proposal { change, proof } = proposal;
        let is_known =
            self.draft.overrides.iter().any(|it| it.rules == change.rules && it.directives == change.directives);
        if is_known || self.trials == MOST_TRIALS {
            return None;
        }
        self.trials += 1;
        let draft = self.draft.with(change);
        let reading = Reading::new((self.compile)(&draft)?, self.samples);
        let gain = gain(&proof, &self.reading, &reading)?;
        Some(Trial { draft, reading, gain })
    }
}

struct Trial<'a> {
    draft: Draft,
    reading: Reading<'a>,
    gain: usize,
}

/// How many errors are gone and how many spots have come right, unless the override does harm or no good.
fn gain(proof: &Proof, before: &Reading, after: &Reading) -> Option<usize> {
    let spoils =
        before.samples.iter().zip(&after.samples).any(|(old, new)| old.errors.is_empty() && !new.errors.is_empty());
    let mended = before.error_count().checked_sub(after.error_count()).filter(|_| !spoils)?;
    match proof {
        Proof::Colour { kind, spots } => {
            let right = spots.iter().filter(|spot| after.samples[spot.sample].kind_at(spot.offset) == *kind).count();
            (right > 0).then_some(mended + right)
        }
        // A rule that swallows code has no errors either.
        Proof::FewerErrors => {
            let keeps_code = 10 * after.count(Kind::Keyword) >= 9 * before.count(Kind::Keyword);
            (mended > 0 && keeps_code).then_some(mended)
        }
    }
}
