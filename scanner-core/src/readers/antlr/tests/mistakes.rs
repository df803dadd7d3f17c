//! Faulty grammars, and hostile ones.

use super::load;
use crate::readers::NoImports;
use crate::{Grammar, Source};

fn first_error(text: &str) -> String {
    let error = load(&[("L.g4", text)]).err().unwrap_or_else(|| panic!("this compiles: {text:.200}"));
    error.mistakes()[0].to_string()
}

#[test]
fn an_error_names_its_cause_and_place() {
    let cases = [
        ("A: 'a'\nB: 'b';", "2:1: error: this rule has no `;`"),
        ("A: 'a;", "2:4: error: this literal is not closed"),
        ("A: \"a\";", "2:4: error: expected a literal in single quotes"),
        ("A: '';", "2:4: error: a literal cannot be empty"),
        ("A: [z-a];", "2:5: error: this range runs backwards"),
        (r"A: [\d];", "2:5: error: ANTLR has no such escape"),
        (r"A: '\u12';", "2:5: error: a code point is written"),
        (r"A: [\p{Nope}];", "2:5: error: this is no Unicode property"),
        ("A: ~'ab';", "2:4: error: `~` takes a set"),
        ("A: DIGT; DIGIT: [0-9];", "2:4: error: there is no lexer rule `DIGT`; did you mean `DIGIT`?"),
        ("A: 'x'? B; fragment B: A 'b';", "2:9: error: `B` can come here before"),
        ("A: 'a'; A: 'b';", "2:9: error: `A` is already defined on line 2"),
        ("A: 'a' -> skp;", "2:11: error: there is no command `skp`; did you mean `skip`?"),
        ("A: 'a' -> pushMode(Nope);", "2:20: error: there is no mode `Nope`"),
        ("A: 'a' -> type(B);", "2:16: error: there is no token `B`"),
        ("A: 'a' | 'b' -> skip;", "2:14: error: a rule with commands has one alternative"),
        ("A: 'a' { open;", "2:8: error: this `{` is never closed"),
        ("a: 'a';", "2:1: error: the names of a lexer's rules start with a capital"),
        ("import Nope;", "2:8: error: cannot read Nope.g4"),
        ("", "1:15: error: this grammar has no lexer rule"),
    ];
    for (rules, expected) in cases {
        let found = first_error(&format!("lexer grammar L;\n{rules}"));
        assert!(found.starts_with(&format!("L.g4:{expected}")), "{rules}: {found}");
    }
    assert!(first_error("%%\nx keyword").contains("expected `grammar NAME;`"));
    assert!(first_error("parser grammar P; a: B;").contains("names no lexer with `tokenVocab`"));
}

#[test]
fn reading_goes_on_after_a_mistake() {
    let error = load(&[("L.g4", "lexer grammar L;\nA: ( ';' ;\nB: 'b';\nC: [];")]).unwrap_err();
    assert_eq!(error.mistakes().iter().map(|it| it.line_column().0).collect::<Vec<_>>(), [2, 4]);
}

#[test]
fn lints_speak_only_where_no_code_could_prove_them_wrong() {
    let codes = |rules: &str| -> Vec<&str> {
        let source = Source::new("L.g4", format!("lexer grammar L; {rules}"));
        Grammar::check(&source, &mut NoImports).iter().map(|it| it.code).collect()
    };
    assert_eq!(
        codes("ID: [a-z]+; IF: 'if'; N: [0-9]*; mode M; B: 'b';"),
        ["unreachable-rule", "empty-match", "unreachable-mode"]
    );
    assert_eq!(codes("ID: [a-z]+ {x}?; IF: 'if'; mode M; B: 'b';"), ["unread-action"]);
    assert_eq!(codes("C: '(' (C | .)*? ')' -> pushMode(M); N: '\\n' | EOF; mode M; B: 'b'; E: -> popMode;"), [""; 0]);
}

#[test]
fn a_grammar_past_a_limit_is_refused() {
    let each = |count: usize, rule: &dyn Fn(usize) -> String| (0..count).map(rule).collect::<String>();
    let doubling = |last: &str| each(60, &|n| format!("R{n}: R{0} R{0};", n + 1)) + &format!("R60: {last};");
    let hostile = [
        format!("A: {}'a'{};", "(".repeat(100_000), ")".repeat(100_000)),
        format!("A: {}'a';", "~".repeat(100_000)),
        each(20_000, &|n| format!("R{n}: 'a' R{};", n + 1)) + "R20000: 'a';",
        each(20_000, &|n| format!("fragment R{}: (R{n} 'a')+;", n + 1)) + "R0: 'a';",
        doubling("'a'"),
        doubling("'a' EOF?"),
        doubling("'(' R0? ')'"),
        each(30, &|n| format!("R{n}: 'a' ({} 'b') 'c';", each(30, &|other| format!("R{other} |")))),
        format!("A: '(' ({} 'b')* ')';", "A 'a' |".repeat(3_000)),
        format!("A: .*? 'a' {} 'b';", ". ".repeat(40)),
        each(2_000, &|n| format!("mode M{n}; R{n}: 'a';")),
        format!("A: 'a' -> {} skip;", "popMode,".repeat(1_000)),
        format!("A: [{}];", r"\p{L}".repeat(10_000)),
    ];
    for rules in hostile {
        let error = load(&[("L.g4", &format!("lexer grammar L; {rules}"))]).err();
        let code = error.as_ref().map(|error| error.mistakes()[0].code);
        assert_eq!(code, Some("too-large"), "{rules:.80}");
    }
}

#[test]
fn imports_are_counted_and_a_cycle_is_harmless() {
    let mut endless = |_: &Source, path: &str| {
        let name = path.trim_end_matches(".g4");
        Ok(Source::new(path, format!("lexer grammar {name}; import {name}a, {name}b; A: 'a';")))
    };
    let error = Grammar::load(&Source::new("L.g4", "lexer grammar L; import M;"), &mut endless).unwrap_err();
    assert!(error.to_string().contains("at most 32 files"));
    assert!(load(&[("A.g4", "lexer grammar A; import B; A: 'a';"), ("B.g4", "lexer grammar B; import A;")]).is_ok());
}
