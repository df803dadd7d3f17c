use std::collections::BTreeSet;

use super::*;
use crate::Grammar;
use crate::readers::NoImports;

fn warnings(text: &str) -> (Grammar, Vec<Mistake>) {
    let source = Source::new(if text.starts_with("%x") { "test.l" } else { "test.lexl" }, text);
    let (grammar, stages) = Grammar::with_stages(&source, &mut NoImports, &Default::default)
        .unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
    let warnings = lint(grammar.program(), &stages, &source);
    (grammar, warnings)
}

/// A line that ends in `//! CODE words` must get that warning, with those words, and no other line any.
#[track_caller]
fn check(text: &str) {
    let (_, found) = warnings(text);
    let lines = text.lines().zip(1..);
    let wanted: Vec<_> =
        lines.filter_map(|(line, number)| Some((number, line.split_once("//! ")?.1.trim_end_matches(" */")))).collect();
    assert_eq!(found.len(), wanted.len(), "{found:#?}");
    for (warning, (line, expectation)) in found.iter().zip(wanted) {
        let (code, words) = expectation.split_once(' ').unwrap_or((expectation, ""));
        assert_eq!((warning.place.line(), warning.code), (line, code), "{warning}");
        assert!(warning.message.contains(words), "{warning}");
    }
}

#[test]
fn a_shadowed_rule_gets_its_rival_and_a_shortest_example() {
    check(
        r#"[a-z]+      variable
        while|if|else  keyword   //! unreachable-rule the rule on line 1 takes all that it matches, such as `if`
        [0-9]+         number
        do|77|[0-9]{3} keyword   //! unreachable-rule other rules take all that it matches; `do` goes to the rule on line 1
        [a-z]+_?       function
        "\r\n"         skip      //! unreachable-rule every line end
        [\t\n]         skip
        \n             skip      //! unreachable-rule `\n`
        ^ab            keyword   //! unreachable-rule `ab`
        ^"+"           keyword
        "+"            operator
        [α-ω]+         type
        λ{60}          keyword   //! unreachable-rule λ…`
        <<EOF>>        skip
        <<EOF>>        error "x" //! unreachable-rule end of input"#,
    );
    let (_, found) = warnings("x skip\n[a-z]+ variable\nif keyword");
    assert_eq!(found[0].related.as_ref().map(|it| it.0.text()), Some("[a-z]+"));
}

#[test]
fn trailing_context_counts_towards_the_match() {
    check(
        r#"a                 keyword  //! unreachable-rule whatever follows `a`
        a/.|\n|<<EOF>>       variable
        b                    keyword
        b/.|\n               variable
        c                    keyword
        c/[^x]|xy|<<EOF>>    variable
        de                   keyword
        d/e                  keyword  //! unreachable-rule `de`"#,
    );
}

#[test]
fn conditions_are_reasoned_about() {
    check(
        "s  skip set n = n + 1 set m = 1
        a   keyword when n > 0
        a   keyword when n > 1           //! unreachable-rule line 2
        a   keyword
        b   keyword when n > 1
        b   keyword when n > 0
        b   keyword when n <= 0
        b   keyword                      //! unreachable-rule
        c   keyword when n == 1 when n > 1   //! unreachable-rule contradict
        d   keyword when n == m
        d   keyword when n == m when m > 0   //! unreachable-rule
        d   keyword when m > 0
        e   keyword when mm > 0          //! unset-variable did you mean `m`?",
    );
}

#[test]
fn a_rule_needs_to_win_in_only_one_mode_that_is_entered() {
    check(
        "%mode INITIAL includes shared
        %mode inner includes shared
        %%
        [ab]         keyword push inner
        <inner>[ac]  keyword pop
        <shared>a    string  //! unreachable-rule
        <shared>b    string
        <*>c         string",
    );
}

#[test]
fn delimiters_are_not_judged() {
    check(
        r#"<raw>(?s:.)+            string
        r(?<delimiter>#*)\"     string push raw
        <raw>^\k<delimiter>$    string pop"#,
    );
}

#[test]
fn empty_matches_are_reported_unless_they_have_a_use() {
    check(
        r#"a*      keyword        //! empty-match `+` for `*`
        ""         skip push m    //! empty-match say what must follow
        b*/c       keyword        //! empty-match stall
        ""/d       skip push m
        <m>" "*/e  skip pop
        <m>""$     skip pop"#,
    );
}

#[test]
fn unused_definitions_are_found_through_others() {
    check("a {b}\nb x\nc {d} //! unused-definition `c`\nd y //! unused-definition\n%%\n{a} keyword");
}

#[test]
fn modes_must_be_entered() {
    check(
        "%mode lost includes part  //! unreachable-mode `lost`
        %%
        a                skip push string
        <string,strnig>b skip pop          //! unreachable-mode did you mean `string`?
        <island>c        skip begin shore  //! unreachable-mode `push island`
        <shore>d         skip begin island //! unreachable-mode
        <shore>d         skip
        <part>e          skip              //! unreachable-mode",
    );
}

#[test]
fn modes_must_be_left() {
    check(
        r#"a         comment push nested
        <nested>a    comment push nested  //! endless-mode give it a rule
        b            string begin begun
        <begun>b     string pop           //! endless-mode nothing to return to
        c            string push text
        <text>d      skip push code       //! endless-mode
        <text><<EOF>> error "open"
        <code>e      skip begin later
        <later>f     skip pop
        g            keyword begin data
        <data>.      comment
        <data><<EOF>> skip
        h            skip push frame push inside
        <frame><<EOF>> error "open"
        <inside>i    skip pop pop
        "/*"[^*]*"*/" comment
        "/*"         comment push open
        <open>.|\n   comment
        <open><<EOF>> error "open"
        j            skip begin main
        <main>k      skip push code"#,
    );
}

#[test]
fn flex_files_are_judged_as_written() {
    check(
        r#"%x NOTE BY_PARSER
%x LOST /* //! unreachable-mode */
%x TRAP /* //! endless-mode */
%{
int depth, flag;
void raw(void) { yy_push_state(BY_PARSER); }
%}
%%
[a-z]+      return NAME;
if          return IF; //! unreachable-rule `if`
[0-9]*      return NUMBER; //! empty-match
[-+]        { if (yytext[0] == '-') return MINUS; else return PLUS; }
";"         { int c; while ((c = input()) != '\n' && c != EOF) ; }
"@"         { if (flag) return AT; }
"(*"        { depth = 1; BEGIN(NOTE); }
<NOTE>"*)"  { if (--depth == 0) BEGIN(INITIAL); }
"!"         BEGIN(TRAP);
<TRAP,LOST>. ;
<BY_PARSER>. BEGIN(INITIAL);
"#,
    );
    check("%x A\n%%\n<*>ab { BEGIN(A); REJECT; }\n<*>ab ECHO;\n");
}

#[test]
fn a_blow_up_is_told_from_a_long_list() {
    check("x keyword\n[ab]*a[ab]{11} string //! large-rule it alone needs 4096 states");
    let words: Vec<String> = (0..3_000).map(|number| format!("{:x}", number * 7_919)).collect();
    check(&format!("{} keyword", words.join("|")));
}

#[test]
fn tangled_conditions_end_within_the_budget() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text: String = (0..60).map(|variable| format!("s{variable} skip set v{variable} = 1\n")).collect();
    for _ in 0..5_000 {
        let mut test = || format!("when v{} {} 0", random.usize(..60), ["==", "!="][random.usize(..2)]);
        text += &format!("a keyword {} {} {} {}\n", test(), test(), test(), test());
    }
    assert!(warnings(&text).1.iter().all(|warning| warning.code == "unreachable-rule"));
}

/// The slow twin: scan every short text under every value of the variable, and see which rules win.
#[test]
fn the_rules_reported_are_exactly_those_that_win_no_text() {
    let mut texts = vec![String::new()];
    for index in 0..(3usize.pow(5) - 1) / 2 {
        texts.extend(["a", "b", "c"].map(|letter| texts[index].clone() + letter));
    }
    let mut reported = 0;
    for seed in 0..100 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::from("0 skip set n = 0\n1 skip set n = 1\n2 skip set n = 2\n3 skip set n = 3\n");
        for _ in 0..5 {
            let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
            let parts = [
                pick(&["a", "b", "[ab]", "a+", "(a|ab)"]),
                pick(&["", "", "a", "b?", "[ab]*"]),
                pick(&["", "", "", "/a", "/[^a]|<<EOF>>", r"/.|\n|<<EOF>>"]),
            ];
            let when = pick(&["", "", "when n == 1", "when n > 1", "when n < 2", "when n != 2"]);
            text += &format!("{} keyword {}\n", parts.concat(), if seed % 2 == 0 { when } else { "" });
        }
        let (grammar, found) = warnings(&text);
        let mut losers: BTreeSet<usize> = (5..10).collect();
        for input in (0..4).flat_map(|value| texts.iter().map(move |text| format!("{value}{text}"))) {
            let mut scanner = grammar.scan(&input);
            let second = scanner.next_batch().and_then(|batch| batch.matches().nth(1)?.rule());
            second.map(|rule| losers.remove(&grammar.program().spec.rule(rule).place.line()));
        }
        let lines: BTreeSet<usize> = found.iter().map(|warning| warning.place.line()).collect();
        // A longer match that depends on a condition is not held against a rule.
        let may_miss = text.contains("when") && text.contains("<<EOF>>");
        assert!(if may_miss { lines.is_subset(&losers) } else { lines == losers }, "seed {seed}: {lines:?}\n{text}");
        reported += lines.len();
    }
    assert!(reported > 50);
}

/// Each case is a line, the code of its warning, and the line after the fixes, which gets no such warning.
#[test]
fn habits_from_other_tools_are_named_and_fixed() {
    let cases = [
        (r#""/*".*?"*/" comment"#, "lazy-repetition", r#""/*"(?until:"*/") comment"#),
        (r"\<(.|\n)+?> comment", "lazy-repetition", r"\<(.|\n)(?until:>) comment"),
        ("[a-z]+?x* string", "lazy-repetition", "[a-z]+x* string"),
        ("c++ keyword", "double-repetition", r#"c"++" keyword"#),
        ("x[a-z]*+ keyword", "double-repetition", "x[a-z]* keyword"),
        ("//.* comment", "commented-rule", r#""//".* comment"#),
        (r"///[^\n]* comment.documentation", "commented-rule", r#""///"[^\n]* comment.documentation"#),
        (r"[\d_]+ number", "letter-escape", "[0-9_]+ number"),
        (r"[^\W_] variable", "letter-escape", "[^_]{-}[^[:alnum:]_] variable"),
        (r"\bif\b keyword", "letter-escape", "if keyword"),
        (r"\S+\z string", "letter-escape", "[^[:space:]]+ string"),
        (r"\x{41}\pL string", "letter-escape", r"\u{41}\p{L} string"),
        (r"(a|b)c\1 string", "letter-escape", r"(a|b)c\k<delimiter> string"),
        ("'if'|'+' keyword", "single-quotes", r#""if"|"+" keyword"#),
        ("('a'..'z')+ variable", "single-quotes", "([a-z])+ variable"),
        (r#""[a-z]+" variable"#, "quoted-pattern", "[a-z]+ variable"),
        (r#""if|else" keyword"#, "quoted-pattern", "(if|else) keyword"),
        (r#"".*" string"#, "quoted-pattern", r#"\"[^"\n]*\" string"#),
        ("[:alpha:]+ variable", "misread-class", "[[:alpha:]]+ variable"),
        ("[a-z|A-Z] variable", "misread-class", "[a-zA-Z] variable"),
        ("[A-z] variable", "misread-class", "[A-Za-z] variable"),
        ("[a-z&&[^x]] variable", "misread-class", "[a-z]{-}[x] variable"),
        (r"#~[\r\n]* comment", "misread-class", r"#[^\r\n]* comment"),
        ("if,else,while keyword", "comma-list", "if|else|while keyword"),
        ("^a|b string", "shared-anchor", "^(a|b) string"),
        (r"a$|\n string", "plain-anchor", r"a\$|\n string"),
        ("a/b|$|c string", "plain-anchor", r"a/b|(\n|<<EOF>>)|c string"),
        ("a|^b string", "plain-anchor", r"a|\^b string"),
        ("# comment", "hash-comment", "// comment"),
        (r#"a error "no" fix "{text};" code x"#, "placeholder", r#"a error "no" code x"#),
        (r#"a string value "{text}""#, "placeholder", "a string value text"),
        (r#"a error "{0} is bad""#, "placeholder", r#"a error "{text} is bad""#),
        ("%files *.a, *.{b,c};", "comma-list", "%files *.a *.{b,c}"),
        ("%import json\n%import toml", "merged-languages", "%import json\n%import toml as toml"),
    ];
    for (line, code, expected) in cases {
        let of_habit = |text: &str| warnings(text).1.into_iter().filter(|it| it.code == code).collect::<Vec<_>>();
        let mut fixed = line.to_owned();
        for warning in of_habit(line).iter().rev() {
            fixed.replace_range(warning.span(), warning.fix.as_deref().unwrap());
        }
        assert_eq!(fixed, expected);
        assert_eq!(of_habit(expected), [], "{expected}");
    }
}

#[test]
fn what_only_resembles_a_habit_passes() {
    check(
        r##"%files *.{a,b} *,v
%%
//[0-9]+ number
"+"|^|^=|$|@          operator
'[^']*'|'a'           string
[ \t]+|x[\b]         skip
\b                    error "a backspace"
#                     operator
[+,-]x|[|&]y          operator
~[a-z]+               variable
".*"|"||"|"[]"        operator
"##,
    );
}
