//! Collects a file and the files that it imports.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::syntax::{self, File, ImportTarget};
use crate::limits;
use crate::readers::flex;
use crate::spec::{Mistake, Source};

/// Finds the files that a grammar imports; the core itself reads none.
pub trait Imports {
    /// The file that `target` means in `from`, or why there is none. One file must always get the
    /// same name, since names are how a cycle shows.
    fn load(&mut self, from: &Source, target: &ImportTarget) -> Result<Arc<Source>, String>;
}

/// For a grammar that stands alone.
pub struct NoImports;

impl Imports for NoImports {
    fn load(&mut self, _: &Source, _: &ImportTarget) -> Result<Arc<Source>, String> {
        Err("this grammar was given as text, so it cannot import".into())
    }
}

#[derive(Default)]
pub struct Loaded {
    /// Importers come first.
    pub files: Vec<File>,
    /// By file, the names of those that were read for it, directly or not, as a range of `names`.
    pub imported: Vec<Range<usize>>,
    pub names: Vec<String>,
    pub flex: Option<Arc<Source>>,
    pub mistakes: Vec<Mistake>,
}

pub fn load(source: &Arc<Source>, imports: &mut dyn Imports) -> Loaded {
    let mut loader = Loader { imports, loaded: Loaded::default(), chain: Vec::new(), seen: FxHashSet::default() };
    loader.load(source);
    loader.loaded
}

struct Loader<'a> {
    imports: &'a mut dyn Imports,
    loaded: Loaded,
    /// The files that led to the one being read.
    chain: Vec<String>,
    seen: FxHashSet<String>,
}

impl Loader<'_> {
    fn load(&mut self, source: &Arc<Source>) {
        let mut file = syntax::parse(source);
        self.loaded.mistakes.append(&mut file.mistakes);
        let (imports, index, first) = (file.imports.clone(), self.loaded.files.len(), self.loaded.names.len());
        self.loaded.files.push(file);
        self.loaded.imported.push(first..first);
        self.chain.push(source.name.clone());
        for import in imports {
            let is_full = self.seen.len() >= limits::IMPORTS || self.loaded.mistakes.len() >= limits::MISTAKES;
            let done = if is_full {
                Err(format!("a grammar may import at most {} files", limits::IMPORTS))
            } else {
                self.imports.load(source, &import.target).and_then(|found| self.import(found))
            };
            self.loaded.mistakes.extend(done.err().map(|cause| import.place.error("bad-import", cause)));
            if is_full {
                break;
            }
        }
        self.chain.pop();
        self.loaded.imported[index].end = self.loaded.names.len();
    }

    fn import(&mut self, found: Arc<Source>) -> Result<(), String> {
        if self.chain.contains(&found.name) {
            return Err(format!("this import is a cycle: {} imports {}", self.chain.join(" imports "), found.name));
        }
        if !self.seen.insert(found.name.clone()) {
            return Ok(());
        }
        self.loaded.names.push(found.name.clone());
        if !flex::is_flex(&found) {
            self.load(&found);
        } else if let Some(first) = &self.loaded.flex {
            return Err(format!("a grammar can import only one flex file, and this one has {}", first.name));
        } else {
            self.loaded.flex = Some(found);
        }
        Ok(())
    }
}
