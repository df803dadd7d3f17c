//! After any edit, rescanning gives what scanning afresh gives, for work that follows the edit.

use fastrand::Rng;
use scanner_core::internals::scanning::Method;
use scanner_core::internals::spec::RuleId;
use scanner_core::{Checkpoints, Edit, Grammar};

use crate::random::{self, for_seeds, source_of};
use crate::{grammar, scan, sorted};

/// A text with the tokens, as length and rule, that rescans have patched together.
struct Edited {
    text: String,
    checkpoints: Checkpoints,
    tokens: Vec<(usize, Option<RuleId>)>,
}

impl Edited {
    fn new(grammar: &Grammar, block_length: usize, text: String) -> Edited {
        let checkpoints = grammar.checkpoints(text.len()).with_block_length(block_length);
        let mut edited = Edited { text, checkpoints, tokens: Vec::new() };
        edited.rescan();
        edited
    }

    /// Gives the number of bytes scanned.
    fn rescan(&mut self) -> usize {
        std::iter::from_fn(|| self.rescan_stretch()).sum()
    }

    fn rescan_stretch(&mut self) -> Option<usize> {
        let mut rescan = self.checkpoints.rescan(&self.text)?;
        let mut new = Vec::new();
        while let Some(batch) = rescan.next_batch() {
            new.extend(batch.matches().filter(|it| !it.is_empty()).map(|it| (it.end - it.start, it.rule())));
        }
        let patch = rescan.finish();
        let scanned = patch.scanned();
        let index = |offset| {
            self.tokens
                .iter()
                .scan(0, |end, token| Some(std::mem::replace(end, *end + token.0)))
                .take_while(|&start| start < offset)
                .count()
        };
        let replaced = index(scanned.start)..index(scanned.old_end);
        self.tokens.splice(replaced, new);
        self.checkpoints.apply(patch);
        Some(scanned.new_end - scanned.start)
    }

    fn replace(&mut self, range: std::ops::Range<usize>, new: &str) {
        self.text.replace_range(range.clone(), new);
        self.checkpoints.edit(Edit::new(range, new.len()));
    }

    fn edit_at_random(&mut self, random: &mut Rng) {
        let start = self.text.floor_char_boundary(random.usize(..self.text.len() + 8).saturating_sub(4));
        let [removed, inserted] = [(); 2].map(|()| [0, 0, 1, 1, 3, 40][random.usize(..6)]);
        self.replace(start..self.text.ceil_char_boundary(start + removed), &random::text(random, inserted))
    }

    fn assert_fresh(&self, grammar: &Grammar) {
        let (matches, diagnostics) = scan(grammar, [&*self.text], Method::Plain);
        let fresh: Vec<_> =
            matches.iter().filter(|it| !it.is_empty()).map(|it| (it.end - it.start, it.rule())).collect();
        assert_eq!(self.tokens, fresh, "{:?} in\n{}", self.text, source_of(grammar));
        let kept = self.checkpoints.diagnostics(&self.text, usize::MAX);
        assert_eq!(
            (kept.total, sorted(kept.first)),
            (diagnostics.len(), diagnostics),
            "{:?} in\n{}",
            self.text,
            source_of(grammar)
        );
    }
}

#[test]
fn after_every_edit_tokens_and_diagnostics_are_those_of_a_fresh_scan() {
    for_seeds(800, |random| {
        let (grammar, _) = random::any_grammar(random);
        let block_length = [1, 4, 16, 200][random.usize(..4)];
        let length = random.usize(..400);
        let mut edited = Edited::new(&grammar, block_length, random::text(random, length));
        for _ in 0..15 {
            edited.assert_fresh(&grammar);
            for _ in 0..random.usize(1..3) {
                edited.edit_at_random(random);
            }
            edited.rescan();
        }
    });
}

#[test]
fn the_work_follows_the_edit_and_not_the_text() {
    let grammar = grammar(
        "%%\n[ \\n]+ skip\n[a-z]+ variable\n\\{ comment push note\n<note>[^}\\n]+|\\n comment\n<note>\\} comment pop\n",
    );
    for line in ["some words { and a note }\n", "all on one line { note } "] {
        let mut edited = Edited::new(&grammar, 2_048, line.repeat(40_000));
        for (at, typed) in [(0, "x"), (500_000, "{"), (edited.text.len(), "x")] {
            edited.replace(at..at, typed);
            assert!(edited.rescan() < 7_000);
        }
        edited.assert_fresh(&grammar);
    }
}

#[test]
fn an_edit_inside_a_long_guest_is_rescanned_there() {
    let grammar = grammar("%import json as json\n%%\n\"</data>\" keyword\n(?else) skip embed json\n");
    let mut edited = Edited::new(&grammar, 2_048, "[1, \"two\"],\n".repeat(50_000) + "</data>");
    for typed in ["3", "</data>"] {
        edited.replace(300_000..300_000, typed);
        assert!(edited.rescan() < 7_000);
    }
    edited.assert_fresh(&grammar);
}

#[test]
fn a_brace_rescans_only_the_blocks_that_close_what_is_below_it() {
    let javascript = Grammar::built_in("javascript").unwrap();
    let function = "function f(a) {\n  if (a) { return { b: `${a}` }; }\n  /x/.test(a);\n}\n";
    let text = format!("class A {{ m() {{\n{}}} }}\n", function.repeat(100)).repeat(40);
    let mut edited = Edited::new(&javascript, 2_048, format!("`${{() => {{\n{text}}}}}`\n"));
    let at = edited.text[9_000..].find("  if").unwrap() + 9_000;
    for (removed, typed) in [(0, "{"), (1, ""), (0, "}"), (1, "x = {")] {
        edited.replace(at..at + removed, typed);
        assert!(edited.rescan() < 40_000, "{typed}");
        edited.assert_fresh(&javascript);
    }
}

#[test]
fn what_a_rule_without_text_reports_does_not_depend_on_where_blocks_end() {
    let grammar = grammar(
        "%%\n! operator push open\n<open>\"\"/a skip unclosed \"open\" when n == 0 set n = 1\n<open>a+ variable when n == 1 set n = 0\n<open>\\n skip\n",
    );
    let edited = Edited::new(&grammar, 4, format!("!{}", "a\n".repeat(20)));
    assert_eq!(edited.checkpoints.diagnostics(&edited.text, 0).total, 20);
    edited.assert_fresh(&grammar);
}

#[test]
fn a_long_rescan_comes_in_parts_that_scan_little_twice() {
    let grammar = grammar("%%\n<*>! operator begin loud\n[a-z]+ variable\n<loud>[a-z]+ keyword\n<*>\\n skip\n");
    let mut edited = Edited::new(&grammar, 100, "word\n".repeat(20_000));
    edited.replace(0..0, "!");
    let mut lengths = Vec::new();
    while let Some(patch) = edited.checkpoints.rescan(&edited.text).map(|rescan| rescan.finish()) {
        lengths.push(patch.scanned().new_end - patch.scanned().start);
        edited.checkpoints.apply(patch);
    }
    assert!(lengths.iter().all(|&length| length < 8_000), "{lengths:?}");
    assert!((100_000..105_000).contains(&lengths.iter().sum::<usize>()), "{lengths:?}");
}

#[test]
fn deep_stacks_are_rescanned_as_a_fresh_scan_leaves_them() {
    let grammar = grammar(
        "%local n\n%%\n<*>a keyword push one set n = n + 1\n<*>é type push two\n<*>b operator pop\n<one>c string when n < 3\n\
         <two>c number unclosed \"two\"\n<two><<EOF>> error \"open\"\n<*>.|\\n skip\n",
    );
    for_seeds(40, |random| {
        let mut edited = Edited::new(&grammar, [1, 3, 10][random.usize(..3)], String::new());
        let piece = |random: &mut Rng| ["a", "é", "b", "b", "c", "          "][random.usize(..6)];
        edited.replace(0..0, &(0..300).map(|_| piece(random)).collect::<String>());
        for _ in 0..30 {
            let at = edited.text.floor_char_boundary(random.usize(..edited.text.len()));
            edited.replace(at..edited.text.ceil_char_boundary(at + random.usize(..2)), piece(random));
            // An edit may come while later stretches are still pending.
            if random.u8(..4) == 0 {
                edited.rescan_stretch();
                continue;
            }
            edited.rescan();
            edited.assert_fresh(&grammar);
        }
    });
}
