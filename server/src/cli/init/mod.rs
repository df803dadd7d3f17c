//! `lexlight init`

mod draft;
mod fit;
mod import;
mod names;
mod project;
mod reading;
mod verdict;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::test::TESTS_FOLDER;
use super::{Outcome, terminal};
use crate::display::escape;
use crate::languages::{Catalog, Origin, PROJECT_FOLDER, folder_of};

/// Start a language of your own: a grammar in .lexlight/, and samples that test it
///
/// No file is ever overwritten.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexlight init tiger --files '*.tig'\n  lexlight init tiger --files '*.tig' --from src/scanner.l"
)]
pub struct Args {
    /// The language's name
    name: String,
    /// The language's files, in quotes; give as many as you like [default: *.NAME]
    #[arg(long, value_name = "GLOB")]
    files: Vec<String>,
    /// Lets further globs follow one `--files`, though the name may follow it too.
    #[arg(hide = true, requires = "files")]
    more_files: Vec<String>,
    /// Take the tokens from this flex file or ANTLR grammar, which is imported and not copied. The files that --files
    /// matches are taken as mostly valid, and get the overrides that they call for
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let name = names::language(&args.name)?;
    let globs = names::globs(args.files.iter().chain(&args.more_files), name)?;
    let catalog = Catalog::new();
    let path = Path::new(PROJECT_FOLDER).join(format!("{name}.lexl"));
    let tests = Path::new(PROJECT_FOLDER).join(TESTS_FOLDER).join(name);
    let namesake = catalog.named(name, &[folder_of(Path::new("-"))]).ok();
    if let Some(other) =
        namesake.as_ref().and_then(|it| it.path.as_ref()).filter(|it| folder_of(it) == folder_of(&path))
    {
        let other = path.with_file_name(other.file_name().unwrap_or_default());
        bail!("{} already defines `{name}`; nothing was written", other.display());
    }

    let listed = globs.iter().map(|glob| names::argument(glob)).collect::<Vec<_>>().join(" ");
    let fill = |template: &str| template.replace("@NAME@", name).replacen("@FILES@", &listed, 1);
    let claimed = |stem| names::file_for(&globs, stem);
    let sample = |stem| tests.join(claimed(stem).unwrap_or_else(|| format!("{stem}.txt")));
    let from = |scanner| import::import(scanner, &path, &fill(include_str!("importer.lexl")), &globs, &catalog.files);
    let imported = args.from.as_deref().map(from).transpose()?;
    let files = match &imported {
        None => vec![
            (path.clone(), fill(include_str!("starter.lexl"))),
            (sample("sample"), include_str!("sample.txt").to_owned()),
            (sample("errors"), include_str!("errors.txt").to_owned()),
        ],
        Some(imported) => {
            let tested = imported.sample.clone().map(|text| (sample("sample"), text));
            [(path.clone(), imported.draft.text())].into_iter().chain(tested).collect()
        }
    };
    create_all(&files)?;

    if let Some(other) = namesake.filter(|other| other.origin == Origin::BuiltIn) {
        terminal::note(&format!("in this project `{name}` now means your grammar, not the built-in `{}`", other.name));
    }
    for glob in globs.iter().filter(|glob| glob.starts_with('.') && !glob.contains(['*', '/'])) {
        terminal::note(&format!("`{glob}` is one file's whole name; for an extension, write `*{glob}` after %files"));
    }
    let language = if claimed("sample").is_some() { String::new() } else { format!("--lang {name} ") };
    let shown = if args.from.is_some() {
        "FILE".to_owned()
    } else {
        format!("{language}{}", names::for_shell(&sample("sample")))
    };
    let mut out = terminal::raw_output();
    for (path, _) in &files {
        writeln!(out, "Wrote {}", escape::line(&path.display().to_string()))?;
    }
    for change in imported.iter().flat_map(|imported| &imported.draft.overrides) {
        writeln!(out, "Added an override for {}", escape::line(&change.subject))?;
    }
    writeln!(out, "\nNext:\n  See the colours:  lexlight highlight {shown}")?;
    writeln!(out, "  In your editor:   open a file that matches {}", escape::line(&globs.join(" or ")))?;
    writeln!(out, "  Make it yours:    edit {}, then run lexlight test", path.display())?;
    writeln!(out, "  Share it:         lexlight export {name} --to vscode -o .vscode/extensions/{name}")?;
    if let Some(imported) = &imported {
        writeln!(out)?;
        imported.verdict.write(&mut out, &escape::line(&globs.join(" or ")), &path)?;
    }
    out.flush()?;
    Ok(Outcome::Clean)
}

/// Writes every file, or none.
fn create_all(files: &[(PathBuf, String)]) -> Result<()> {
    for (path, _) in files {
        if path.symlink_metadata().is_ok() {
            bail!("{} already exists; nothing was written", path.display());
        }
        if let Some(blocker) = path.ancestors().find(|it| it.symlink_metadata().is_ok() && !it.is_dir()) {
            bail!("{} is in the way, and is no folder; nothing was written", blocker.display());
        }
    }
    let mut made = Vec::new();
    let result = files.iter().try_for_each(|(path, text)| {
        create(path, text, &mut made).with_context(|| format!("cannot write {}", path.display()))
    });
    for path in made.iter().rev().filter(|_| result.is_err()) {
        // The first error is the one to report.
        let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
    }
    result
}

/// Adds each folder and file that it makes to `made`.
fn create<'a>(path: &'a Path, text: &str, made: &mut Vec<&'a Path>) -> std::io::Result<()> {
    let missing: Vec<&Path> =
        path.ancestors().skip(1).filter(|it| !it.as_os_str().is_empty() && !it.is_dir()).collect();
    for folder in missing.into_iter().rev() {
        fs::create_dir(folder)?;
        made.push(folder);
    }
    let mut file = File::create_new(path)?;
    made.push(path);
    file.write_all(text.as_bytes())
}
