//! Actions and predicates.

use super::{errors, lexer, names};

#[test]
fn each_gets_a_warning_that_tells_the_guess() {
    let grammar = lexer(
        "options { superClass = Base; }\nA: {x()}? 'a' {y(\"}\"); /* } */};\nB: {false}? 'b' | F;\nfragment F: 'f' {z}?;",
    );
    let found: Vec<_> =
        grammar.warnings().iter().map(|it| (it.line_column(), it.message.split(';').next().unwrap())).collect();
    let expected = [
        ((2, 24), "this class is not read, so tokens that it adds or changes are missed"),
        ((3, 4), "this predicate is not run: it is taken to be true"),
        ((3, 15), "this action is not run: it is taken to change nothing"),
        ((4, 4), "this predicate is not run: it is taken to be false"),
        ((5, 17), "this predicate is not run: it is taken to be true"),
    ];
    assert_eq!(found, expected);
    assert_eq!(names(&grammar, "afb"), "A:a B:f error:b");
}

#[test]
fn plain_calls_are_commands_and_those_in_a_branch_are_not() {
    let grammar = lexer(
        "A: 'a' { self.pushMode(L.M); }; C: 'c' { if (x) pushMode(M); }; mode M; B: 'b' { SetType(L::A); popMode(); };",
    );
    assert_eq!(names(&grammar, "cabc"), "C:c A:a A:b C:c");
}

#[test]
fn a_question_about_the_column_means_the_start_of_a_line() {
    for predicate in ["getCharPositionInLine() == 0", "this.IsColumnZero()", "self.column == 0", "atStartOfInput()"] {
        let grammar = lexer(&format!("D: {{{predicate}}}? '#'; H: '#'; N: '\\n';"));
        assert_eq!(names(&grammar, "##\n#"), "D:# H:# N:\n D:#", "{predicate}");
    }
    assert_eq!(names(&lexer("D: {getCharPositionInLine() != 0}? '#'; H: '#';"), "##"), "D:# D:#");
}

#[test]
fn code_on_the_closer_of_an_interpolation_counts_brackets() {
    let grammar = lexer(
        "QUOTE: '`' -> pushMode(Text); OPEN: '{' {depth++;}; END: {inText()}? '}' -> popMode; CLOSE: '}'; ID: [a-z]+;
        mode Text; START: '${' -> pushMode(DEFAULT_MODE); UNQUOTE: '`' -> popMode; TEXT: ~[`$]+;",
    );
    let text = "`${{a}b}?`c";
    assert_eq!(names(&grammar, text), "QUOTE:` START:${ OPEN:{ ID:a END:} ID:b END:} TEXT:? UNQUOTE:` ID:c");
    assert_eq!(errors(&grammar, text), []);
}
