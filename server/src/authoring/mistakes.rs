//! All that is wrong or suspect in a grammar.

use std::sync::Arc;

use scanner_core::internals::lexl::syntax::parse_header;
use scanner_core::internals::limits;
use scanner_core::internals::lint::lint;
use scanner_core::internals::spec::{Place, Source};
use scanner_core::{Grammar, Mistake};

use super::outline::Sources;
use crate::languages::{Files, glob_fault};

/// The errors and warnings of a `.lexl` or flex file in order, then those of the files that it imports.
/// Lints need the automata, so they come only once there is no error.
pub fn mistakes(source: &Arc<Source>, files: &Files) -> Vec<Mistake> {
    let mut sources = Sources::new(source, files);
    let mut mistakes = match Grammar::load(source, &mut sources) {
        Ok((grammar, stages)) => [grammar.warnings(), &lint(grammar.program(), &stages, &sources.all)].concat(),
        Err(error) => error.mistakes().to_vec(),
    };
    mistakes.extend(bad_globs(source));
    mistakes.sort_by_key(|it| (it.file() != source.name, it.file().to_owned(), it.span().start));
    mistakes
}

fn bad_globs(source: &Arc<Source>) -> Vec<Mistake> {
    let header = parse_header(source);
    let faults = header.files.iter().chain(&header.shebangs).filter_map(|glob| Some((glob, glob_fault(glob)?)));
    let warnings = faults.take(limits::MISTAKES).map(|(glob, fault)| {
        place_of_glob(source, glob).warning("bad-glob", format!("this is no valid glob: {fault}"))
    });
    warnings.collect()
}

/// The header keeps no places. A glob that is written with escapes gets the first directive's.
fn place_of_glob(source: &Arc<Source>, glob: &str) -> Place {
    let offset = |part: &str| part.as_ptr().addr() - source.text.as_ptr().addr();
    let lines = source.text[source.start()..].split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| line.starts_with("%files") || line.starts_with("%shebang"));
    let word = lines.clone().flat_map(str::split_whitespace).find(|word| word.trim_matches('"') == glob);
    let found = word.or_else(|| lines.next()).unwrap_or(&source.text[..0]);
    Place::new(source, offset(found)..offset(found) + found.len())
}
