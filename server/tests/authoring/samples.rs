//! `lexlight test`

use crate::Project;

const GRAMMAR: &str = r#"%files *.toy
%comment "--"
%comment "(*" "*)"
%%
[ \t\n]+     skip
if           keyword
\p{L}+       variable.readonly
[0-9]+       number
0[0-9]+x     number warning "octal is out"
"!"          error "no shouting"
`[^`]*`      string
"<"          string push open
<open>">"    string pop
<open>[^>]   string
<open><<EOF>> error "never closed"
"#;

fn project(sample: impl AsRef<[u8]>) -> Project {
    let project = Project::new();
    project.write(".lexlight/toy.lexl", GRAMMAR);
    project.write(".lexlight/tests/toy/a.toy", sample);
    project
}

/// The `line:column: message` of each failure.
fn failures(sample: &str) -> Vec<String> {
    let printed = project(sample).run(&["test"], 1);
    let headlines = printed.lines().filter_map(|line| line.split_once("a.toy:")?.1.rsplit_once(" ["));
    headlines.map(|(headline, _)| headline.replace(" error:", "")).collect()
}

const PASSING: &str = "if größe 017x ! `two
// <- keyword
-- ^^^^^ variable.readonly
#  ^^^^^ variable
(* ^^^^^ !keyword *)
//       ^^^^ warning \"octal\"
//            ^ error
//      ^    ^ skip
// ^^^^^^^^^^ !error
  lines` <
  // <- string
//       ^ error \"never closed\"
";

#[test]
fn the_built_in_grammars_pass_their_tests() {
    let printed = Project::new().run(&["test", concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars")], 0);
    assert!(printed.ends_with("all passed\n") && printed.lines().count() == 1, "{printed}");
}

#[test]
fn every_form_of_assertion_works_however_the_sample_is_saved() {
    let utf16: Vec<u8> = format!("\u{feff}{PASSING}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [PASSING.replace('\n', "\r\n"), PASSING.replace('\n', "\r"), format!("\u{feff}{}", PASSING.trim_end())];
    for sample in texts.map(String::into_bytes).into_iter().chain([PASSING.into(), utf16]) {
        assert_eq!(project(sample).run(&["test"], 0), "10 assertions in 1 sample: all passed\n");
    }
}

#[test]
fn every_character_is_checked_and_every_failure_reported() {
    assert_eq!(
        failures(
            "   if x 12 !\n// ^^^^ keyword\n//      ^^ !number\n//    ^ variable.static\n//         ^ error \"quiet\"\n01x !\n#^^ number\n"
        ),
        [
            "1:6: expected keyword, found skip",
            "1:7: expected keyword, found variable.readonly",
            "1:7: expected variable.static, found variable.readonly",
            "1:9: expected anything but number, found number",
            "1:12: expected error \"quiet\", found error \"no shouting\"",
            "6:1: no assertion expects this warning: octal is out",
            "6:5: no assertion expects this no shouting",
        ]
    );
}

#[test]
fn an_assertion_that_makes_no_sense_is_a_failure() {
    assert_eq!(
        failures("// <- keyword\nif\n// <- keywrod\n//   ^ skip\n// ^\n// <- error unquoted\n"),
        [
            "1:1: there is no line above this assertion",
            "3:1: `keywrod` is not a kind; did you mean `keyword`?",
            "4:1: the carets go past the end of the line above",
            "5:1: a kind, `error` or `warning` must follow the carets",
            "6:1: a part of the message goes in double quotes, and ends the line",
        ]
    );
}

#[test]
fn each_sort_of_path_finds_the_samples() {
    let project = project(PASSING);
    project.write("src/b.toy", PASSING);
    let paths = [
        ".",
        ".lexlight",
        ".lexlight/toy.lexl",
        ".lexlight/tests",
        ".lexlight/tests/toy",
        ".lexlight/tests/toy/a.toy",
        "src/b.toy",
    ];
    let options: [&[&str]; 3] =
        [&["--lang", "toy"], &["--lang", "toy", "src"], &["--grammar", ".lexlight/toy.lexl", "src/b.toy"]];
    for args in paths.iter().map(std::slice::from_ref).chain(options) {
        assert!(project.run(&[&["test"], args].concat(), 0).starts_with("10 assertions in 1 sample"), "{args:?}");
    }
    project.run_in("src", &["test"], 0);
    project.run_in(".lexlight/tests/toy", &["test", "a.toy"], 0);
}

#[test]
fn a_run_that_tests_nothing_is_no_success() {
    assert!(Project::new().run(&["test"], 2).contains("lexlight init"));
    let project = project("if\n");
    assert!(project.run(&["test"], 2).contains("no assertion"));
    assert!(project.run(&["test", "missing.toy"], 2).contains("cannot read missing.toy"));
    project.write(".lexlight/tests/toy/a.toy", PASSING);
    project.write(".lexlight/tests/renamed/a.toy", PASSING);
    project.write(".lexlight/broken.lexl", "%%\na keywrod\n");
    let printed = project.run(&["test"], 2);
    assert!(
        ["broken.lexl:2:3", "renamed belongs to no grammar", "10 assertions"].iter().all(|part| printed.contains(part)),
        "{printed}"
    );
}

#[test]
fn names_values_own_kinds_and_dialects_can_be_asserted() {
    let project = Project::new();
    let rules = "0x[0-9a-f]+ number as HEX value int 16\n[a-z]+: title\n`a` string dialect \"MySQL\"\n[ \\n] skip\n";
    project.write(".lexlight/toy.lexl", format!("%kind title = keyword markup.heading\n%%\n{rules}"));
    let passing = " 0x1f ab: `a`\n#^ number as HEX value 31\n#^ as HEX\n#^ !value 1\n#     ^ title\n#     ^ keyword\n#         ^ dialect \"MySQL\"\n";
    project.write(".lexlight/tests/toy/a.toy", passing);
    assert!(project.run(&["test"], 0).contains("6 assertions"));
    project.write(".lexlight/tests/toy/a.toy", " 0x1f\n#^ as HEX value 30\n");
    let printed = project.run(&["test"], 1);
    assert!(printed.contains("expected as HEX value 30, found number as HEX value 31"), "{printed}");
}
