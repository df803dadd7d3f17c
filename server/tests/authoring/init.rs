//! `lexlight init`

use crate::Project;

const FLEX: &str = "%x CONDITION\n%%\nif return IF;\n[a-z]+ return TOKEN_NAME;\n[0-9]+ return NUMBER;\n\
                    \"'\" BEGIN(CONDITION);\n<CONDITION>\"'\" BEGIN(INITIAL);\n\"?\" { yyless(count()); }\n";

fn is_empty(project: &Project) -> bool {
    std::fs::read_dir(project.path(".")).unwrap().next().is_none()
}

#[test]
fn a_new_language_is_clean_passes_its_tests_and_claims_its_files() {
    let cases: [(&[&str], &str); 8] = [
        (&["Toy"], "a.toy"),
        (&["--files", "*.t", "toy"], "a.t"),
        (&["toy", "--files", "*.a", "*.b"], "x.b"),
        (&["toy", "--files", "*.a,*.b"], "x.b"),
        (&["toy", "--files", "*.{a,b}"], "x.b"),
        (&["c++", "--files", "My File", "--files", "*.[ch]x"], "My File"),
        (&["язык", "--files", ".toyrc"], ".toyrc"),
        (&["toy", "--files", "conf/*.x"], "conf/a.x"),
    ];
    for (args, file) in cases {
        let project = Project::new();
        let printed = project.run(&[&["init"], args].concat(), 0);
        assert!(project.run(&["test"], 0).contains("in 2 samples: all passed"));
        assert_eq!(project.run(&["check", printed.lines().next().unwrap().strip_prefix("Wrote ").unwrap()], 0), "");
        let suggested = printed.lines().find_map(|line| line.split_once("colours:  lexlight ")).unwrap().1;
        project.run(&suggested.split(' ').collect::<Vec<_>>(), 0);
        project.write(file, "while");
        assert!(project.run(&["tokens", file], 0).contains("keyword"), "{args:?}");
    }
}

#[test]
fn bad_arguments_write_nothing() {
    let project = Project::new();
    for name in ["", "../up", "a/b", "a b", "a.lexl", ".", &"n".repeat(65)] {
        assert!(project.run(&["init", name], 2).contains("name"));
    }
    for glob in ["", "*.[a", "*.{a", "a\n%%"] {
        assert!(project.run(&["init", "toy", "--files", glob], 2).contains("glob"));
    }
    assert!(project.run(&["init", "toy", "--from", "missing.l"], 2).contains("cannot read missing.l"));
    assert!(is_empty(&project));
}

#[test]
fn nothing_is_written_if_anything_is_in_the_way() {
    for blocker in
        [".lexlight", ".lexlight/toy.lexl", ".lexlight/other.lexl", ".lexlight/tests", ".lexlight/tests/toy/errors.toy"]
    {
        let project = Project::new();
        project.write(blocker, "%language toy\n");
        assert!(project.run(&["init", "toy"], 2).contains("nothing was written"), "{blocker}");
        assert_eq!(project.read(blocker), "%language toy\n");
        let mut new =
            [".lexlight/toy.lexl", ".lexlight/tests/toy/sample.toy"].into_iter().filter(|&path| path != blocker);
        assert!(new.all(|path| !project.path(path).exists()), "{blocker}");
    }
}

#[test]
fn a_flex_file_is_imported_and_every_suggested_override_compiles() {
    let project = Project::new();
    project.write("my src/scan.l", FLEX);
    let printed = project.run(&["init", "toy", "--from", project.path("my src/scan.l").to_str().unwrap()], 0);
    assert!(printed.contains("scan.l:8:1: warning: this action was not understood"), "{printed}");
    let grammar = project.read(".lexlight/toy.lexl");
    assert!(grammar.contains("%import   \"../my src/scan.l\"\n"), "{grammar}");
    assert!(project.read(".lexlight/tests/toy/sample.toy").starts_with("if\n// <- keyword\n"));
    project.run(&["test"], 0);

    project.write(".lexlight/toy.lexl", grammar.replace("// %", "%").replace("// \"", "\""));
    project.write("a.toy", "END x");
    let tokens = project.run(&["tokens", "a.toy"], 0);
    assert!(tokens.contains("keyword") && tokens.contains("type"), "{tokens}");
}

#[test]
fn a_broken_flex_file_is_refused() {
    let project = Project::new();
    project.write("scan.l", "%%\n{NONE} return 1;\n");
    assert!(project.run(&["init", "toy", "--from", "scan.l"], 2).starts_with("scan.l:2:2: error"));
    assert!(!project.path(".lexlight").exists());
}
