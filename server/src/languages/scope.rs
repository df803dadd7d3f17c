//! The languages that are known at one place.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, anyhow};
use scanner_core::{Format, did_you_mean};

use super::claims::{Claims, Clues};
use super::files::Files;
use super::language::Language;
use super::shelf::{Languages, Shelf};

/// It follows its shelves as they are refreshed, and while it lives they count as in use.
#[derive(Clone)]
pub struct Scope {
    /// In order of precedence.
    pub(super) shelves: Vec<Arc<Shelf>>,
    pub(super) built_in: Languages,
    pub(super) files: Files,
}

impl Scope {
    pub fn shelves(&self) -> &[Arc<Shelf>] {
        &self.shelves
    }

    fn by_shelf(&self) -> impl Iterator<Item = Languages> {
        self.shelves.iter().map(|shelf| shelf.languages()).chain([self.built_in.clone()])
    }

    /// In order of precedence.
    pub fn languages(&self) -> Vec<Arc<Language>> {
        self.by_shelf().flat_map(|languages| languages.to_vec()).collect()
    }

    /// The language that claims a file.
    pub fn find(&self, clues: &Clues) -> Option<Arc<Language>> {
        self.by_shelf().find_map(|languages| best_claim(&languages, clues).cloned())
    }

    /// The language that a file is written in if, whatever its name, a grammar imports it.
    pub fn of_imported(&self, path: &Path) -> Option<Arc<Language>> {
        for language in self.languages() {
            language.load_imports();
        }
        let source = self.files.as_imported(path)?;
        let format = Format::of(&source).name();
        self.built_in.iter().find(|language| language.name == format).cloned()
    }

    /// The language with this name or else alias, in any case.
    pub fn called(&self, name: &str) -> Option<Arc<Language>> {
        let languages = self.languages();
        let by_name = languages.iter().find(|language| language.name.eq_ignore_ascii_case(name));
        by_name.or_else(|| languages.iter().find(|language| language.is_called(name))).cloned()
    }

    /// The same, for a name that the user has typed.
    pub fn named(&self, name: &str) -> Result<Arc<Language>> {
        self.called(name).ok_or_else(|| {
            let hint = did_you_mean(name, self.languages().iter().map(|language| language.name.as_str()));
            let hint = if hint.is_empty() { "; `lexlight languages` lists them" } else { &hint };
            anyhow!("there is no language `{name}`{hint}")
        })
    }
}

/// The language of one shelf with the best claim; of equal ones, the first.
fn best_claim<'a>(shelf: &'a [Arc<Language>], clues: &Clues) -> Option<&'a Arc<Language>> {
    let by = |claim: fn(&Claims, &Clues) -> Option<usize>| {
        let claims = shelf.iter().filter_map(|language| Some((claim(language.claims(), clues)?, language)));
        claims.min_by_key(|&(specificity, _)| Reverse(specificity)).map(|(_, language)| language)
    };
    by(Claims::on_path)
        .or_else(|| by(Claims::on_shebang))
        .or_else(|| shelf.iter().find(|language| language.is_called(clues.language_id)))
}
