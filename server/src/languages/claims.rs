//! How a grammar's header claims a file: by its path, its `#!` line, or the editor's name for its language.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use globset::{Glob, GlobBuilder, GlobSet};
use scanner_core::internals::spec::Header;

use super::Language;

/// Globs past these limits claim nothing.
pub const MOST_GLOBS: usize = 1_000;
const LONGEST_GLOB: usize = 500;

/// What is known of a file.
#[derive(Clone, Copy, Default)]
pub struct Clues<'a> {
    pub path: Option<&'a Path>,
    /// The start of its text.
    pub head: &'a str,
    pub language_id: &'a str,
}

pub(super) struct Claims {
    files: Globs,
    shebangs: Globs,
}

impl Claims {
    pub fn new(header: &Header) -> Claims {
        Claims { files: Globs::new(&header.files), shebangs: Globs::new(&header.shebangs) }
    }
}

impl Language {
    /// Whether `%files` or `%shebang` claims the file, or the grammar has neither.
    pub fn could_claim(&self, clues: &Clues) -> bool {
        let Claims { files, shebangs } = &self.claims;
        files.patterns.is_empty() && shebangs.patterns.is_empty()
            || self.claim_on_path(clues).or_else(|| self.claim_on_shebang(clues)).is_some()
    }

    fn claim_on_path(&self, clues: &Clues) -> Option<usize> {
        self.claims.files.specificity(&clues.path?.to_string_lossy())
    }

    fn claim_on_shebang(&self, clues: &Clues) -> Option<usize> {
        self.claims.shebangs.specificity(interpreter(clues.head)?)
    }
}

/// The language of one shelf with the best claim; of equal ones, the first.
pub(super) fn best<'a>(shelf: &'a [Arc<Language>], clues: &Clues) -> Option<&'a Arc<Language>> {
    let by = |claim: fn(&Language, &Clues) -> Option<usize>| {
        let claims = shelf.iter().filter_map(|language| Some((claim(language, clues)?, language)));
        claims.min_by_key(|&(specificity, _)| Reverse(specificity)).map(|(_, language)| language)
    };
    by(Language::claim_on_path)
        .or_else(|| by(Language::claim_on_shebang))
        .or_else(|| shelf.iter().find(|language| language.is_called(clues.language_id)))
}

/// The program that a `#!` line names, past `env` and its options.
fn interpreter(head: &str) -> Option<&str> {
    let line = head.trim_start_matches('\u{feff}').strip_prefix("#!")?.split(['\n', '\r']).next()?;
    let mut programs = line.split_whitespace().filter(|word| !word.starts_with('-') && !word.contains('='));
    programs.find(|word| word.rsplit('/').next() != Some("env"))
}

/// Patterns for the end of a path, in any case.
struct Globs {
    /// In lower case.
    patterns: Vec<String>,
    set: OnceLock<GlobSet>,
}

impl Globs {
    fn new(patterns: &[String]) -> Globs {
        let usable = patterns.iter().take(MOST_GLOBS).filter(|pattern| pattern.len() <= LONGEST_GLOB);
        Globs { patterns: usable.map(|pattern| pattern.to_lowercase()).collect(), set: OnceLock::new() }
    }

    /// The most characters, wildcards aside, of any pattern that matches.
    fn specificity(&self, path: &str) -> Option<usize> {
        let path = path.to_lowercase();
        // Compiling the globs of every language would take longer than scanning most files.
        let could_match = |pattern: &String| {
            let mut pieces = pattern.split(['*', '?', '/']);
            pattern.contains(['[', '{', '\\']) || pieces.all(|piece| path.contains(piece))
        };
        if !self.patterns.iter().any(could_match) {
            return None;
        }
        let set =
            self.set.get_or_init(|| GlobSet::new(self.patterns.iter().filter_map(|it| glob(it))).unwrap_or_default());
        set.matches(&path).into_iter().map(|index| self.patterns[index].matches(|c| !"*?".contains(c)).count()).max()
    }
}

/// Why a pattern is no glob that could claim files.
pub fn glob_fault(pattern: &str) -> Option<String> {
    if pattern.len() > LONGEST_GLOB {
        return Some(format!("it has more than {LONGEST_GLOB} bytes"));
    }
    Glob::new(pattern).err().map(|error| error.kind().to_string())
}

/// A pattern that is no valid glob is taken as a file's name.
fn glob(pattern: &str) -> Option<Glob> {
    let build = |pattern: &str| {
        let anywhere = format!("**/{}", pattern.trim_start_matches("./").trim_start_matches('/'));
        // An extension alone is matched without a regular expression, if `*` may cross a slash.
        GlobBuilder::new(&anywhere).literal_separator(!pattern.starts_with("*.")).build().ok()
    };
    build(pattern).or_else(|| build(&globset::escape(pattern)))
}
