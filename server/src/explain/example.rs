//! Some text to trace when the user gave none: shortest matches of a few rules.

use scanner_core::Kind;
use scanner_core::internals::pattern::CharSet;

use super::automaton::Automaton;
use super::{Stage, Study};

const MOST_TOKENS: usize = 10;
const MOST_OF_A_KIND: usize = 2;
const MOST_TRIES: usize = 200;
const LONGEST_WORD: usize = 24;

/// It scans without an error, and is empty if no such text was found.
pub fn example(study: &Study) -> String {
    let automaton = study.automaton(study.program.spec.start, Stage::Min);
    let parents = automaton.parents();
    let (mut text, mut kinds) = (String::new(), Vec::new());
    for (rule, state) in automaton.goals().into_iter().take(MOST_TRIES) {
        let kind = study.program.spec.rule(rule).action.kind;
        let is_wanted = kind != Kind::Skip && kinds.iter().filter(|&&other| other == kind).count() < MOST_OF_A_KIND;
        if !is_wanted || kinds.len() == MOST_TOKENS {
            continue;
        }
        let Some(word) = word_to(automaton, &parents, state) else { continue };
        let ends_with_word = |longer: &String| {
            let mut tokens = study.grammar.tokens(longer);
            let last = tokens.by_ref().last();
            last.is_some_and(|last| last.text == word && last.kind == kind) && tokens.take_diagnostics().is_empty()
        };
        let gaps: &[&str] = if text.is_empty() { &[""] } else { &[" ", "\n", ""] };
        if let Some(longer) = gaps.iter().map(|gap| format!("{text}{gap}{word}")).find(ends_with_word) {
            text = longer;
            kinds.push(kind);
        }
    }
    text
}

fn word_to(automaton: Automaton, parents: &[Option<usize>], mut state: usize) -> Option<String> {
    let mut word = Vec::new();
    while let Some(parent) = parents[state].filter(|_| word.len() <= LONGEST_WORD) {
        let classes = automaton.edges(parent).into_iter().find(|edge| edge.to == state)?.classes?;
        word.push(plainest(&automaton.study.program.alphabet.members(|class| classes.contains(&class)))?);
        state = parent;
    }
    (1..=LONGEST_WORD).contains(&word.len()).then(|| word.iter().rev().collect())
}

fn plainest(set: &CharSet) -> Option<char> {
    let mut plain = ('a'..='z').chain('1'..='9').chain(' '..='~');
    plain.find(|&c| set.contains(c.into())).or_else(|| char::from_u32(set.ranges().first()?.0))
}
