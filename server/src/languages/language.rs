//! One grammar file, compiled when first needed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow};
use scanner_core::internals::lexl::syntax::parse_header;
use scanner_core::internals::spec::{Header, Source};
use scanner_core::{Grammar, GrammarError};
use serde::Serialize;

use super::claims::Claims;
use super::files::{Files, Stamp};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    /// Named on the command line.
    Given,
    Project,
    User,
    BuiltIn,
}

pub struct Language {
    pub name: String,
    pub origin: Origin,
    /// `None` if it is built in.
    pub path: Option<PathBuf>,
    /// The file's own directives, without what it inherits.
    pub header: Header,
    /// Empty if the file is unreadable.
    pub source: Arc<Source>,
    unreadable: Option<String>,
    stamp: Stamp,
    files: Arc<Files>,
    pub(super) claims: Claims,
    compiled: OnceLock<Compiled>,
    /// The last version of this file that compiled, and its directives.
    earlier: Option<(Grammar, Header)>,
}

struct Compiled {
    grammar: Result<Grammar, GrammarError>,
    imports: Vec<(PathBuf, Stamp)>,
}

impl Language {
    pub(super) fn built_in(source: Arc<Source>, files: &Arc<Files>) -> Language {
        let header = parse_header(&source);
        let stem = || Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Language {
            name: header.name.clone().unwrap_or_else(stem),
            origin: Origin::BuiltIn,
            path: None,
            claims: Claims::new(&header),
            header,
            source,
            unreadable: None,
            stamp: Stamp::Missing,
            files: files.clone(),
            compiled: OnceLock::new(),
            earlier: None,
        }
    }

    /// Reads the file, which replaces an `earlier` version of it.
    pub(super) fn from_file(path: &Path, origin: Origin, files: &Arc<Files>, earlier: Option<&Language>) -> Language {
        let stamp = files.stamp(path);
        let (source, unreadable) = match files.read(path) {
            Ok(source) => (source, None),
            Err(error) => (Source::new(path.display().to_string(), ""), Some(format!("{error:#}"))),
        };
        let earlier = earlier.and_then(|it| match it.compiled.get() {
            Some(Compiled { grammar: Ok(grammar), .. }) if it.unreadable.is_none() => {
                Some((grammar.clone(), it.header.clone()))
            }
            _ => it.earlier.clone(),
        });
        let mut language = Language {
            origin,
            path: Some(path.to_owned()),
            unreadable,
            stamp,
            earlier,
            ..Language::built_in(source, files)
        };
        // The mistake may be in the very lines that say which files are the grammar's.
        if let Some((_, header)) = language.earlier.as_ref().filter(|_| language.grammar().is_err()) {
            language.claims = Claims::new(header);
        }
        language
    }

    pub fn is_called(&self, name: &str) -> bool {
        std::iter::once(&self.name).chain(&self.header.aliases).any(|own| own.eq_ignore_ascii_case(name))
    }

    /// Whether this is the language of `.lexl` or flex files, whose mistakes are a grammar's.
    pub fn is_of_grammars(&self) -> bool {
        self.origin == Origin::BuiltIn && matches!(self.name.as_str(), "lexl" | "flex")
    }

    /// Why the file could not be read.
    pub fn unreadable(&self) -> Option<&str> {
        self.unreadable.as_deref()
    }

    fn compiled(&self) -> &Compiled {
        self.compiled.get_or_init(|| {
            let mut importer = self.files.importer();
            let grammar = Grammar::load(&self.source, &mut importer).map(|(grammar, _)| grammar);
            Compiled { grammar, imports: importer.read }
        })
    }

    /// The compiled grammar. If the file has mistakes, the error is a [`GrammarError`].
    pub fn grammar(&self) -> Result<&Grammar> {
        self.unreadable().map_or(Ok(()), |cause| Err(anyhow!("{cause}")))?;
        Ok(self.compiled().grammar.as_ref().map_err(GrammarError::clone)?)
    }

    /// The compiled grammar or, while it is broken, its last good version.
    pub fn last_good(&self) -> Option<&Grammar> {
        self.grammar().ok().or(self.earlier.as_ref().map(|(grammar, _)| grammar))
    }

    /// What keeps the grammar from compiling, if that has been tried.
    pub fn known_error(&self) -> Option<&GrammarError> {
        self.compiled.get()?.grammar.as_ref().err()
    }

    /// Whether the file and its imports are as they were when they were read.
    pub fn is_current(&self) -> bool {
        let imports =
            self.compiled.get().into_iter().flat_map(|compiled| &compiled.imports).map(|(path, stamp)| (path, stamp));
        self.path
            .iter()
            .map(|path| (path, &self.stamp))
            .chain(imports)
            .all(|(path, stamp)| self.files.stamp(path) == *stamp)
    }
}
