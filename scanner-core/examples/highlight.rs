//! Keeps a text highlighted through edits: `cargo run -p scanner-core --example highlight`

use scanner_core::{Document, Grammar, Kind};

/// Edits the text, and paints again only what that can have changed. `kinds` has one for each byte.
fn edit(document: &mut Document, kinds: &mut Vec<Kind>, range: std::ops::Range<usize>, new: &str) {
    kinds.splice(range.clone(), new.bytes().map(|_| Kind::Skip));
    let changed = document.replace(range, new);
    for found in document.matches(changed) {
        kinds[found.span()].fill(found.kind());
    }
}

fn main() {
    let c = Grammar::built_in("c").expect("C is built in");
    let (mut document, mut kinds) = (Document::new(&c, ""), Vec::new());
    for (at, typed) in [(0, "int a = 1;"), (4, "/* "), (8, " */")] {
        edit(&mut document, &mut kinds, at..at, typed);
        let initials: String =
            kinds.iter().map(|&kind| if kind == Kind::Skip { " " } else { &kind.name()[..1] }).collect();
        println!("{}\n{initials}", document.text());
        for error in document.diagnostics(10) {
            println!("{}:{}: {}", error.start.row, error.start.column, error.diagnostic.message);
        }
        assert!(c.matches(document.text()).all(|found| kinds[found.span()].iter().all(|&it| it == found.kind())));
    }
}

#[test]
fn the_kinds_stay_those_of_a_fresh_scan() {
    main();
}
