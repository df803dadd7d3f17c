//! Which languages there are, and which one a file is in.

mod claims;
mod files;
mod language;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Result, anyhow};
use etcetera::BaseStrategy;
use scanner_core::internals::spec::did_you_mean;

pub use claims::{Clues, MOST_GLOBS, glob_fault};
pub use files::{Files, Stamp, built_in, is_grammar_file, normalize};
pub use language::{Language, Origin};

/// The folder that holds a project's grammars.
pub const PROJECT_FOLDER: &str = ".lexlight";

/// The languages of one folder, or the built-in ones.
type Shelf = Arc<[Arc<Language>]>;

/// All languages. Folders are read and grammars compiled when first needed.
pub struct Catalog {
    pub files: Arc<Files>,
    folders: Mutex<HashMap<PathBuf, (Origin, Shelf)>>,
    user_folder: Option<PathBuf>,
    built_in: Shelf,
}

impl Catalog {
    pub fn new() -> Catalog {
        let files = Arc::new(Files::default());
        let built_in = files::built_in().map(|source| Arc::new(Language::built_in(source, &files))).collect();
        Catalog { files, folders: Mutex::default(), user_folder: user_folder(), built_in }
    }

    /// The folder for the user's own grammars, whether or not it exists.
    pub fn user_folder(&self) -> Option<&Path> {
        self.user_folder.as_deref()
    }

    /// Every language that applies in one of `folders`, in order of precedence.
    pub fn visible_from(&self, folders: &[PathBuf]) -> Vec<Arc<Language>> {
        self.shelves(folders).iter().flat_map(|shelf| shelf.iter().cloned()).collect()
    }

    /// The language of a file in, or belonging to, one of `folders`.
    pub fn find(&self, folders: &[PathBuf], clues: &Clues) -> Option<Arc<Language>> {
        self.shelves(folders).iter().find_map(|shelf| claims::best(shelf, clues)).cloned()
    }

    pub fn named(&self, name: &str, folders: &[PathBuf]) -> Result<Arc<Language>> {
        let languages = self.visible_from(folders);
        let by_name = languages.iter().find(|language| language.name.eq_ignore_ascii_case(name));
        by_name.or_else(|| languages.iter().find(|language| language.is_called(name))).cloned().ok_or_else(|| {
            let hint = did_you_mean(name, languages.iter().map(|language| language.name.as_str()));
            anyhow!(
                "there is no language `{name}`{}",
                if hint.is_empty() { "; `lexlight languages` lists them" } else { &hint }
            )
        })
    }

    /// The language of a grammar file, wherever it is.
    pub fn given(&self, path: &Path) -> Result<Arc<Language>> {
        let language = Language::from_file(path, Origin::Given, &self.files, None);
        language.unreadable().map_or(Ok(()), |cause| Err(anyhow!("{cause}")))?;
        Ok(Arc::new(language))
    }

    /// The languages of every folder that has been read.
    pub fn loaded(&self) -> Vec<Arc<Language>> {
        lock(&self.folders).values().flat_map(|(_, shelf)| shelf.iter().cloned()).collect()
    }

    /// Reads again every folder that has been read, and says whether any language changed.
    pub fn refresh(&self) -> bool {
        let known: Vec<_> = lock(&self.folders).clone().into_iter().collect();
        let mut changed = false;
        for (folder, (origin, old)) in known {
            let new = self.read_folder(&folder, origin, &old);
            if !new.iter().map(Arc::as_ptr).eq(old.iter().map(Arc::as_ptr)) {
                lock(&self.folders).insert(folder, (origin, new));
                changed = true;
            }
        }
        changed
    }

    fn shelves(&self, folders: &[PathBuf]) -> Vec<Shelf> {
        let projects = folders
            .iter()
            .flat_map(|folder| folder.ancestors())
            .map(|folder| (folder.join(PROJECT_FOLDER), Origin::Project));
        let mut shelves: Vec<Shelf> = Vec::new();
        for (folder, origin) in projects.chain(self.user_folder.clone().map(|folder| (folder, Origin::User))) {
            let mut known = lock(&self.folders);
            let (_, shelf) =
                known.entry(folder).or_insert_with_key(|folder| (origin, self.read_folder(folder, origin, &[])));
            if !shelf.is_empty() && !shelves.iter().any(|other| Arc::ptr_eq(other, shelf)) {
                shelves.push(shelf.clone());
            }
        }
        shelves.push(self.built_in.clone());
        shelves
    }

    /// Keeps those of the `old` languages whose files have not changed.
    fn read_folder(&self, folder: &Path, origin: Origin, old: &[Arc<Language>]) -> Shelf {
        let language = |path: PathBuf| match old.iter().find(|language| language.path.as_ref() == Some(&path)) {
            Some(same) if same.is_current() => same.clone(),
            earlier => Arc::new(Language::from_file(&path, origin, &self.files, earlier.map(|it| &**it))),
        };
        self.files.grammars_in(folder).into_iter().map(language).collect()
    }
}

/// `lexlight` in `$XDG_CONFIG_HOME`, `~/.config` or `%APPDATA%`.
fn user_folder() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.config_dir().join("lexlight"))
}

/// The folder in which the search for a file's grammar starts.
pub fn folder_of(path: &Path) -> PathBuf {
    let path = files::normalize(path);
    path.parent().map_or_else(|| path.clone(), Path::to_owned)
}

/// Nothing that we guard is left half changed by a panic, so a poisoned lock is as good as any.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
