//! The grammar that a command is given, and the files that it makes.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use crate::languages::{Catalog, Language, folder_of, is_grammar_file};

/// Makes the file's folder too.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, contents));
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// The language that an argument `GRAMMAR` means. A bare word is its name, unless it is a file or named like one.
pub fn file_or_language(catalog: &Catalog, word: &Path) -> Result<Arc<Language>> {
    if word.is_file() || is_grammar_file(word) || word.components().count() > 1 {
        catalog.given(word)
    } else {
        catalog.named(&word.to_string_lossy(), &[folder_of(Path::new("-"))])
    }
}

/// Fails if writing `output` would destroy one of the `inputs`.
pub fn spare_inputs(output: &Path, inputs: &[Option<&Path>]) -> Result<()> {
    let is_output = |input: &&Path| fs::canonicalize(input).is_ok_and(|it| fs::canonicalize(output).ok() == Some(it));
    let is_input = inputs.iter().flatten().any(is_output);
    ensure!(!is_input, "{} is an input, and would be overwritten; choose another name", output.display());
    Ok(())
}
