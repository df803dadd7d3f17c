//! Combined grammars, `import`, `tokenVocab`, and `.lexl` grammars on top.

use super::{errors, kinds, load, names};

const SUMS: &str = "grammar Sums;
    @header { import '}'; }
    sum [int a] returns [int b] options { k = 'o'; } @init { ';' } : <assoc='x'> 'if' ID? ('+' | '-') {'y'}? # One ;
      catch [E e] { 'z' }
    ID: [a-z]+; MINUS: '-'; BAD_NUMBER: [0-9]+; NOTE: '/*' (NOTE | .)*? '*/' {count();} -> skip;
    LAST: '!' ('\\n' | EOF); WS: [ \\r\\n] -> skip; fragment DIGIT: [0-9];";

#[test]
fn literals_in_parser_rules_come_first_unless_a_lexer_rule_is_theirs() {
    let grammar = load(&[("Sums.g4", SUMS)]).unwrap();
    assert_eq!(names(&grammar, "if iff + - x y o"), "'if':if ID:iff '+':+ MINUS:- ID:x ID:y ID:o");
    assert_eq!(grammar.tokens("if").next().unwrap().rule_line, 3);
}

#[test]
fn a_token_that_the_parser_expects_is_no_error() {
    let with = |parser: &str| load(&[("G.g4", &format!("grammar G; s: {parser}; A: 'a'; UNKNOWN: .;"))]).unwrap();
    assert_eq!(errors(&with("A"), "a?"), [1]);
    assert_eq!(errors(&with("A UNKNOWN"), "a?"), []);
}

#[test]
fn imported_rules_come_last_and_use_the_importers_rules() {
    let grammar = load(&[
        ("G.g4", "grammar G; import A, b = B; s: 'x'; IF: 'if'; fragment LETTER: [a-z_];"),
        ("A.g4", "grammar A; import C; s: 'gone'; t: 'kept'; ID: LETTER+; fragment LETTER: [a-z];"),
        ("B.g4", "lexer grammar B; import A; N: 'n' [0-9]; WS: ' ' -> skip;"),
        ("imports/C.g4", "lexer grammar C; N: [0-9];"),
    ]);
    assert_eq!(names(&grammar.unwrap(), "if a_b gone kept n1"), "IF:if ID:a_b ID:gone 'kept':kept ID:n N:1");
}

#[test]
fn a_parser_grammar_stands_for_its_lexer() {
    let parser = ("P.g4", "parser grammar P; options { tokenVocab = GLexer; } s: A 'b';");
    let lexer = ("GLexer.g4", "lexer grammar GLexer; A: 'a'; B: 'b';");
    assert_eq!(names(&load(&[parser, lexer]).unwrap(), "ab"), "A:a B:b");
    assert_eq!(names(&load(&[parser, ("G.g4", "grammar G; s: 'a';")]).unwrap(), "a"), "'a':a");
    assert_eq!(load(&[parser]).unwrap_err().to_string(), "P.g4:1:42: error: cannot read GLexer.g4");
}

fn over_sums(rest: &str) -> crate::Grammar {
    let files = [("Top.g4", "grammar Top; import Sums;"), ("Sums.g4", SUMS)];
    load(&[("over.lexl", &format!("%import \"Top.g4\"\n{rest}")), files[0], files[1]]).unwrap()
}

#[test]
fn an_importer_sets_kinds_and_keywords() {
    let grammar = over_sums("%kind number BAD_NUMBER\n%kind type ID\n%keywords let\n%caseless");
    assert_eq!(kinds(&grammar, "IF Let x 12"), "keyword:IF keyword:Let type:x number:12");
    assert_eq!(errors(&grammar, "12"), []);
    assert_eq!(grammar.warnings().iter().map(|it| it.code).collect::<Vec<_>>(), ["unread-action"]);
}

#[test]
fn a_replacing_rule_keeps_the_place_and_all_the_matches_of_the_old_one() {
    let grammar = over_sums("%%\n{ID} function\n{LAST} macro\n{NOTE} string\n\"+\" remove\n\"if\" modifier");
    assert_eq!(kinds(&grammar, "if iff + !\n!"), "modifier:if function:iff error:+ macro:!\n macro:!");
    assert_eq!(names(&grammar, "x"), "ID:x");
    let deep = "/*".repeat(20) + " " + &"*/ ".repeat(20) + "x";
    let mut found: Vec<_> = grammar.tokens(&deep).map(|token| token.kind.name()).collect();
    found.dedup();
    assert_eq!(found, ["string", "function"]);
    assert_eq!(grammar.warnings(), []);
}

#[test]
fn an_importers_patterns_use_rules_and_see_every_line_end_alike() {
    let grammar = over_sums("%%\n#{DIGIT}.*\\n number\n@{WS} decorator");
    assert_eq!(kinds(&grammar, "#1a\r\n#2\r@\r\n"), "number:#1a\r\n number:#2\r decorator:@\r");
}
