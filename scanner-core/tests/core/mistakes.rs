//! A bad grammar is refused with the place and the cause of each mistake.

use scanner_core::Grammar;

fn mistakes(text: &str) -> Vec<String> {
    Grammar::compile("g.lexl", text).unwrap_err().mistakes().iter().map(ToString::to_string).collect()
}

#[test]
fn each_mistake_has_its_place_and_cause() {
    let cases = [
        ("%%\n[a-z keyword", "2:1: error: this class is never closed"),
        ("%%\né[z-a] keyword", "2:3: error: this range runs backwards"),
        ("%%\n(a b) keyword", "2:1: error: this group is never closed; a space ends a pattern"),
        ("%%\na) keyword", "2:2: error: this `)` closes nothing"),
        ("%%\n\"a keyword", "2:1: error: this quote is never closed"),
        ("%%\n+ operator", "2:1: error: `+` has nothing to repeat"),
        ("%%\na| keyword", "2:3: error: a pattern is missing"),
        ("%%\na{3,2} keyword", "2:2: error: the first count"),
        ("%%\na/b/c keyword", "2:4: error: a rule can have only one trailing context"),
        ("%%\n(a/b) keyword", "2:3: error: trailing context cannot be inside a group"),
        ("%%\n/ operator", "2:1: error: a pattern cannot start with a slash"),
        ("%%\n<= operator", "2:2: error: expected a mode's name; write \"<\""),
        ("%%\n\\p{Nope} keyword", "2:1: error: `Nope` is no Unicode property"),
        ("%%\n\\u00e9 keyword", "2:1: error: `\\u` takes the hexadecimal code"),
        ("%%\n[[:alfa:]] keyword", "2:2: error: `[:alfa:]` is no class"),
        ("digit [0-9]\n%%\n{digt} number", "3:2: error: `digt` is not defined; did you mean `digit`?"),
        ("a x{b}\nb {a}\n%%\n{a} number", "2:4: error: `a` is defined in terms of itself"),
        ("a x\na y\n%%\n{a} number", "2:1: error: `a` is already defined on line 1"),
        ("%%\na", "2:1: error: this pattern needs an action"),
        ("%%\na keywrd", "2:3: error: `keywrd` is no kind; did you mean `keyword`?"),
        ("%%\na comment.doc", "2:3: error: `doc` is no modifier"),
        ("%%\na pop", "2:3: error: an action starts with a kind, as in `skip pop`"),
        ("%%\na skip psh b", "2:8: error: `psh` starts no clause of an action; did you mean `push`?"),
        ("%%\na skip push not\n<note>b skip", "2:13: error: the mode `not` has no rules; did you mean `note`?"),
        ("%%\na skip fix \"b\"", "2:8: error: this needs an `error` or `warning`"),
        ("%%\n((?<value>a)b)+ number", "2:1: error: a marked part cannot be repeated"),
        ("%%\n(?<value>a)(?<value>b) number", "2:1: error: a match can have only one"),
        ("%%\na/(?<string>b) number", "2:1: error: trailing context is no part of the token"),
        ("%%\n(?<keywrd>a) number", "2:4: error: `keywrd` is no kind; did you mean `keyword`?"),
        ("%%\n(?<string>a)1 number value int", "2:1: error: captures make several tokens"),
        ("%%\n(?until:a*) comment", "2:1: error: a closer must take at least one character"),
        ("%%\na(?else) comment", "2:2: error: `(?else)` is a rule's whole pattern"),
        ("%%\n(?else) skip embed js", "2:20: error: no language is imported as `js`"),
        ("%import json as js\n%%\na skip embed js", "3:1: error: `embed` goes with the pattern `(?else)`"),
        ("%import json as js\n%%\n(?else) skip embed js.no", "3:23: error: that language has no mode `no`"),
        ("%%\na skip when @size > 1", "2:13: error: the measures are"),
        ("%%\na operator as '++'", "2:15: error: single quotes hold one character"),
        ("%%\nif | else keyword", "2:4: error: a kind must come here, since white space ends a pattern"),
        ("%%\n# keywords", "2:1: error: a comment starts with `//`"),
        ("%%\na whitespace", "2:3: error: `whitespace` is no kind; did you mean `skip`? The kinds are: namespace"),
        ("%%\na tag", "2:3: error: `tag` is no kind; `%kind tag = KIND SCOPE` would declare it. The kinds are:"),
        ("%%\n(?<=x)a string", "2:3: error: there is no lookbehind"),
        ("%%\na(?!x) string", "2:4: error: there is no negative lookahead"),
        ("%start nowhere\n%%\na skip", "1:8: error: the mode `nowhere` has no rules"),
        ("%kind title = keyword\n%%\na skip", "1:22: error: expected a TextMate scope"),
        ("%kind push = keyword markup\n%%\na skip", "1:7: error: `push` has a meaning in rules already"),
        ("%%\n<m>{\na skip", "2:4: error: this block is never closed"),
        ("%%\na |", "2:1: error: `|` needs a rule after it"),
        ("%file *.x\n%%\na skip", "1:1: error: `%file` is no directive; did you mean `%files`?"),
        ("\u{feff}%%\r\n\r  a nope", "3:5: error: `nope` is no kind"),
    ];
    for (text, expected) in cases {
        let found = mistakes(text);
        assert!(found.len() == 1 && found[0].starts_with(&format!("g.lexl:{expected}")), "{text:?} gave {found:?}");
    }
}

#[test]
fn parsing_goes_on_after_a_mistake() {
    let found = mistakes("%nope\nbad [\n%%\n(a keyword\n{bad} keyword\nb nope\n{unknown} skip\nc skip push nowhere\n");
    let lines: Vec<&str> = found.iter().map(|mistake| mistake.split(':').nth(1).unwrap()).collect();
    assert_eq!(lines, ["1", "2", "4", "6", "7", "8"]);
}

#[test]
fn what_is_too_large_is_refused_at_its_rule() {
    let doubling: String = (0..80).map(|step| format!("d{} {{d{step}}}{{d{step}}}\n", step + 1)).collect();
    let cases = [
        (String::new(), "(a|b)*a(a|b){40}".to_owned()),
        (String::new(), "((a{1000}){1000}){1000}".to_owned()),
        (String::new(), "(\"\"{1000}){99999999999999999999}".to_owned()),
        (String::new(), "(a?){30000}b".to_owned()),
        (String::new(), format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000))),
        (String::new(), format!("a{}", "*".repeat(50_000))),
        (String::new(), "(?i:\\p{L})".repeat(5_000)),
        (String::new(), ('\u{4e00}'..'\u{6000}').collect()),
        (format!("d0 a\n{doubling}"), "{d80}".to_owned()),
    ];
    for (definitions, pattern) in cases {
        let error =
            Grammar::compile("g.lexl", &format!("{definitions}%%\n[a-z]+ variable\n{pattern} string\nif keyword\n"))
                .unwrap_err();
        let mistake = &error.mistakes()[0];
        assert_eq!(
            (mistake.code, mistake.line_column().0),
            ("too-large", definitions.lines().count() + 3),
            "{mistake}"
        );
    }
}
