//! The one file of another format that a `.lexl` grammar may import. The two become one scanner, which reads
//! text as that format does.

use crate::spec::pattern::RulePattern;
use crate::spec::{Mistake, ModeId, Place, Spec};

/// A rule's pattern, or `None` for `<<EOF>>`.
pub type Parsed = Result<Option<RulePattern>, Mistake>;

pub trait Base {
    fn is_caseless(&self) -> bool;

    /// The modes of a rule that names none.
    fn inclusive(&self) -> Vec<ModeId>;

    /// Whether a rule whose pattern is written so replaces one of this file.
    fn has(&self, pattern: &str) -> bool;

    /// The importer's pattern at `place`, over the symbols of this format.
    fn pattern(&mut self, place: &Place, parse: &mut dyn FnMut() -> Parsed) -> Parsed;

    /// Adds this file's rules to those of `spec`, and takes from `mistakes` what concerns replaced ones. A rule
    /// that replaces one takes its place in the order, since a catch-all that came first would win every tie.
    fn merge(self: Box<Self>, spec: &mut Spec, mistakes: &mut Vec<Mistake>);
}

pub struct Read {
    pub base: Box<dyn Base>,
    /// With the file's modes and variables, but no rules yet.
    pub spec: Spec,
    pub mistakes: Vec<Mistake>,
}
