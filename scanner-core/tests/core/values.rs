//! Names, values and symbols.

use scanner_core::Value;

use crate::grammar;

const RULES: &str = r#"%%
" "                                 skip
[a-z]+                              variable
-?[0-9][0-9_]*                      number value int
0x(?<value>[0-9a-f']+)(u8)?         number value int 16
(?<value>[0-9_]+\.[0-9]*(e-?[0-9]+)?)f?  number value float
0x[0-9a-f]+\.[0-9a-f]*p-?[0-9]+     number value float 16
'(?<value>([^'\\]|\\.)*)'           string value escaped
\"                                  string push text value ""
<text>[^"\\$]+                      string value text
<text>\\u[0-9a-f]{4}                escape value char 16
<text>\\x[0-9a-f]{2}                escape value byte 16
<text>"$"[a-z]+                     variable
<text>\"                            string pop value ""
"#;

#[test]
fn constants_are_evaluated_exactly_or_not_at_all() {
    let text = |text: &str| Some(Value::Text(text.into()));
    let cases = [
        ("-1_000", Some(Value::Integer(-1000))),
        ("0xf'fu8", Some(Value::Integer(255))),
        ("-170141183460469231731687303715884105728", Some(Value::Integer(i128::MIN))),
        ("170141183460469231731687303715884105728", Some(Value::TooLarge)),
        ("1_0.5e-1f", Some(Value::Float(1.05))),
        ("1.e999", Some(Value::TooLarge)),
        ("0x1.8p1", Some(Value::Float(3.0))),
        ("0x1.fffffffffffffp1023", Some(Value::Float(f64::MAX))),
        ("0x1.p-1074", Some(Value::Float(5e-324))),
        (r"'a\n\101\x42\u00e9\u{1F680}\''", text("a\nABé🚀'")),
        (r"'\400'", None),
        ("\"a\r\nb\\ud83d\\ude80\"", text("a\nb🚀")),
        (r#""\ud83d""#, None),
        (r#""\xff""#, Some(Value::Bytes(vec![0xFF]))),
        (r#""a $b c""#, None),
        (r#""""#, text("")),
    ];
    let grammar = grammar(RULES);
    for (source, expected) in cases {
        assert_eq!(grammar.tokens(source).last().unwrap().value, expected, "{source}");
    }
}

#[test]
fn names_get_an_index_and_their_places() {
    let grammar = grammar(RULES);
    let mut tokens = grammar.tokens("b a 'b' b");
    assert_eq!(tokens.by_ref().map(|token| token.symbol).collect::<Vec<_>>(), [Some(0), Some(1), None, Some(0)]);
    let symbol = &tokens.symbols().symbols()[0];
    assert_eq!((symbol.name(), symbol.places()), ("b", &[0..1, 8..9][..]));
}
