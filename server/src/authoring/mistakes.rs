//! All that is wrong or suspect in a grammar.

use std::collections::BTreeMap;
use std::sync::Arc;

use scanner_core::internals::limits;
use scanner_core::{Grammar, Mistake, Place, Settings, Source};

use crate::languages::{Files, MOST_GLOBS, glob_fault};

/// The errors and warnings of a `.lexl` or flex file in order, then those of the files that it imports.
/// Lints need the automata, so they come only once there is no error.
pub fn mistakes(source: &Arc<Source>, files: &Files) -> Vec<Mistake> {
    let mut mistakes = Grammar::check(source, &mut files.importer());
    mistakes.extend(bad_globs(source));
    mistakes.sort_by_key(|it| (it.file() != source.name, it.file().to_owned(), it.span().start));
    mistakes
}

fn bad_globs(source: &Arc<Source>) -> Vec<Mistake> {
    let header = Settings::of(source);
    let globs = [&header.files, &header.shebangs].into_iter().flat_map(|globs| globs.iter().take(MOST_GLOBS));
    let faults = globs.filter_map(|glob| Some((glob.as_str(), glob_fault(glob)?)));
    let mut faults: BTreeMap<&str, String> = faults.take(limits::MISTAKES).collect();

    // The header keeps no places, so each glob is looked for.
    let lines = source.text[source.start()..].split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| line.starts_with("%files") || line.starts_with("%shebang"));
    let warning = |part: &str, fault: String| {
        let start = part.as_ptr().addr() - source.text.as_ptr().addr();
        Place::new(source, start..start + part.len()).warning("bad-glob", format!("this is no valid glob: {fault}"))
    };
    let words = lines.clone().flat_map(str::split_whitespace);
    let mut warnings: Vec<_> = words.filter_map(|it| Some(warning(it, faults.remove(it.trim_matches('"'))?))).collect();
    // One that is written with escapes or spaces gets the first directive.
    if let Some(line) = lines.next() {
        warnings.extend(faults.into_values().map(|fault| warning(line, fault)));
    }
    warnings
}
