//! `lexlight explain`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use scanner_core::Grammar;
use scanner_core::internals::compile::Stages;
use scanner_core::internals::lexl::NoImports;
use scanner_core::internals::pattern::{Cursor, Dialect, skim_rule};
use scanner_core::internals::spec::{ModeId, Source, Spec, did_you_mean};

use super::{Format, Outcome, terminal};
use crate::explain::Sizes;
use crate::languages::{Catalog, folder_of, is_grammar_file};

/// Show a grammar's automata: sizes, tables, diagrams and a trace
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// Show only this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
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
    let (_, grammar, stages) = args.subject.load()?;
    let program = grammar.program();
    let mut out = terminal::raw_output();
    for mode in chosen_modes(&program.spec, args.mode.as_deref())? {
        let sizes = Sizes::of(program, &stages, mode);
        let Sizes { mode, nfa_states, dfa_states, min_states, .. } = sizes;
        match args.format {
            Format::Jsonl => terminal::write_json_line(&mut out, &sizes)?,
            Format::Text => writeln!(out, "{mode}: NFA {nfa_states}, DFA {dfa_states}, minimal DFA {min_states}")?,
        }
    }
    out.flush()?;
    Ok(Outcome::Clean)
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
        let (grammar, stages) = Grammar::load(&language.source, &mut catalog.files.importer())?;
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
    let (grammar, stages) = Grammar::load(&Source::new(NAME, text), &mut NoImports)?;
    Ok((patterns.join("   "), grammar, stages))
}
