//! What `tokens`, `check` and `highlight` share: choosing a file's language, and finding its errors.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, anyhow};
use encoding_rs::Encoding;
use scanner_core::{Diagnostic, Grammar, Severity};

use super::outcome::Outcome;
use super::{requirements, terminal};
use crate::display::finding::Finding;
use crate::input::{Input, is_stdin, parse_encoding};
use crate::languages::{Catalog, Clues, Embedding, Language, folder_of};

/// Findings shown to people for one file.
pub const MOST_SHOWN: usize = 100;

#[derive(clap::Args)]
pub struct Options {
    /// Scan as this language; `lexlight languages` lists them
    #[arg(long, value_name = "NAME", conflicts_with = "grammar")]
    lang: Option<String>,
    /// Scan with this grammar: a .lexl, flex or .g4 file
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// The encoding of files without a byte-order mark [default: UTF-8, else a guess]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    pub encoding: Option<&'static Encoding>,
}

impl Options {
    /// The language that the options name, if they name one, as seen from `path` or the current folder.
    pub fn chosen(&self, catalog: &Catalog, path: &Path) -> Result<Option<Arc<Language>>> {
        let own = if path.is_dir() { folder_of(&path.join("-")) } else { folder_of(path) };
        match (&self.grammar, &self.lang) {
            (Some(file), _) => catalog.given(file).map(Some),
            (_, Some(name)) => catalog.named(name, &[own, folder_of(Path::new("-"))]).map(Some),
            _ => Ok(None),
        }
    }

    /// Opens one file, with the grammar for it.
    pub fn open(&self, path: &Path) -> Result<(Input, Grammar)> {
        let catalog = Catalog::new();
        // A bad grammar should not wait for standard input.
        let chosen = self.chosen(&catalog, path)?.map(|language| language.grammar().cloned()).transpose()?;
        let input = Input::open(path, self.encoding)?;
        let grammar = match chosen {
            Some(grammar) => grammar,
            None => detect(&catalog, path, &input.head()).ok_or_else(|| unknown_language(&input))?.grammar()?.clone(),
        };
        Ok((input, with_guests(&catalog, path, &grammar)))
    }
}

pub fn detect(catalog: &Catalog, path: &Path, head: &str) -> Option<Arc<Language>> {
    let folder = folder_of(path);
    let absolute = path.file_name().filter(|_| !is_stdin(path)).map(|name| folder.join(name));
    catalog.scope(&[folder]).find(&Clues { path: absolute.as_deref(), head, language_id: "" })
}

/// The grammar for the file at `path`, whose text may name any language that is known there.
pub fn with_guests(catalog: &Catalog, path: &Path, grammar: &Grammar) -> Grammar {
    Embedding::default().join(grammar, &catalog.scope(&[folder_of(path)]))
}

pub fn unknown_language(input: &Input) -> anyhow::Error {
    anyhow!(
        "no language is known for {}; name one with --lang or --grammar, or start one with `lexlight init`",
        input.name
    )
}

/// The errors and warnings of one file.
#[derive(Default)]
pub struct Report {
    /// The first ones, in the order of the text.
    pub findings: Vec<Finding>,
    pub errors: usize,
    pub warnings: usize,
    /// Remarks on the file as a whole.
    pub notes: Vec<String>,
}

impl Report {
    /// Scans all of `input`, but puts only the first `most` problems into words. Slips are looked for and lines are
    /// counted in later passes, which a clean file never pays for. `options` say whether the user chose the language.
    pub fn of(input: &mut Input, grammar: &Grammar, most: usize, options: &Options) -> Result<Report> {
        let FirstPass { mut diagnostics, mut report, sign, length } =
            input.read(|chunks| Ok(FirstPass::of(grammar, chunks, most)))?;
        if let Some(sign) = sign.filter(|_| options.lang.is_none() && options.grammar.is_none()) {
            let name = input.name.clone();
            let finding =
                input.read(|chunks| Ok(Finding::of_diagnostics(&name, std::slice::from_ref(&sign), chunks)))?;
            let note = format!("{}: {}, so errors are not shown; --lang shows them", finding[0].place(), sign.message);
            return Ok(Report { notes: vec![note], ..Report::default() });
        }
        if report.errors > 0 && length <= Grammar::MOST_DIAGNOSED {
            let found = grammar.diagnose(&input.text()?, most);
            (diagnostics, report.errors, report.warnings) = (found.first, found.errors, found.total - found.errors);
        }
        let breaches = requirements::breaches(input, grammar.settings())?;
        report.errors += breaches.len();
        diagnostics.extend(breaches);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.truncate(most);
        let name = input.name.clone();
        if !diagnostics.is_empty() {
            report.findings = input.read(|chunks| Ok(Finding::of_diagnostics(&name, &diagnostics, chunks)))?;
        }
        report.notes.extend(input.note.iter().map(|note| format!("{name}: {note}")));
        let hidden = report.errors + report.warnings - diagnostics.len();
        if hidden > 0 {
            let hidden = terminal::count(hidden, "more problem");
            report.notes.push(format!("{name}: {hidden} not shown; `lexlight check --max-errors 0` shows all"));
        }
        Ok(report)
    }

    pub fn count(&mut self, severity: Severity) {
        match severity {
            Severity::Error => self.errors += 1,
            Severity::Warning => self.warnings += 1,
        }
    }

    pub fn outcome(&self) -> Outcome {
        if self.errors > 0 { Outcome::FoundErrors } else { Outcome::Clean }
    }

    /// Prints it all to standard error, for the commands whose output is something else.
    pub fn print_aside(&self) -> Outcome {
        terminal::findings(&self.findings);
        self.notes.iter().for_each(|note| terminal::note(note));
        self.outcome()
    }
}

/// What one scan shows of a file.
#[derive(Default)]
struct FirstPass {
    diagnostics: Vec<Diagnostic>,
    report: Report,
    sign: Option<Diagnostic>,
    length: usize,
}

impl FirstPass {
    fn of(grammar: &Grammar, chunks: impl Iterator<Item: AsRef<str>>, most: usize) -> FirstPass {
        let mut pass = FirstPass::default();
        let mut scanner = grammar.scan_chunks(chunks);
        while let Some(batch) = scanner.next_batch() {
            pass.report.errors += batch.count(Severity::Error);
            pass.report.warnings += batch.count(Severity::Warning);
            pass.diagnostics.extend(batch.diagnostics().take(most - pass.diagnostics.len()));
            pass.sign = pass.sign.or_else(|| batch.dialect_signs().next());
        }
        pass.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        FirstPass { length: scanner.position(), ..pass }
    }
}
