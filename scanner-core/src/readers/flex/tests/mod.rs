//! What is read from flex files. `tests/flex/run` compares the matches with those of flex's own scanners.

mod actions;
mod files;
mod imports;
mod kinds;
mod untrusted;

use crate::Grammar;

fn compile(text: &str) -> Grammar {
    Grammar::compile("test.l", text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Each token as `kind:text`.
fn scan(grammar: &Grammar, text: &str) -> String {
    grammar.tokens(text).map(|token| format!("{}:{}", token.kind, token.text)).collect::<Vec<_>>().join(" ")
}

/// Each error as `offset:message`.
fn errors(grammar: &Grammar, text: &str) -> Vec<String> {
    let mut tokens = grammar.tokens(text);
    for _ in &mut tokens {}
    tokens.take_diagnostics().iter().map(|error| format!("{}:{}", error.span.start, error.message)).collect()
}

/// Each warning as `line:code`.
fn warnings(grammar: &Grammar) -> Vec<String> {
    grammar.warnings().iter().map(|warning| format!("{}:{}", warning.line_column().0, warning.code)).collect()
}
