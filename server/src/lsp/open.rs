//! An open document, as the protocol sees it: with an address, a version and a language.

use std::path::PathBuf;
use std::sync::Arc;

use scanner_core::internals::spec::Source;

use super::diagnostics;
use super::marks::Marks;
use super::uri::Uri;
use super::wire::{Change, Opened};
use super::workspace::Workspace;
use crate::document::Document;
use crate::languages::Language;

/// Enough of the text for a `#!` line.
const HEAD: usize = 256;

pub struct OpenDocument {
    pub workspace: Arc<Workspace>,
    pub uri: Uri,
    pub version: Option<i64>,
    pub document: Document,
    pub language: Option<Arc<Language>>,
    pub marks: Marks,
    language_id: String,
    /// The file whose place this text takes among the grammars.
    stands_for: Option<PathBuf>,
    /// The id of the last tokens sent, while changes are counted from those.
    pub result_id: Option<String>,
}

impl OpenDocument {
    pub fn new(workspace: Arc<Workspace>, opened: Opened) -> OpenDocument {
        let Opened { uri, language_id, version, text } = opened;
        let document = Document::new(&text, workspace.settings().units);
        let language_id = language_id.unwrap_or_default();
        OpenDocument {
            marks: Marks::new(workspace.settings().checks_versions),
            workspace,
            uri,
            version,
            document,
            language: None,
            language_id,
            stands_for: None,
            result_id: None,
        }
    }

    pub fn change(&mut self, version: Option<i64>, changes: Vec<Change>) {
        self.version = version;
        let was_too_large = self.document.is_too_large();
        let mut head_changed = false;
        for Change { range, text } in changes {
            let range = range.map_or(0..self.document.text.length(), |range| range.offsets(&self.document.text));
            let line_at = |offset| self.document.text.point(offset).line;
            self.marks.edited(line_at(range.start)..=line_at(range.end), &text);
            head_changed |= range.start < HEAD;
            self.document.replace(range, &text);
            self.result_id.take_if(|_| was_too_large || self.document.is_too_large());
        }
        if head_changed {
            self.find_language();
        } else {
            self.share_grammar_text();
        }
    }

    /// Says whether the diagnostics may have changed.
    pub fn find_language(&mut self) -> bool {
        let language = self.workspace.language_of(&self.uri, &self.language_id, &self.document.text.slice(0..HEAD));
        let changed = self.document.set_grammar(language.as_ref().and_then(|language| language.last_good()));
        if changed {
            tracing::info!(
                "{} is in {}",
                self.uri,
                language.as_ref().map_or("no language", |language| &language.name).escape_debug()
            );
            self.result_id = None;
        }
        if language.as_ref().is_some_and(|language| language.known_error().is_some()) {
            self.workspace.wake_watcher();
        }
        self.language = language;
        self.share_grammar_text();
        // A grammar's mistakes depend on the files that it imports.
        changed || self.is_grammar()
    }

    pub fn is_grammar(&self) -> bool {
        self.language.as_ref().is_some_and(|language| language.is_of_grammars()) && !self.document.is_too_large()
    }

    /// The text, if it is a grammar.
    pub fn grammar_source(&self) -> Option<Arc<Source>> {
        self.is_grammar()
            .then(|| Source::new(self.uri.path().to_string_lossy(), self.document.text.slice(0..usize::MAX)))
    }

    /// Lets the unsaved text of a grammar take effect.
    fn share_grammar_text(&mut self) {
        let files = &self.workspace.catalog.files;
        if self.stands_for.is_none() && self.is_grammar() {
            self.stands_for = self.uri.file();
        }
        if let Some(path) = &self.stands_for {
            files.set_unsaved(path, Some(self.document.text.slice(0..usize::MAX).into()));
            self.workspace.wake_watcher();
        }
    }

    pub fn start_over(&mut self) {
        self.document.start_over();
        self.result_id = None;
    }

    pub fn close(self) {
        diagnostics::send(&self.workspace.output, &self.uri, None, &[]);
        if let Some(path) = &self.stands_for {
            self.workspace.catalog.files.set_unsaved(path, None);
            self.workspace.grammar_reports.forget(path);
            self.workspace.wake_watcher();
        }
    }
}
