//! Ten times the text costs about ten times the work, counted in steps of the automata.

use scanner_core::internals::scanning::Method;

use crate::grammar;

fn assert_linear(rules: &str, text_of: impl Fn(usize) -> String, size: usize) {
    let grammar = grammar(rules);
    for method in [Method::Plain, Method::Tuned] {
        let [small, large] = [size / 10, size].map(|size| {
            let text = text_of(size);
            let mut scanner = grammar.scan(&text).using(method);
            while scanner.next_batch().is_some() {}
            assert_eq!(scanner.position(), text.len());
            scanner.steps()
        });
        assert!(small >= size / 20 && large <= 13 * small, "{method:?} took {small}, then {large} steps for\n{rules}");
    }
}

fn letters(ending: &str) -> impl Fn(usize) -> String {
    move |size| "a".repeat(size) + ending
}

#[test]
fn attempts_that_fail_far_ahead() {
    assert_linear("a variable\na*b string", letters(""), 100_000);
    assert_linear("a variable\n(aaa)*b string when n == 0\n(aa)*c string", letters(""), 100_000);
    assert_linear("a*b string", letters(""), 100_000);
}

#[test]
fn trailing_context_that_reaches_far_ahead() {
    assert_linear("a/a*b variable\nb string", letters("b"), 100_000);
    assert_linear("(a|a*c)/a*b variable\nb string", letters("b"), 100_000);
}

#[test]
fn a_million_nested_comments() {
    let rules = "<*>\"/*\" comment push note\n<note>\"*/\" comment pop\n<note><<EOF>> error \"open\"";
    assert_linear(rules, |size| "/*".repeat(size) + &"*/".repeat(size / 2), 1_000_000);
}

#[test]
fn one_token_of_fifty_megabytes() {
    assert_linear("a+ string", letters(""), 50_000_000);
}

#[test]
fn nothing_but_errors() {
    assert_linear("b variable\nc error \"no\"", |size| "ac".repeat(size), 200_000);
}

#[test]
fn delimiters_that_nearly_match_everywhere() {
    assert_linear(
        "(?<delimiter>a+)b string push raw\n<raw>a*\\k<delimiter>c string pop\n<raw>a string",
        |size| "aaab".to_owned() + &"a".repeat(size),
        5_000,
    );
}

#[test]
fn matches_that_fail_their_tests() {
    assert_linear("a+ string when @length == 3\na variable", letters(""), 100_000);
    assert_linear("a string when @column == 3\na variable", letters(""), 100_000);
}

#[test]
fn closers_that_are_tried_far_ahead() {
    assert_linear("a*b string\n(?else) comment", letters(""), 100_000);
    assert_linear("(?until:aab) string\na variable", letters(""), 100_000);
    assert_linear("(?<string>a*)(?<comment>a+b?)(?<keyword>a*) skip", letters(""), 100_000);
}

#[test]
fn guests_long_and_short() {
    let rules = "%import json as json\n%%\n1*;  keyword\n(?else) skip embed json";
    assert_linear(rules, |size| "1".repeat(size), 100_000);
    assert_linear(rules, |size| "[2];".repeat(size / 4), 100_000);
}
