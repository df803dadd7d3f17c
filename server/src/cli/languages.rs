//! `lexlight languages`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Serialize;

use super::format::Format;
use super::outcome::Outcome;
use super::terminal;
use crate::display::escape;
use crate::languages::{Catalog, Origin, PROJECT_FOLDER, folder_of};

/// List the languages that are known here, and where each comes from
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexlight languages\n  lexlight languages --source json > .lexlight/mine.lexl")]
pub struct Args {
    /// Look from this folder
    #[arg(default_value = ".")]
    folder: PathBuf,
    /// Print this language's grammar instead, to read or to start from
    #[arg(long, value_name = "NAME")]
    source: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    origin: Origin,
    path: Option<String>,
    files: &'a [String],
    shebangs: &'a [String],
    aliases: &'a [String],
}

pub fn run(args: &Args) -> Result<Outcome> {
    let catalog = Catalog::new();
    let folders = [folder_of(&args.folder.join("-"))];
    let mut out = terminal::raw_output();
    if let Some(name) = &args.source {
        catalog
            .named(name, &folders)?
            .source
            .text
            .lines()
            .try_for_each(|line| writeln!(out, "{}", escape::line(line)))?;
        out.flush()?;
        return Ok(Outcome::Clean);
    }
    let languages = catalog.scope(&folders).languages();
    let shown = |path: &Path| path.strip_prefix(&folders[0]).unwrap_or(path).display().to_string();
    let origins: Vec<String> = languages.iter().map(|it| it.path.as_deref().map_or("built-in".into(), shown)).collect();
    let name_width = languages.iter().map(|language| language.name.chars().count()).max().unwrap_or(0).min(40);
    let origin_width = origins.iter().map(|origin| origin.chars().count()).max().unwrap_or(0).min(80);
    for (language, origin) in languages.iter().zip(&origins) {
        let (name, header) = (&language.name, &language.header);
        if args.format == Format::Jsonl {
            let path = language.path.as_ref().map(|path| path.display().to_string());
            let row = Row {
                name,
                origin: language.origin,
                path,
                files: &header.files,
                shebangs: &header.shebangs,
                aliases: &header.aliases,
            };
            terminal::write_json_line(&mut out, &row)?;
        } else {
            let line = format!("{name:name_width$}  {origin:origin_width$}  {}", header.files.join(" "));
            writeln!(out, "{}", escape::line(line.trim_end()))?;
        }
        if language.path.is_some() && language.grammar().is_err() {
            terminal::note(&format!("{origin} does not compile; `lexlight check` on it says why"));
        }
    }
    if let (Format::Text, Some(folder)) = (args.format, catalog.user_folder()) {
        let folder = folder.display().to_string();
        writeln!(out, "\nYour own grammars go in a project's {PROJECT_FOLDER}/ or in {}.", escape::line(&folder))?;
    }
    out.flush()?;
    Ok(Outcome::Clean)
}
