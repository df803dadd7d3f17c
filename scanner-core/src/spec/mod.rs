//! The one model behind both file formats: a rule is a pattern, a kind and a few effects.

mod action;
pub(crate) mod id;
mod kind;
pub mod pattern;
mod source;

pub use action::{Action, Comparison, Condition, Effect, Keep, Operand, Report, Target, ValueForm};
pub use kind::{Kind, Modifiers};
pub use source::{Mistake, Place, Severity, Source, did_you_mean};

use rustc_hash::FxHashMap;

use crate::spec::id::id_type;
use crate::spec::pattern::{Dialect, RulePattern};

id_type!(
    /// A rule, by its order in the grammar.
    RuleId
);
id_type!(
    /// A mode; flex calls it a start condition.
    ModeId
);
id_type!(
    /// A variable of the scanner's context.
    VariableId
);

impl ModeId {
    pub const INITIAL: ModeId = ModeId(0);
}

/// A grammar as written, with every name resolved.
#[derive(Clone, Debug)]
pub struct Spec {
    pub header: Header,
    pub dialect: Dialect,
    /// The first is `INITIAL`.
    pub modes: Names,
    /// The modes that no file names: they stand for a flex action's calls of `input()`.
    pub synthesized_modes: Vec<ModeId>,
    pub variables: Names,
    /// Variables that do not start at 0.
    pub initial_values: Vec<(VariableId, i32)>,
    pub rules: Vec<Rule>,
}

impl Spec {
    pub fn new(dialect: Dialect) -> Spec {
        let mut modes = Names::default();
        modes.intern("INITIAL", None);
        Spec {
            header: Header::default(),
            dialect,
            modes,
            synthesized_modes: Vec::new(),
            variables: Names::default(),
            initial_values: Vec::new(),
            rules: Vec::new(),
        }
    }

    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.modes.len()).map(ModeId::new)
    }

    pub fn mode_name(&self, mode: ModeId) -> &str {
        self.modes.name(mode.index())
    }

    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId::new(index), rule))
    }
}

/// What a grammar says about its language, apart from the rules.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub name: Option<String>,
    pub files: Vec<String>,
    pub shebangs: Vec<String>,
    pub aliases: Vec<String>,
    pub line_comment: Option<String>,
    pub block_comment: Option<(String, String)>,
    pub brackets: Vec<(char, char)>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// Where the pattern is written.
    pub place: Place,
    /// Sorted.
    pub modes: Vec<ModeId>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<RulePattern>,
    pub action: Action,
    pub origin: Origin,
}

/// How a rule came to be, from the nearest to what its author wrote to the furthest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Written,
    /// One of several that stand for one written rule, and share its place. Any of them may never win.
    Variant,
    /// A rule of a synthesized mode. Its place is that of the rule whose action calls `input()`.
    Synthesized,
    /// Flex's default rule, for the text that it takes by design.
    Default,
}

impl Rule {
    /// The line of the pattern, or 0 if none is written.
    pub fn line(&self) -> usize {
        if self.origin == Origin::Default { 0 } else { self.place.line() }
    }

    /// The token's name for a parser.
    pub fn name(&self) -> &str {
        self.action.name.as_deref().unwrap_or(self.action.kind.name())
    }
}

/// Names numbered in order of appearance, each with the place of its first mention.
#[derive(Clone, Debug, Default)]
pub struct Names {
    entries: Vec<(String, Option<Place>)>,
    indexes: FxHashMap<String, usize>,
}

impl Names {
    pub fn intern(&mut self, name: &str, place: Option<&Place>) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.indexes.insert(name.to_owned(), self.entries.len());
            self.entries.push((name.to_owned(), place.cloned()));
            self.entries.len() - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.indexes.get(name).copied()
    }

    pub fn name(&self, index: usize) -> &str {
        &self.entries[index].0
    }

    pub fn place(&self, index: usize) -> Option<&Place> {
        self.entries[index].1.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|(name, _)| name.as_str())
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}
