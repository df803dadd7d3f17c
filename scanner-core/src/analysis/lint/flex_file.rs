//! What a flex file may do beyond its [`Spec`](crate::spec::Spec). Its C code is followed only in part,
//! and the parser may call some of it, so a mere mention there is enough to hold a warning back.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::spec::pattern::RulePattern;
use crate::spec::{ModeId, Place, Source};

#[derive(Default)]
pub struct FlexFile {
    /// Those of all its C code.
    words: FxHashSet<String>,
    /// By start condition.
    may_leave: Vec<bool>,
    patterns: Vec<(Place, RulePattern)>,
}

impl FlexFile {
    #[cfg(feature = "flex")]
    pub fn new(source: &Arc<Source>) -> FlexFile {
        use crate::readers::flex::{Expander, parser, syntax};

        fn words(code: &Place) -> impl Iterator<Item = &str> {
            code.text().split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        }
        let file = parser::parse(source);
        let outside_actions = || file.preamble.iter().chain(&file.prologue).chain(&file.epilogue);
        let switches = |code: &Place| words(code).any(|word| matches!(word, "BEGIN" | "yy_pop_state" | "yy_start"));
        let mut may_leave = vec![outside_actions().any(switches); file.modes.len()];
        let switching: Vec<bool> = file.actions.iter().map(switches).collect();
        for rule in file.rules.iter().filter(|rule| switching.get(rule.action) == Some(&true)) {
            for mode in &rule.modes {
                may_leave[mode.index()] = true;
            }
        }
        let mut expander = Expander::new(&file, &mut Vec::new());
        let pattern = |rule: &syntax::Rule| Some((rule.pattern.clone(), expander.pattern(&rule.pattern).ok()??));
        FlexFile {
            words: outside_actions().chain(&file.actions).flat_map(words).map(str::to_owned).collect(),
            may_leave,
            patterns: file.rules.iter().filter_map(pattern).collect(),
        }
    }

    /// Without the reader, no grammar that has a flex file gets as far as the lints.
    #[cfg(not(feature = "flex"))]
    pub fn new(_: &Arc<Source>) -> FlexFile {
        FlexFile::default()
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    pub fn may_leave(&self, mode: ModeId) -> bool {
        self.may_leave.get(mode.index()) == Some(&true)
    }

    /// The patterns as written; the reader takes the empty match out of them.
    pub fn patterns(&self) -> impl Iterator<Item = (&Place, &RulePattern)> {
        self.patterns.iter().map(|(place, pattern)| (place, pattern))
    }
}
