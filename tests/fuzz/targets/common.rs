//! What the targets share.

use scanner_core::internals::readers::NoImports;
use scanner_core::internals::scanning::Method;
use scanner_core::{Diagnostic, Grammar, Match, Source};

pub fn scan<'g>(grammar: &'g Grammar, text: &str, method: Method) -> (Vec<Match<'g>>, Vec<Diagnostic>) {
    let (mut matches, mut diagnostics) = (Vec::new(), Vec::new());
    let mut scanner = grammar.scan(text).using(method);
    while let Some(batch) = scanner.next_batch() {
        matches.extend(batch.matches());
        diagnostics.extend(batch.diagnostics());
    }
    (matches, diagnostics)
}

/// Any text is a grammar or is refused. If it is one, both loops scan its own text alike.
pub fn try_grammar(name: &str, text: &str) {
    let source = Source::new(name, text);
    match Grammar::load(&source, &mut NoImports) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(grammar) => {
            Grammar::check(&source, &mut NoImports);
            assert!(scan(&grammar, text, Method::Plain) == scan(&grammar, text, Method::Tuned));
            assert_eq!(grammar.tokens(text).with_skipped().map(|token| token.span.len()).sum::<usize>(), text.len());
        }
    }
}
