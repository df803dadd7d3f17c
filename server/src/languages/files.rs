//! Grammar files as the user sees them: the editor's text if they are open, else what is saved.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};

use anyhow::{Result, anyhow};
use scanner_core::Source;

use super::disk::{self, Stamp};
use super::paths::{PathKey, is_lexl, normalize, real};
use crate::threads::lock;

/// Copies share their knowledge.
#[derive(Clone, Default)]
pub struct Files {
    /// The last to be edited comes last, and counts if a file is open under two names.
    unsaved: Arc<Mutex<Vec<Unsaved>>>,
    /// By real path, the texts that were imported from it. They live as long as a grammar that imports them.
    imported: Arc<Mutex<HashMap<PathKey, Vec<Weak<Source>>>>>,
    record: Option<Arc<Mutex<Readings>>>,
}

struct Unsaved {
    /// As the editor has it.
    path: PathKey,
    real_path: PathKey,
    real_name: Option<OsString>,
    text: Arc<str>,
}

/// The files that some work has asked for, found or not, and what it got.
#[derive(Default)]
pub struct Readings(Vec<Reading>);

struct Reading {
    path: PathBuf,
    outcome: Result<Arc<Source>, String>,
    /// Of a saved file that was seen to give this outcome.
    stamp: Mutex<Option<Stamp>>,
}

impl Readings {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Files {
    /// Makes `text` stand for the file; `None` goes back to what is on disk.
    pub fn set_unsaved(&self, path: &Path, text: Option<Arc<str>>) {
        let key = PathKey::of(&normalize(path));
        let new = text.map(|text| {
            let real_path = real(path);
            let real_name = real_path.file_name().map(ToOwned::to_owned);
            Unsaved { path: key.clone(), real_path: PathKey::of(&real_path), real_name, text }
        });
        let mut unsaved = lock(&self.unsaved);
        unsaved.retain(|file| file.path != key);
        unsaved.extend(new);
    }

    /// The editor's text of a file, by whatever link it was opened.
    pub fn unsaved_text(&self, path: &Path) -> Option<Arc<str>> {
        let real_path = self.real_if_any_is_open(path)?;
        lock(&self.unsaved).iter().rfind(|file| file.real_path == real_path).map(|file| file.text.clone())
    }

    /// Whether a grammar is open under this very name.
    pub fn is_open_as(&self, path: &Path) -> bool {
        let path = PathKey::of(&normalize(path));
        lock(&self.unsaved).iter().any(|file| file.path == path)
    }

    fn real_if_any_is_open(&self, path: &Path) -> Option<PathKey> {
        let any_is_open = !lock(&self.unsaved).is_empty();
        any_is_open.then(|| PathKey::of(&real(path)))
    }

    /// The `.lexl` files of a folder, in order, with those that the editor has not saved yet.
    pub fn grammars_in(&self, folder: &Path) -> Vec<PathBuf> {
        tracing::trace!("listing {folder:?}");
        let saved = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = saved.map(|entry| entry.path()).collect();
        if let Some(real_folder) = self.real_if_any_is_open(folder) {
            let unsaved = lock(&self.unsaved);
            let here = unsaved.iter().filter(|file| file.real_path.is_in(&real_folder));
            paths.extend(here.filter_map(|file| Some(folder.join(file.real_name.as_ref()?))));
        }
        // Editors keep their lock files under hidden names.
        let is_hidden = |path: &Path| path.file_name().is_none_or(|name| name.as_encoded_bytes().starts_with(b"."));
        paths.retain(|path| is_lexl(path) && !is_hidden(path));
        paths.sort_by_cached_key(|path| PathKey::of(path));
        paths.dedup_by_key(|path| PathKey::of(path));
        paths
    }

    pub fn read(&self, path: &Path) -> Result<Arc<Source>> {
        let outcome = self.text_of(path).map(|text| Source::new(path.display().to_string(), text));
        if let Some(record) = &self.record {
            lock(record).0.push(Reading { path: path.to_owned(), outcome: outcome.clone(), stamp: Mutex::default() });
        }
        outcome.map_err(|cause| anyhow!(cause))
    }

    fn text_of(&self, path: &Path) -> Result<String, String> {
        self.unsaved_text(path).map_or_else(|| saved_text(path), |text| Ok(text.to_string()))
    }

    /// Reads a file that a grammar imports.
    pub(super) fn import(&self, path: &Path) -> Result<Arc<Source>> {
        let (source, real_path) = (self.read(path)?, PathKey::of(&real(path)));
        let mut imported = lock(&self.imported);
        let texts = imported.entry(real_path).or_default();
        texts.retain(|text| text.strong_count() > 0);
        texts.push(Arc::downgrade(&source));
        Ok(source)
    }

    /// The file's text, if a grammar that has been loaded imports it.
    pub fn as_imported(&self, path: &Path) -> Option<Arc<Source>> {
        if lock(&self.imported).is_empty() {
            return None;
        }
        let real_path = PathKey::of(&real(path));
        lock(&self.imported).get(&real_path)?.iter().rev().find_map(Weak::upgrade)
    }

    /// Does `work`, and notes what it reads.
    pub fn recording<T>(&self, work: impl FnOnce(&Files) -> T) -> (T, Readings) {
        let record = Arc::new(Mutex::default());
        let result = work(&Files { record: Some(record.clone()), ..self.clone() });
        let readings = std::mem::take(&mut *lock(&record));
        (result, readings)
    }

    /// Whether each file would read the same again.
    pub fn are_current(&self, readings: &Readings) -> bool {
        readings.0.iter().all(|reading| self.is_current(reading))
    }

    fn is_current(&self, reading: &Reading) -> bool {
        let expected = reading.outcome.as_ref().map(|source| source.text.as_str());
        if let Some(text) = self.unsaved_text(&reading.path) {
            return expected == Ok(&text);
        }
        let stamp = Stamp::of(&reading.path);
        if stamp.is_some() && stamp == *lock(&reading.stamp) {
            return true;
        }
        let is_same = expected == saved_text(&reading.path).as_deref();
        // A failure may pass with no change to the file.
        *lock(&reading.stamp) = stamp.filter(|_| is_same && expected.is_ok());
        is_same
    }
}

fn saved_text(path: &Path) -> Result<String, String> {
    disk::read(path).map_err(|cause| format!("cannot read {}: {cause:#}", path.display()))
}
