//! `lexlight explain`, through the binary. Graphviz and Chromium have their turn in `tests/explain/`.

use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

const TEXTBOOK: &str = "(a|b)*abb";
const TINY: &str = include_str!("../../examples/tiny.lexl");

/// A folder to run in.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Folder(folder)
    }

    fn run(&self, command: &str, words: &[&str]) -> Output {
        let mut lexlight = Command::new(env!("CARGO_BIN_EXE_lexlight"));
        lexlight.current_dir(self.0.path()).env("XDG_CONFIG_HOME", self.0.path()).env("NO_COLOR", "1");
        lexlight.arg(command).args(words).output().unwrap()
    }

    fn explain(&self, words: &[&str]) -> String {
        let output = self.run("explain", words);
        assert!(output.status.success(), "{words:?}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn rows(&self, words: &[&str]) -> Vec<Value> {
        parse(&self.explain(&[words, &["--format", "jsonl"]].concat()))
    }

    fn matches(&self, grammar: &str, text: &str) -> Vec<Value> {
        self.rows(&[grammar, "--trace", text]).into_iter().filter(|row| row.get("steps").is_some()).collect()
    }
}

fn parse(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn pick(rows: &[Value], fields: &[&str]) -> Value {
    rows.iter().map(|row| fields.iter().map(|field| row[field].clone()).collect::<Value>()).collect()
}

fn assert_says(output: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(output.contains(part), "no {part:?} in\n{output}"));
}

#[test]
fn sizes_are_the_textbooks() {
    let folder = Folder::with(&[]);
    let cases = [
        (TEXTBOOK, [9, 4, 4]),
        ("ab|cb", [7, 4, 3]),
        ("(a|b)*a(a|b){3}", [16, 16, 16]),
        (r"\p{L}+", [4, 2, 2]),
        ("<a>", [5, 4, 4]),
        ("%%", [4, 3, 3]),
        ("-1", [4, 3, 3]),
    ];
    for (pattern, sizes) in cases {
        let rows = folder.rows(&["--pattern", pattern]);
        assert_eq!(pick(&rows, &["nfa_states", "dfa_states", "min_states"]), json!([sizes]), "{pattern}");
    }
}

#[test]
fn each_mode_counts_what_it_can_reach() {
    let lexl = "%%\nab  string push inner\n<inner>^c  string pop\n<*>d  skip\n";
    let flex = "%x inner\n%%\nab  { BEGIN(inner); }\n<inner>^c  { BEGIN(INITIAL); }\n<*>d  ;\n";
    let folder = Folder::with(&[("g.lexl", lexl), ("g.l", flex)]);
    let sizes = |words: &[&str]| pick(&folder.rows(words), &["mode", "min_states"]);
    assert_eq!(sizes(&["g.lexl"]), json!([["INITIAL", 4], ["inner", 4]]));
    assert_eq!(sizes(&["--grammar", "g.lexl", "--mode", "inner"]), json!([["inner", 4]]));
    assert_eq!(pick(&folder.rows(&["g.l"]), &["mode"]), json!([["INITIAL"], ["inner"]]));
    assert_eq!(folder.rows(&["json"]), folder.rows(&["--lang", "json"]));
}

#[test]
fn tables_show_each_stage() {
    let folder = Folder::with(&[]);
    let table = |stage| folder.explain(&["--pattern", "ab|cb", "--format", "table", "--stage", stage]);
    let minimal = "\
Minimal DFA of INITIAL: 3 states
  state  [ac]  b   accepts  DFA states
→ M0     M1    ·            {D0}
  M1     ·     M2           {D1, D2}
  M2     ·     ·   match    {D3}
";
    assert_eq!(table("min"), minimal);
    assert_says(&table("dfa"), &["→ D0     D1  ·   D2           {2, 4}"]);
    assert_says(&table("nfa"), &["  1      {2, 4}"]);
    assert_says(&folder.explain(&["--pattern", "ab|cb"]), &["DFA          4 states", " ms\n", minimal]);
    assert_says(&folder.explain(&["--pattern", r"[^\p{L}]\p{L}ε", "--format", "table"]), &["[^A-Za-zª…]", "[ε]"]);
}

#[test]
fn a_trace_shows_the_sets_the_states_and_the_backing_up() {
    let expected = "\
match `abb`  bytes 0..3, mode INITIAL
    read  DFA   minimal  accepts  last accepted  NFA states
          D0    M0                               {3, 4, 5}
    a     D1    M1                               {3, 4, 5, 6}
    b     D2    M2                               {3, 4, 5, 7}
    b     D3    M3       match    abb            {3, 4, 5, 8}
    a     D1    M1                abb            {3, 4, 5, 6}
    c     dead  dead              abb            {}
  `abba` leads to no match, so the scanner backs up 1 symbol to the last accepting point.
  `(a|b)*abb` wins with the longest match, `abb`.
";
    assert_says(&Folder::with(&[]).explain(&["--pattern", TEXTBOOK, "--trace", "abbac"]), &[expected]);
}

#[test]
fn a_trace_says_why_the_winner_won() {
    let open = "\\(  punctuation push inner\n<inner><<EOF>>  error \"still open\"";
    let raw = "(?<delimiter>#+)  string push raw\n<raw>x\\k<delimiter>  string pop";
    let cases = [
        (TINY, "if", "`{name}` (line 20) matches as much, but the earlier rule wins a tie."),
        (TINY, "iff", "`if` (line 17) matches only `if`."),
        (TINY, "??x", "up to where one does, `??`, becomes one error."),
        (TINY, "1x", "Reported: error: a name cannot start with a digit."),
        (TINY, "\u{feff}x", "A byte-order mark is skipped."),
        ("a/b  string\nb  string", "ab", "`b` is only looked at and will be read again; the token takes `a`."),
        ("a$  string", "a", "`<<EOF>>` is only looked at"),
        ("ab  string when n > 0\n[ab]  string set n = 1", "ab", "would match `ab`, but its condition does not hold."),
        (
            open,
            "(",
            "enters the mode `inner`.\n  The stack is now `INITIAL > inner`.\n\nThe input ends after 1 match.\nReported: error: still open.",
        ),
        (raw, "##x##", "It repeats a delimiter"),
        ("\"\"/a  skip", "a", "Rules keep matching here without taking text"),
    ];
    for (grammar, text, reason) in cases {
        assert_says(&Folder::with(&[("g.lexl", grammar)]).explain(&["g.lexl", "--trace", text]), &[reason]);
    }
}

#[test]
fn a_trace_follows_rules_that_take_no_text() {
    let grammar =
        "\"\"/a  skip push one\n<one>\"\"/a  skip begin two\n<two>a  string\n<two>\"\"/b  skip pop\nb  number";
    let rows = Folder::with(&[("g.lexl", grammar)]).matches("g.lexl", "ab");
    let expected = json!([["INITIAL", 0], ["one", 0], ["two", 1], ["two", 1], ["INITIAL", 2]]);
    assert_eq!(pick(&rows, &["mode", "end"]), expected);

    let folder = Folder::with(&[("g.lexl", "a  string when n == 1\n\"\"/a  skip set n = 1\n")]);
    let winners: Vec<Value> =
        folder.matches("g.lexl", "a").iter().map(|row| row["steps"][1]["accepts"].clone()).collect();
    assert_eq!(winners, [2, 1]);
}

/// The tokens are those of `lexlight tokens`, and the steps lead to them.
#[test]
fn traces_of_random_text_agree_with_the_scanner() {
    let pieces = [
        "if", "x", "R", "1", "0x", ".", "e", " ", "\n", "\r\n", "\"", "'", "\\", "/", "*", "#", "(", ")", "{", "}",
        "$", "<<", "`", "é", "🚀", "define ", ":", "=",
    ];
    let flex = "%x S\n%%\n^#.*  ;\nif/\" \"  return IF;\n[a-z]+  return ID;\n[0-9]+\".\"[0-9]+  return REAL;\n\
                \\\"  BEGIN(S);\n<S>\\\"  BEGIN(INITIAL);\n<S>.|\\n  ;\n";
    let folder = Folder::with(&[("tiny.lexl", TINY), ("g.l", flex)]);
    let mut random = fastrand::Rng::with_seed(4);
    for grammar in ["tiny.lexl", "g.l", "json", "c", "javascript", "shell"] {
        let text: String = (0..400).map(|_| pieces[random.usize(..pieces.len())]).collect();
        fs::write(folder.0.path().join("input"), &text).unwrap();
        let option = if grammar.contains('.') { "--grammar" } else { "--lang" };
        let tokens = folder.run("tokens", &[option, grammar, "--all", "--format", "jsonl", "input"]).stdout;
        let mut rows = folder.matches(grammar, &text);
        for row in &rows {
            let last = row["steps"].as_array().unwrap().iter().rev().find_map(|step| step["accepts"].as_u64());
            let repeats_delimiter = row["why"].to_string().contains("repeats a delimiter");
            assert!(repeats_delimiter || row["rule"] == last.unwrap_or(0), "{grammar}: {row}");
        }
        rows.retain(|row| row["start"] != row["end"]);
        let fields = ["start", "end", "kind", "rule"];
        assert_eq!(pick(&rows, &fields), pick(&parse(&String::from_utf8(tokens).unwrap()), &fields), "{grammar}");
    }
}

#[test]
fn what_is_too_large_is_cut_and_says_so() {
    let folder = Folder::with(&[]);
    let page = |words: &[&str]| folder.explain(&[words, &["--format", "html"]].concat());
    let large = page(&["--pattern", "(a|b)*a(a|b){12}"]);
    assert_says(&large, &["of 8192 states are drawn"]);
    assert!(large.matches("<g class=\"state").count() <= 3 * 120);
    let quadratic = page(&["--pattern", "a", "--pattern", "a*b", "--trace", &"a".repeat(1_500)]);
    assert_says(&quadratic, &["The trace stops after 2 of 1500 bytes"]);
}

#[test]
fn a_page_without_a_text_traces_an_example() {
    let page = Folder::with(&[]).explain(&["--pattern", TEXTBOOK, "--format", "html"]);
    assert_eq!(page.matches("<svg").count(), 3);
    assert_says(&page, &["of an example", "wins with the longest match, <code>abb</code>"]);
    assert!(!page.contains("http:") && !page.contains("https:"));
}

#[test]
fn every_format_copes_with_automata_that_match_nothing() {
    let folder = Folder::with(&[("g.lexl", "[a]{-}[a]  string push end\n<end><<EOF>>  error \"no\"\n")]);
    for (format, part) in [("text", "No rule matches"), ("table", "0 states"), ("html", "Nothing can match")] {
        assert_says(&folder.explain(&["g.lexl", "--format", format, "--trace", "a"]), &[part]);
    }
    assert_says(&folder.explain(&["g.lexl", "--format", "dot"]), &["cluster_1"]);
    assert_says(&folder.explain(&["g.lexl", "--trace", ""]), &["after 0 matches"]);
}

#[test]
fn control_characters_reach_no_output() {
    let folder = Folder::with(&[("g\x1b.lexl", "\x1b\x02\u{202e}  error \"\\x1b[2J{text}\"\n")]);
    let trace = ["--trace", "\x1b\x02\u{202e}\x03\x07"];
    for (format, rest) in [("text", &[][..]), ("text", &trace), ("dot", &[]), ("html", &trace)] {
        let output = folder.explain(&[&["g\x1b.lexl", "--format", format], rest].concat());
        assert!(!output.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'), "{output:?}");
    }
}

#[test]
fn bad_requests_name_the_cause() {
    let folder =
        Folder::with(&[("bad.lexl", "%%\n(a  string\n"), ("g.lexl", "a  string push inner\n<inner>b  skip pop")]);
    let cases: [(&[&str], &str); 10] = [
        (&[], "GRAMMAR"),
        (&["jsno"], "did you mean `json`?"),
        (&["gone.lexl"], "cannot read gone.lexl"),
        (&["bad.lexl"], "bad.lexl:2:"),
        (&["g.lexl", "--mode", "iner"], "did you mean `inner`?"),
        (&["g.lexl", "--format", "dot", "--trace", "a"], "DOT cannot show a trace"),
        (&["--pattern", "(a"], "<pattern>:1:"),
        (&["--pattern", "a keyword"], "<pattern>:1:2: white space ends a pattern"),
        (&["--pattern", "{digit}"], "digit"),
        (&["--pattern", ""], "the pattern is empty"),
    ];
    for (words, cause) in cases {
        let output = folder.run("explain", words);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{words:?}");
        assert_says(&String::from_utf8_lossy(&output.stderr), &[cause]);
    }
}

#[test]
fn a_trace_shows_the_stack_the_variables_and_the_newer_forms() {
    let rules = "%import json as json\n%%\n(?<keyword>a+)` string push in set n = @length\n\
                 <in>b+ keyword when @length > n\n<in>b+ variable\n<in>(?else) skip embed json\n";
    let folder = Folder::with(&[("g.lexl", rules)]);
    let printed = folder.explain(&["g.lexl", "--trace", "aa`bb1"]);
    for part in [
        "Its captures cut it into keyword `aa`, string '`'.",
        "`n` goes from 0 to 3.",
        "variable `bb`  bytes 3..5, mode INITIAL > in, n = 3",
        "`b+` (line 4) would match `bb`, but its condition does not hold.",
        "The embedded language takes `1`.",
    ] {
        assert!(printed.contains(part), "no {part:?} in\n{printed}");
    }
    let second = &folder.matches("g.lexl", "aa`bb")[1];
    assert_eq!((&second["stack"], &second["variables"]), (&json!(["INITIAL", "in"]), &json!({ "n": 3 })));
}
