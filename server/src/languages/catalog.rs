//! All shelves, so that each folder is read and each grammar compiled once, however many files need it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use anyhow::{Result, bail};
use etcetera::BaseStrategy;

use super::files::Files;
use super::language::{Language, Origin};
use super::paths::PathKey;
use super::scope::Scope;
use super::shelf::{Languages, Shelf};
use crate::threads::lock;

/// The folder that holds a project's grammars.
pub const PROJECT_FOLDER: &str = ".lexlight";

pub struct Catalog {
    pub files: Files,
    shelves: Mutex<HashMap<PathKey, Arc<Shelf>>>,
    user_folder: Option<PathBuf>,
    built_in: Languages,
}

impl Catalog {
    pub fn new() -> Catalog {
        let files = Files::default();
        let built_in =
            scanner_core::Source::built_in().map(|source| Arc::new(Language::built_in(source, &files))).collect();
        let user_folder = settings_folder().map(|folder| folder.join("lexlight"));
        Catalog { files, shelves: Mutex::default(), user_folder, built_in }
    }

    /// The folder for the user's own grammars, whether or not it exists.
    pub fn user_folder(&self) -> Option<&Path> {
        self.user_folder.as_deref()
    }

    /// The languages for a file in, or belonging to, one of `folders`. This touches no file.
    pub fn scope(&self, folders: &[PathBuf]) -> Scope {
        let ancestors = folders.iter().flat_map(|folder| folder.ancestors());
        let projects = ancestors.map(|folder| self.shelf(folder.join(PROJECT_FOLDER), Origin::Project));
        let user = self.user_folder.clone().map(|folder| self.shelf(folder, Origin::User));
        let mut shelves: Vec<Arc<Shelf>> = Vec::new();
        for shelf in projects.chain(user) {
            if !shelves.iter().any(|other| Arc::ptr_eq(other, &shelf)) {
                shelves.push(shelf);
            }
        }
        Scope { shelves, built_in: self.built_in.clone(), files: self.files.clone() }
    }

    fn shelf(&self, folder: PathBuf, origin: Origin) -> Arc<Shelf> {
        let key = PathKey::of(&folder);
        let new = || Arc::new(Shelf::new(folder, origin, self.files.clone()));
        lock(&self.shelves).entry(key).or_insert_with(new).clone()
    }

    /// The shelves of the scopes that are alive. Of the others, only those with languages are remembered,
    /// for their compiled grammars and last good versions.
    pub fn shelves_in_use(&self) -> Vec<Arc<Shelf>> {
        let is_in_use = |shelf: &Arc<Shelf>| Arc::strong_count(shelf) > 1;
        let mut shelves = lock(&self.shelves);
        shelves.retain(|_, shelf| is_in_use(shelf) || !shelf.known().is_empty());
        shelves.values().filter(|shelf| is_in_use(shelf)).cloned().collect()
    }

    pub fn named(&self, name: &str, folders: &[PathBuf]) -> Result<Arc<Language>> {
        self.scope(folders).named(name)
    }

    /// The language of a grammar file, wherever it is.
    pub fn given(&self, path: &Path) -> Result<Arc<Language>> {
        let language = Language::from_file(path, Origin::Given, &self.files, None);
        if let Some(cause) = language.unreadable() {
            bail!("{cause}");
        }
        Ok(Arc::new(language))
    }
}

/// `$XDG_CONFIG_HOME`, which counts on Windows too, as it does for Neovim; else `~/.config` or `%APPDATA%`.
fn settings_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    chosen.or_else(|| Some(etcetera::choose_base_strategy().ok()?.config_dir()))
}
