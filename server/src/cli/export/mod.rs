//! `lexlight export`

mod vscode;

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::ValueEnum;
use scanner_core::TextMate;

use super::files::{file_or_language, spare_inputs, write};
use super::{Outcome, terminal};
use crate::display::finding::Finding;
use crate::languages::{Catalog, Language};

const EXAMPLES: &str = "\
Examples:
  lexlight export .lexlight/tiger.lexl --to vscode
  lexlight export scanner.l --to vscode --files '*.tig' -o .vscode/extensions/tiger
  lexlight export .lexlight/tiger.lexl --to textmate -o tiger.tmLanguage.json
  lexlight export scanner.l --to textmate > scanner.tmLanguage.json

What cannot be carried over is a warning at the rule.";

/// Write a grammar as a VS Code extension or a TextMate grammar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grammar file, or the name of a language
    #[arg(value_name = "GRAMMAR")]
    file_or_name: PathBuf,
    #[arg(long, value_enum, value_name = "FORM")]
    to: Target,
    /// Where to write it; an extension is unpacked unless this ends in .vsix [default: NAME-VERSION.vsix, or
    /// standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    extension: vscode::Options,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// A TextMate grammar as JSON, for VS Code, Shiki and others
    Textmate,
    /// A finished extension that needs no lexlight
    Vscode,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let catalog = Catalog::new();
    let language = file_or_language(&catalog, &args.file_or_name)?;
    if let Some(output) = &args.output {
        spare_inputs(output, &[language.path.as_deref()])?;
    }
    match args.to {
        Target::Textmate => {
            let has_none = args.extension == vscode::Options::default();
            ensure!(has_none, "--publisher, --version, --icon, --license and --files go only with `--to vscode`");
            textmate(&language, args.output.as_deref())
        }
        Target::Vscode => vscode::run(&catalog, &language, &args.extension, args.output.as_deref()),
    }
}

fn textmate(language: &Language, output: Option<&Path>) -> Result<Outcome> {
    let export = TextMate::new(language.grammar()?, &TextMate::scope_name(&language.name));
    terminal::findings(&Finding::of_mistakes(export.warnings()));
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => write(path, export.json())?,
        None => std::io::stdout().write_all(export.json().as_bytes())?,
    }
    Ok(Outcome::Clean)
}
