//! What is suspect in a grammar that compiles. Each lint states a fact about the automata or the text;
//! where it cannot be sure, or runs out of its budget, it says nothing.
//!
//! Only the grammar's own file is judged. An importer may override any part of what it imports, and
//! those files can be checked on their own.

mod conditions;
mod flex_file;
mod habits;
mod modes;
mod names;
mod rules;
mod shadowing;
mod subject;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::subject::Subject;
use crate::automata::program::{Program, Stages};
use crate::limits;
use crate::readers::Format;
use crate::readers::lexl::syntax;
use crate::spec::{Mistake, Source};

/// Warnings for the grammar whose `own` file this is, in the order of that file.
pub fn lint(program: &Program, stages: &Stages, own: &Arc<Source>) -> Vec<Mistake> {
    let sources = |format| [own].into_iter().chain(&program.spec.imported).filter(move |it| Format::of(it) == format);
    let files = sources(Format::Lexl).map(|source| syntax::parse(source, &program.spec.header.own_kinds)).collect();
    let flex = sources(Format::Flex).next().map(flex_file::FlexFile::new);
    #[cfg(feature = "antlr")]
    let has_unread_code = sources(Format::Antlr).any(|source| crate::readers::antlr::Outline::new(source).has_code);
    #[cfg(not(feature = "antlr"))]
    let has_unread_code = false;
    let subject = Subject { program, stages, own, files, flex, has_unread_code };
    let modes = modes::Modes::new(&subject);

    let mut warnings = Vec::new();
    warnings.extend(shadowing::never_winning(&subject, &modes.entered));
    warnings.extend(rules::empty_matches(&subject));
    warnings.extend(rules::blow_up(&subject));
    warnings.extend(modes.warnings().take(limits::MISTAKES));
    warnings.extend(names::unused_definitions(&subject));
    warnings.extend(names::unset_variables(&subject));
    warnings.extend(habits::misreadings(&subject));
    warnings.sort_by_key(|warning| (warning.span().start, warning.code));
    // A flex action that branches gives several rules in one place.
    warnings.dedup_by_key(|warning| (warning.span(), warning.code));
    warnings.truncate(limits::MISTAKES);
    warnings
}
