//! The languages of one folder.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::files::Files;
use super::language::{Language, Origin};
use crate::threads::lock;

pub(super) type Languages = Arc<[Arc<Language>]>;

pub struct Shelf {
    folder: PathBuf,
    origin: Origin,
    files: Files,
    /// `None` until the folder has been read.
    languages: Mutex<Option<Languages>>,
}

impl Shelf {
    /// The folder need not exist.
    pub(super) fn new(folder: PathBuf, origin: Origin, files: Files) -> Shelf {
        Shelf { folder, origin, files, languages: Mutex::default() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The languages that the last look found. This touches no file.
    pub fn known(&self) -> Languages {
        lock(&self.languages).clone().unwrap_or_default()
    }

    /// The same, after a first look if there has been none.
    pub(super) fn languages(&self) -> Languages {
        if lock(&self.languages).is_none() {
            let first = self.read(&[]);
            lock(&self.languages).get_or_insert(first);
        }
        self.known()
    }

    /// Looks at the folder again, and says whether its languages are others than before.
    pub fn refresh(&self) -> bool {
        loop {
            let Some(old) = lock(&self.languages).clone() else {
                self.languages();
                return false;
            };
            let new = self.read(&old);
            if are_same(&new, &old) {
                return false;
            }
            // If another thread has been quicker, there is no telling whose look was the later.
            let mut current = lock(&self.languages);
            if current.as_ref().is_some_and(|current| are_same(current, &old)) {
                *current = Some(new);
                return true;
            }
        }
    }

    /// Keeps those of the `old` languages whose files have not changed.
    fn read(&self, old: &[Arc<Language>]) -> Languages {
        let language = |path: PathBuf| match old.iter().find(|language| language.path.as_ref() == Some(&path)) {
            Some(same) if same.is_current() => same.clone(),
            earlier => Arc::new(Language::from_file(&path, self.origin, &self.files, earlier.map(Arc::as_ref))),
        };
        self.files.grammars_in(&self.folder).into_iter().map(language).collect()
    }
}

fn are_same(some: &Languages, others: &Languages) -> bool {
    some.iter().map(Arc::as_ptr).eq(others.iter().map(Arc::as_ptr))
}
