//! A byte that picks a built-in grammar, a text, and after each 0xFF an edit: place, length and new text.

#![no_main]

use std::sync::LazyLock;

use scanner_core::internals::incremental::{Checkpoints, Edit};
use scanner_core::internals::scan::Method;
use scanner_core::{Diagnostic, Grammar};

static GRAMMARS: LazyLock<Vec<Grammar>> = LazyLock::new(|| {
    let compile = |name| {
        let path = format!("{}/../../grammars/{name}.lexl", env!("CARGO_MANIFEST_DIR"));
        Grammar::compile(&path, &std::fs::read_to_string(&path).unwrap()).unwrap()
    };
    ["c", "rust", "python", "javascript", "shell", "lua", "sql", "toml"].map(compile).into()
});

fn sorted(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|it| (it.span.start, it.span.end, it.message.clone()));
    diagnostics
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, rest @ ..] = bytes else { return };
    let grammar = &GRAMMARS[usize::from(*choice) % GRAMMARS.len()];
    let mut checkpoints = Checkpoints::<()>::with_block_length(grammar.clone(), 1 + usize::from(choice / 8));
    // By byte, its rule and whether its token starts there.
    let (mut text, mut marks) = (String::new(), Vec::new());
    let mark = |it: scanner_core::internals::scan::Match| (it.start..it.end).map(move |at| (it.rule(), at == it.start));
    for piece in rest.split(|&byte| byte == 0xFF).take(12) {
        let [place, length, new @ ..] = piece else { continue };
        let start = text.floor_char_boundary(text.len() * usize::from(*place) / 254);
        let (range, new) =
            (start..text.ceil_char_boundary(start + usize::from(length % 8)), String::from_utf8_lossy(new));
        text.replace_range(range.clone(), &new);

        let mut rescan = checkpoints.rescan(Edit::new(range, new.len()), &text);
        let mut rescanned = Vec::new();
        while let Some(batch) = rescan.next_batch() {
            rescanned.extend(batch.matches().flat_map(mark));
        }
        let patch = rescan.finish();
        marks.splice(patch.scanned.start..patch.scanned.old_end, rescanned);
        checkpoints.apply(patch);

        let (matches, diagnostics) = fuzz::scan(grammar, &text, Method::Plain);
        assert!(matches.into_iter().flat_map(mark).eq(marks.iter().copied()));
        assert_eq!(sorted(checkpoints.diagnostics(&text, usize::MAX).0), sorted(diagnostics));
    }
});
