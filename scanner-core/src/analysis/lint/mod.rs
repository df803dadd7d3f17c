//! What is suspect in a grammar that compiles. Each lint states a fact about the automata or the text;
//! where it cannot be sure, or runs out of its budget, it says nothing.
//!
//! Only the grammar's own file is judged. An importer may override any part of what it imports, and
//! those files can be checked on their own.

mod conditions;
mod flex_file;
mod modes;
mod names;
mod rules;
mod shadowing;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::automata::program::{Program, Stages};
use crate::limits;
use crate::readers::flex::is_flex;
use crate::readers::lexl::syntax::{self, File};
use crate::spec::{Mistake, Origin, Place, Rule, Source};

/// Warnings, in the order of the file. `sources` are the grammar's own file, then all that it imports.
pub fn lint(program: &Program, stages: &Stages, sources: &[Arc<Source>]) -> Vec<Mistake> {
    let Some(own) = sources.first() else { return Vec::new() };
    let files = sources.iter().filter(|source| !is_flex(source)).map(syntax::parse).collect();
    let flex = sources.iter().find(|source| is_flex(source)).map(flex_file::FlexFile::new);
    let subject = Subject { program, stages, own, files, flex };
    let modes = modes::Modes::new(&subject);

    let mut warnings = Vec::new();
    warnings.extend(shadowing::never_winning(&subject, &modes.entered));
    warnings.extend(rules::empty_matches(&subject));
    warnings.extend(rules::blow_up(&subject));
    warnings.extend(modes.warnings().take(limits::MISTAKES));
    warnings.extend(names::unused_definitions(&subject));
    warnings.extend(names::unset_variables(&subject));
    warnings.sort_by_key(|warning| (warning.span().start, warning.code));
    // A flex action that branches gives several rules in one place.
    warnings.dedup_by_key(|warning| (warning.span(), warning.code));
    warnings.truncate(limits::MISTAKES);
    warnings
}

struct Subject<'a> {
    program: &'a Program,
    stages: &'a Stages,
    own: &'a Arc<Source>,
    /// The `.lexl` files among the sources.
    files: Vec<File>,
    /// The one flex file that a grammar may be, or import.
    flex: Option<flex_file::FlexFile>,
}

impl Subject<'_> {
    fn owns(&self, place: &Place) -> bool {
        Arc::ptr_eq(&place.source, self.own)
    }

    /// Whether the rule stands in the grammar's own file as its author wrote it.
    fn wrote(&self, rule: &Rule) -> bool {
        self.owns(&rule.place) && rule.origin <= Origin::Variant
    }

    /// The grammar's own file, if that is a flex file.
    fn own_flex(&self) -> Option<&flex_file::FlexFile> {
        self.flex.as_ref().filter(|_| self.files.is_empty())
    }
}
