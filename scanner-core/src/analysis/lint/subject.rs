//! The grammar that is being judged.

use std::sync::Arc;

use super::flex_file::FlexFile;
use crate::automata::program::{Program, Stages};
use crate::readers::Format;
use crate::readers::lexl::syntax::File;
use crate::spec::{Origin, Place, Rule, Source};

pub struct Subject<'a> {
    pub program: &'a Program,
    pub stages: &'a Stages,
    pub own: &'a Arc<Source>,
    /// The `.lexl` files among the sources.
    pub files: Vec<File>,
    /// The one flex file that a grammar may be, or import.
    pub flex: Option<FlexFile>,
    /// Whether it is, or imports, an ANTLR grammar with code, which may do anything to the modes and rules.
    pub has_unread_code: bool,
}

impl Subject<'_> {
    pub fn owns(&self, place: &Place) -> bool {
        Arc::ptr_eq(&place.source, self.own)
    }

    pub fn is_lexl(&self) -> bool {
        Format::of(self.own) == Format::Lexl
    }

    /// Whether the rule stands in the grammar's own file as its author wrote it.
    pub fn wrote(&self, rule: &Rule) -> bool {
        self.owns(&rule.place) && rule.origin <= Origin::Variant
    }

    pub fn is_antlr(&self) -> bool {
        Format::of(self.own) == Format::Antlr
    }

    /// The grammar's own file, if that is a flex file.
    pub fn own_flex(&self) -> Option<&FlexFile> {
        self.flex.as_ref().filter(|_| self.files.is_empty())
    }
}
