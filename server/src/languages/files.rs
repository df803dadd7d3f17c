//! Grammar files: built in, on disk, or unsaved in an editor.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};
use scanner_core::internals::flex::has_flex_name;
use scanner_core::internals::lexl::{Imports, syntax::ImportTarget};
use scanner_core::internals::limits::GRAMMAR_BYTES;
use scanner_core::internals::spec::{Source, did_you_mean};

use super::lock;
use crate::input::Input;

/// File names and texts.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
/// What the names of built-in sources start with.
pub(super) const BUILT_IN_PREFIX: &str = "<built-in>/";

pub fn built_in() -> impl Iterator<Item = Arc<Source>> {
    BUILT_IN.iter().map(|(file, text)| Source::new(format!("{BUILT_IN_PREFIX}{file}"), *text))
}

/// Whether a file's name says that it is a `.lexl` grammar or a flex file.
pub fn is_grammar_file(path: &Path) -> bool {
    is_lexl(path) || has_flex_name(&path.to_string_lossy())
}

fn is_lexl(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lexl"))
}

/// An absolute path without `.` and `..`. Links are not followed, so that it stays the editor's path.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match part {
            Component::ParentDir if !normal.is_symlink() => drop(normal.pop()),
            _ => normal.push(part),
        }
    }
    normal
}

/// Differs between any two states of a file that matter.
#[derive(Clone, Debug, PartialEq)]
pub enum Stamp {
    Missing,
    Saved(Option<SystemTime>, u64),
    Unsaved(Arc<str>),
}

#[derive(Default)]
pub struct Files {
    /// The texts of the grammar files that are open in the editor, by normalized path.
    unsaved: Mutex<HashMap<PathBuf, Arc<str>>>,
}

impl Files {
    /// Makes `text` stand for the file; `None` goes back to what is on disk.
    pub fn set_unsaved(&self, path: &Path, text: Option<Arc<str>>) {
        let mut unsaved = lock(&self.unsaved);
        match text {
            Some(text) => unsaved.insert(normalize(path), text),
            None => unsaved.remove(&normalize(path)),
        };
    }

    pub fn stamp(&self, path: &Path) -> Stamp {
        match lock(&self.unsaved).get(&normalize(path)) {
            Some(text) => Stamp::Unsaved(text.clone()),
            None => fs::metadata(path).map_or(Stamp::Missing, |file| Stamp::Saved(file.modified().ok(), file.len())),
        }
    }

    /// The `.lexl` files of a folder, in order, with those that the editor has not saved yet.
    pub fn grammars_in(&self, folder: &Path) -> Vec<PathBuf> {
        let mut paths: Vec<PathBuf> =
            fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.extend(lock(&self.unsaved).keys().filter(|path| path.parent() == Some(folder)).cloned());
        // Editors keep their lock files under hidden names.
        paths.retain(|path| {
            is_lexl(path) && path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b"."))
        });
        paths.sort();
        paths.dedup();
        paths
    }

    /// Reads a grammar file. It may come with any repository, so it must be a plain file of bounded size.
    pub fn read(&self, path: &Path) -> Result<Arc<Source>> {
        let name = path.display().to_string();
        if let Stamp::Unsaved(text) = self.stamp(path) {
            return Ok(Source::new(name, &*text));
        }
        let read = || {
            let file = fs::metadata(path)?;
            ensure!(file.is_file(), "it is not a regular file");
            ensure!(file.len() <= GRAMMAR_BYTES as u64, "a grammar may have at most {} MB", GRAMMAR_BYTES >> 20);
            // The system's own files claim a length of 0, and some would block or never end.
            let mut bytes = Vec::new();
            File::open(path)?.take(file.len()).read_to_end(&mut bytes)?;
            Input::from_bytes(&name, bytes)?.text()
        };
        Ok(Source::new(&name, read().with_context(|| format!("cannot read {name}"))?))
    }

    /// Something to load a grammar's imports with.
    pub fn importer(&self) -> Importer<'_> {
        Importer { files: self, read: Vec::new() }
    }
}

pub struct Importer<'a> {
    files: &'a Files,
    /// Every file that was asked for, found or not.
    pub read: Vec<(PathBuf, Stamp)>,
}

impl Imports for Importer<'_> {
    fn load(&mut self, from: &Source, target: &ImportTarget) -> Result<Arc<Source>, String> {
        let wanted = match target {
            ImportTarget::File(file) if !from.name.starts_with(BUILT_IN_PREFIX) => {
                let path = normalize(&Path::new(&from.name).with_file_name(file));
                self.read.push((path.clone(), self.files.stamp(&path)));
                return self.files.read(&path).map_err(|error| format!("{error:#}"));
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
