use std::sync::Arc;

use scanner_core::internals::spec::Source;

use super::*;
use crate::languages::Files;

/// A grammar, and the offset of the cursor `‸` in it.
fn at_cursor(text: &str) -> (Arc<Source>, usize) {
    (Source::new("test.lexl", text.replace('‸', "")), text.find('‸').unwrap())
}

const HEADER: &str = "digit [0-9]\nname [a-z]+\n";
const RULES: &str = "%%\nx keyword push value set depth = 1 as EX\n<value>y skip pop\n";

#[test]
fn completion_follows_the_context() {
    // A line, and a label that must be offered; or none.
    let in_header = [
        ("%fi‸", "%files"),
        ("‸", "%language"),
        ("%import ‸", "json"),
        ("%mode a ‸", "includes"),
        ("%mode a includes v‸", "value"),
        ("%kind ‸", "keyword"),
        ("%kind comment.‸", "documentation"),
        ("%kind string <‸", "value"),
        ("%kind string ‸", "EX"),
        ("number {di‸", "digit"),
        ("number a\n  |{‸}", "digit"),
        ("%files ‸", ""),
        ("numb‸", ""),
        ("number x // {‸", ""),
    ];
    let in_rules = [
        ("<‸", "value"),
        ("<INITIAL,va‸>a skip", "value"),
        ("<value>{‸", "name"),
        ("a({‸", "name"),
        ("{na‸me} variable", "name"),
        (r#""a b" ‸"#, "keyword"),
        ("<<EOF>> err‸", "error"),
        ("(?x: a\n b) ‸", "keyword"),
        ("{unknown} comment.doc‸", "documentation"),
        ("a string ‸", "push"),
        ("a string push ‸", "value"),
        ("a string begin value ‸", "pop"),
        ("a string value ‸", "escaped"),
        ("a string when d‸", "depth"),
        ("a string set depth=‸", "depth"),
        ("a string set depth = depth + 1 ‸", "when"),
        (r#"a error "push \" " ‸"#, "fix"),
        ("a string as ‸", "EX"),
        (r#"a error "no ‸"#, ""),
        ("a string when depth ‸", ""),
        ("a string // ‸", ""),
        ("// a ‸", ""),
        (r#""{‸"#, ""),
        ("[{‸", ""),
        (r"\p{‸", ""),
        (r"\{‸", ""),
        ("[a ‸", ""),
    ];
    let header = in_header.map(|(line, label)| (format!("{HEADER}{line}\n{RULES}"), label));
    let rules = in_rules.map(|(line, label)| (format!("{HEADER}{RULES}{line}\n"), label));
    for (text, label) in
        header.into_iter().chain(rules).chain([("‸".to_owned(), "%language"), ("%‸".to_owned(), "%files")])
    {
        for text in [text.clone(), format!("\u{feff}{}", text.replace('\n', "\r\n"))] {
            let (source, offset) = at_cursor(&text);
            let offers = complete(&source, &Files::default(), offset);
            let is_right = if label.is_empty() { offers.is_empty() } else { offers.iter().any(|it| it.label == label) };
            assert!(is_right && offers.iter().all(|it| !it.detail.is_empty()), "{text}\n{offers:?}");
        }
    }
}

#[test]
fn a_completion_replaces_the_whole_word_and_does_not_offer_it_back() {
    for (text, word) in [
        ("%la‸ng", "%lang"),
        ("a comment.do‸c", "doc"),
        ("<ne‸w>a skip", "new"),
        ("a skip when ne‸w > 0\nb skip set n = 1", "new"),
    ] {
        let (source, offset) = at_cursor(text);
        let offers = complete(&source, &Files::default(), offset);
        assert_eq!(&source.text[offers[0].replaces.clone()], word);
        assert!(offers.iter().all(|offer| offer.label != word));
    }
}

#[test]
fn names_lead_to_where_they_are_written() {
    let target = |text: &str| {
        let (source, offset) = at_cursor(text);
        definition(&source, &Files::default(), offset).map(|place| place.to_string())
    };
    let on_line = |line: &str| target(&format!("{HEADER}{RULES}( broken\n{line}"));
    assert_eq!(on_line("a{na‸me} variable").unwrap(), "test.lexl:2:1");
    assert_eq!(on_line("({digit‸} number").unwrap(), "test.lexl:1:1");
    assert_eq!(on_line("a skip begin ‸value").unwrap(), "test.lexl:5:2");
    assert_eq!(on_line("<*,val‸ue>a skip").unwrap(), "test.lexl:5:2");
    assert_eq!(on_line("a skip begin INI‸TIAL").unwrap(), "test.lexl:4:1");
    assert_eq!(on_line(r#""{na‸me}" variable"#), None);
    assert_eq!(on_line("{un‸known} variable"), None);
    assert_eq!(target("%import js‸on\n%%").unwrap(), "<built-in>/json.lexl:1:1");

    let files = Files::default();
    files.set_unsaved("base.lexl".as_ref(), Some((HEADER.to_owned() + RULES).into()));
    let (source, offset) = at_cursor("%import \"base.lexl\"\n%%\n{na‸me} type");
    assert!(definition(&source, &files, offset).unwrap().to_string().ends_with("base.lexl:2:1"));
}

#[test]
fn a_hover_shows_matches() {
    let shown = |text: &str| {
        let (source, offset) = at_cursor(text);
        hover(&source, &Files::default(), offset).map(|(span, markdown)| format!("{}: {markdown}", &source.text[span]))
    };
    assert_eq!(
        shown("i‸f|else keyword\n( broken").unwrap(),
        "if|else: This rule matches, for example:\n\n- `if`\n- `else`"
    );
    assert_eq!(
        shown("tick `\\n\n%%\n{ti‸ck}+ string").unwrap(),
        "tick: `tick` is `` `\\n ``\n\nIt matches:\n\n- `` `↵ ``"
    );
    assert_eq!(shown("^‸a/b type").unwrap(), "^a/b: This rule matches at the start of a line:\n\n- `a` before `b`");
    assert!(shown("%caseless\nword x‸\n%%").unwrap().contains("`X`"));
    assert!(shown("<m>‸\\k<delimiter>; string pop").unwrap().contains("`END;`"));
    assert_eq!(shown("a key‸word"), None);
    assert_eq!(shown("loop‸ {loop}\n%%"), None);
    assert_eq!(shown("(a{9999}){9999}‸ string"), None);
}

#[test]
fn an_imported_flex_file_gives_its_names() {
    let files = Files::default();
    files.set_unsaved("base.l".as_ref(), Some("%x RAW\nBIT [01]\n%%\n{BIT} { BEGIN(RAW); return ONE; }\n".into()));
    let at = |rule: &str| at_cursor(&format!("%import \"base.l\"\n%%\n{rule}"));
    let (source, offset) = at("b{BI‸T} number");
    assert!(definition(&source, &files, offset).unwrap().to_string().ends_with("base.l:2:1"));
    assert!(hover(&source, &files, offset).unwrap().1.contains("- `1`"));
    for (rule, label) in [("{‸", "BIT"), ("a skip begin ‸", "RAW"), ("a skip as ‸", "ONE")] {
        let (source, offset) = at(rule);
        assert!(complete(&source, &files, offset).iter().any(|offer| offer.label == label), "{rule}");
    }
}

#[test]
fn no_offset_of_a_damaged_file_is_a_trouble() {
    let text = format!(
        "\u{feff}%mode é includes value\r\n{HEADER}more (?x: é\n | {{name}})\n{RULES}<a,b>{{\n\"é\\\"\"/[^]]$ error \"é\" when x>=1\n}}"
    );
    let (mut random, files) = (fastrand::Rng::with_seed(1), Files::default());
    let mut answers = 0;
    for _ in 0..12 {
        let source = Source::new("test.lexl", text.chars().filter(|_| random.usize(..25) > 0).collect::<String>());
        for offset in 0..source.text.len() + 2 {
            let offers = complete(&source, &files, offset).into_iter().map(|offer| offer.replaces);
            for span in offers.chain(hover(&source, &files, offset).map(|(span, _)| span)) {
                assert!(source.text.get(span.clone()).is_some() && span.start <= offset && offset <= span.end);
                answers += 1;
            }
            definition(&source, &files, offset);
        }
    }
    assert!(answers > 1_000);
}

fn codes(text: &str, files: &Files) -> Vec<String> {
    let found = mistakes(&Source::new("test.lexl", text), files);
    found.iter().map(|mistake| format!("{} {}", mistake.code, mistake.place.text())).collect()
}

#[test]
fn globs_are_checked_even_in_a_broken_grammar() {
    assert_eq!(codes("%files *.a *.[b\n%%\na keywrod", &Files::default()), ["bad-glob *.[b", "unknown-kind keywrod"]);
}

#[test]
fn an_importer_may_override_what_it_imports() {
    let files = Files::default();
    files.set_unsaved("base.lexl".as_ref(), Some("word if\nspare x\n%%\n{word} keyword\n<lost>a skip".into()));
    assert_eq!(
        codes("%import \"base.lexl\"\nword do\nwrod x\n%%\n[a-z]+ variable", &files),
        ["unused-definition wrod"]
    );
}

#[test]
fn the_built_in_grammars_have_no_mistakes() {
    let found: Vec<_> =
        Source::built_in().flat_map(|source| mistakes(&source, &Files::default())).map(|it| it.to_string()).collect();
    assert!(found.is_empty(), "{found:#?}");
}
