//! Which samples a path stands for, and the grammar of each.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail};

use crate::cli::terminal;
use crate::languages::{Catalog, Language, PROJECT_FOLDER, folder_of, is_grammar_file};

/// The folder beside a grammar that holds a folder of samples for it.
pub const TESTS_FOLDER: &str = "tests";

pub struct Suite {
    /// `None` if each sample's language is found as for any other file.
    pub language: Option<Arc<Language>>,
    pub samples: Vec<PathBuf>,
}

/// The tests of the `chosen` language, or else of the nearest project folder.
pub fn by_default(catalog: &Catalog, chosen: Option<Arc<Language>>) -> Result<Vec<Suite>> {
    if let Some(language) = chosen {
        let name = &language.name;
        let grammar =
            language.path.clone().with_context(|| format!("`{name}` is built in; name the samples to test"))?;
        return Ok(vec![of_grammar(&grammar, language)?]);
    }
    let here = folder_of(Path::new("-"));
    let depth = here.ancestors().position(|folder| folder.join(PROJECT_FOLDER).is_dir()).with_context(|| {
        format!("there is no {PROJECT_FOLDER} folder here or above; name a grammar, or start one with `lexlight init`")
    })?;
    of_path(&std::iter::repeat_n("..", depth).chain([PROJECT_FOLDER]).collect::<PathBuf>(), catalog, None)
}

pub fn of_path(path: &Path, catalog: &Catalog, chosen: Option<Arc<Language>>) -> Result<Vec<Suite>> {
    let samples = |language| Ok(vec![Suite { language, samples: files_under(path)? }]);
    if chosen.is_some() {
        return samples(chosen);
    }
    if let Some(grammar) = owner(path) {
        return samples(Some(catalog.given(&grammar)?));
    }
    if !path.is_dir() {
        return if is_grammar_file(path) { Ok(vec![of_grammar(path, catalog.given(path)?)?]) } else { samples(None) };
    }
    let beside = path.parent().filter(|_| path.ends_with(TESTS_FOLDER)).map(|parent| Path::new(".").join(parent));
    for folder in [path.join(PROJECT_FOLDER), path.to_owned()].into_iter().chain(beside) {
        let grammars = catalog.files.grammars_in(&folder);
        if !grammars.is_empty() {
            note_orphans(&folder);
            let suite = |grammar: &PathBuf| {
                let grammar = grammar.strip_prefix(".").unwrap_or(grammar);
                of_grammar(grammar, catalog.given(grammar)?)
            };
            return grammars.iter().map(suite).collect();
        }
    }
    bail!("{} holds no grammar; to test the files in it, give --grammar or --lang", path.display())
}

fn of_grammar(grammar: &Path, language: Arc<Language>) -> Result<Suite> {
    let folder = grammar.with_file_name(TESTS_FOLDER).join(grammar.file_stem().unwrap_or_default());
    let samples = if folder.is_dir() { files_under(&folder)? } else { Vec::new() };
    if samples.is_empty() {
        terminal::note(&format!("{} has no samples in {}", grammar.display(), folder.display()));
    }
    Ok(Suite { language: Some(language), samples })
}

/// The grammar in whose folder of samples `path` is.
fn owner(path: &Path) -> Option<PathBuf> {
    let grammar_of = |samples: &Path| {
        let tests = samples.parent().filter(|parent| parent.ends_with(TESTS_FOLDER))?;
        let stem = tests.with_file_name(samples.file_name()?);
        ["lexl", "l"].into_iter().map(|extension| stem.with_added_extension(extension)).find(|it| it.is_file())
    };
    path.ancestors().find_map(grammar_of).or_else(|| folder_of(&path.join("-")).ancestors().find_map(grammar_of))
}

/// Renaming a grammar should not silently drop its tests.
fn note_orphans(folder: &Path) {
    let entries = std::fs::read_dir(folder.join(TESTS_FOLDER)).into_iter().flatten().flatten();
    for orphan in entries.map(|entry| entry.path()).filter(|path| owner(path).is_none()) {
        terminal::note(&format!("{} belongs to no grammar, and was not tested", orphan.display()));
    }
}

/// A file itself, or the files of a tree that are not hidden.
fn files_under(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let walk = ignore::WalkBuilder::new(path).standard_filters(false).hidden(true).sort_by_file_name(Ord::cmp).build();
    let paths = walk.map(|entry| Ok(entry.with_context(|| format!("cannot read {}", path.display()))?.into_path()));
    paths.filter(|path: &Result<PathBuf>| path.as_ref().map_or(true, |path| path.is_file())).collect()
}
