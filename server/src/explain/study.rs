//! A compiled grammar, and what has been worked out about it so far.

use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use scanner_core::Grammar;
use scanner_core::internals::automata::ClassId;
use scanner_core::internals::program::{Program, Stages};
use scanner_core::internals::spec::{ModeId, Origin, RuleId};

use super::numbering::Numbering;
use super::stage::Stage;
use super::wording::{self, counted, visible};

pub struct Study<'a> {
    pub title: &'a str,
    pub grammar: &'a Grammar,
    pub program: &'a Program,
    pub stages: &'a Stages,
    has_imports: bool,
    /// The token names that several rules give.
    shared_names: FxHashSet<&'a str>,
    /// By mode and stage.
    numberings: Vec<[OnceCell<Numbering>; 3]>,
    labels: RefCell<FxHashMap<Vec<ClassId>, Rc<str>>>,
}

impl<'a> Study<'a> {
    pub fn new(title: &'a str, grammar: &'a Grammar, stages: &'a Stages) -> Study<'a> {
        let program = grammar.program();
        let has_imports =
            program.spec.rules.windows(2).any(|pair| !Arc::ptr_eq(&pair[0].place.source, &pair[1].place.source));
        let mut names = FxHashSet::default();
        let shared_names =
            program.spec.rules.iter().map(|rule| rule.name()).filter(|name| !names.insert(*name)).collect();
        let numberings = program.spec.mode_ids().map(|_| Default::default()).collect();
        Study { title, grammar, program, stages, has_imports, shared_names, numberings, labels: RefCell::default() }
    }

    pub(super) fn numbering(&self, mode: ModeId, stage: Stage) -> &Numbering {
        self.numberings[mode.index()][stage as usize]
            .get_or_init(|| Numbering::new(self.program, self.stages, mode, stage))
    }

    pub(super) fn rules_of(&self, mode: ModeId) -> impl Iterator<Item = RuleId> {
        self.program.spec.rules().filter(move |(_, rule)| rule.modes.binary_search(&mode).is_ok()).map(|(id, _)| id)
    }

    /// The characters in `classes`, which are sorted, as a pattern would write them.
    pub(super) fn label(&self, classes: &[ClassId]) -> Rc<str> {
        let alphabet = &self.program.alphabet;
        let describe =
            || wording::set(&alphabet.members(|class| classes.binary_search(&class).is_ok()), alphabet.dialect).into();
        self.labels.borrow_mut().entry(classes.to_vec()).or_insert_with(describe).clone()
    }

    /// `14 rules in 2 modes`
    pub(super) fn extent(&self) -> String {
        let spec = &self.program.spec;
        format!(
            "{} in {}",
            counted(spec.rules.iter().filter(|rule| rule.origin != Origin::Piece).count(), "rule", "rules"),
            counted(spec.modes.len(), "mode", "modes")
        )
    }

    pub(super) fn mode_name(&self, mode: ModeId) -> String {
        visible(self.program.spec.mode_name(mode))
    }

    /// A rule's pattern as it is written, unless it is flex's default rule.
    pub(super) fn pattern(&self, rule: RuleId) -> Option<String> {
        let rule = self.program.spec.rule(rule);
        (rule.origin != Origin::Default).then(|| visible(rule.place.text()))
    }

    /// The line of a rule, with its file if there are several.
    pub(super) fn line(&self, rule: RuleId) -> String {
        let rule = self.program.spec.rule(rule);
        match Path::new(&rule.place.source.name).file_name().filter(|_| self.has_imports) {
            Some(file) => format!("{}:{}", visible(&file.to_string_lossy()), rule.line()),
            None => rule.line().to_string(),
        }
    }

    /// `line 3`, or `c.lexl:3` if there are several files.
    pub(super) fn whereabouts(&self, rule: RuleId) -> String {
        if self.has_imports { self.line(rule) } else { format!("line {}", self.line(rule)) }
    }

    /// The rules that can win in a state, by name: with the line if that is not unique, and `?` for a condition.
    pub(super) fn caption(&self, rules: &[RuleId]) -> String {
        const MOST: usize = 3;
        let tag = |&id: &RuleId| {
            let rule = self.program.spec.rule(id);
            let line =
                if self.shared_names.contains(rule.name()) { format!(":{}", rule.line()) } else { String::new() };
            format!("{}{line}{}", visible(rule.name()), if rule.action.is_conditional() { "?" } else { "" })
        };
        let more = (rules.len() > MOST).then(|| "…".to_owned());
        rules.iter().take(MOST).map(tag).chain(more).collect::<Vec<_>>().join(" ")
    }
}
