//! Answers that the textbooks and flex's manual give.

use crate::grammar;

/// Each token's text, and the number of its rule among `patterns`, from 1; 0 if none matched.
fn tokens(patterns: &[&str], text: &str) -> Vec<(String, usize)> {
    let rules: String = patterns.iter().map(|pattern| format!("{pattern} keyword\n")).collect();
    grammar(&format!("%%\n{rules}"))
        .tokens(text)
        .map(|token| (token.text.into_owned(), token.rule_line.saturating_sub(1)))
        .collect()
}

#[track_caller]
fn assert_tokens(patterns: &[&str], text: &str, expected: &[(&str, usize)]) {
    assert_eq!(tokens(patterns, text).iter().map(|(text, rule)| (&**text, *rule)).collect::<Vec<_>>(), expected);
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    assert_tokens(&["a", "abb", "a*b+"], "aaba", &[("aab", 3), ("a", 1)]);
    assert_tokens(&["a", "abb", "a*b+"], "abb", &[("abb", 2)]);
}

#[test]
fn the_classic_pattern_has_four_minimal_states() {
    let grammar = grammar("%%\n(a|b)*abb keyword");
    let dfa = &grammar.program().dfa;
    assert_eq!(dfa.reachable(&dfa.starts[0].both()).len(), 4);
}

#[test]
fn a_keyword_with_more_letters_is_a_name() {
    assert_tokens(&["if", "[a-z]+", "\" \""], "if iff", &[("if", 1), (" ", 3), ("iff", 2)]);
}

#[test]
fn a_failed_attempt_backs_up() {
    assert_tokens(&[r"[0-9]+(\.[0-9]+)?", r"\.", "x"], "15.x", &[("15", 1), (".", 2), ("x", 3)]);
}

#[test]
fn trailing_context_tells_a_fortran_loop_from_an_assignment() {
    let rules = ["DO/[A-Z0-9]*=[A-Z0-9]*,", "[A-Z][A-Z0-9]*", r"[0-9]+(\.[0-9]+)?", "[=,]"];
    assert_tokens(&rules, "DO10I=1,10", &[("DO", 1), ("10", 3), ("I", 2), ("=", 4), ("1", 3), (",", 4), ("10", 3)]);
    assert_tokens(&rules, "DO10I=1.10", &[("DO10I", 2), ("=", 4), ("1.10", 3)]);
}

#[test]
fn head_and_trailing_context_may_overlap() {
    assert_tokens(&["zx*/xy*", "."], "zxxy", &[("zx", 1), ("x", 2), ("y", 2)]);
}

#[test]
fn anchors_see_every_kind_of_line_end() {
    let expected = [("a", 1), ("a", 3), ("a", 2), ("\r\n", 4), ("a", 1), ("a", 2), ("\r", 4), ("a", 1), ("a", 2)];
    assert_tokens(&["^a", "a$", "a", r"\n"], "aaa\r\naa\raa", &expected);
}

#[test]
fn unmatched_text_is_one_token_for_each_run() {
    assert_tokens(&["a"], "??a?é", &[("??", 0), ("a", 1), ("?é", 0)]);
}

#[test]
fn patterns_mean_what_flex_says() {
    let cases: &[(&str, &[&str], &[&str])] = &[
        (r#""a*"+"#, &["a*a*"], &["aa", "a**"]),
        ("ab{2}", &["abb"], &["abab"]),
        ("a{2,}b{0,1}", &["aa", "aaab"], &["ab", "aabb"]),
        (r"\101\x42\0\a\e\d", &["AB\0\x07ed"], &[]),
        (r"\u{1F680}\p{Greek}\P{L}", &["🚀λ1"], &["🚀a1", "🚀λλ"]),
        ("[]a-]", &["]", "a", "-"], &["b"]),
        ("[^]a]", &["\n", "é"], &["]"]),
        ("[[:alpha:][:digit:]_]", &["Z", "7", "_"], &["é", ":"]),
        ("[[:^digit:]]", &["x"], &["1"]),
        ("[a-z]{-}[aeiou]{+}[0-1]", &["b", "0"], &["a"]),
        ("(?i:k[a-c][^x]é(?-i:z))", &["KByÉz"], &["KBXÉz", "KByÉZ", "\u{212a}Byéz"]),
        ("(?s:.).", &["\na"], &["a\n"]),
        ("(?x: a b /* c */ \" \"\n | [ ] )", &["ab ", " "], &["a b"]),
        ("a(?# note )b", &["ab"], &[]),
        ("a^b$c<d>", &["a^b$c<d>"], &[]),
        (r#""<<EOF>>""#, &["<<EOF>>"], &[]),
        (r"a\ b\r?\n", &["a b\n", "a b\r\n", "a b\r"], &[]),
    ];
    for &(pattern, accepted, refused) in cases {
        let is_whole = |text: &&str| tokens(&[pattern], text) == [(text.to_string(), 1)];
        assert!(accepted.iter().all(is_whole) && !refused.iter().any(is_whole), "{pattern}");
    }
}

#[test]
fn rows_and_columns_count_characters_after_a_byte_order_mark() {
    let grammar = grammar("%%\n\\n skip\n. string");
    let places = |text| grammar.tokens(text).map(|token| (token.row, token.column)).collect::<Vec<_>>();
    assert_eq!(places("\u{feff}🚀é\r\n\ta\r\rb\u{2028}c"), [(1, 1), (1, 2), (2, 1), (2, 2), (4, 1), (4, 2), (4, 3)]);
}

#[test]
fn a_stream_gives_the_tokens_of_the_whole_text() {
    let grammar = grammar("%%\n\" \" skip\n[a-z]+ variable");
    let mut stream = grammar.stream(["one t", "", "wo on", "e ?"].map(String::from)).with_skipped();
    for token in grammar.tokens("one two one ?").with_skipped() {
        assert_eq!(stream.next_token(), Some(token));
    }
    assert_eq!(stream.next_token(), None);
    assert_eq!(stream.take_diagnostics()[0].span, 12..13);
    assert_eq!(stream.symbols().find("two"), Some(1));
}
