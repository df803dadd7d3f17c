//! `lexlight explain`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;

use super::files::file_or_language;
use super::outcome::Outcome;
use super::terminal;
use crate::explain::{ModeId, Sizes, Stage, Study, Subject, Trace, dot, html, jsonl, text};
use crate::languages::{Catalog, folder_of};

const EXAMPLES: &str = "\
Examples:
  lexlight explain c
  lexlight explain --pattern '(a|b)*abb' --trace aabbab
  lexlight explain tiny.lexl --format dot --stage nfa | dot -Tsvg > nfa.svg
  lexlight explain tiny.lexl --trace 'if x<15.y' --format html > tiny.html";

/// The most steps that a trace prints.
const MOST_STEPS: usize = 200_000;

/// Show a grammar's automata: sizes, tables, diagrams and a trace
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    subject: Choice,
    /// Show only this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The automaton for a table or for DOT [default: min]
    #[arg(long, value_enum)]
    stage: Option<Stage>,
    /// Follow the scanner through this text, step by step
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    trace: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Sizes and times or the trace, with the table if it is short
    Text,
    /// The transition table, however long
    Table,
    /// A diagram for Graphviz
    Dot,
    /// A page that stands alone, with diagrams, tables and a trace to step through
    Html,
    /// One JSON object for each mode, then one for each match of the trace
    Jsonl,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Choice {
    /// A .lexl, flex or .g4 file, or the name of a language
    #[arg(value_name = "GRAMMAR")]
    file_or_name: Option<PathBuf>,
    /// Explain this language; `lexlight languages` lists them
    #[arg(long, value_name = "NAME")]
    lang: Option<String>,
    /// Explain this .lexl, flex or .g4 file
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// Explain one pattern; give several to see them compete
    #[arg(long, allow_hyphen_values = true)]
    pattern: Vec<String>,
}

pub fn run(args: &Args) -> Result<Outcome> {
    ensure!(args.format != Format::Dot || args.trace.is_none(), "DOT cannot show a trace; try --format html");
    let subject = args.subject.load()?;
    let (study, modes) = (subject.study(), subject.modes(args.mode.as_deref())?);
    let trace = args.trace.as_deref().filter(|_| args.format != Format::Html);
    let trace = trace.map(|text| Trace::new(&study, text, MOST_STEPS));
    let mut out = terminal::raw_output();
    match args.format {
        Format::Text | Format::Table => write_text(args, &study, &modes, trace.as_ref())?,
        Format::Dot => dot::write(&mut out, &study, &modes, args.stage.unwrap_or(Stage::Min))?,
        Format::Html => out.write_all(html::page(&study, &modes, args.trace.as_deref()).as_bytes())?,
        Format::Jsonl => {
            modes.iter().try_for_each(|&mode| terminal::write_json_line(&mut out, &Sizes::of(&study, mode)))?;
            let mut rows = trace.iter().flat_map(|trace| jsonl::rows(&study, trace));
            rows.try_for_each(|row| terminal::write_json_line(&mut out, &row))?;
            if trace.as_ref().is_some_and(|trace| trace.is_cut) {
                terminal::note(&format!("the trace stops short of the end; it may have at most {MOST_STEPS} steps"));
            }
        }
    }
    out.flush()?;
    Ok(Outcome::Clean)
}

fn write_text(args: &Args, study: &Study, modes: &[ModeId], trace: Option<&Trace>) -> io::Result<()> {
    let mut out = terminal::styled_output();
    let stage = args.stage.unwrap_or(Stage::Min);
    let has_table = args.format == Format::Table || args.stage.is_some() || text::is_small(study, modes, stage);
    if args.format == Format::Text && trace.is_none() {
        text::summary(&mut out, study, modes)?;
        writeln!(out)?;
    }
    if has_table {
        text::tables(&mut out, study, modes, stage)?;
    }
    match trace {
        Some(trace) => {
            out.write_all(if has_table { b"\n" } else { b"" })?;
            text::trace(&mut out, study, trace)?;
        }
        None if has_table => {}
        None => writeln!(out, "See more with --format table, dot or html, and --trace TEXT.")?,
    }
    out.flush()
}

impl Choice {
    fn load(&self) -> Result<Subject> {
        let catalog = Catalog::new();
        let language = match (&self.file_or_name, &self.grammar, &self.lang) {
            (Some(word), ..) => file_or_language(&catalog, word)?,
            (_, Some(file), _) => catalog.given(file)?,
            (.., Some(name)) => catalog.named(name, &[folder_of(Path::new("-"))])?,
            _ => return Subject::of_patterns(&self.pattern),
        };
        if let Some(cause) = language.unreadable() {
            bail!("{cause}");
        }
        Ok(Subject::load(&language.name, &language.source, &mut catalog.files.importer())?)
    }
}
