//! Finding what a grammar imports: a file beside it, or a built-in grammar.

use std::path::Path;
use std::sync::Arc;

use scanner_core::internals::lexl::{Imports, syntax::ImportTarget};
use scanner_core::internals::spec::{Source, did_you_mean};

use super::files::Files;
use super::paths::normalize;

/// File names and texts.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
/// What the names of built-in sources start with.
const BUILT_IN_PREFIX: &str = "<built-in>/";

pub fn built_in() -> impl Iterator<Item = Arc<Source>> {
    BUILT_IN.iter().map(|(file, text)| Source::new(format!("{BUILT_IN_PREFIX}{file}"), *text))
}

impl Files {
    /// Something to load a grammar's imports with.
    pub fn importer(&self) -> Importer<'_> {
        Importer(self)
    }
}

pub struct Importer<'a>(&'a Files);

impl Imports for Importer<'_> {
    fn load(&mut self, from: &Source, target: &ImportTarget) -> Result<Arc<Source>, String> {
        let wanted = match target {
            ImportTarget::File(file) if !from.name.starts_with(BUILT_IN_PREFIX) => {
                let path = normalize(&Path::new(&from.name).with_file_name(file));
                return self.0.import(&path).map_err(|error| format!("{error:#}"));
            }
            ImportTarget::File(file) => file.trim_end_matches(".lexl"),
            ImportTarget::Language(name) => name,
        };
        let names = || BUILT_IN.iter().map(|(file, _)| file.trim_end_matches(".lexl"));
        names().position(|name| name == wanted).and_then(|index| built_in().nth(index)).ok_or_else(|| {
            let hint = did_you_mean(wanted, names());
            format!(
                "there is no built-in language `{wanted}`{}",
                if hint.is_empty() { "; a file's name goes in quotes" } else { &hint }
            )
        })
    }
}
