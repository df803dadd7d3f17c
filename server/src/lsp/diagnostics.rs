//! Publishing a document's lexical errors, and a grammar's mistakes.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use ropey::Rope;
use scanner_core::internals::spec::{Place, Source};
use scanner_core::{Mistake, Severity};
use serde::Serialize;
use tower_lsp::lsp_types::{self as lsp, Diagnostic, DiagnosticSeverity, NumberOrString};

use super::open::OpenDocument;
use super::transport::Output;
use super::uri::Uri;
use super::wire;
use super::workspace::Workspace;
use crate::authoring;
use crate::document::{MOST_BYTES, Text, Units};
use crate::languages::{Stamp, lock};

/// Diagnostics for one document; editors slow down with more.
pub const MOST_SHOWN: usize = 1_000;

pub fn send(output: &Output, uri: &Uri, version: Option<i64>, diagnostics: &[Diagnostic]) {
    #[derive(Serialize)]
    struct Params<'a> {
        uri: &'a Uri,
        #[serde(skip_serializing_if = "Option::is_none")]
        version: Option<i64>,
        diagnostics: &'a [Diagnostic],
    }
    output.notify("textDocument/publishDiagnostics", Params { uri, version, diagnostics });
}

pub fn publish(open: &mut OpenDocument) {
    let document = &open.document;
    let diagnostics = if document.is_too_large() && open.language.is_some() {
        let message = format!("this file is too large to be scanned; the limit is {} MB", MOST_BYTES >> 20);
        vec![diagnostic(lsp::Range::default(), DiagnosticSeverity::WARNING, "too-large", message)]
    } else if let Some(source) = open.grammar_source() {
        of_mistakes(&authoring::mistakes(&source, &open.workspace.catalog.files), &source, &document.text)
    } else {
        let (shown, total) = document.diagnostics(MOST_SHOWN);
        let mut diagnostics: Vec<_> = shown.iter().map(|found| of_problem(found, &document.text)).collect();
        if let Some(last) = diagnostics.last().filter(|_| total > shown.len()) {
            let message = format!("{} more problems are not shown", total - shown.len());
            diagnostics.push(diagnostic(last.range, DiagnosticSeverity::INFORMATION, "too-many", message));
        }
        diagnostics
    };
    if let Some(diagnostics) = open.marks.update(diagnostics) {
        send(&open.workspace.output, &open.uri, open.version, diagnostics);
    }
}

pub fn of_problem(found: &scanner_core::Diagnostic, text: &Text) -> Diagnostic {
    diagnostic(wire::range(text, found.span.clone()), severity(found.severity), &found.code, found.message.clone())
}

/// The mistakes in `source`, whose text is `text`. An error in a file that it imports is shown at its top.
fn of_mistakes(mistakes: &[Mistake], source: &Source, text: &Text) -> Vec<Diagnostic> {
    let convert = |mistake: &Mistake| {
        let (span, mut message): (Range<usize>, _) = match mistake.severity {
            _ if mistake.file() == source.name => (mistake.span(), mistake.message.clone()),
            Severity::Error => (0..0, format!("{}: {}", mistake.place, mistake.message)),
            Severity::Warning => return None,
        };
        if let Some((place, label)) = mistake.related.as_deref() {
            message = format!("{message}\n{place}: {label}");
        }
        Some(diagnostic(wire::range(text, span), severity(mistake.severity), mistake.code, message))
    };
    mistakes.iter().filter_map(convert).take(MOST_SHOWN).collect()
}

/// The text of a grammar file, in which to find the editor's positions.
pub fn text_of(source: &Source, units: Units) -> Text {
    Text::new(Rope::from_str(&source.text), units)
}

/// The address of the file that holds `place`, unless that is built in.
pub fn uri_of(place: &Place) -> Option<Uri> {
    Some(Path::new(&place.source.name)).filter(|path| path.is_absolute()).and_then(Uri::of_file)
}

fn severity(severity: Severity) -> DiagnosticSeverity {
    match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
    }
}

fn diagnostic(range: lsp::Range, severity: DiagnosticSeverity, code: &str, message: String) -> Diagnostic {
    let code = Some(NumberOrString::String(code.to_owned()));
    Diagnostic {
        range,
        severity: Some(severity),
        code,
        source: Some("lexlight".into()),
        message,
        ..Diagnostic::default()
    }
}

/// What has been published for the grammar files that are broken, in use and not open.
#[derive(Default)]
pub struct GrammarReports(Mutex<HashMap<PathBuf, Vec<Diagnostic>>>);

impl GrammarReports {
    pub fn publish(&self, workspace: &Workspace) {
        let mut current = HashMap::new();
        for language in workspace.catalog.loaded() {
            let mistakes = language.known_error().map_or(&[][..], |error| error.mistakes());
            let mut sources: Vec<&Arc<Source>> = mistakes.iter().map(|mistake| &mistake.place.source).collect();
            sources.dedup_by(|a, b| a.name == b.name);
            for source in sources {
                let own: Vec<Mistake> =
                    mistakes.iter().filter(|mistake| mistake.file() == source.name).cloned().collect();
                current.insert(
                    PathBuf::from(&source.name),
                    of_mistakes(&own, source, &text_of(source, workspace.settings().units)),
                );
            }
            if let (Some(path), Some(cause)) = (&language.path, language.unreadable()) {
                current.insert(
                    path.clone(),
                    vec![diagnostic(lsp::Range::default(), DiagnosticSeverity::ERROR, "unreadable", cause.into())],
                );
            }
        }
        // An open file's own worker speaks for it.
        let is_closed =
            |path: &PathBuf| path.is_absolute() && !matches!(workspace.catalog.files.stamp(path), Stamp::Unsaved(_));
        current.retain(|path, _| is_closed(path));
        let published = std::mem::replace(&mut *lock(&self.0), current.clone());
        let mended =
            published.keys().filter(|path| !current.contains_key(*path) && is_closed(path)).map(|path| (path, &[][..]));
        let changed =
            current.iter().filter(|(path, now)| published.get(*path) != Some(now)).map(|(path, now)| (path, &now[..]));
        for (path, diagnostics) in mended.chain(changed) {
            Uri::of_file(path).inspect(|uri| send(&workspace.output, uri, None, diagnostics));
        }
    }

    /// The file's diagnostics have been cleared by someone else.
    pub fn forget(&self, path: &Path) {
        lock(&self.0).remove(path);
    }
}
