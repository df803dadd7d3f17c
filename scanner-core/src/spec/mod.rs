//! The one model behind all file formats: a rule is a pattern, a kind and a few effects.

mod action;
pub(crate) mod id;
mod kind;
mod names;
pub mod pattern;
mod rule;
mod settings;
mod source;

use std::sync::Arc;

pub use action::{
    Action, Comparison, Condition, Effect, Embed, Keep, Measure, Operand, Piece, Report, Target, Test, ValueForm,
};
pub use id::{ModeId, RuleId, VariableId};
pub use kind::{Kind, Modifiers, OwnKind};
pub use names::Names;
use pattern::Dialect;
pub use rule::{Origin, Rule};
pub use settings::Settings;
pub use source::{Mistake, Place, Severity, Source, did_you_mean};

/// A grammar as written, with every name resolved.
#[derive(Clone, Debug)]
pub struct Spec {
    pub header: Settings,
    pub dialect: Dialect,
    /// The first is `INITIAL`.
    pub modes: Names,
    /// The modes that no file names: they stand for a flex action's calls of `input()`.
    pub synthesized_modes: Vec<ModeId>,
    pub variables: Names,
    /// Variables that do not start at 0.
    pub initial_values: Vec<(VariableId, i32)>,
    /// Variables that `push` saves and `pop` restores.
    pub locals: Vec<VariableId>,
    /// The mode in which scanning starts.
    pub start: ModeId,
    pub rules: Vec<Rule>,
    pub guests: Vec<Guest>,
    /// The files that were merged into this grammar, without its own.
    pub imported: Vec<Arc<Source>>,
}

/// `%import … as NAME`: a grammar that is compiled apart, to be embedded.
#[derive(Clone, Debug)]
pub struct Guest {
    pub name: Place,
    pub source: Arc<Source>,
}

impl Spec {
    pub fn new(dialect: Dialect) -> Spec {
        let mut modes = Names::default();
        modes.intern("INITIAL", None);
        Spec {
            header: Settings::default(),
            dialect,
            modes,
            synthesized_modes: Vec::new(),
            variables: Names::default(),
            initial_values: Vec::new(),
            locals: Vec::new(),
            start: ModeId::INITIAL,
            rules: Vec::new(),
            guests: Vec::new(),
            imported: Vec::new(),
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
