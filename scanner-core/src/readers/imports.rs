//! How a grammar gets the files that it imports.

use std::sync::Arc;

use super::built_in;
use crate::spec::Source;

/// Finds the files that a grammar imports; this crate reads none itself. A closure will do:
///
/// ```
/// use scanner_core::{Grammar, Source};
///
/// let mut files = |_: &Source, path: &str| match path {
///     "base.lexl" => Ok(Source::new(path, "%%\n[0-9]+ number")),
///     _ => Err(format!("there is no {path}")),
/// };
/// let grammar = Grammar::load(&Source::new("mine.lexl", "%import \"base.lexl\""), &mut files)?;
/// assert_eq!(grammar.tokens("42").count(), 1);
/// # Ok::<(), scanner_core::GrammarError>(())
/// ```
pub trait Imports {
    /// The file that `path` means where `from` imports it, or why there is none. One file must always get
    /// the same name, since names are how a cycle shows.
    fn read(&mut self, from: &Source, path: &str) -> Result<Arc<Source>, String>;
}

impl<F: FnMut(&Source, &str) -> Result<Arc<Source>, String>> Imports for F {
    fn read(&mut self, from: &Source, path: &str) -> Result<Arc<Source>, String> {
        self(from, path)
    }
}

/// For a grammar that imports no file.
pub struct NoImports;

impl Imports for NoImports {
    fn read(&mut self, _: &Source, _: &str) -> Result<Arc<Source>, String> {
        Err("this grammar was given as text, so it cannot import a file".into())
    }
}

/// What follows `%import`.
#[derive(Clone, Debug, PartialEq)]
pub enum ImportTarget {
    /// A path, relative to the importing file.
    File(String),
    /// The name of a built-in language.
    Language(String),
}

impl ImportTarget {
    pub fn find(&self, from: &Source, imports: &mut dyn Imports) -> Result<Arc<Source>, String> {
        match self {
            ImportTarget::File(path) if from.is_built_in() => built_in::find(path.trim_end_matches(".lexl")),
            ImportTarget::File(path) => imports.read(from, path),
            ImportTarget::Language(name) => built_in::find(name),
        }
    }
}
