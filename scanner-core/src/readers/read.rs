//! Reading a grammar in whichever format it has.

use std::sync::Arc;

use super::{Format, Imports, lexl};
use crate::spec::{Mistake, Settings, Source, Spec};

/// The spec is of use only if no mistake is an error.
pub fn read(source: &Arc<Source>, imports: &mut dyn Imports) -> (Spec, Vec<Mistake>) {
    let (spec, mut mistakes) = match Format::of(source) {
        Format::Lexl => lexl::read(source, imports),
        #[cfg(feature = "flex")]
        Format::Flex => super::flex::read(source),
        #[cfg(not(feature = "flex"))]
        Format::Flex => (Spec::new(crate::spec::pattern::Dialect::Flex), vec![Format::Flex.left_out(source)]),
        #[cfg(feature = "antlr")]
        Format::Antlr => super::antlr::read(source, imports),
        #[cfg(not(feature = "antlr"))]
        Format::Antlr => (Spec::new(crate::spec::pattern::Dialect::Antlr), vec![Format::Antlr.left_out(source)]),
    };
    // A faulty definition is found again at each use.
    mistakes.sort_by(|a, b| (a.file(), a.span().start).cmp(&(b.file(), b.span().start)));
    mistakes.dedup();
    (spec, mistakes)
}

impl Settings {
    /// What the directives of one file say, without what it inherits. This compiles nothing, so it is quick,
    /// and works on a grammar with mistakes.
    pub fn of(source: &Arc<Source>) -> Settings {
        lexl::syntax::parse_header(source)
    }
}
