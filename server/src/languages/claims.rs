//! How a grammar's header claims a file: by its path, its `#!` line, or the editor's name for its language.

use std::path::Path;
use std::sync::OnceLock;

use globset::{Glob, GlobBuilder, GlobSet};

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

pub struct Claims {
    files: Globs,
    shebangs: Globs,
}

impl Claims {
    pub fn new(files: &[String], shebangs: &[String]) -> Claims {
        Claims { files: Globs::new(files), shebangs: Globs::new(shebangs) }
    }

    pub fn is_empty(&self) -> bool {
        self.files.patterns.is_empty() && self.shebangs.patterns.is_empty()
    }

    /// How specific the claim on the file's path is, if there is one.
    pub fn on_path(&self, clues: &Clues) -> Option<usize> {
        self.files.specificity(&clues.path?.to_string_lossy())
    }

    pub fn on_shebang(&self, clues: &Clues) -> Option<usize> {
        self.shebangs.specificity(interpreter(clues.head)?)
    }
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
        // A pattern without a slash sees only the file's name, so that nothing in it can match a folder's.
        let name = path.rsplit(std::path::is_separator).next().unwrap_or_default();
        let matching = |text: &str| set.matches(text).into_iter().map(|index| &self.patterns[index]);
        let on_name = matching(name).filter(|pattern| !pattern.contains('/'));
        let on_path = matching(&path).filter(|pattern| pattern.contains('/'));
        on_name.chain(on_path).map(|pattern| pattern.matches(|c| !"*?".contains(c)).count()).max()
    }
}

/// Why a pattern is no glob that could claim files.
pub fn glob_fault(pattern: &str) -> Option<String> {
    if pattern.len() > LONGEST_GLOB {
        return Some(format!("it has more than {LONGEST_GLOB} bytes"));
    }
    builder(pattern).build().err().map(|error| error.kind().to_string())
}

/// A grammar means the same on every system, so a backslash escapes on Windows too.
fn builder(pattern: &str) -> GlobBuilder<'_> {
    let mut builder = GlobBuilder::new(pattern);
    builder.backslash_escape(true);
    builder
}

/// A pattern that is no valid glob is taken as a file's name.
fn glob(pattern: &str) -> Option<Glob> {
    let build = |pattern: &str| {
        let anywhere = format!("**/{}", pattern.trim_start_matches("./").trim_start_matches('/'));
        // A name has no slash to cross, and with leave to do so an extension needs no regular expression.
        builder(&anywhere).literal_separator(pattern.contains('/')).build().ok()
    };
    build(pattern).or_else(|| build(&globset::escape(pattern)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_double_star_crosses_a_slash() {
        for (pattern, claimed, spared) in [
            ("*.conf*", "/etc/a.conf.in", "/home/.config/nvim/init.lua"),
            ("*.?x", "/a/b.cx", "/a/b./x"),
            ("*.[!a]x", "/a/b.cx", "/a/b./x"),
            ("*.{a*,b}", "/c/d.ab", "/c.a/d"),
            ("*.d/*", "/etc/conf.d/a", "/etc/conf.d/deep/a"),
            ("*.d/**", "/etc/conf.d/deep/a", "/etc/conf.e/a"),
            ("make*", "/a/Makefile", "/make/a"),
        ] {
            let globs = Globs::new(&[pattern.to_owned()]);
            assert!(globs.specificity(claimed).is_some(), "{pattern}");
            assert_eq!(globs.specificity(spared), None, "{pattern}");
        }
    }
}
