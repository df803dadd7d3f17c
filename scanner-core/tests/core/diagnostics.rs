//! Where lexical errors are shown, and what they say.

use crate::grammar;

const RULES: &str = r#"%%
[ \n]+          skip
[a-z]+          variable
'[a-z]*'        string
"&&"            operator
0[0-9]+         error "{text} starts with 0" code leading-zero fix "0"
"(*"            comment push note
\"              string push text
"<<"            operator queue body
;               operator dequeue
<note>"(*"      comment push note
<note>"*)"      comment pop
<note,body>.|\n comment
<note,body><<EOF>> error "never closed"
<text>[^"\n]+   string
<text>\"        string pop
<text>""$       skip pop unclosed "open string"
"#;

/// Each diagnostic as `start..end code: message`.
fn diagnostics(text: &str) -> Vec<String> {
    let grammar = grammar(RULES);
    let mut tokens = grammar.tokens(text);
    tokens.by_ref().for_each(drop);
    let fix = |fix: Option<String>| fix.map_or(String::new(), |fix| format!(" => {fix:?}"));
    tokens
        .take_diagnostics()
        .into_iter()
        .map(|it| format!("{:?} {}: {}{}", it.span, it.code, it.message, fix(it.fix)))
        .collect()
}

#[test]
fn what_is_never_closed_is_shown_once_at_its_opener() {
    assert_eq!(diagnostics("a (* (* *) (* b"), ["2..4 unclosed: never closed"]);
    assert_eq!(diagnostics("a \"b\nc \"d"), ["2..3 unclosed: open string", "7..8 unclosed: open string"]);
    assert_eq!(diagnostics("<< a; b"), ["0..2 unclosed: never closed"]);
}

#[test]
fn a_rule_gives_its_own_message_code_and_fix() {
    assert_eq!(diagnostics("007"), ["0..3 leading-zero: `007` starts with 0 => \"0\""]);
}

#[test]
fn a_stray_character_is_named() {
    assert_eq!(diagnostics("a@"), ["1..2 unexpected-character: unexpected character `@` (U+0040 COMMERCIAL AT)"]);
    assert_eq!(diagnostics("\x1b[2"), ["0..3 unexpected-character: unexpected text `\\u{1b}[2`, starting with U+001B"]);
}

#[test]
fn a_token_that_got_stuck_says_what_could_have_come() {
    assert_eq!(
        diagnostics("'ab\n"),
        ["0..1 incomplete-token: incomplete token: after `'ab` expected `'`, but found a line end"]
    );
    assert_eq!(
        diagnostics("&"),
        [
            "0..1 incomplete-token: unexpected character `&` (U+0026 AMPERSAND): after `&` expected `&`, but found the end of input"
        ]
    );
}

#[test]
fn a_look_alike_is_named_as_such_and_has_a_fix() {
    assert_eq!(
        diagnostics("a\u{37e}b\u{a0}"),
        [
            "1..3 look-alike: unexpected character `\u{37e}` (U+037E GREEK QUESTION MARK), which looks like `;` but is not => \";\"",
            "4..6 look-alike: unexpected character U+00A0 NO-BREAK SPACE, which looks like a space but is not one => \" \"",
        ]
    );
}

#[test]
fn a_bidirectional_control_gets_one_report_wherever_it_is() {
    assert!(
        diagnostics("(* \u{202e} *)")[0]
            .starts_with("3..6 bidi-control: the bidirectional control U+202E RIGHT-TO-LEFT OVERRIDE")
    );
    assert_eq!(diagnostics("a\u{2066}b").len(), 1);
    assert_eq!(diagnostics("(* שלום — *)"), [""; 0]);
}

#[test]
fn rules_that_never_take_text_cannot_hang_a_scan() {
    let grammar = grammar("%%\n\"\"/a skip push INITIAL\nb variable");
    let mut tokens = grammar.tokens("ab");
    assert_eq!(tokens.by_ref().map(|token| token.kind.name()).collect::<Vec<_>>(), ["error", "variable"]);
    assert_eq!(
        tokens.take_diagnostics()[0].message,
        "the rule at test.lexl:2:1 keeps matching here without taking any text"
    );
}
