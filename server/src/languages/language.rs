//! One version of a grammar file, compiled when first needed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow, bail};
use scanner_core::{Grammar, GrammarError, Settings, Source};
use serde::Serialize;

use super::claims::{Claims, Clues};
use super::files::{Files, Readings};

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
    pub header: Settings,
    /// Empty if the file is unreadable.
    pub source: Arc<Source>,
    unreadable: Option<String>,
    own_file: Readings,
    files: Files,
    claims: Arc<Claims>,
    compiled: OnceLock<Compiled>,
    /// The last version of this file that compiled.
    earlier: Option<GoodVersion>,
    /// Whether anyone has needed an earlier version.
    was_in_use: bool,
}

struct Compiled {
    grammar: Result<Grammar, GrammarError>,
    imports: Readings,
}

#[derive(Clone)]
struct GoodVersion {
    grammar: Grammar,
    claims: Arc<Claims>,
}

impl Language {
    pub(super) fn built_in(source: Arc<Source>, files: &Files) -> Language {
        let header = Settings::of(&source);
        let stem = || Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Language {
            name: header.name.clone().unwrap_or_else(stem),
            origin: Origin::BuiltIn,
            path: None,
            claims: Arc::new(Claims::new(&header.files, &header.shebangs)),
            header,
            source,
            unreadable: None,
            own_file: Readings::default(),
            files: files.clone(),
            compiled: OnceLock::new(),
            earlier: None,
            was_in_use: false,
        }
    }

    /// Reads the file, which replaces an `earlier` version of it.
    pub(super) fn from_file(path: &Path, origin: Origin, files: &Files, earlier: Option<&Language>) -> Language {
        let (outcome, own_file) = files.recording(|files| files.read(path));
        let unreadable = outcome.as_ref().err().map(|error| format!("{error:#}"));
        let source = outcome.unwrap_or_else(|_| Source::new(path.display().to_string(), ""));
        Language {
            origin,
            path: Some(path.to_owned()),
            unreadable,
            own_file,
            earlier: earlier.and_then(Language::known_good_version),
            was_in_use: earlier.is_some_and(Language::is_in_use),
            ..Language::built_in(source, files)
        }
    }

    fn known_good_version(&self) -> Option<GoodVersion> {
        match self.compiled.get() {
            Some(Compiled { grammar: Ok(grammar), .. }) if self.unreadable.is_none() => {
                Some(GoodVersion { grammar: grammar.clone(), claims: self.claims.clone() })
            }
            _ => self.earlier.clone(),
        }
    }

    fn is_in_use(&self) -> bool {
        self.was_in_use || self.compiled.get().is_some()
    }

    /// While it is broken, those of its last good version: the mistake may be in the very lines that claim files.
    pub(super) fn claims(&self) -> &Claims {
        match &self.earlier {
            Some(earlier) if self.unreadable.is_some() || self.compiled().grammar.is_err() => &earlier.claims,
            _ => &self.claims,
        }
    }

    /// Whether `%files` or `%shebang` claims the file, or the grammar has neither.
    pub fn could_claim(&self, clues: &Clues) -> bool {
        let claims = self.claims();
        claims.is_empty() || claims.on_path(clues).or_else(|| claims.on_shebang(clues)).is_some()
    }

    pub fn is_called(&self, name: &str) -> bool {
        std::iter::once(&self.name).chain(&self.header.aliases).any(|own| own.eq_ignore_ascii_case(name))
    }

    /// Whether this is the language of `.lexl` or flex files, whose mistakes are a grammar's.
    pub fn is_of_grammars(&self) -> bool {
        self.origin == Origin::BuiltIn && matches!(self.name.as_str(), "lexl" | "flex" | "antlr")
    }

    /// Why the file could not be read.
    pub fn unreadable(&self) -> Option<&str> {
        self.unreadable.as_deref()
    }

    fn compiled(&self) -> &Compiled {
        self.compiled.get_or_init(|| {
            tracing::trace!("compiling {:?}", self.source.name);
            let (loaded, imports) = self.files.recording(|files| Grammar::load(&self.source, &mut files.importer()));
            Compiled { grammar: loaded, imports }
        })
    }

    /// Makes [`Files::as_imported`] know the files that this grammar imports.
    pub(super) fn load_imports(&self) {
        if self.origin != Origin::BuiltIn && self.source.text.contains("%import") {
            self.compiled();
        }
    }

    /// The compiled grammar. If the file has mistakes, the error is a [`GrammarError`].
    pub fn grammar(&self) -> Result<&Grammar> {
        if let Some(cause) = self.unreadable() {
            bail!("{cause}");
        }
        self.compiled().grammar.as_ref().map_err(|error| anyhow!(error.clone()))
    }

    /// The compiled grammar or, while it is broken, its last good version.
    pub fn last_good(&self) -> Option<&Grammar> {
        self.grammar().ok().or(self.earlier.as_ref().map(|earlier| &earlier.grammar))
    }

    /// What keeps the grammar from compiling, if anyone has needed it.
    pub fn error_in_use(&self) -> Option<&GrammarError> {
        if self.is_in_use() { self.compiled().grammar.as_ref().err() } else { None }
    }

    /// Whether the file and its imports are as they were when they were read.
    pub(super) fn is_current(&self) -> bool {
        self.files.are_current(&self.own_file)
            && self.compiled.get().is_none_or(|compiled| self.files.are_current(&compiled.imports))
    }
}
