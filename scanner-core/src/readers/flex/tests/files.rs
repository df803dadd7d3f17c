use super::{compile, errors, scan, warnings};
use crate::spec::Source;
use crate::{Format, Grammar};

#[test]
fn the_name_decides_the_format_and_then_the_text() {
    let has_flex_name = |name| Format::of_name(name) == Some(Format::Flex);
    let is_flex = |source: &Source| Format::of(source) == Format::Flex;
    for name in ["a.l", "A.L", "dir/a.ll", "a.lex", "a.flex", "a.lpp", "a.lxx", "a.l++", "a.ll.in", "a.in.l"] {
        assert!(has_flex_name(name), "{name}");
    }
    for name in ["a.lexl", "l", "a.html", "a.in", "a.l/b"] {
        assert!(!has_flex_name(name), "{name}");
    }
    let flex = "%%\n[a-z]+  return WORD;\n";
    assert!(is_flex(&Source::new("scanner", flex)) && !is_flex(&Source::new("a.LEXL", flex)));
    assert!(is_flex(&Source::new("-", "\u{feff}%option main\n%%\n")));
    assert!(!is_flex(&Source::new("-", "%%\n<a>{\n  x  keyword // };\n}\n\";\"  punctuation\n")));
}

#[test]
fn every_line_end_and_a_byte_order_mark_read_alike() {
    let text = "%top{\n#define GO \\\n BEGIN(A)\n}\n/* a\n note */\n%x A\nword [a-z]+ \n%%\n  int unused;\n\
                1 |\n2 { GO;\n}\n<A>{\n\n  /* } */\n  {word} %{ return ID;\n%}\n}\n%%\n\"%%";
    for end in ["\n", "\r\n", "\r"] {
        let grammar = compile(&format!("\u{feff}{}", text.replace('\n', end)));
        let lines: Vec<_> = grammar.tokens("1ab").map(|token| (token.rule_line, token.name)).collect();
        assert_eq!(lines, [(11, "number"), (17, "ID")], "{end:?}");
    }
}

#[test]
fn mistakes_name_their_place() {
    for (text, expected) in [
        ("a b\n", "2:1: error: a flex file needs a line `%%`"),
        ("%{\nint a;\n", "1:1: error: this `%{` is never closed"),
        ("%bogus\n%%\n", "1:1: error: flex has no directive `%bogus`"),
        ("%x NOTE\n%%\n<NOTES>a ;\n", "3:2: error: no `%x` or `%s` declares `NOTES`; did you mean `NOTE`?"),
        ("digit [0-9]\n%%\n{digits} ;\n", "3:2: error: `digits` is not defined; did you mean `digit`?"),
        ("bad x[9-0]\n%%\na{bad} ;\n", "1:7: error: this range runs backwards"),
        ("a {b}\nb {a}\n%%\n{a} ;\n", "2:4: error: `a` is defined in terms of itself"),
        ("a x\na y\n%%\n{a} ;\n", "2:1: error: `a` is already defined on line 1"),
        ("%%\na { if (x) {\n}\n", "2:3: error: this action is never closed"),
        ("%%\na |\n", "2:1: error: `|` needs a rule after it"),
        ("%x A\n%%\n<A>{\na ;\n", "3:4: error: this scope is never closed"),
        ("%%\na ;\n/* note */\n", "3:1: error: flex takes this for a pattern"),
    ] {
        let error = Grammar::compile("test.l", text).expect_err(text).to_string();
        assert!(error.starts_with(&format!("test.l:{expected}")), "{error}");
    }
}

#[test]
fn a_definition_is_unused_unless_a_rule_leads_to_it() {
    let grammar = compile("a x\nb {a}\nc y\nd {c}\n%%\n{b}\"{d}\"[{d}] ;\n");
    assert_eq!(warnings(&grammar), ["3:unused-definition", "4:unused-definition"]);
}

#[test]
fn lex_counts_bind_loosely_and_its_definitions_have_no_parentheses() {
    assert_eq!(scan(&compile("%option posix-compat\n%%\nab{2} return A;\n"), "abab"), "keyword:abab");
    assert_eq!(scan(&compile("%option lex-compat\nd ab\n%%\n{d}? return A;\n"), "a"), "keyword:a");
}

#[test]
fn case_is_ignored_in_a_range_only_if_its_ends_are_letters_of_one_case() {
    for (class, taken) in [("[@-C]", "A"), ("[A-C]", "aA"), ("[^@-C]", "azZ"), ("[Y-b]", "aZ"), ("[@a]", "aA")] {
        let grammar = compile(&format!("%option caseless\n%%\n{class} return IN;\n. ;\n"));
        let tokens = grammar.tokens("aAzZ").filter(|token| token.name == "IN");
        assert_eq!(tokens.map(|token| token.text).collect::<String>(), taken, "{class}");
    }
}

#[test]
fn the_default_rule_takes_white_space_and_the_inside_of_comments() {
    let rules = "%x C\n%%\n\"/*\" BEGIN(C);\n<C>\"*/\" BEGIN(0);\n[a-z]* return ID;\n";
    assert_eq!(errors(&compile(rules), "a /* ? */\n?").len(), 1);
    assert_eq!(compile(rules).tokens("/*?").map(|token| token.rule_line).collect::<Vec<_>>(), [3, 0]);
    assert_eq!(errors(&compile(&format!("%option nodefault\n{rules}")), "a /*?*/?").len(), 3);
}

#[test]
fn comment_settings_come_from_the_rules() {
    let reads = r#""(*" { int c, last = 0; while ((c = input()) > 0 && !(last == '*' && c == ')')) last = c; }"#;
    for (rules, line, block) in [
        ("\"//\".* ;\n\"/**\" BEGIN(C);\n\"/*\" BEGIN(C);\n<C>\"*\"+\"/\" BEGIN(0);", Some("//"), Some(("/*", "*/"))),
        ("^#!.* ;\n\"--\" BEGIN(C);\n<C>\\n BEGIN(0);\n\"{\"[^}]*\"}\" ;", Some("--"), Some(("{", "}"))),
        (reads, None, Some(("(*", "*)"))),
        ("#.* return DIRECTIVE;", None, None),
    ] {
        let grammar = compile(&format!("%x C\n%%\n{rules}\n"));
        let header = &grammar.program().spec.header;
        assert_eq!(header.line_comment.as_deref(), line, "{rules}");
        assert_eq!(header.block_comment.as_ref().map(|(open, close)| (&**open, &**close)), block, "{rules}");
    }
}

#[test]
fn the_end_of_input_is_written_in_any_case() {
    let grammar = compile("%x S\n%%\na BEGIN(S);\n<S><<eof>> yyerror(\"open\");\n<<Eof>> return 0;\n");
    assert_eq!(errors(&grammar, " a"), ["1:open"]);
}

#[test]
fn a_scanner_that_overlooks_cr_reads_crlf_as_it_reads_lf() {
    let rules = r#"%x S
%%
[ \t\n]   ;
\\\n      ;
^"%"[a-z]+$  return DIRECTIVE;
"//".*    ;
[a-z]+    return NAME;
\"        BEGIN(S);
<S>\\(.|\n)  ;
<S>\"     { BEGIN(0); return TEXT; }
<S>\n     { BEGIN(0); yyerror("open string"); }
<S>.      ;
'[^'\n]*  yyerror("open %s", yytext);
"#;
    let text = "a \\\n// b\n%c\n\"d\\\n\" 'e\n\"\n? f\n";
    for rules in [format!("{rules}. yyerror(\"stray\");\n"), format!("%option nodefault\n{rules}")] {
        let grammar = compile(&rules);
        let messages = |text: &str| -> Vec<String> {
            errors(&grammar, text).iter().map(|error| error.trim_start_matches(char::is_numeric).to_owned()).collect()
        };
        let crlf = text.replace('\n', "\r\n");
        assert_eq!(scan(&grammar, &crlf).replace("\r\n", "\n"), scan(&grammar, text));
        assert_eq!((messages(&crlf), messages(text).len()), (messages(text), 3));
    }
}

#[test]
fn a_scanner_that_has_thought_of_cr_is_left_as_it_is() {
    assert_eq!(errors(&compile("%%\n\\n ;\n\\r yyerror(\"no CR\");\n. yyerror(\"stray\");\n"), "\r\n"), ["0:no CR"]);
    assert_eq!(scan(&compile("%%\n#.* ;\n"), "#a\r\n"), "comment:#a\r");
}
