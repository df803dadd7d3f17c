//! Scans a sample and holds every assertion against the result.

use std::ops::Range;

use scanner_core::{Diagnostic, Grammar, Kind, Match, Mistake};

use super::expectation::style_name;
use super::sample::{Assertion, Sample};

/// Every failure of the sample, in the order of the file.
pub fn failures(sample: &Sample, grammar: &Grammar) -> Vec<Mistake> {
    let mut scan = Scan::of(sample, grammar);
    let mut failures = sample.malformed.clone();
    for assertion in &sample.assertions {
        failures.extend(scan.check(assertion));
    }
    for Squiggle { diagnostic, .. } in scan.squiggles.iter().filter(|squiggle| !squiggle.is_pointed_at) {
        let message = format!("no assertion expects this {}: {}", diagnostic.severity, diagnostic.message);
        failures.push(sample.place(&diagnostic.span).error("unexpected", message));
    }
    failures.sort_by_key(|failure| failure.span().start);
    failures
}

struct Scan<'a> {
    sample: &'a Sample,
    matches: Vec<Match<'a>>,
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
        let (mut matches, mut diagnostics) = (Vec::new(), Vec::new());
        let mut scanner = grammar.scan(&sample.text);
        while let Some(batch) = scanner.next_batch() {
            matches.extend(batch.matches().filter(|found| !found.is_empty()));
            diagnostics.extend(batch.diagnostics());
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let mut reach = 0;
        let squiggles = diagnostics.into_iter().map(|diagnostic| {
            let target = sample.target(&diagnostic.span);
            reach = target.end.max(reach);
            Squiggle { diagnostic, target, reach, is_pointed_at: false }
        });
        Scan { sample, matches, squiggles: squiggles.collect() }
    }

    /// One failure for each run of characters that are wrong in the same way.
    fn check(&mut self, assertion: &Assertion) -> Vec<Mistake> {
        let Assertion { characters, expectation } = assertion;
        let mut wrong: Vec<(Range<usize>, String, _)> = Vec::new();
        for character in characters {
            let found = self.matches.get(self.matches.partition_point(|found| found.end <= character.start));
            let style = found.map_or((Kind::Skip, Default::default()), |found| (found.kind(), found.modifiers()));

            let begun = self.squiggles.partition_point(|squiggle| squiggle.target.start < character.end);
            let near = self.squiggles[..begun].iter_mut().rev().take_while(|it| it.reach > character.start);
            let mut squiggles = Vec::new();
            for squiggle in near.filter(|squiggle| squiggle.target.end > character.start) {
                squiggle.is_pointed_at |= expectation.severity() == Some(squiggle.diagnostic.severity);
                squiggles.push(&squiggle.diagnostic);
            }
            if expectation.holds(style, &squiggles) {
                continue;
            }
            let seen = match squiggles.first().filter(|_| expectation.severity().is_some() || style.0 == Kind::Error) {
                Some(squiggle) => format!("{} \"{}\"", squiggle.severity, squiggle.message),
                None => style_name(style),
            };
            match wrong.last_mut() {
                Some((span, before, _)) if span.end == character.start && *before == seen => span.end = character.end,
                _ => wrong.push((character.clone(), seen, found.and_then(|found| found.rule_place()))),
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
