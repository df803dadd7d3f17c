//! What is read from ANTLR grammars. `tests/antlr/run` compares the matches with those of ANTLR's own lexer.

mod code;
mod files;
mod matches;
mod mistakes;

use crate::{Grammar, GrammarError, Source};

/// The first of `files`, which may import the others.
fn load(files: &[(&str, &str)]) -> Result<Grammar, GrammarError> {
    let mut imports = |_: &Source, path: &str| {
        let found = files.iter().find(|(name, _)| *name == path).map(|(name, text)| Source::new(*name, *text));
        found.ok_or_else(|| format!("cannot read {path}"))
    };
    Grammar::load(&Source::new(files[0].0, files[0].1), &mut imports)
}

fn lexer(rules: &str) -> Grammar {
    load(&[("L.g4", &format!("lexer grammar L;\n{rules}"))]).unwrap_or_else(|error| panic!("{error}\n{rules}"))
}

/// Each token as `NAME:text`.
fn names(grammar: &Grammar, text: &str) -> String {
    let tokens = grammar.tokens(text).filter(|token| !token.text.is_empty());
    tokens.map(|token| format!("{}:{}", token.name, token.text)).collect::<Vec<_>>().join(" ")
}

/// Each token as `kind:text`.
fn kinds(grammar: &Grammar, text: &str) -> String {
    let tokens = grammar.tokens(text).filter(|token| !token.text.is_empty());
    tokens.map(|token| format!("{}:{}", token.kind, token.text)).collect::<Vec<_>>().join(" ")
}

/// Where each error starts.
fn errors(grammar: &Grammar, text: &str) -> Vec<usize> {
    let mut tokens = grammar.tokens(text);
    while tokens.next().is_some() {}
    tokens.take_diagnostics().iter().map(|error| error.span.start).collect()
}
