//! Collects a file and the files that it imports.

use std::ops::Range;
use std::sync::Arc;

use super::file::{File, Import};
use super::syntax::parse_importing;
use crate::limits;
use crate::readers::{Format, Imports};
use crate::spec::{Guest, Mistake, OwnKind, Source};

#[derive(Default)]
pub struct Loaded {
    /// Importers come first.
    pub files: Vec<File>,
    /// By file, those that were read for it, directly or not, as a range of `sources`.
    pub imported: Vec<Range<usize>>,
    pub sources: Vec<Arc<Source>>,
    /// The one file of another format.
    pub foreign: Option<Arc<Source>>,
    pub guests: Vec<Guest>,
    pub mistakes: Vec<Mistake>,
}

pub fn load(source: &Arc<Source>, imports: &mut dyn Imports) -> Loaded {
    let mut loader = Loader { imports, loaded: Loaded::default(), chain: Vec::new(), is_full: false };
    loader.load(source);
    loader.loaded
}

struct Loader<'a> {
    imports: &'a mut dyn Imports,
    loaded: Loaded,
    /// The files that led to the one being read.
    chain: Vec<String>,
    /// A limit has been reported, and nothing more is imported.
    is_full: bool,
}

impl Loader<'_> {
    fn load(&mut self, source: &Arc<Source>) {
        let (index, first) = (self.loaded.files.len(), self.loaded.sources.len());
        self.loaded.files.push(File::default());
        self.loaded.imported.push(first..first);
        self.chain.push(source.name.clone());
        let mut file = parse_importing(source, &mut |import| self.on_import(source, import));
        self.chain.pop();
        self.loaded.mistakes.append(&mut file.mistakes);
        self.loaded.files[index] = file;
        self.loaded.imported[index].end = self.loaded.sources.len();
    }

    fn on_import(&mut self, from: &Source, import: &Import) -> Vec<Arc<OwnKind>> {
        if self.is_full {
            return Vec::new();
        }
        if let Err(cause) = self.import(from, import) {
            self.loaded.mistakes.push(import.place.error("bad-import", cause));
        }
        self.loaded.files.iter().flat_map(|file| file.header.own_kinds.iter().cloned()).collect()
    }

    fn import(&mut self, from: &Source, import: &Import) -> Result<(), String> {
        let Loaded { sources, guests, mistakes, .. } = &self.loaded;
        if sources.len() + guests.len() >= limits::IMPORTS || mistakes.len() >= limits::MISTAKES {
            self.is_full = true;
            return Err(format!("a grammar may import at most {} files", limits::IMPORTS));
        }
        let found = import.target.find(from, self.imports)?;
        if let Some(name) = &import.name {
            self.loaded.guests.push(Guest { name: name.clone(), source: found });
            return Ok(());
        }
        if self.chain.contains(&found.name) {
            return Err(format!("this import is a cycle: {} imports {}", self.chain.join(" imports "), found.name));
        }
        if sources.iter().any(|known| known.name == found.name) {
            return Ok(());
        }
        self.loaded.sources.push(found.clone());
        if Format::of(&found) == Format::Lexl {
            self.load(&found);
        } else if let Some(first) = &self.loaded.foreign {
            return Err(format!(
                "a grammar can import only one flex file or ANTLR grammar, and this one has {}",
                first.name
            ));
        } else {
            self.loaded.foreign = Some(found);
        }
        Ok(())
    }
}
