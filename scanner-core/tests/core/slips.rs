//! One slip gives one error, on its line, whose fix mends the text.

use scanner_core::{Diagnostic, Grammar};

use crate::grammar;
use crate::random::{self, for_seeds};

fn line_of(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

fn fixed(text: &str, error: &Diagnostic) -> String {
    let mut text = text.to_owned();
    text.replace_range(error.span.clone(), error.fix.as_ref().expect("a fix"));
    text
}

/// `«…»` marks what slips out of a valid text. The fix must put it back.
fn assert_found(grammar: &Grammar, marked: &str) {
    let (before, rest) = marked.split_once('«').unwrap();
    let (missing, after) = rest.split_once('»').unwrap();
    let (text, valid) = ([before, after].concat(), [before, missing, after].concat());
    assert_eq!(grammar.diagnose(&valid, 9).total, 0, "{valid}");
    let found = grammar.diagnose(&text, 9);
    let [error] = &found.first[..] else { panic!("{:#?} in\n{text}", found.first) };
    assert_eq!(fixed(&text, error), valid, "{error:?}");
    assert_eq!((found.total, found.errors), (1, 1));
}

#[test]
fn a_missing_quote_is_found_where_strings_span_lines() {
    let rust = Grammar::built_in("rust").unwrap();
    let tail = "    say(\"to you\");\n    /* a\n note */ say(\"a\\n\", 1);\n}\n";
    assert_found(&rust, &format!("fn main() {{\n    say(\"one\\\n two\");\n    say(\"hello«\"»);\n{tail}"));
    assert_found(&rust, &format!("fn main() {{\n    say(«\"»hello there\", 2);\n{tail}"));
    assert_found(&rust, &format!("fn main() {{\r\n    say(\"a«\"», \"b\");\r\n{}", tail.replace('\n', "\r\n")));
    let sql = Grammar::built_in("sql").unwrap();
    assert_found(&sql, &format!("select 'a«'» from t;\n{}", "select 'b' from t where x = 'c';\n".repeat(3_000)));
    assert_found(&Grammar::built_in("shell").unwrap(), "echo \"hello«\"»\necho \"b\"\nls\n");
}

#[test]
fn keys_brackets_long_lines_and_tags_do_not_mislead() {
    assert_found(&Grammar::built_in("toml").unwrap(), "# A note.\nname = «\"»threads\"\n");
    let shell = Grammar::built_in("shell").unwrap();
    assert_found(&shell, "a=($(list 'one\n  two' -- \"$x«\"»))\n");
    let words = "\"key\":\"some words\",".repeat(200);
    assert_found(&Grammar::built_in("json").unwrap(), &format!("{{{words}\"a\":«\"»text\",{words}\"z\":1}}"));
    let function = |closer: &str| format!("DO $$\nBEGIN\n  x;\n  y;\n  z;\nEND\n{closer};\n");
    let text = [function("$$"), function(""), function("$$"), function("$$")].concat();
    let found = Grammar::built_in("sql").unwrap().diagnose(&text, 9);
    assert_eq!(found.first.iter().map(|it| line_of(&text, it.span.start)).collect::<Vec<_>>(), [8]);
}

#[test]
fn the_error_points_to_where_the_scanner_gave_up() {
    let text = "let a = \"one;\nlet b = \"two\";\nlet c = 3;\n";
    let error = &Grammar::built_in("rust").unwrap().diagnose(text, 9).first[0];
    assert_eq!((line_of(text, error.span.start), &*error.code), (1, "unclosed"));
    assert_eq!(line_of(text, error.related.as_ref().unwrap().span.start), 2);
}

#[test]
fn a_flex_file_needs_no_rule_for_it() {
    let text = "%%\n\\\"[^\"]*\\\" return STRING;\n[a-z]+ return NAME;\n[ \\n();] ;\n";
    let flex = Grammar::compile("s.l", text).unwrap();
    assert_found(&flex, "f(\"a«\"»);\ng(\"b\");\n");
    assert_found(&flex, "f(\"a\");\ng(\"b«\"»);\n");
}

#[test]
fn a_control_character_is_no_closer() {
    let grammar = grammar(
        "%%\n[a-z\\n]+ variable\n\\< comment push note\n<note>[\\0] comment pop\n<note>[a-z\\n]+ comment\n<note><<EOF>> error\n",
    );
    let found = grammar.diagnose("a<b\nc\n", 9);
    assert_eq!(found.first.iter().map(|error| &error.fix).collect::<Vec<_>>(), [&None]);
}

#[test]
fn closers_come_from_the_grammar() {
    assert_found(
        &Grammar::built_in("python").unwrap(),
        "def f():\n    \"\"\"Do it.«\"\"\"»\ndef g():\n    \"\"\"It's done.\"\"\"\n",
    );
    assert_found(&Grammar::built_in("lua").unwrap(), "a = [==[text«]==]»\nb = 2\n");
    assert_found(&Grammar::built_in("rust").unwrap(), "/* note«*/»\nfn f() {}\n");
}

#[test]
fn a_pair_of_curly_quotes_is_one_error() {
    let rust = Grammar::built_in("rust").unwrap();
    let text = "f(“it's \\ here”);\ng(“b\", §);\n";
    let found = rust.diagnose(text, 9).first;
    let fixes: Vec<_> = found.iter().map(|error| (&text[error.span.clone()], error.fix.as_deref())).collect();
    assert_eq!(fixes, [("“it's \\ here”", Some("\"it's \\ here\"")), ("“b\"", Some("\"b\"")), ("§", None)]);
}

#[test]
fn errors_that_no_slip_explains_stay() {
    let rust = Grammar::built_in("rust").unwrap();
    let text = "let a = \"one\ntwo\";\nlet b = §;\nlet c = \"x\";\nlet d = §;\n";
    let found = rust.diagnose(text, 9).first;
    assert_eq!(found.iter().map(|error| &text[error.span.clone()]).collect::<Vec<_>>(), ["§", "§"]);
}

#[test]
fn the_work_is_linear_and_a_clean_text_costs_one_scan() {
    let sql = Grammar::built_in("sql").unwrap();
    let slices = |text: &str| {
        let mut asked = 0;
        let mut count = || {
            asked += 1;
            true
        };
        sql.diagnose_while(text, 9, &mut count).unwrap();
        asked
    };
    let clean = "select 'b' from t;\n".repeat(20_000);
    assert!(slices(&clean) <= clean.len() >> 16);
    assert!(slices(&format!("'{clean}")) <= (16 * clean.len() + (6 << 20)) >> 16);
    assert_eq!(sql.diagnose_while(&format!("'{clean}"), 9, &mut || false), None);
}

#[test]
fn on_any_text_the_result_lies_inside_it_and_errors_never_vanish() {
    for_seeds(60, |random| {
        let (grammar, _) = random::any_grammar(random);
        let pieces = ["\"", "'", "“", "”", "\n"];
        let text: String = (0..8).map(|_| random::text(random, 4) + pieces[random.usize(..pieces.len())]).collect();
        let found = grammar.diagnose(&text, usize::MAX);
        let raw = crate::scan(&grammar, [&*text], scanner_core::internals::scanning::Method::Plain).1;
        assert_eq!(found.errors > 0, raw.iter().any(|it| it.severity == scanner_core::Severity::Error), "{text:?}");
        assert!(found.first.iter().all(|it| it.span.start <= it.span.end && it.span.end <= text.len()), "{text:?}");
    });
}

#[test]
fn a_sign_of_a_dialect_is_kept_apart_from_the_errors() {
    let grammar = grammar("%%\n[a-z ]+ variable\n`[a-z]+` error \"no backticks\" dialect \"MySQL\"\n");
    let found = grammar.diagnose("a `b` `c`", 9);
    assert_eq!(found.errors, 2);
    assert_eq!(found.dialect.map(|sign| (sign.span, sign.code)), Some((2..5, "dialect".into())));
    let (text, mut checkpoints) = ("a `b`".to_owned(), grammar.checkpoints::<()>(5));
    checkpoints.update(&text);
    assert_eq!(checkpoints.diagnostics(&text, 9).dialect.map(|sign| sign.span), Some(2..5));
}
