//! An open document, as the protocol sees it: with an address, a version and a language.

mod marks;

use std::path::PathBuf;
use std::sync::Arc;

use scanner_core::Source;
use tower_lsp::lsp_types::Diagnostic;

use super::protocol::wire::{Change, Opened};
use super::protocol::{Uri, diagnostics};
use super::workspace::Workspace;
use crate::authoring;
use crate::document::{Document, Text};
use crate::languages::{Embedding, Language, Readings, Scope};
use marks::Marks;

/// Enough of the text for a `#!` line.
const HEAD: usize = 256;

pub struct OpenDocument {
    pub workspace: Arc<Workspace>,
    pub uri: Uri,
    pub document: Document,
    pub language: Option<Arc<Language>>,
    /// The id of the last tokens sent, while changes are counted from those.
    pub result_id: Option<String>,
    version: Option<i64>,
    language_id: String,
    scope: Scope,
    embedding: Embedding,
    /// The workspace's, when the language was last looked for.
    generation: Option<u64>,
    /// Whether a language that it had has gone, which may be why the client closes it.
    lost_language: bool,
    /// The file whose place this text takes among the grammars.
    stands_for: Option<PathBuf>,
    marks: Marks,
}

pub struct Findings {
    diagnostics: Vec<Diagnostic>,
    /// The other files that they rest on.
    imports: Readings,
}

/// Whether the text's first line has a say in its language.
pub fn names_interpreter(text: &Text) -> bool {
    text.slice(0.."\u{feff}#!".len()).contains("#!")
}

impl OpenDocument {
    pub fn new(workspace: Arc<Workspace>, opened: Opened) -> OpenDocument {
        let settings = workspace.editor.settings();
        OpenDocument {
            document: Document::new(&opened.text, settings.units),
            language: None,
            result_id: None,
            version: opened.version,
            language_id: opened.language_id.unwrap_or_default(),
            scope: workspace.scope_of(Some(&opened.uri)),
            embedding: Embedding::default(),
            generation: None,
            lost_language: false,
            stands_for: None,
            marks: Marks::new(settings.checks_versions),
            uri: opened.uri,
            workspace,
        }
    }

    pub fn change(&mut self, version: Option<i64>, changes: &[Change]) {
        self.version = version;
        let was_too_large = self.document.is_too_large();
        let mut head_changed = false;
        for change in changes {
            let text = &self.document.text;
            let range = change.offsets(text);
            self.marks.edited(text.point(range.start).line..=text.point(range.end).line, &change.text);
            head_changed |= range.start < HEAD;
            self.document.replace(range, &change.text);
            if was_too_large || self.document.is_too_large() {
                self.result_id = None;
            }
        }
        if head_changed {
            self.find_language();
        }
        self.share_grammar_text();
    }

    /// Takes up any change to the workspace's languages, and says whether the document must be checked again.
    pub fn follow_languages(&mut self) -> bool {
        let generation = self.workspace.generation();
        match self.generation.replace(generation) {
            Some(last) if last == generation => return false,
            Some(_) => self.scope = self.workspace.scope_of(Some(&self.uri)),
            None => self.workspace.refresh([&self.scope]),
        }
        self.find_language()
    }

    /// Says whether the document must be checked again.
    pub fn find_language(&mut self) -> bool {
        let head = self.document.text.slice(0..HEAD);
        let language = self.workspace.language_of(&self.scope, &self.uri, &self.language_id, &head);
        let host = language.as_ref().and_then(|language| language.last_good());
        let changed = self.document.set_grammar(host.map(|host| self.embedding.join(host, &self.scope)).as_ref());
        if changed {
            let name = language.as_ref().map_or("no language", |language| &language.name);
            tracing::info!("{} is in {}", self.uri, name.escape_debug());
            self.result_id = None;
        }
        if let Some(old) = &self.language {
            self.lost_language |= language.as_ref().is_none_or(|new| new.source.name != old.source.name);
        }
        self.language = language;
        if self.stands_for.is_none() {
            let is_imported = |path: &PathBuf| self.workspace.catalog.files.as_imported(path).is_some();
            self.stands_for = self.uri.file().filter(|path| self.is_grammar() || is_imported(path));
            self.share_grammar_text();
        }
        changed
    }

    fn is_grammar(&self) -> bool {
        self.language.as_ref().is_some_and(|language| language.is_of_grammars()) && !self.document.is_too_large()
    }

    /// The text, if it is a grammar.
    pub fn grammar_source(&self) -> Option<Arc<Source>> {
        let source = || Source::new(self.uri.path().to_string_lossy(), self.document.text.slice(0..usize::MAX));
        self.is_grammar().then(source)
    }

    /// The text, if it is a `.lexl` grammar.
    pub fn lexl_source(&self) -> Option<Arc<Source>> {
        self.language.as_ref().filter(|language| language.name == "lexl").and_then(|_| self.grammar_source())
    }

    /// Lets the unsaved text of a grammar take effect.
    fn share_grammar_text(&self) {
        if let Some(path) = &self.stands_for {
            self.workspace.catalog.files.set_unsaved(path, Some(self.document.text.slice(0..usize::MAX).into()));
            self.workspace.wake_watcher();
        }
    }

    /// The document must have caught up with its edits. `None` if `go_on` said no.
    pub fn check(&self, go_on: &dyn Fn() -> bool) -> Option<Findings> {
        let text = &self.document.text;
        let (diagnostics, imports) = self.workspace.catalog.files.recording(|files| {
            Some(match (self.grammar_source(), self.sign_of_dialect()) {
                (Some(source), _) => diagnostics::of_mistakes(&authoring::mistakes(&source, files), &source, text),
                _ if self.document.is_too_large() && self.language.is_some() => vec![diagnostics::too_large()],
                (_, Some(sign)) => vec![diagnostics::of_dialect(&sign, text)],
                _ => {
                    diagnostics::of_document(&self.document.diagnose(diagnostics::MOST_SHOWN, go_on)?, text, &self.uri)
                }
            })
        });
        Some(Findings { diagnostics: diagnostics?, imports })
    }

    /// What shows that the text is in another dialect, unless the user has chosen its language.
    pub fn sign_of_dialect(&self) -> Option<scanner_core::Diagnostic> {
        self.document.diagnostics(0).dialect.filter(|_| !self.workspace.has_chosen(&self.uri))
    }

    pub fn publish(&mut self, Findings { diagnostics, imports }: Findings) {
        self.workspace.watch_imports(&self.uri, imports);
        if let Some(diagnostics) = self.marks.update(diagnostics) {
            self.workspace.editor.publish(&self.uri, self.version, diagnostics);
        }
    }

    pub fn start_over(&mut self) {
        self.document.start_over();
        self.result_id = None;
    }

    pub fn close(self) {
        let workspace = &self.workspace;
        workspace.editor.publish(&self.uri, None, &[]);
        workspace.watch_imports(&self.uri, Readings::default());
        if let Some(path) = &self.stands_for {
            workspace.catalog.files.set_unsaved(path, None);
            workspace.grammar_reports.forget(path);
            workspace.wake_watcher();
        }
        // The file is still on the user's screen, and the client must hear when its language is back.
        if self.lost_language && workspace.questions.any_came() {
            workspace.questions.remember(&self.uri, self.scope);
        }
    }
}
