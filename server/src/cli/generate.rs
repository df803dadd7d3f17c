//! `lexlight generate`

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use scanner_core::{Format, GenerateOptions, Grammar, Mistake, Place, Source, Target};

use super::files::{file_or_language, spare_inputs, write};
use super::{Outcome, terminal};
use crate::display::finding::Finding;
use crate::input::Input;
use crate::languages::{Catalog, Language};

const EXAMPLES: &str = "\
Examples:
  lexlight generate calc.lexl --to c -o scanner.c --header scanner.h
  lexlight generate calc.lexl --to c --bison calc.y -o scanner.c
  lexlight generate scanner.l --to c -o lex.yy.c
  lexlight generate json --to js --main -o json.mjs && node json.mjs data.json";

/// Write a grammar's scanner for a compiler, in C, JavaScript or Rust
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grammar file, or the name of a language
    grammar: PathBuf,
    /// The language to write
    #[arg(long, value_enum, value_name = "LANGUAGE")]
    to: To,
    /// The file to write [default: standard output]. JavaScript's type declarations go beside it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// C, JavaScript: add a program that prints START END RULE for each match in a file
    #[arg(long)]
    main: bool,
    /// C: also write a header
    #[arg(long, value_name = "FILE")]
    header: Option<PathBuf>,
    /// C: what every name starts with [default: the name of the language]
    #[arg(long, value_name = "NAME", value_parser = parse_prefix)]
    prefix: Option<String>,
    /// C: add a yylex for the parser that bison makes of this file
    #[arg(long, value_name = "FILE")]
    bison: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum To {
    /// One C99 file with no dependency. A flex file keeps its actions, unless --main or --bison is given
    C,
    /// One ES module with no dependency
    #[value(alias = "javascript")]
    Js,
    /// A typed lexer on the crate scanner-core
    Rust,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let of_c =
        [("--header", args.header.is_some()), ("--prefix", args.prefix.is_some()), ("--bison", args.bison.is_some())];
    if let Some((flag, _)) = of_c.iter().find(|(_, is_given)| *is_given && args.to != To::C) {
        bail!("{flag} goes only with `--to c`");
    }
    ensure!(!args.main || args.to != To::Rust, "--main goes only with `--to c` and `--to js`");

    let catalog = Catalog::new();
    let language = file_or_language(&catalog, &args.grammar)?;
    let mut options = GenerateOptions::default();
    options.main = args.main;
    options.prefix.clone_from(&args.prefix);
    options.bison = args.bison.as_deref().map(read).transpose()?;
    let output = args.output.as_deref().filter(|path| *path != Path::new("-"));
    let (target, declarations) = match args.to {
        To::C => (Target::C, args.header.clone()),
        To::Js => (Target::JavaScript, output.and_then(declarations_beside)),
        To::Rust => (Target::Rust, None),
    };
    ensure!(declarations.is_none() || declarations.as_deref() != output, "the header needs a file of its own");
    let inputs = [language.path.as_deref(), args.bison.as_deref()];
    for path in [output, declarations.as_deref()].into_iter().flatten() {
        spare_inputs(path, &inputs)?;
    }

    let mut generated = Grammar::generate(&language.source, &mut catalog.files.importer(), target, &options)?;
    generated.warnings.extend(changed_bytes(&language));
    terminal::findings(&Finding::of_mistakes(&generated.warnings));
    match output {
        Some(path) => write(path, &generated.code)?,
        None => std::io::stdout().write_all(generated.code.as_bytes())?,
    }
    if let Some((path, text)) = declarations.zip(generated.declarations) {
        write(&path, &text)?;
    }
    Ok(Outcome::Clean)
}

/// Flex takes a file's bytes as they are, while we have decoded them.
fn changed_bytes(Language { source, path, .. }: &Language) -> Option<Mistake> {
    let at = source.text.bytes().skip(source.start()).position(|byte| !byte.is_ascii())? + source.start();
    let is_changed = Format::of(source) == Format::Flex && str::from_utf8(&fs::read(path.as_ref()?).ok()?).is_err();
    let message = "this file is not UTF-8, but its scanner is written as if it were; to keep the bytes of a pattern \
                   or a string, write them as `\\xE9`";
    is_changed.then(|| Place::new(source, at..at + 1).warning("encoding", message))
}

fn parse_prefix(prefix: &str) -> Result<String, &'static str> {
    let is_name = prefix.starts_with(|c: char| c.is_ascii_alphabetic())
        && prefix.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_name { Ok(prefix.to_owned()) } else { Err("it must be a letter, and then letters, digits and `_`") }
}

/// Where TypeScript looks for the types of a module.
fn declarations_beside(module: &Path) -> Option<PathBuf> {
    match module.extension()?.to_str()? {
        "js" => Some(module.with_extension("d.ts")),
        "mjs" => Some(module.with_extension("d.mts")),
        _ => None,
    }
}

fn read(path: &Path) -> Result<Arc<Source>> {
    let mut input = Input::open(path, None)?;
    Ok(Source::new(input.name.clone(), input.text()?))
}
