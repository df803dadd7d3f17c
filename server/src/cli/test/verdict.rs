//! Scans a sample and holds every assertion against the result.

use std::ops::Range;

use scanner_core::{Diagnostic, Grammar, Match, Mistake, Severity, Token};

use super::expectation::Seen;
use super::sample::{Assertion, Sample};

/// Every failure of the sample, in the order of the file.
pub fn failures(sample: &Sample, grammar: &Grammar) -> Vec<Mistake> {
    let mut scan = Scan::of(sample, grammar);
    let mut failures = sample.malformed.clone();
    for assertion in &sample.assertions {
        failures.extend(scan.check(assertion));
    }
    for Squiggle { diagnostic, .. } in
        scan.squiggles.iter().filter(|it| !it.is_pointed_at && !scan.is_inherited_warning(&it.diagnostic))
    {
        let message = format!("no assertion expects this {}: {}", diagnostic.severity, diagnostic.message);
        failures.push(sample.place(&diagnostic.span).error("unexpected", message));
    }
    failures.sort_by_key(|failure| failure.span().start);
    failures
}

struct Scan<'a> {
    sample: &'a Sample,
    /// Both tile the text alike.
    matches: Vec<Match<'a>>,
    tokens: Vec<Token<'a>>,
    signs: Vec<Diagnostic>,
    /// By their start.
    squiggles: Vec<Squiggle>,
}

struct Squiggle {
    diagnostic: Diagnostic,
    target: Range<usize>,
    /// The furthest end of this target and those before it.
    reach: usize,
    is_pointed_at: bool,
}

impl<'a> Scan<'a> {
    fn of(sample: &'a Sample, grammar: &'a Grammar) -> Scan<'a> {
        let (mut matches, mut diagnostics, mut signs) = (Vec::new(), Vec::new(), Vec::new());
        let mut scanner = grammar.scan(&sample.text);
        while let Some(batch) = scanner.next_batch() {
            matches.extend(batch.matches().filter(|found| !found.is_empty()));
            diagnostics.extend(batch.diagnostics());
            signs.extend(batch.dialect_signs());
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let mut reach = 0;
        let squiggles = diagnostics.into_iter().map(|diagnostic| {
            let target = sample.target(&diagnostic.span);
            reach = target.end.max(reach);
            Squiggle { diagnostic, target, reach, is_pointed_at: false }
        });
        let tokens = grammar.tokens(&sample.text).with_skipped().collect();
        Scan { sample, matches, tokens, signs, squiggles: squiggles.collect() }
    }

    fn index_at(&self, offset: usize) -> usize {
        self.matches.partition_point(|found| found.end <= offset)
    }

    /// A later release may add a warning to a built-in grammar, and that must not fail a user's tests.
    fn is_inherited_warning(&self, diagnostic: &Diagnostic) -> bool {
        let rule = self.matches.get(self.index_at(diagnostic.span.start)).and_then(|found| found.rule_place());
        diagnostic.severity == Severity::Warning
            && diagnostic.code != "bidi-control"
            && rule.is_some_and(|place| place.source.is_built_in())
    }

    /// One failure for each run of characters that are wrong in the same way.
    fn check(&mut self, assertion: &Assertion) -> Vec<Mistake> {
        let Assertion { characters, expectation } = assertion;
        let mut wrong: Vec<(Range<usize>, String, _)> = Vec::new();
        for character in characters {
            let index = self.index_at(character.start);
            let begun = self.squiggles.partition_point(|squiggle| squiggle.target.start < character.end);
            let near = self.squiggles[..begun].iter_mut().rev().take_while(|it| it.reach > character.start);
            let mut squiggles = Vec::new();
            for squiggle in near.filter(|squiggle| squiggle.target.end > character.start) {
                squiggle.is_pointed_at |= expectation.severity() == Some(squiggle.diagnostic.severity);
                squiggles.push(&squiggle.diagnostic);
            }
            let sign = self.signs.iter().find(|sign| sign.span.contains(&character.start));
            let seen = Seen { token: self.tokens.get(index), squiggles, sign };
            if expectation.holds(&seen) {
                continue;
            }
            let seen = expectation.describe(&seen);
            match wrong.last_mut() {
                Some((span, before, _)) if span.end == character.start && *before == seen => span.end = character.end,
                _ => {
                    wrong.push((character.clone(), seen, self.matches.get(index).and_then(|found| found.rule_place())))
                }
            }
        }
        let failures = wrong.into_iter().map(|(span, seen, rule)| {
            let mut failure =
                self.sample.place(&span).error("assertion", format!("expected {expectation}, found {seen}"));
            failure.related = rule.map(|rule| Box::new((rule.clone(), "this rule took it".into())));
            failure
        });
        failures.collect()
    }
}
