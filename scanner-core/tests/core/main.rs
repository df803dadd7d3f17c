//! The core's tests, as one binary so that they link once.

mod automata;
mod diagnostics;
mod editing;
mod forms;
mod growth;
mod interface;
mod manual;
mod mistakes;
mod naive;
mod random;
mod rescanning;
mod scanning;
mod slips;
mod textbook;
mod values;

use scanner_core::internals::scanning::Method;
use scanner_core::{Diagnostic, Grammar, Match};

fn grammar(text: &str) -> Grammar {
    Grammar::compile("test.lexl", text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

/// Every match and diagnostic of a text.
fn scan<'a, 'g>(
    grammar: &'g Grammar,
    chunks: impl IntoIterator<Item = &'a str>,
    method: Method,
) -> (Vec<Match<'g>>, Vec<Diagnostic>) {
    let (mut matches, mut diagnostics) = (Vec::new(), Vec::new());
    let mut scanner = grammar.scan_chunks(chunks).using(method);
    while let Some(batch) = scanner.next_batch() {
        matches.extend(batch.matches());
        diagnostics.extend(batch.diagnostics());
    }
    (matches, sorted(diagnostics))
}

fn sorted(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|it| (it.span.start, it.span.end, it.message.clone()));
    diagnostics
}
