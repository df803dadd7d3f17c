//! What all threads of the server share: the languages, the client's choices among them, and the client.

mod questions;
mod reports;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex};

use super::editor::Editor;
use super::protocol::Uri;
use crate::languages::{Catalog, Clues, Language, Readings, Scope, folder_of};
use crate::threads::lock;
use questions::Questions;
use reports::GrammarReports;

pub struct Workspace {
    pub catalog: Catalog,
    pub editor: Editor,
    pub questions: Questions,
    pub grammar_reports: GrammarReports,
    folders: Mutex<Vec<PathBuf>>,
    /// Languages that the client has set by name.
    chosen: Mutex<HashMap<Uri, String>>,
    /// For each open grammar, the files that its diagnostics rest on.
    imports: Mutex<HashMap<Uri, Arc<Readings>>>,
    generation: AtomicU64,
    watcher: SyncSender<()>,
}

impl Workspace {
    pub fn new(editor: Editor, watcher: SyncSender<()>) -> Workspace {
        Workspace {
            catalog: Catalog::new(),
            editor,
            questions: Questions::default(),
            grammar_reports: GrammarReports::default(),
            folders: Mutex::default(),
            chosen: Mutex::default(),
            imports: Mutex::default(),
            generation: AtomicU64::new(0),
            watcher,
        }
    }

    pub fn change_folders(&self, added: &[PathBuf], removed: &[PathBuf]) {
        let mut folders = lock(&self.folders);
        folders.retain(|folder| !removed.contains(folder));
        folders.extend_from_slice(added);
    }

    /// The languages known at a document's place. One that is no file belongs to every workspace folder.
    pub fn scope_of(&self, uri: Option<&Uri>) -> Scope {
        let folders = match uri.and_then(Uri::file) {
            Some(file) => vec![folder_of(&file)],
            None => lock(&self.folders).clone(),
        };
        self.catalog.scope(&folders)
    }

    /// Looks once at each folder of `scopes`, for a grammar that was written a moment ago.
    pub fn refresh<'a>(&self, scopes: impl IntoIterator<Item = &'a Scope>) {
        let mut seen = HashSet::new();
        for shelf in scopes.into_iter().flat_map(Scope::shelves) {
            if seen.insert(shelf.folder()) && shelf.refresh() {
                self.languages_changed();
            }
        }
    }

    pub fn language_of(&self, scope: &Scope, uri: &Uri, language_id: &str, head: &str) -> Option<Arc<Language>> {
        let chosen = lock(&self.chosen).get(uri).cloned();
        chosen
            .and_then(|name| scope.called(&name))
            .or_else(|| scope.find(&Clues { path: Some(&uri.path()), head, language_id }))
            .or_else(|| scope.of_imported(&uri.file()?))
    }

    pub fn has_chosen(&self, uri: &Uri) -> bool {
        lock(&self.chosen).contains_key(uri)
    }

    /// `None` goes back to the search.
    pub fn choose_language(&self, uri: &Uri, name: Option<String>) {
        let mut chosen = lock(&self.chosen);
        match name {
            Some(name) => chosen.insert(uri.clone(), name),
            None => chosen.remove(uri),
        };
    }

    /// Counts the changes to the languages. A document compares it before each job, and so never answers
    /// from a grammar that the client has heard is gone.
    pub fn generation(&self) -> u64 {
        self.generation.load(Ordering::Acquire)
    }

    pub fn languages_changed(&self) {
        self.generation.fetch_add(1, Ordering::Release);
        self.wake_watcher();
    }

    pub fn wake_watcher(&self) {
        // If that fails, it has been woken already.
        let _ = self.watcher.try_send(());
    }

    /// Has the files that an open grammar imports watched, in place of those that it imported before.
    pub fn watch_imports(&self, uri: &Uri, readings: Readings) {
        let mut imports = lock(&self.imports);
        if readings.is_empty() {
            imports.remove(uri);
        } else {
            imports.insert(uri.clone(), Arc::new(readings));
        }
    }

    pub fn watched_imports(&self) -> HashMap<Uri, Arc<Readings>> {
        lock(&self.imports).clone()
    }
}
