//! The project's own files: those in the language, and those that may hold its keywords.

use std::path::{Path, PathBuf};

use crate::input::Input;
use crate::languages::{Claims, Clues, folder_of, normalize};

/// A larger file is not read.
const LARGEST: u64 = 16 << 20;
/// How much of the project is scanned for each override that is tried.
const MOST_SAMPLES: usize = 300;
const SAMPLE_BYTES: usize = 4 << 20;
const MOST_NEIGHBOURS: usize = 500;

pub struct ProjectFile {
    pub name: String,
    pub text: String,
}

impl ProjectFile {
    /// `None` for what cannot be read as text.
    pub fn read(path: &Path) -> Option<ProjectFile> {
        let is_small = path.metadata().is_ok_and(|it| it.len() <= LARGEST);
        let mut input = Input::open(path, None).ok().filter(|input| is_small && !input.is_binary())?;
        Some(ProjectFile { text: input.text().ok()?, name: input.name })
    }

    /// `name:line`
    pub fn place(&self, offset: usize) -> String {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        format!("{}:{}", self.name, ends + 1)
    }
}

/// The files under the current folder, but for hidden and ignored ones.
pub fn all_files() -> Vec<PathBuf> {
    let walk = ignore::WalkBuilder::new(".").require_git(false).sort_by_file_name(Ord::cmp).build();
    let files = walk.flatten().filter(|entry| entry.file_type().is_some_and(|kind| kind.is_file()));
    files.map(|entry| entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned()).collect()
}

pub fn matching<'a>(files: &'a [PathBuf], globs: &[String]) -> Vec<&'a Path> {
    let claims = Claims::new(globs, &[]);
    let is_claimed =
        |path: &&Path| claims.on_path(&Clues { path: Some(&normalize(path)), ..Clues::default() }).is_some();
    files.iter().map(PathBuf::as_path).filter(is_claimed).collect()
}

/// Whether the path is like that of a test of errors.
pub fn is_meant_to_fail(path: &Path) -> bool {
    let path = path.to_string_lossy().to_lowercase();
    let is_telling = |word: &str| {
        ["err", "errs", "bad", "neg", "negative", "wrong"].contains(&word)
            || ["erro", "fail", "invalid", "illegal", "incorrect"].iter().any(|stem| word.contains(stem))
    };
    path.split(|c: char| !c.is_alphabetic()).any(is_telling)
}

/// Files from all over the project that can be taken as valid.
pub fn samples(paths: &[&Path]) -> Vec<ProjectFile> {
    let mut valid: Vec<&Path> = paths.iter().copied().filter(|path| !is_meant_to_fail(path)).collect();
    if valid.is_empty() {
        valid = paths.to_vec();
    }
    let (mut samples, mut room) = (Vec::new(), SAMPLE_BYTES);
    for file in valid.iter().step_by(valid.len().div_ceil(MOST_SAMPLES).max(1)).filter_map(|it| ProjectFile::read(it)) {
        if file.text.len() <= room {
            room -= file.text.len();
            samples.push(file);
        }
    }
    samples
}

/// The scanner, the project's files that are named for keywords, and the code in its folder or about tokens.
pub fn neighbours<'a>(files: &'a [PathBuf], scanner: &'a Path) -> impl Iterator<Item = ProjectFile> {
    const CODE: &[&str] = &["c", "h", "cc", "hh", "cpp", "hpp", "cxx", "inc", "def", "y", "yy", "ypp", "gperf", "gp"];
    let folder = folder_of(scanner);
    let mentions = |path: &Path, words: &[&str]| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        words.iter().any(|word| name.contains(word))
    };
    let is_named = |path: &Path| mentions(path, &["keyword", "kwlist", "reserved", "gperf"]);
    let is_beside = |path: &Path| {
        path.extension().is_some_and(|it| CODE.iter().any(|code| it == *code))
            && (mentions(path, &["token"]) || folder_of(path) == folder)
    };
    let (named, others): (Vec<&Path>, Vec<&Path>) = files.iter().map(PathBuf::as_path).partition(|it| is_named(it));
    let beside = others.into_iter().filter(|path| is_beside(path)).collect::<Vec<_>>();
    [scanner].into_iter().chain(named).chain(beside).take(MOST_NEIGHBOURS).filter_map(ProjectFile::read)
}
