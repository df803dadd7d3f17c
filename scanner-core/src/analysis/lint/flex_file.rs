//! What a flex file may do beyond its [`Spec`](crate::spec::Spec). Its C code is followed only in part,
//! and the parser may call some of it, so a mere mention there is enough to hold a warning back.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::readers::flex::Expander;
use crate::readers::flex::syntax::{self, File};
use crate::spec::pattern::RulePattern;
use crate::spec::{ModeId, Place, Source};

pub struct FlexFile {
    file: File,
    /// Those of all its C code.
    words: FxHashSet<String>,
    /// By start condition.
    may_leave: Vec<bool>,
}

impl FlexFile {
    pub fn new(source: &Arc<Source>) -> FlexFile {
        let file = syntax::parse(source);
        let outside_actions = || file.preamble.iter().chain(&file.prologue).chain(&file.epilogue);
        let switches = |code: &Place| words(code).any(|word| matches!(word, "BEGIN" | "yy_pop_state" | "yy_start"));
        let mut may_leave = vec![outside_actions().any(switches); file.modes.len()];
        let switching: Vec<bool> = file.actions.iter().map(switches).collect();
        for rule in file.rules.iter().filter(|rule| switching.get(rule.action) == Some(&true)) {
            rule.modes.iter().for_each(|mode| may_leave[mode.index()] = true);
        }
        let words = outside_actions().chain(&file.actions).flat_map(words).map(str::to_owned).collect();
        FlexFile { file, words, may_leave }
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    pub fn may_leave(&self, mode: ModeId) -> bool {
        self.may_leave.get(mode.index()) == Some(&true)
    }

    /// The patterns as written; the reader takes the empty match out of them.
    pub fn patterns(&self) -> impl Iterator<Item = (&Place, RulePattern)> {
        let mut expander = Expander::new(&self.file, &mut Vec::new());
        self.file.rules.iter().filter_map(move |rule| Some((&rule.pattern, expander.pattern(&rule.pattern).ok()??)))
    }
}

fn words(code: &Place) -> impl Iterator<Item = &str> {
    code.text().split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}
