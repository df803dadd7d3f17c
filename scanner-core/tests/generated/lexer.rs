//! What a parser gets from the library, case by case.

use scanner_core::{Grammar, Lexer, Value};

const STRINGS: &str = r#"%%
[ \n]+           skip
#.*              comment
"/*"             comment push note
[a-z]+           variable as NAME
[0-9]+           number as NUMBER value int
\+               operator as '+'
\"               string push text value ""
\}               string pop value ""
<text>{
  [^"\\$\n]+     string value text
  \\[nt]         escape value escaped
  \\.            escape error "unknown escape {text}"
  "${"           string push INITIAL as HEAD value ""
  \"             string pop as STRING value ""
  ""$            skip pop unclosed "never closed"
}
<note>"*/"       comment pop
<note>(?else)    comment
<note><<EOF>>    error "open comment"
"#;

/// Each token as its name, its text, and its value or error.
fn tokens(grammar: &str, text: &str) -> Vec<String> {
    let grammar = Grammar::compile("test.lexl", grammar).unwrap();
    let show = |it: scanner_core::Lexeme| match (it.error(), &it.value) {
        (Some(error), _) => {
            format!("{} {} ! {}:{} {}", it.name, it.text, error.start.row, error.start.column, error.diagnostic.message)
        }
        (_, Some(value)) => format!("{} {} = {value}", it.name, it.text),
        _ => format!("{} {}", it.name, it.text),
    };
    grammar.lexer(text).map(show).collect()
}

#[test]
fn a_string_is_one_token_with_its_whole_value() {
    let expected = [r#"STRING "a\tb" = "a\tb""#, r#"STRING "" = """#, "'+' +", "NUMBER 12 = 12"];
    assert_eq!(tokens(STRINGS, "\"a\\tb\"\"\" # note\n+ /* too */ 12"), expected);
}

#[test]
fn interpolated_code_parts_a_string() {
    let expected = [r#"HEAD "a${ = "a""#, "NAME x", r#"HEAD }b${ = "b""#, "NUMBER 1 = 1", r#"STRING }" = """#];
    assert_eq!(tokens(STRINGS, r#""a${x}b${1}""#), expected);
}

#[test]
fn a_string_may_be_entered_with_begin() {
    let grammar =
        "%%\n' string begin s value \"\"\n<s>[a-z]+ string value text\n<s>' string begin INITIAL as S value \"\"";
    assert_eq!(tokens(grammar, "'ab''c'"), [r#"S 'ab' = "ab""#, r#"S 'c' = "c""#]);
}

#[test]
fn whole_strings_in_a_row_stay_apart() {
    let grammar = "%%\n\\\"[a-z ]*\\\" string begin after\n<after>\\\"[a-z ]*\\\" string\n<after>\" \" skip";
    assert_eq!(tokens(grammar, r#""a""b" "c""#), [r#"string "a""#, r#"string "b""#, r#"string "c""#]);
}

#[test]
fn an_error_is_on_the_token_that_has_it() {
    let expected = [
        r#"STRING "a\qb" ! 1:3 unknown escape `\q`"#,
        r#"string "c ! 2:2 never closed"#,
        "error ? ! 3:1 unexpected character `?` (U+003F QUESTION MARK)",
        "error  ! 3:3 open comment",
    ];
    assert_eq!(tokens(STRINGS, "\"a\\qb\"\n \"c\n? /* \n"), expected);
}

#[test]
fn a_named_rule_makes_a_token_even_of_skipped_or_no_text() {
    let grammar = r#"%local indent
%%
\n         skip as NEWLINE push margin
[a-z]+     variable
<margin>{
  " "+     skip
  ""/[a-z]            skip as INDENT when @column > indent + 1 begin INITIAL set indent = @column - 1
  ""/[a-z]|<<EOF>>    skip begin INITIAL
}"#;
    let expected = ["variable a", "NEWLINE \n", "INDENT ", "variable b", "NEWLINE \n", "variable c"];
    assert_eq!(tokens(grammar, "a\n  b\n  c"), expected);
}

#[test]
fn the_parser_can_have_a_peeked_token_scanned_again() {
    let text = "%%\n\" \" skip\n\\/ operator\n[a-z]+ type as TYPE when types > 0\n[a-z]+ variable as NAME\n\
                <pattern>\\/(?<value>[^/]*)\\/ regexp as REGEXP pop value text";
    let grammar = Grammar::compile("test.lexl", text).unwrap();
    let mut lexer = grammar.lexer("a/b/ t a");
    assert_eq!(lexer.next_token().symbol, Some(0));
    assert_eq!(lexer.peek().text, "/");
    lexer.push("pattern").unwrap();
    assert_eq!((lexer.peek().name, lexer.mode()), ("REGEXP", "pattern"));
    assert_eq!(lexer.next_token().value, Some(Value::Text("b".into())));
    assert_eq!(lexer.peek().name, "NAME");
    lexer.set("types", 1).unwrap();
    assert_eq!(
        lexer.by_ref().map(|it| (it.name, it.symbol)).collect::<Vec<_>>(),
        [("TYPE", Some(1)), ("TYPE", Some(0))]
    );
    assert_eq!(lexer.symbols().symbols()[0].places(), [0..1, 7..8]);
    assert_eq!(lexer.next_token().name, Lexer::END_OF_INPUT);
    let unknown = lexer.begin("patern").unwrap_err().to_string();
    assert_eq!(unknown, "the grammar has no mode `patern`; did you mean `pattern`?");
}
