//! The quotes, brackets and word characters that are worked out from a grammar.

use scanner_core::{Grammar, Pair};

use crate::grammar;

/// `?` follows a pair whose opener also stands alone.
fn listed(pairs: &[Pair]) -> String {
    let show = |pair: &Pair| format!("{}{}{}", pair.open, pair.close, if pair.also_stands_alone { "?" } else { "" });
    pairs.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn with_rules(rules: &str) -> Grammar {
    grammar(&format!("%brackets () <>\n%%\n[ \\n]+ skip\n{rules}\n"))
}

#[test]
fn quotes_are_found_however_strings_are_written() {
    let cases = [
        (r#"\"[^"]*\" string"#, r#""""#),
        ("` string push text\n<text>[^`]+ string\n<text>` string pop", "``"),
        ("«[^»]*» string\n\"|\"[a-z ]*\"|\" string", "|| «»"),
        ("'.' string\n'[a-z]+ typeParameter\n[a-z]+ variable", "''?"),
        ("[a-z]+ property\n= operator begin value\n<value>\" \" skip\n<value>'[^']*' string begin INITIAL", "''"),
        // Bare words, a string to the line's end, and a regular expression have no quotes.
        (r"[^ \n]+ string", ""),
        ("\"#\".* string", ""),
        ("\"/\"[a-z]*\"/\" regexp", ""),
    ];
    for (rules, expected) in cases {
        assert_eq!(listed(&with_rules(rules).editing().quotes), expected, "{rules}");
    }
}

#[test]
fn a_flex_file_has_quotes_and_words() {
    let file = "%%\n[ \\n] ;\n[a-z][a-z_]* return IDENTIFIER;\n\\\"[^\"]*\\\" return STRING;\n";
    let editing = Grammar::compile("scanner.l", file).unwrap().editing();
    assert_eq!((listed(&editing.quotes), editing.inside_words), (r#""""#.to_owned(), vec!['_']));
}

#[test]
fn a_bracket_that_is_also_a_comparison_is_marked() {
    assert_eq!(listed(&with_rules("[()<>] punctuation").editing().brackets), "() <>");
    assert_eq!(listed(&with_rules("[()] punctuation\n[<>]=? operator").editing().brackets), "() <>?");
}

#[test]
fn words_take_the_marks_that_names_hold() {
    let cases = [
        ("[a-z][a-z_'-]* variable", ["'-_", "", ""]),
        ("[A-Z][A-Z-]* variable", ["-", "", ""]),
        ("\"$\"?[a-z]+\"?\"? variable", ["", "$", "?"]),
        ("[a-z]+ variable\n[a-z]+! macro\n! operator", ["", "", ""]),
        ("[a-z<>()]+ variable", ["", "", ""]),
    ];
    for (rules, expected) in cases {
        let editing = with_rules(rules).editing();
        let found = [editing.inside_words, editing.before_words, editing.after_words].map(String::from_iter);
        assert_eq!(found, expected, "{rules}");
    }
}
