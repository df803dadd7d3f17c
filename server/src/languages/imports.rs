//! Finding the files that a grammar imports.

use std::path::Path;
use std::sync::Arc;

use scanner_core::{Imports, Source};

use super::files::Files;
use super::paths::normalize;

impl Files {
    /// Something to load a grammar's imports with.
    pub fn importer(&self) -> Importer<'_> {
        Importer(self)
    }
}

pub struct Importer<'a>(&'a Files);

impl Imports for Importer<'_> {
    fn read(&mut self, from: &Source, path: &str) -> Result<Arc<Source>, String> {
        let path = normalize(&Path::new(&from.name).with_file_name(path));
        self.0.import(&path).map_err(|error| format!("{error:#}"))
    }
}
