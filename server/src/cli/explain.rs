//! `lexlight explain`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;
use scanner_core::Grammar;
use scanner_core::internals::pattern::Dialect;
use scanner_core::internals::pattern_syntax::{Cursor, skim_rule};
use scanner_core::internals::program::Stages;
use scanner_core::internals::readers::NoImports;
use scanner_core::internals::spec::{ModeId, Source, Spec, did_you_mean};

use super::{Outcome, terminal};
use crate::explain::{self, Sizes, Stage, Study, Trace, dot, html, jsonl, text};
use crate::languages::{Catalog, folder_of, is_grammar_file};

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
    subject: Subject,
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
struct Subject {
    /// A .lexl or flex file, or the name of a language
    #[arg(value_name = "GRAMMAR")]
    file_or_name: Option<PathBuf>,
    /// Explain this language; `lexlight languages` lists them
    #[arg(long, value_name = "NAME")]
    lang: Option<String>,
    /// Explain this .lexl or flex file
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// Explain one pattern; give several to see them compete
    #[arg(long, allow_hyphen_values = true)]
    pattern: Vec<String>,
}

pub fn run(args: &Args) -> Result<Outcome> {
    ensure!(args.format != Format::Dot || args.trace.is_none(), "DOT cannot show a trace; try --format html");
    let (title, grammar, stages) = args.subject.load()?;
    let study = Study::new(&title, &grammar, &stages);
    let modes = chosen_modes(&grammar.program().spec, args.mode.as_deref())?;
    let trace = args.trace.as_deref().filter(|_| args.format != Format::Html);
    let trace = trace.map(|text| Trace::new(&study, text, MOST_STEPS));
    let mut out = terminal::raw_output();
    match args.format {
        Format::Text | Format::Table => write_text(args, &study, &modes, trace.as_ref())?,
        Format::Dot => dot::write(&mut out, &study, &modes, args.stage.unwrap_or(Stage::Min))?,
        Format::Html if args.mode.is_none() && args.trace.is_none() => {
            out.write_all(explain::page(&title, &grammar, &stages).as_bytes())?;
        }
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

fn chosen_modes(spec: &Spec, name: Option<&str>) -> Result<Vec<ModeId>> {
    let Some(name) = name else { return Ok(spec.mode_ids().collect()) };
    let index = spec.modes.find(name).ok_or_else(|| {
        let hint = did_you_mean(name, spec.modes.iter());
        anyhow!("there is no mode `{name}`{}", if hint.is_empty() { "; leave out --mode to list them" } else { &hint })
    })?;
    Ok(vec![ModeId::new(index)])
}

impl Subject {
    /// A title, and the grammar compiled afresh, since a language does not keep its stages.
    fn load(&self) -> Result<(String, Grammar, Stages)> {
        let catalog = Catalog::new();
        let named = |name: &str| catalog.named(name, &[folder_of(Path::new("-"))]);
        let language = match (&self.file_or_name, &self.grammar, &self.lang) {
            (Some(word), ..) if !names_file(word) => named(&word.to_string_lossy())?,
            (Some(file), ..) | (_, Some(file), _) => catalog.given(file)?,
            (.., Some(name)) => named(name)?,
            _ => return load_patterns(&self.pattern),
        };
        language.unreadable().map_or(Ok(()), |cause| Err(anyhow!("{cause}")))?;
        let (grammar, stages) = explain::load(&language.source, &mut catalog.files.importer())?;
        Ok((language.name.clone(), grammar, stages))
    }
}

fn names_file(word: &Path) -> bool {
    word.is_file() || is_grammar_file(word) || word.components().count() > 1
}

/// Makes a grammar with one rule for each pattern.
fn load_patterns(patterns: &[String]) -> Result<(String, Grammar, Stages)> {
    const NAME: &str = "<pattern>";
    let mut text = String::new();
    for (index, pattern) in patterns.iter().enumerate() {
        ensure!(!pattern.is_empty(), "the pattern is empty");
        // Read alone first, so that no part of it can be taken for an action or a second rule.
        let source = Source::new(NAME, pattern);
        let mut cursor = Cursor::new(&source, Dialect::Lexl);
        skim_rule(&mut cursor, &mut 0).map_err(|mistake| anyhow!("{}: {}", mistake.place, mistake.message))?;
        ensure!(cursor.peek().is_none(), r#"{}: white space ends a pattern; quote it, as in " ""#, cursor.here());
        let mode = if pattern.starts_with(['<', '%']) { "<INITIAL>" } else { "" };
        let name = if patterns.len() == 1 { "match".to_owned() } else { format!("p{}", index + 1) };
        text += &format!("{mode}{pattern}  variable as {name}\n");
    }
    let (grammar, stages) = explain::load(&Source::new(NAME, text), &mut NoImports)?;
    Ok((patterns.join("   "), grammar, stages))
}
