//! The examples of `docs/grammar.md` compile, and scan as they say.

use crate::grammar;

#[test]
fn the_examples_scan_as_they_say() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/grammar.md")).unwrap();
    let examples: Vec<&str> = manual.split("```lexl\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(examples.len() >= 8);
    for example in examples {
        let grammar = grammar(example);
        assert_eq!(grammar.warnings(), []);
        let (_, claim) = example.split_once("// scans \"").expect("every example says what it scans");
        let (text, kinds) = claim.trim().rsplit_once("\" as ").unwrap();
        let text = text
            .split(r"\\")
            .map(|piece| piece.replace(r"\n", "\n").replace("\\\"", "\""))
            .collect::<Vec<_>>()
            .join("\\");
        assert_eq!(
            grammar.tokens(&text).map(|token| token.kind.name()).collect::<Vec<_>>().join(" "),
            kinds,
            "{example}"
        );
    }
}
