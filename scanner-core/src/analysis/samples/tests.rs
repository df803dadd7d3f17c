use super::*;
use crate::Grammar;
use crate::automata::StateId;
use crate::spec::pattern::Dialect;

fn compile(text: &str) -> Grammar {
    Grammar::compile("test.lexl", text).unwrap()
}

fn samples_of(grammar: &Grammar) -> Vec<Sample> {
    samples(grammar.program().spec.rules[0].pattern.as_ref().unwrap(), Dialect::Lexl, 6)
}

/// Samples come from the tree; the DFA is their twin.
#[test]
fn every_sample_is_accepted_by_the_automaton() {
    fn pattern(random: &mut fastrand::Rng, depth: usize) -> String {
        let atoms =
            ["a", "[^a]", ".", r"\n", r"[\r\t]", r"\p{Han}", r"[\0-\x08]", "(?i:é)", r#""""#, r"[\u{D7FF}-\u{E000}]"];
        match if depth == 0 { 0 } else { random.usize(..4) } {
            0 => atoms[random.usize(..atoms.len())].to_owned(),
            1 => format!("({}|{})", pattern(random, depth - 1), pattern(random, depth - 1)),
            2 => format!("({}){}", pattern(random, depth - 1), ["*", "+", "?", "{2,3}"][random.usize(..4)]),
            _ => pattern(random, depth - 1) + &pattern(random, depth - 1),
        }
    }
    for seed in 0..100 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = format!("x{}{} string", pattern(&mut random, 3), ["", "$", "/a|<<EOF>>"][random.usize(..3)]);
        let grammar = compile(&text);
        let (program, found) = (grammar.program(), samples_of(&grammar));
        assert!(!found.is_empty(), "{text}");
        for Sample { token, following } in found {
            let read = |state, &symbol: &u32| program.dfa.next(state, program.alphabet.class_of(symbol));
            let state: StateId = token.iter().chain(&following).fold(program.dfa.starts[0].elsewhere, read);
            assert!(program.winner(state, 0).is_some(), "{text}: {token:?} {following:?}");
        }
    }
}

#[test]
fn samples_show_each_branch_in_plain_characters() {
    let found = samples_of(&compile(r#"0x[0-9a-f]+|[0-9]+(\.[0-9]+)?|'[^']+' number"#));
    let shown: Vec<String> = found.into_iter().map(|sample| show(sample.token, Dialect::Lexl)).collect();
    assert!(["0x", ".", "'"].iter().all(|part| shown.iter().any(|text| text.contains(part))), "{shown:?}");
    assert!(shown.iter().all(|text| text.chars().all(|c| c.is_ascii_alphanumeric() || ".'".contains(c))), "{shown:?}");
}

#[test]
fn keywords_are_the_finite_words() {
    let words = |text| keywords(compile(text).program()).join(" ");
    let text = r#"if|else(if)?|x|"=>"|v[0-9]+  keyword
        [iu](8|16)/\(       type.defaultLibrary
        #[ \t]*define       keyword
        pub|[a-z]{2}        modifier
        goto                keyword error "no"
        name                variable"#;
    assert_eq!(words(text), "#define else elseif i16 i8 if pub u16 u8");
    assert_eq!(words("%caseless\n%%\nSELECT|Größe|ΤΕΛΟΣ keyword"), "größe select τελοσ");
    assert_eq!(words("[a-h]{40}|end keyword"), "end");
}
