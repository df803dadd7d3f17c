//! `lexlight export --to vscode`

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use scanner_core::{GenerateOptions, Grammar, Target};

use crate::cli::files::write;
use crate::cli::{Outcome, terminal};
use crate::display::escape;
use crate::export::extension::{Details, Extension, MANIFEST_FILE, is_exported};
use crate::languages::{Catalog, Language, glob_fault};

const FIRST_VERSION: &str = "0.0.1";
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1A\n";

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "For --to vscode")]
pub struct Options {
    /// Your id at the marketplace, which only publishing needs
    #[arg(long, value_name = "ID", value_parser = parse_publisher)]
    publisher: Option<String>,
    /// The extension's version [default: 0.0.1]
    #[arg(long, value_name = "X.Y.Z", value_parser = parse_version)]
    version: Option<String>,
    /// A PNG image of at least 128 pixels a side
    #[arg(long, value_name = "FILE")]
    icon: Option<PathBuf>,
    /// The text of its licence
    #[arg(long, alias = "licence", value_name = "FILE")]
    license: Option<PathBuf>,
    /// Files to claim besides those of %files, as for a flex or ANTLR file; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = parse_glob)]
    files: Vec<String>,
}

pub fn run(catalog: &Catalog, language: &Language, options: &Options, output: Option<&Path>) -> Result<Outcome> {
    let grammar = language.grammar()?;
    let mut settings = grammar.settings().clone();
    settings.files.extend(options.files.iter().cloned());
    let mut imports = catalog.files.importer();
    let scanner = Grammar::generate(&language.source, &mut imports, Target::JavaScript, &GenerateOptions::default())?;
    let extension = Extension::new(&language.name, grammar, &settings, &scanner.code, details(options)?);

    let path = output.map_or_else(|| extension.file_name().into(), Path::to_owned);
    let shown = escape::line(&path.display().to_string()).to_string();
    if path == Path::new("-") {
        std::io::stdout().write_all(&extension.vsix()?)?;
    } else if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("vsix")) {
        write(&path, extension.vsix()?)?;
        terminal::note(&format!("wrote {shown}; to install it: code --install-extension {shown}"));
    } else {
        unpack(&extension, &path)?;
        terminal::note(&format!("wrote the extension into the folder {shown}"));
    }
    if settings.files.is_empty() && settings.shebangs.is_empty() {
        terminal::note("the language claims no files, so users must choose it by hand; --files '*.ext' names them");
    }
    if let count @ 1.. = extension.warnings.len() {
        terminal::note(&format!(
            "the scanner corrects colours that TextMate cannot follow; `--to textmate` names the places ({count})"
        ));
    }
    Ok(Outcome::Clean)
}

fn details(options: &Options) -> Result<Details> {
    let read = |path: &Path| fs::read(path).with_context(|| format!("cannot read {}", path.display()));
    let read_icon = |path: &Path| {
        let bytes = read(path)?;
        ensure!(bytes.starts_with(PNG_SIGNATURE), "{} is not a PNG image, which an icon must be", path.display());
        Ok(bytes)
    };
    Ok(Details {
        publisher: options.publisher.clone(),
        version: options.version.clone().unwrap_or_else(|| FIRST_VERSION.to_owned()),
        icon: options.icon.as_deref().map(read_icon).transpose()?,
        license: options.license.as_deref().map(read).transpose()?,
    })
}

/// Overwrites nothing but an earlier export.
fn unpack(extension: &Extension, folder: &Path) -> Result<()> {
    let is_earlier_export = fs::read(folder.join(MANIFEST_FILE)).is_ok_and(|manifest| is_exported(&manifest));
    let in_the_way = extension.files.keys().map(|name| folder.join(name)).find(|path| path.symlink_metadata().is_ok());
    if let Some(path) = in_the_way.filter(|_| !is_earlier_export) {
        bail!("{} already exists, and is no export; choose a new folder, or a name that ends in .vsix", path.display());
    }
    extension.files.iter().try_for_each(|(name, bytes)| write(&folder.join(name), bytes))
}

fn parse_publisher(id: &str) -> Result<String, &'static str> {
    let is_id = id.starts_with(|c: char| c.is_ascii_alphanumeric())
        && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    if is_id { Ok(id.to_owned()) } else { Err("it must be the publisher's id: letters, digits and hyphens") }
}

fn parse_version(version: &str) -> Result<String, &'static str> {
    let is_number = |part: &str| part.parse::<u32>().is_ok_and(|number| number.to_string() == part);
    let is_version = version.split('.').count() == 3 && version.split('.').all(is_number);
    if is_version { Ok(version.to_owned()) } else { Err("it must be three numbers, such as 1.0.0") }
}

fn parse_glob(glob: &str) -> Result<String, String> {
    glob_fault(glob).map_or_else(|| Ok(glob.to_owned()), |fault| Err(fault.to_string()))
}
