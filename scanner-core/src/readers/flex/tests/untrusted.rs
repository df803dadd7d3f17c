use super::{compile, scan, warnings};
use crate::Grammar;
use crate::readers::infer::shape::{ABSENT, Position};
use crate::readers::infer::{Cutter, Shape};
use crate::spec::pattern::{CharSet, Pattern};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

/// Runs `test` on as small a stack as Windows gives a program.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_chains_of_tests_are_followed_on_a_small_stack() {
    on_a_small_stack(|| {
        let is = |n| format!("!strcmp(yytext, \"word{n}\")");
        let arms = lines(240, |n| format!("if ({}) return K{n}; else", is(n)));
        let choices = format!("if ({} 0) return K240;", lines(240, |n| is(n) + " ||"));
        for tests in [arms, choices] {
            let grammar = compile(&format!("%%\n[a-z0-9]+ {{ {tests} return ID; }}\n"));
            let names: Vec<_> = grammar.tokens("word240 word241").map(|token| token.name).collect();
            assert_eq!((names, warnings(&grammar)), (vec!["K240", "ID"], vec![]));
        }
    });
}

#[test]
fn nesting_of_any_depth_fits_a_small_stack() {
    let forms = [
        ("if (x()) ", "BEGIN(A);", ""),
        ("{", "BEGIN(A);", "}"),
        ("while (x()) ", "BEGIN(A);", ""),
        ("switch (x()) { case 1: ", "BEGIN(A);", "}"),
        ("(", "BEGIN(A)", ")"),
        ("f(", "BEGIN(A)", ")"),
        ("M(", "BEGIN(A)", ")"),
        ("", "BEGIN(A)", " + 1"),
        ("", "BEGIN(A)", ".f()"),
        ("!", "BEGIN(A)", ""),
        ("v = ", "BEGIN(A)", ""),
        ("x() ? 0 : ", "BEGIN(A)", ""),
        ("x() && (", "BEGIN(A)", ")"),
    ];
    on_a_small_stack(move || {
        for depth in (20..=260).step_by(15) {
            for (before, inner, after) in forms {
                let nested = |inner: &str| format!("{}{inner}{};", before.repeat(depth), after.repeat(depth));
                let (action, helper) = (nested(&inner.replace("BEGIN(A)", "g()")), nested(inner));
                let text = format!("%x A\n #define M(x) x\n%%\na {action}\n%%\nvoid g() {{ {helper} }}\n");
                if let Err(error) = Grammar::compile("test.l", &text) {
                    assert_eq!(error.mistakes()[0].code, "too-large", "{error}");
                }
            }
        }
        let pattern = format!("{}a{}", "(b|".repeat(240), "c)".repeat(240));
        compile(&format!("%%\n^x ;\n{pattern} {{ if (yytext[yyleng - 1] == 'c') yyless(1); }}\n. return ERROR;\n"));
    });
}

#[test]
fn what_doubles_or_nests_without_end_is_refused_at_its_rule() {
    let macros = |first: &str, line: fn(usize) -> String, call: &str| {
        format!("%{{\n{first}\n{}%}}\n%%\na {call};\n", lines(60, line))
    };
    for (text, line) in [
        (format!("d0 a\n{}%%\n{{d60}} ;\n", lines(60, |n| format!("d{n} {{d{0}}}{{d{0}}}", n - 1))), 63),
        (macros("#define M0 x", |n| format!("#define M{n} M{0} M{0}", n - 1), "M60"), 65),
        (macros("#define M0(x) x x", |n| format!("#define M{n}(x) M{0}(M{0}(x))", n - 1), "M60(y)"), 65),
        (format!("%%\n{}a{} ;\n", "(".repeat(50_000), ")".repeat(50_000)), 2),
        ("%%\n((a{1000}){1000}){1000} ;\n".to_owned(), 2),
    ] {
        let error = Grammar::compile("test.l", &text).unwrap_err();
        let mistake = error.mistakes().iter().find(|mistake| mistake.code == "too-large").unwrap();
        assert_eq!(mistake.line_column().0, line, "{mistake}");
    }
}

#[test]
fn code_that_is_too_deep_or_has_too_many_paths_gets_a_warning() {
    let nested =
        |opener: &str, closer: &str, depth| format!("{}BEGIN(A){};", opener.repeat(depth), closer.repeat(depth));
    let helpers = lines(7, |n| format!("void f{n}() {{ {} }}", format!("f{}();", n - 1).repeat(30)));
    for action in [
        nested("(", ")", 50_000),
        nested("{", ";}", 50_000),
        nested("if (x()) ", "", 240),
        nested("f(", ")", 50_000),
        nested("1 + ", "", 50_000),
        nested("!", "", 50_000),
        format!("{{ {} }}", lines(60, |n| format!("if (v{n}++) yy_push_state(A);"))),
        format!("f7();\n%%\nvoid f0() {{ BEGIN(A); }}\n{helpers}"),
        format!("f();\n%%\nvoid f() {{ {}f(); BEGIN(A); }}", "if (x()) ".repeat(200)),
        "{ int a, b, c, d, e; for (;;) { a = b; b = c; c = d; d = e; e = tolower(input()); } }".to_owned(),
    ] {
        let grammar = compile(&format!("%x A\n%%\na {action}\n"));
        assert_eq!(warnings(&grammar), ["3:unread-action"], "{:.40}", action);
    }
}

#[test]
fn many_intricate_helpers_leave_the_rest_of_the_file_readable() {
    let rules = lines(40, |n| format!("<A>x{n} {{ shift(); BEGIN(0); }}"));
    let helper = "void shift() { int a, b, c, d, e; for (;;) { a = b; b = c; c = d; d = e; e = tolower(input()); } }";
    let grammar = compile(&format!("%x A\n%%\n{rules}if BEGIN(A); return IF;\n%%\n{helper}\n"));
    assert_eq!(warnings(&grammar), ["3:unread-action"]);
    assert!(scan(&grammar, "ifx40if").ends_with("keyword:if"));
}

#[test]
fn no_damage_to_a_file_makes_the_reader_panic() {
    const FILE: &str = r##"%top{
#define T(x, ...) t_##x(#x, __VA_ARGS__)
}
%x S
%{
#if defined(A) && 1
enum { B = 1 << 2, C };
#elif 0
#endif
static int depth = 1, saved; struct s { int a; } v;
%}
é [é]|b
%%
<*>{
 ^a/{é} |
 [a-c]*  { saved = YY_START; if (yytext[1] == '\x62' || --depth > C) BEGIN S; else yyless(yyleng - 1); }
}
<S>\"  { int c; l: switch (c = input()) { case '\\': goto l; case EOF: error("%*s", 1, "é"); default: unput(c); } }
<S>.   { T(a, (char *) v.a, static_cast<int>(x)); do yy_pop_state(); while (0); BEGIN(f(saved)); }
<<EOF>> return a::b;
%%
int f(a) int a; { for (;;) return a ? yy_top_state() : S; }
"##;
    compile(FILE);
    let (mut random, original) = (fastrand::Rng::with_seed(1), FILE.chars().collect::<Vec<_>>());
    let mut compiled = 0;
    for _ in 0..2_000 {
        let mut text = original.clone();
        for _ in 0..random.usize(1..4) {
            let (at, from) = (random.usize(..text.len() - 8), random.usize(..original.len() - 8));
            text.splice(at..at + random.usize(..4), original[from..from + random.usize(..4)].iter().copied());
        }
        if let Ok(grammar) = Grammar::compile("test.l", &text.into_iter().collect::<String>()) {
            compiled += usize::from(grammar.tokens("ab\nab\"\\é\"c").count() > 0);
        }
    }
    assert!(compiled > 500, "{compiled}");
}

fn random_pattern(random: &mut fastrand::Rng, depth: usize) -> Pattern {
    let (form, first) = (random.usize(..if depth == 0 { 1 } else { 4 }), random.u32(..3));
    let mut parts = || (0..random.usize(1..4)).map(|_| random_pattern(random, depth - 1)).collect();
    match form {
        0 => Pattern::set(CharSet::from_ranges([(first, random.u32(first..3))])),
        1 => Pattern::sequence(parts()),
        2 => Pattern::choice(parts()),
        _ => random_pattern(random, depth - 1)
            .repeat(first as usize, random.bool().then(|| random.usize(first as usize..3))),
    }
}

#[test]
fn a_cut_pattern_matches_what_the_whole_does_and_passes_the_test() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let whole = Shape::new(&random_pattern(&mut random, 3));
        let at = Position { from_end: random.bool(), index: random.usize(..3) };
        let bytes =
            CharSet::from_ranges([0, 1, 2, ABSENT].into_iter().filter(|_| random.bool()).map(|byte| (byte, byte)));
        let cut =
            Cutter { budget: usize::MAX }.restrict(&whole.pattern, at, &bytes).ok().unwrap().map(|it| Shape::new(&it));
        for _ in 0..30 {
            let text: Vec<u32> = (0..random.usize(..6)).map(|_| random.u32(..3)).collect();
            let byte =
                if at.from_end { text.iter().nth_back(at.index) } else { text.get(at.index) }.map_or(ABSENT, |it| *it);
            let matches = |shape: &Shape| shape.matches_symbols(text.iter().copied());
            assert_eq!(
                cut.as_ref().is_some_and(matches),
                matches(&whole) && bytes.contains(byte),
                "{:?}",
                whole.pattern
            );
            assert!(!matches(&whole) || whole.at(at).contains(byte));
            assert!(text.len() != 1 || whole.single_bytes().contains(text[0]) == matches(&whole));
        }
    }
}
