//! Tokens, and their kinds.

use super::{errors, kinds, lexer, names};

const REST: &str = "WS: ' ' -> skip; X: . ;";

fn scan(rules: &str, text: &str) -> String {
    names(&lexer(&format!("{rules} {REST}")), text)
}

#[test]
fn a_lazy_loop_goes_by_the_order_of_alternatives_and_is_not_the_shortest_match() {
    assert_eq!(scan("C: '/*' .*? '*/';", "/*a*/x/*b*/"), "C:/*a*/ X:x C:/*b*/");
    assert_eq!(scan(r#"S: '"' ('\\"' | .)*? '"';"#, r#""a\"b""#), r#"S:"a\"b""#);
    assert_eq!(scan(r#"S: '"' (. | '\\"')*? '"';"#, r#""a\"b""#), r#"S:"a\" X:b X:""#);
    assert_eq!(scan("T: '<' .*? '>' '!'?;", "<a>!>"), "T:<a>! X:>");
    assert_eq!(scan("A: 'a' 'b'??; B: 'c'+?; LONG: 'abb';", "ab cc abb"), "A:a X:b B:c B:c LONG:abb");
}

#[test]
fn carriage_returns_are_characters_like_any_other() {
    assert_eq!(scan(r"C: '#' ~[\n]*; N: '\n';", "#a\r\n"), "C:#a\r N:\n");
    assert_eq!(scan(r"R: '\r'; N: '\n';", "\r\n\r"), "R:\r N:\n R:\r");
    assert_eq!(scan(r"L: '\r\n';", "\r\n\n"), "L:\r\n X:\n");
}

#[test]
fn the_end_of_input_is_matched_but_is_no_text() {
    assert_eq!(scan(r"C: '#' .*? (N | EOF); fragment N: '\n';", "#a\n#b"), "C:#a\n C:#b");
    assert_eq!(scan("A: 'a'; LAST: 'a' EOF EOF; NEVER: 'b' EOF 'c';", "aa"), "A:a LAST:a");
    assert_eq!(scan("NEVER: 'b' EOF 'c';", "b"), "X:b");
}

#[test]
fn an_error_token_for_the_end_of_input_counts_only_inside_a_mode() {
    let grammar = lexer("A: 'a' -> pushMode(M); B: 'b'; ERROR: '?' | EOF; mode M; UNTERMINATED: EOF -> popMode;");
    assert_eq!(errors(&grammar, "b?b"), [1]);
    assert_eq!(errors(&grammar, "ba"), [2]);
}

#[test]
fn case_is_ignored_by_grammar_and_by_rule() {
    let rules =
        "options { caseInsensitive = true; } K: 'é' [a-c]; S options { caseInsensitive = false; }: 'x' K; N: ~[k ];";
    assert_eq!(scan(rules, "ÉB xÉa Xéa K"), "K:ÉB S:xÉa N:X K:éa X:K");
}

#[test]
fn sets_take_properties_blocks_and_code_points() {
    let rules = r"G: [\p{Script=Greek}]+; B: [\p{InCyrillic}]+; E: [\p{EmojiPresentation=EmojiDefault}];
        P: '\uD835\uDC00' '\u{1D401}'; D: [\-a-c-]+; U: [\P{Ll}] '!';";
    assert_eq!(scan(rules, "λΛ жЖ 🚀 𝐀𝐁 a-c Q!"), "G:λΛ B:жЖ E:🚀 P:𝐀𝐁 D:a-c U:Q!");
}

#[test]
fn commands_change_the_mode_and_the_name() {
    let rules = r#"tokens { WORD } OPEN: '"' -> more, pushMode(Text); A: 'a' -> type(WORD); AT: '@' -> mode(INITIAL);
        mode Text; STRING: '"' -> popMode; PIECE: . -> more;
        mode INITIAL; B: 'b'; OUT: -> skip, mode(DEFAULT_MODE);"#;
    let grammar = lexer(rules);
    assert_eq!(names(&grammar, "a\"a\"@bba"), "WORD:a STRING:\" STRING:a STRING:\" AT:@ B:b B:b WORD:a");
    assert_eq!(kinds(&grammar, "\"a\""), "string:\" string:a string:\"");
}

#[test]
fn a_rule_that_ends_with_itself_is_a_loop() {
    let long = "ab".repeat(100);
    assert_eq!(scan("A: 'a' B?; fragment B: 'b' A | 'b';", &long), format!("A:{long}"));
}

#[test]
fn a_nested_token_is_one_and_falls_back_if_it_is_not_closed() {
    let rule = "C: '/*' (C | .)*? '*/';";
    assert_eq!(scan(rule, "/*a/*b/**/*/*/x*/"), "C:/*a/*b/**/*/*/ X:x X:* X:/");
    assert_eq!(scan(rule, "/*/*a*/x"), "C:/*/*a*/ X:x");
    assert_eq!(scan(rule, "/*a"), "X:/ X:* X:a");
}

#[test]
fn tokens_nest_to_any_depth() {
    let forms = [
        ("C: '/*' (C | .)*? '*/';", "/* a ", "*/ b"),
        ("C: '(' (~[()] | C)* ')';", "(a", ")b"),
        ("C: '{' IN*? '}'; fragment IN: '{' IN*? '}' | '[' IN*? ']' | ~[{}[\\]];", "{[a", "]}"),
        ("C: '<' BODY '>'; fragment BODY: (~[<>] | '<' BODY '>')*;", "<", ">"),
    ];
    for (rule, opener, closer) in forms {
        let grammar = lexer(&format!("{rule} {REST}"));
        for depth in (1..14).chain([1000]) {
            let token = opener.repeat(depth) + closer.repeat(depth).trim_end_matches([' ', 'b']);
            let text = format!("{token}!{token}");
            let (inside, outside): (Vec<_>, Vec<_>) =
                grammar.tokens(&text).with_skipped().partition(|it| it.name == "C");
            assert_eq!(inside.iter().map(|it| &*it.text).collect::<String>(), token.repeat(2), "{rule} {depth}");
            assert_eq!(outside.iter().map(|it| it.span.start).collect::<Vec<_>>(), [token.len()], "{rule} {depth}");
            assert_eq!(errors(&grammar, &text), [], "{rule} {depth}");
        }
        assert_eq!(errors(&grammar, &opener.repeat(50)).len(), 1, "{rule}");
    }
}

#[test]
fn kinds_and_comment_settings_are_inferred() {
    let grammar = lexer(
        r#"IF: I F; ID: [\p{L}]+; INT: [0-9]+; TEXT: '"' .*? '"'; OP: '+' | ';';
        NOTE: '(*' (NOTE | .)*? '*)' -> channel(HIDDEN); LINE: '--' ~[\r\n]* -> skip; WS: [ \n] -> channel(HIDDEN);
        ERROR: 'error!'; UNEXPECTED_CHAR: .; fragment I: [iI]; fragment F: [fF];"#,
    );
    assert_eq!(
        kinds(&grammar, "If é 1 \"a\" + ; (*a*) error! ? --b"),
        "keyword:If variable:é number:1 string:\"a\" operator:+ punctuation:; comment:(*a*) keyword:error! error:? comment:--b"
    );
    assert_eq!(grammar.settings().line_comment.as_deref(), Some("--"));
    assert_eq!(grammar.settings().block_comment, Some(("(*".into(), "*)".into())));
}
