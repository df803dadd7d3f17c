//! A byte that picks a built-in grammar, a text, and after each 0xFF an edit: place, length and new text.

#![no_main]

use std::sync::LazyLock;

use scanner_core::internals::scanning::Method;
use scanner_core::{Diagnostic, Edit, Grammar, Match, Settings, Source};

static GRAMMARS: LazyLock<Vec<Grammar>> = LazyLock::new(|| {
    Source::built_in().map(|it| Grammar::built_in(&Settings::of(&it).name.unwrap()).unwrap()).collect()
});

/// By byte, its rule and whether its token starts there.
fn mark(found: Match) -> impl Iterator<Item = (Option<usize>, bool)> + use<> {
    let (rule, start) = (found.rule_index(), found.start);
    found.span().map(move |at| (rule, at == start))
}

fn sorted(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|it| (it.span.start, it.span.end, it.message.clone()));
    diagnostics
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, rest @ ..] = bytes else { return };
    let grammar = &GRAMMARS[usize::from(*choice) % GRAMMARS.len()];
    let mut checkpoints = grammar.checkpoints::<()>(0).with_block_length(1 + usize::from(choice / 8));
    let (mut text, mut marks) = (String::new(), Vec::new());
    for piece in rest.split(|&byte| byte == 0xFF).take(12) {
        let [place, length, new @ ..] = piece else { continue };
        let start = text.floor_char_boundary(text.len() * usize::from(*place) / 254);
        let (range, new) =
            (start..text.ceil_char_boundary(start + usize::from(length % 8)), String::from_utf8_lossy(new));
        text.replace_range(range.clone(), &new);

        checkpoints.edit(Edit::new(range, new.len()));
        loop {
            let Some(mut rescan) = checkpoints.rescan(&text) else { break };
            let mut rescanned = Vec::new();
            while let Some(batch) = rescan.next_batch() {
                rescanned.extend(batch.matches().flat_map(mark));
            }
            let patch = rescan.finish();
            marks.splice(patch.scanned().start..patch.scanned().old_end, rescanned);
            checkpoints.apply(patch);
        }

        let (matches, diagnostics) = fuzz::scan(grammar, &text, Method::Plain);
        assert!(matches.into_iter().flat_map(mark).eq(marks.iter().copied()));
        assert_eq!(sorted(checkpoints.diagnostics(&text, usize::MAX).first), sorted(diagnostics));
    }
});
