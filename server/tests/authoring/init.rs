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

const WORDS: &str = "if|else|while return KEYWORD;\n[a-z_]+ return NAME;\n[0-9]+ return NUMBER;\n\
                     [-+*/=;(),] return *yytext;\n[ \\t\\n]+ ;\n. yyerror(\"stray %s\", yytext);\n";

/// A project with these files, after `init --from scan.l` for `*.toy`.
struct Fitted {
    project: Project,
    printed: String,
}

impl Fitted {
    fn new(scanner: &str, files: &[(&str, &str)]) -> Fitted {
        let project = Project::new();
        project.write("scan.l", scanner);
        for (name, text) in files {
            project.write(name, text);
        }
        let printed = project.run(&["init", "toy", "--from", "scan.l"], 0);
        project.run(&["test"], 0);
        Fitted { project, printed }
    }

    fn grammar(&self) -> String {
        self.project.read(".lexlight/toy.lexl")
    }

    /// Asserts that `a.toy` has no error, and that it has these tokens, each written as `kind:text`.
    #[track_caller]
    fn has(&self, expected: &[&str]) {
        let rows = self.project.run(&["tokens", "--format", "jsonl", "a.toy"], 0);
        let token =
            |row: serde_json::Value| format!("{}:{}", row["kind"].as_str().unwrap(), row["text"].as_str().unwrap());
        let tokens: Vec<String> = rows.lines().map(|row| token(serde_json::from_str(row).unwrap())).collect();
        assert!(expected.iter().all(|it| tokens.contains(&it.to_string())), "{tokens:?}\n{}", self.grammar());
    }
}

#[test]
fn what_a_preprocessor_takes_out_gets_rules_that_say_why() {
    let text =
        "#!/bin/toy\n#include <a.h>\n  # define TWO \\\n 2 // Why not?\n/* It's\n so. */ if \\\n a; // Is it?\n#endif";
    for line_end in ["\n", "\r\n"] {
        let fitted = Fitted::new(&format!("%%\n{WORDS}"), &[("a.toy", &text.replace('\n', line_end))]);
        fitted.has(&[
            "macro:#include",
            "string:<a.h>",
            "macro:# define",
            "number:2",
            "comment:// Is it?",
            "keyword:if",
        ]);
        fitted.has(&["comment:#!/bin/toy", "macro:#endif", &format!("comment:/* It's{line_end} so. */")]);
        let grammar = fitted.grammar();
        assert!(grammar.contains("// The scanner has no rule for the // comments in a.toy:7.\n\"//\".*"), "{grammar}");
        assert!(grammar.contains("%comment \"//\"\n") && grammar.contains("%comment \"/*\" \"*/\"\n"), "{grammar}");
        assert_eq!(fitted.project.run(&["check", ".lexlight/toy.lexl"], 0), "");
        assert!(fitted.printed.ends_with("\n1 of 1 file is clean.\n"), "{}", fitted.printed);
    }
}

#[test]
fn an_override_applies_in_the_mode_that_the_scanner_is_in() {
    let scanner = format!("%x BODY\n%%\nhead return HEAD;\nbody BEGIN(BODY);\n<BODY>{{\nend BEGIN(0);\n{WORDS}}}\n");
    Fitted::new(&scanner, &[("a.toy", "body\n# Not yet done.\nif a\n")])
        .has(&["comment:# Not yet done.", "keyword:if"]);
}

#[test]
fn code_is_not_taken_for_a_comment_or_a_directive() {
    let scanner = format!("%%\n\"//\" return QUOTIENT;\n\"#\" return LENGTH;\n{WORDS}");
    let fitted = Fitted::new(&scanner, &[("a.toy", "a = b // c;\n# if so\n--x; y = -- z;\n")]);
    fitted.has(&["operator://", "operator:#", "variable:z"]);
    assert!(!fitted.printed.contains("override"), "{}", fitted.printed);
}

#[test]
fn keywords_are_found_in_the_table_that_holds_them() {
    let scanner = "%%\n[A-Za-z]+ return code_of(yytext);\n[ \\n]+ ;\n";
    for (name, table) in [
        ("words.gperf", "struct word { char *name; int code; };\n%%\nunit, 1\nloop, 2\n%%\n"),
        ("table.c", "struct word words[] = {\n  {\"unit\", K_UNIT}, {\"loop\", K_LOOP},\n  {\"top\", 0}};\n"),
        ("parser.y", "%token UNIT \"unit\"\n%token LOOP \"loop\"\n%token NAME \"name\"\n"),
        ("lib/keywords.h", "KEYWORD(\"unit\", T_Unit)\nKEYWORD(\"loop\", T_Loop)\n"),
    ] {
        let fitted = Fitted::new(scanner, &[("a.toy", "unit top loop name\n"), (name, table)]);
        fitted.has(&["keyword:unit", "variable:top", "keyword:loop", "variable:name"]);
        assert!(!fitted.printed.contains("warning"), "{}", fitted.printed);
        Fitted::new(scanner, &[("a.toy", "UNIT top Loop\n"), (name, table)]).has(&["keyword:UNIT", "keyword:Loop"]);
    }
    let printed = Fitted::new(scanner, &[("a.toy", "unit top\n")]).printed;
    assert!(printed.contains("scan.l:2:1: warning") && printed.contains("%keywords"), "{printed}");
}

#[test]
fn case_and_encoding_are_learnt_from_the_files() {
    Fitted::new(&format!("%%\n{WORDS}"), &[("a.toy", "IF a ELSE b; While c")]).has(&["keyword:IF", "keyword:While"]);
    // No rule takes capitals as a word, so they fall apart into signs.
    let lower_case = "%%\nmap|layer|end return WORD;\n[a-z]+ return NAME;\n[ \\n] ;\n. return yytext[0];\n";
    Fitted::new(lower_case, &[("a.toy", "MAP LAYER a END END")]).has(&["keyword:LAYER", "variable:a"]);
    Fitted::new(&format!("%%\n'.' return CHARACTER;\n{WORDS}"), &[("a.toy", "a = 'ß';")]).has(&["string:'ß'"]);
}

#[test]
fn what_the_parser_does_to_start_conditions_is_learnt_from_the_files() {
    let scanner =
        format!("%x RE\n%%\n{WORDS}<RE>[^/]+ return PATTERN;\n<RE>\\/ BEGIN(0);\n%%\nvoid regex() {{ BEGIN(RE); }}\n");
    let fitted = Fitted::new(&scanner, &[("a.toy", "a = /[x]/; b = c / 2; if d\n")]);
    fitted.has(&["number:2", "keyword:if"]);
    assert!(fitted.printed.contains("the way into RE") && !fitted.printed.contains("warning"), "{}", fitted.printed);

    let scanner = format!("%x CODE\n%%\n<CODE>{{\n{WORDS}}}\n%%\nint main() {{ BEGIN(CODE); }}\n");
    Fitted::new(&scanner, &[("a.toy", "if a\n")]).has(&["keyword:if"]);

    let scanner = format!("%x UNIT\n%%\nper {{ BEGIN(UNIT); return PER; }}\n<UNIT>hour return HOUR;\n{WORDS}");
    Fitted::new(&scanner, &[("a.toy", "per hour\nif a\n")]).has(&["keyword:hour", "keyword:if"]);
}

#[test]
fn a_sign_is_accepted_only_if_many_files_have_it_and_the_rest_get_a_line_to_add() {
    let files = [("a.toy", "@a"), ("b.toy", "@b"), ("c.toy", "@c"), ("d.toy", "d\n$"), ("errors/e.toy", "~")];
    let fitted = Fitted::new(&format!("%%\n{WORDS}"), &files);
    fitted.has(&["operator:@"]);
    let ending = "3 of 5 files are clean.\n  In 1 file, the path suggests that the errors are meant.\n  \
                  d.toy:2: stray `$`\n    If that is valid, add to .lexlight/toy.lexl:  \"$\" operator\n";
    assert!(fitted.printed.replace('\\', "/").ends_with(ending), "{}", fitted.printed);

    fitted.project.run(&["check", "d.toy"], 1);
    fitted.project.write(".lexlight/toy.lexl", fitted.grammar() + "\"$\" operator\n");
    fitted.project.run(&["check", "d.toy"], 0);
}

#[test]
fn each_cause_is_told_once_and_the_worst_first() {
    let scanner = "unused x\n%x RAW\n%%\n[a-z]+ return code_of(yytext);\n1 yyless(n());\n2 yyless(n());\n<RAW>. ;\n\
                   %%\nvoid raw() { BEGIN(RAW); }\n";
    let printed = Fitted::new(scanner, &[]).printed;
    let codes: Vec<&str> =
        printed.lines().filter(|it| it.contains(": warning: ")).filter_map(|it| it.rsplit(' ').next()).collect();
    assert_eq!(codes, ["[parser-mode]", "[unread-action]", "[unread-keywords]"]);
    assert!(printed.contains("No file here matches *.toy"), "{printed}");
}

#[test]
fn what_another_file_reads_on_from_an_opener_gets_a_rule() {
    let scanner = format!(
        "%%\n\"/*\" block();\n\"//\" line();\n\"***\".? {{ yyless(3); line(); }}\n\\\" {{ quoted(); return STRING; }}\n{WORDS}"
    );
    let text = "/* It's so. */ a = \"b?\";\nif (\"c\\\" d\") a;\n".to_owned()
        + &"*** It is so!\n".repeat(4)
        + "a; // Is it so?";
    Fitted::new(&scanner, &[("a.toy", &text)]).has(&[
        "comment:/* It's so. */",
        "comment:// Is it so?",
        "comment:*** It is so!",
        "string:\"b?\"",
        "string:\"c\\\" d\"",
        "keyword:if",
    ]);
}

#[test]
fn a_rule_for_runs_of_signs_leaves_quotes_to_strings() {
    let rules = "\\\"[^\"\\n]*\\\" return STRING;\n\\\"[^\"\\n]* yyerror(\"open\");\n[[:punct:]]+ { yyless(known()); return SIGN; }";
    let fitted = Fitted::new(&format!("%%\n{rules}\n{WORDS}"), &[("a.toy", "a((\"b c\", \"\");\nd(\"e\" 1\n")]);
    fitted.has(&["operator:((", "string:\"b c\"", "string:\"\"", "number:1"]);
}

#[test]
fn two_slashes_that_divide_open_no_comment() {
    let fitted = Fitted::new(&format!("%%\n\"//\" return DIVIDE;\n{WORDS}"), &[("a.toy", &"a = b // c;\n".repeat(9))]);
    fitted.has(&["operator://", "variable:c"]);
}

#[test]
fn a_regular_expression_that_only_the_parser_knows_of_gets_a_rule() {
    let fitted = Fitted::new(&format!("%%\n{WORDS}"), &[("a.toy", "a = /b\\/?/;\nc = d / 2 / e;\n")]);
    fitted.has(&["regexp:/b\\/?/", "operator:/", "number:2"]);
}

#[test]
fn directives_that_a_rule_for_line_marks_rejects_get_rules() {
    let scanner = format!(
        "%x MARK\n%%\n^# BEGIN(MARK);\n<MARK>[0-9 ]+ ;\n<MARK>\\n BEGIN(0);\n<MARK>. yyerror(\"bad\");\n{WORDS}"
    );
    Fitted::new(&scanner, &[("a.toy", "#pragma once\nif a;\n")]).has(&["macro:#pragma", "keyword:if"]);
}

#[test]
fn the_quotes_of_m4_get_a_rule() {
    Fitted::new(&format!("%%\n{WORDS}"), &[("a.toy", "define(`a', `if $1;')\n")]).has(&["macro:`", "macro:$1"]);
}

#[test]
fn a_table_whose_words_fill_the_files_holds_keywords_though_the_scanner_spells_some() {
    let words = ["model", "state", "solve", "table", "units"];
    let table = words.map(|word| format!("{{\"{word}\", Token::{}}},\n", word.to_uppercase())).concat();
    let fitted = |text: &str| Fitted::new(&format!("%%\n{WORDS}"), &[("a.toy", text), ("lib/tokens.cpp", &table)]);
    fitted(&format!("if {};", words.join(" a; "))).has(&["keyword:model", "keyword:if", "variable:a"]);
    fitted("if state else table").has(&["variable:state"]);
}
