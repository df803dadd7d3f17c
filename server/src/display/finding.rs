//! An error or warning at a place in a file, as the commands print it.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::{AnsiColor, Style};
use scanner_core::Place;
use scanner_core::{Diagnostic, Mistake, Severity};
use serde::{Serialize, Serializer};

use super::escape;
use super::locate::{Location, locate};

#[derive(Serialize)]
pub struct Finding {
    path: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    #[serde(serialize_with = "as_text")]
    pub severity: Severity,
    code: String,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<String>,
    /// Where the scanner gave up, if that is elsewhere.
    #[serde(skip_serializing_if = "Option::is_none")]
    related: Option<Related>,
    #[serde(skip)]
    remedy: Option<String>,
    #[serde(skip)]
    pub span: Range<usize>,
    #[serde(skip)]
    start: Location,
    #[serde(skip)]
    note: Option<String>,
}

#[derive(Serialize)]
struct Related {
    line: usize,
    column: usize,
    message: String,
}

fn as_text<S: Serializer>(severity: &Severity, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(severity)
}

impl Finding {
    /// Places `diagnostics` in the text that `chunks` give.
    pub fn of_diagnostics(
        path: &str,
        diagnostics: &[Diagnostic],
        chunks: impl Iterator<Item: AsRef<str>>,
    ) -> Vec<Finding> {
        let related = diagnostics.iter().flat_map(|it| &it.related).map(|related| related.span.start);
        let locations = locate(chunks, diagnostics.iter().flat_map(|it| [it.span.start, it.span.end]).chain(related));
        let finding = |it: &Diagnostic| {
            let related = it.related.as_ref().map(|related| {
                let Location { line, column, .. } = locations[&related.span.start];
                Related { line, column, message: related.message.clone() }
            });
            Finding {
                fix: it.fix.clone(),
                remedy: it.remedy.clone(),
                note: related
                    .as_ref()
                    .map(|Related { line, column, message }| format!("{path}:{line}:{column}: {message}")),
                related,
                ..Finding::new(path, &it.span, &locations, it.severity, &it.code, &it.message)
            }
        };
        diagnostics.iter().map(finding).collect()
    }

    pub fn of_mistakes(mistakes: &[Mistake]) -> Vec<Finding> {
        let of_one_file = |mistakes: &[Mistake]| {
            let text = &mistakes[0].place.source.text;
            let locations =
                locate(std::iter::once(text), mistakes.iter().flat_map(|it| [it.span().start, it.span().end]));
            let finding = |it: &Mistake| Finding {
                fix: it.fix.as_deref().map(str::to_owned),
                note: it.related.as_deref().map(|(place, label): &(Place, String)| format!("{place}: {label}")),
                ..Finding::new(it.file(), &it.span(), &locations, it.severity, it.code, &it.message)
            };
            mistakes.iter().map(finding).collect::<Vec<_>>()
        };
        mistakes.chunk_by(|a, b| a.file() == b.file()).flat_map(of_one_file).collect()
    }

    /// `locations` must hold both ends of `span`.
    pub fn new(
        path: &str,
        span: &Range<usize>,
        locations: &BTreeMap<usize, Location>,
        severity: Severity,
        code: &str,
        message: &str,
    ) -> Finding {
        let (start, end) = (&locations[&span.start], &locations[&span.end]);
        Finding {
            path: path.to_owned(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            severity,
            code: code.to_owned(),
            message: message.to_owned(),
            fix: None,
            related: None,
            remedy: None,
            span: span.clone(),
            start: start.clone(),
            note: None,
        }
    }

    /// `file:line:column`
    pub fn place(&self) -> String {
        format!("{}:{}:{}", self.path, self.line, self.column)
    }

    /// Writes `file:line:column: error: message`, which editors can jump to, then the line with a caret.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (level, colour) = match self.severity {
            Severity::Error => (Level::ERROR, AnsiColor::BrightRed),
            Severity::Warning => (Level::WARNING, AnsiColor::Yellow),
        };
        let (bold, alert, dim) = (Style::new().bold(), colour.on_default().bold(), Style::new().dimmed());
        let Finding { line, column, severity, .. } = self;
        let [path, message, code] = [&self.path, &self.message, &self.code].map(|text| escape::line(text));
        writeln!(
            out,
            "{bold}{path}:{line}:{column}:{bold:#} {alert}{severity}:{alert:#} {message} {dim}[{code}]{dim:#}"
        )?;

        let (marked, rest) = self.start.after.split_at(self.start.after.ceil_char_boundary(self.span.len()));
        let [before, marked, rest] = [&self.start.before, marked, rest].map(escape::line);
        let label = self.remedy.clone().or_else(|| self.fix.as_deref().map(remedy));
        let caret = AnnotationKind::Primary.span(before.len()..before.len() + marked.len()).label(label);
        let snippet = Snippet::source(format!("{before}{marked}{rest}\n")).line_start(*line).annotation(caret);
        let note = self.note.iter().map(|note| Level::NOTE.message(escape::line(note)));
        writeln!(out, "{}", Renderer::styled().render(&[Group::with_level(level).element(snippet).elements(note)]))
    }
}

/// What a fix does, in a few words.
pub fn remedy(fix: &str) -> String {
    match fix {
        "" => "remove this".to_owned(),
        " " => "replace with a space".to_owned(),
        _ => format!("replace with `{}`", escape::line(fix)),
    }
}
