//! The core's tests, as one binary so that they link once.

mod automata;
mod diagnostics;
mod editing;
mod growth;
mod manual;
mod mistakes;
mod naive;
mod random;
mod rescanning;
mod scanning;
mod textbook;
mod values;

use scanner_core::internals::scan::{Match, Method, Scanner};
use scanner_core::{Diagnostic, Grammar};

fn grammar(text: &str) -> Grammar {
    Grammar::compile("test.lexl", text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

/// Every match and diagnostic of a text.
fn scan<'a>(
    grammar: &Grammar,
    chunks: impl IntoIterator<Item = &'a str>,
    method: Method,
) -> (Vec<Match>, Vec<Diagnostic>) {
    let (mut matches, mut diagnostics) = (Vec::new(), Vec::new());
    let mut scanner = Scanner::new(grammar, chunks.into_iter()).using(method);
    while let Some(batch) = scanner.next_batch() {
        matches.extend(batch.matches());
        diagnostics.extend(batch.problems.iter().map(|problem| batch.describe(problem)));
    }
    (matches, sorted(diagnostics))
}

fn sorted(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|it| (it.span.start, it.span.end, it.message.clone()));
    diagnostics
}
