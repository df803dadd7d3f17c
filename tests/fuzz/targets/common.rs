//! What the targets share.

use scanner_core::internals::lexl::NoImports;
use scanner_core::internals::lint::lint;
use scanner_core::internals::scan::{Match, Method, Scanner};
use scanner_core::internals::spec::Source;
use scanner_core::{Diagnostic, Grammar};

pub fn scan(grammar: &Grammar, text: &str, method: Method) -> (Vec<Match>, Vec<Diagnostic>) {
    let (mut matches, mut diagnostics) = (Vec::new(), Vec::new());
    let mut scanner = Scanner::new(grammar, std::iter::once(text)).using(method);
    while let Some(batch) = scanner.next_batch() {
        matches.extend(batch.matches());
        diagnostics.extend(batch.problems.iter().map(|problem| batch.describe(problem)));
    }
    (matches, diagnostics)
}

/// Any text is a grammar or is refused. If it is one, both loops scan its own text alike.
pub fn try_grammar(name: &str, text: &str) {
    let source = Source::new(name, text);
    match Grammar::load(&source, &mut NoImports) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok((grammar, stages)) => {
            lint(grammar.program(), &stages, &[source]);
            assert!(scan(&grammar, text, Method::Plain) == scan(&grammar, text, Method::Tuned));
            assert_eq!(grammar.tokens(text).with_skipped().map(|token| token.span.len()).sum::<usize>(), text.len());
        }
    }
}
