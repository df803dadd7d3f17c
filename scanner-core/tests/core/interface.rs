//! The documented interface, as a library's user meets it.

use scanner_core::{Document, Grammar, Kind, Settings, Source};

use crate::random::{self, for_seeds};

#[test]
fn a_grammar_imports_built_in_ones_and_shows_its_lints_and_settings() {
    let source = Source::new("mine.lexl", "%files *.mine\n%import json\nunused x\n%%\nnil keyword\n");
    let mut no_files = |_: &Source, path: &str| Err(format!("there is no {path}"));
    let grammar = Grammar::load(&source, &mut no_files).unwrap();
    assert_eq!(
        grammar.matches("nil 1").map(|found| found.kind()).collect::<Vec<_>>(),
        [Kind::Keyword, Kind::Skip, Kind::Number]
    );
    assert_eq!(Settings::of(&source).files, ["*.mine"]);
    assert!(grammar.settings().brackets.contains(&('[', ']')));
    let lints = Grammar::check(&source, &mut no_files);
    assert_eq!(lints.iter().map(|mistake| mistake.code).collect::<Vec<_>>(), ["unused-definition"]);
    assert!(Grammar::built_in("c").is_some() && Grammar::built_in("cobol").is_none());
}

#[test]
fn matches_tokens_and_documents_agree() {
    for_seeds(60, |random| {
        let (grammar, _) = random::any_grammar(random);
        let mut document = Document::new(&grammar, random::text(random, 5_000));
        let at = document.text().floor_char_boundary(random.usize(..5_000));
        document.replace(at..at, &random::text(random, 5));
        let text = document.text();

        let matches: Vec<_> = grammar.matches(text).collect();
        assert_eq!(document.matches(0..text.len()), matches);
        let tokens: Vec<_> = grammar.tokens(text).with_skipped().collect();
        assert!(tokens.iter().map(|it| (it.span.clone(), it.kind)).eq(matches.iter().map(|it| (it.span(), it.kind()))));
        for located in document.diagnostics(50) {
            if let Some(token) = tokens.iter().find(|token| token.span.start == located.diagnostic.span.start) {
                assert_eq!((located.start.row, located.start.column), (token.row, token.column));
            }
        }
    });
}
