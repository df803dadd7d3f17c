//! Help for those who write grammars. It works on files with mistakes too, deals in byte offsets, and
//! knows nothing of the protocol.

mod mistakes;

use std::sync::Arc;

use scanner_core::internals::lexl::{Imports, syntax::ImportTarget};
use scanner_core::internals::spec::Source;

pub use mistakes::mistakes;

use crate::languages::Files;

/// Loads imports, and keeps them.
struct Sources<'a> {
    files: &'a Files,
    /// The grammar's own file, then each that it imports.
    all: Vec<Arc<Source>>,
}

impl<'a> Sources<'a> {
    fn new(source: &Arc<Source>, files: &'a Files) -> Sources<'a> {
        Sources { files, all: vec![source.clone()] }
    }
}

impl Imports for Sources<'_> {
    fn load(&mut self, from: &Source, target: &ImportTarget) -> Result<Arc<Source>, String> {
        let found = self.files.importer().load(from, target)?;
        if self.all.iter().all(|known| known.name != found.name) {
            self.all.push(found.clone());
        }
        Ok(found)
    }
}
