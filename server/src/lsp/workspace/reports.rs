//! Diagnostics for the grammar files that are broken, in use and not open. An open one speaks for itself.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use scanner_core::Mistake;
use tower_lsp::lsp_types::Diagnostic;

use crate::document::Units;
use crate::languages::{Catalog, Language, PathKey};
use crate::lsp::editor::Editor;
use crate::lsp::protocol::{Uri, diagnostics, wire};
use crate::threads::lock;

type ByFile = HashMap<PathBuf, Vec<Diagnostic>>;

#[derive(Default)]
pub struct GrammarReports {
    published: Mutex<ByFile>,
}

impl GrammarReports {
    pub fn publish(&self, catalog: &Catalog, editor: &Editor) {
        let mut current = ByFile::new();
        for shelf in catalog.shelves_in_use() {
            for language in shelf.known().iter() {
                current.extend(faults(language, editor.settings().units));
            }
        }
        current.retain(|path, _| path.is_absolute() && catalog.files.unsaved_text(path).is_none());

        let send = |path: &Path, diagnostics: &[Diagnostic]| {
            if let Some(uri) = Uri::of_file(path).filter(|_| !catalog.files.is_open_as(path)) {
                editor.publish(&uri, None, diagnostics);
            }
        };
        let published = std::mem::replace(&mut *lock(&self.published), current.clone());
        for mended in published.keys().filter(|path| !current.contains_key(*path)) {
            send(mended, &[]);
        }
        for (path, diagnostics) in &current {
            if published.get(path) != Some(diagnostics) {
                send(path, diagnostics);
            }
        }
    }

    /// The file's diagnostics have been cleared by someone else.
    pub fn forget(&self, path: &Path) {
        let cleared = PathKey::of(path);
        lock(&self.published).retain(|path, _| PathKey::of(path) != cleared);
    }
}

/// What keeps a language from compiling, in its own file or in those that it imports.
fn faults(language: &Language, units: Units) -> ByFile {
    if let (Some(path), Some(cause)) = (&language.path, language.unreadable()) {
        return ByFile::from([(path.clone(), vec![diagnostics::unreadable(cause)])]);
    }
    let of_one_file = |mistakes: &[Mistake]| {
        let source = &mistakes[0].place.source;
        (PathBuf::from(&source.name), diagnostics::of_mistakes(mistakes, source, &wire::text_of(source, units)))
    };
    let mistakes = language.error_in_use().map_or(&[][..], |error| error.mistakes());
    mistakes.chunk_by(|a, b| a.file() == b.file()).map(of_one_file).collect()
}
