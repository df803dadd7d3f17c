//! A document's lexical errors and a grammar's mistakes, as LSP has them.

use scanner_core::Source;
use scanner_core::{Diagnostics, Mistake, Severity};
use tower_lsp::lsp_types::{self as lsp, Diagnostic, DiagnosticSeverity, NumberOrString};

use super::{Uri, wire};
use crate::document::{MOST_BYTES, Text, Units};
use crate::lsp::transport::NARROW_STAND_IN;

/// Diagnostics for one document; editors slow down with more.
pub const MOST_SHOWN: usize = 1_000;

pub fn of_document(found: &Diagnostics, text: &Text, uri: &Uri) -> Vec<Diagnostic> {
    let Diagnostics { first: shown, total, .. } = found;
    let mut diagnostics: Vec<_> = shown.iter().map(|found| of_problem(found, text, uri)).collect();
    if let Some(last) = diagnostics.last().filter(|_| *total > shown.len()) {
        let message = format!("{} more problems are not shown", total - shown.len());
        diagnostics.push(diagnostic(last.range, DiagnosticSeverity::INFORMATION, "too-many", message));
    }
    diagnostics
}

pub fn of_problem(found: &scanner_core::Diagnostic, text: &Text, uri: &Uri) -> Diagnostic {
    let mut message = found.message.clone();
    if text.units == Units::Utf8 && text.slice(found.span.start..found.span.start + 1).starts_with(NARROW_STAND_IN) {
        message.push_str(", or a byte that is not UTF-8");
    }
    let related = found.related.as_ref().zip(uri.as_str().parse().ok()).map(|(related, uri)| {
        let location = lsp::Location { uri, range: wire::range(text, related.span.clone()) };
        vec![lsp::DiagnosticRelatedInformation { location, message: related.message.clone() }]
    });
    let range = wire::range(text, found.span.clone());
    Diagnostic { related_information: related, ..diagnostic(range, severity(found.severity), &found.code, message) }
}

/// The note that stands in place of all errors.
pub fn of_dialect(sign: &scanner_core::Diagnostic, text: &Text) -> Diagnostic {
    let message = format!("{}, so errors are not shown; choose the language to see them", sign.message);
    diagnostic(wire::range(text, sign.span.clone()), DiagnosticSeverity::INFORMATION, &sign.code, message)
}

/// The mistakes in `source`, whose text is `text`. An error in a file that it imports is shown at its top.
pub fn of_mistakes(mistakes: &[Mistake], source: &Source, text: &Text) -> Vec<Diagnostic> {
    let convert = |mistake: &Mistake| {
        let (span, mut message) = match mistake.severity {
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

pub fn too_large() -> Diagnostic {
    let message = format!("this file is too large to be scanned; the limit is {} MB", MOST_BYTES >> 20);
    diagnostic(lsp::Range::default(), DiagnosticSeverity::WARNING, "too-large", message)
}

pub fn unreadable(cause: &str) -> Diagnostic {
    diagnostic(lsp::Range::default(), DiagnosticSeverity::ERROR, "unreadable", cause.into())
}

fn severity(severity: Severity) -> DiagnosticSeverity {
    match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
    }
}

fn diagnostic(range: lsp::Range, severity: DiagnosticSeverity, code: &str, message: String) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(severity),
        code: Some(NumberOrString::String(code.to_owned())),
        source: Some("lexlight".into()),
        message,
        ..Diagnostic::default()
    }
}
