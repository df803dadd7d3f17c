//! The naive scanner, the plain loop and the tuned loop agree, however the text arrives.

use scanner_core::Grammar;
use scanner_core::internals::scanning::Method;

use crate::random::{self, for_seeds, source_of};
use crate::{grammar, naive, scan};

#[test]
fn the_plain_loop_does_what_the_naive_scanner_does() {
    for_seeds(800, |random| {
        let (grammar, _) = random::lexl(random);
        for length in [0, 3, 12, 40, 160] {
            let mut text = random::text(random, length);
            // The naive scanner has no limit on the text around a delimiter.
            if source_of(&grammar).contains(r"\k<") {
                text.truncate(text.floor_char_boundary(scanner_core::internals::limits::DELIMITER_SIDE));
            }
            let (matches, diagnostics) = scan(&grammar, [&*text], Method::Plain);
            let outcome = naive::Outcome {
                matches: matches.iter().map(|found| (found.start..found.end, found.rule())).collect(),
                problems: diagnostics
                    .iter()
                    .filter(|it| it.code != "bidi-control")
                    .map(|it| (it.span.start, it.span.end))
                    .collect(),
            };
            assert_eq!(
                outcome,
                naive::scan(grammar.program(), &grammar.runtime().known, &text),
                "{text:?} in\n{}",
                source_of(&grammar)
            );
        }
    });
}

fn assert_tuned_is_plain(grammar: &Grammar, text: &str, chunks: Vec<&str>) {
    let (plain, tuned) = (scan(grammar, [text], Method::Plain), scan(grammar, chunks, Method::Tuned));
    assert_eq!(plain.0.iter().zip(&tuned.0).find(|(plain, tuned)| plain != tuned), None, "{}", source_of(grammar));
    assert!(plain == tuned, "{}", source_of(grammar));
    let end = tuned.0.iter().fold(0, |end, found| if found.start == end { found.end } else { usize::MAX });
    assert_eq!(end, text.len(), "the matches must tile the text");
}

#[test]
fn the_tuned_loop_on_any_chunks_is_the_plain_loop_on_one_slice() {
    for_seeds(250, |random| {
        let (grammar, _) = random::any_grammar(random);
        // Later texts meet a table that earlier ones have filled and taught.
        for length in [5, 300, 3_000, if random.u8(..5) == 0 { 45_000 } else { 6_000 }] {
            let text = random::text(random, length);
            assert_tuned_is_plain(&grammar, &text, random::chunks(random, &text));
        }
    });
}

#[test]
fn texts_that_defeat_the_lanes_guesses_scan_alike() {
    let grammar = grammar(
        r#"%%
        [ \n]+          skip
        [a-z]+/\(       function
        [a-z]+          variable
        [()/*]          operator
        \"              string push text
        "/*"            comment push note
        <text>[^"\\]+   string
        <text>\\.       escape
        <text>\"        string pop
        <note>[^*]+|\*  comment
        <note>"*/"      comment pop
        <note,text><<EOF>> error "open"
        "#,
    );
    let code = "f(x) \"a\\\"b\" /* \" */ y\n";
    let texts = [
        format!("/*{}", code.replace("*/", "").repeat(9_000)),
        format!("\"{}\"", "just one string ".repeat(20_000)),
        "\"a\" ".repeat(40_000),
        "\"\"".repeat(40_000) + "\"",
        format!("/*{}*/{}", "f(\"x) ".repeat(700), code.repeat(100)).repeat(30),
    ];
    for text in &texts {
        assert_tuned_is_plain(&grammar, text, vec![text]);
    }
}

#[test]
fn a_table_that_overflows_starts_again() {
    let grammar = grammar("%%\n(a|b)*a(a|b){14}c string\n[abc] variable\n");
    let mut random = fastrand::Rng::with_seed(3);
    let word = |_| (0..60).map(|at| if at == 45 || random.bool() { 'a' } else { 'b' }).chain(['c']).collect::<String>();
    let text: String = (0..4_000).map(word).collect();
    assert_tuned_is_plain(&grammar, &text, vec![&text]);
}
