//! The names of files.

use std::path::{Component, Path, PathBuf};

use scanner_core::Format;

/// Whether a file's name says that it is a `.lexl` grammar or a flex file.
pub fn is_grammar_file(path: &Path) -> bool {
    Format::of_name(&path.to_string_lossy()).is_some()
}

pub fn is_lexl(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lexl"))
}

/// An absolute path without `.` and `..`. Links are not followed, so that it stays the editor's path.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        if part == Component::ParentDir && !normal.is_symlink() {
            normal.pop();
        } else {
            normal.push(part);
        }
    }
    normal
}

/// One path for all that lead to the same file, which need not exist yet.
pub fn real(path: &Path) -> PathBuf {
    let path = normalize(path);
    let through = |ancestor: &Path| {
        let mut real = ancestor.canonicalize().ok()?;
        real.extend(path.strip_prefix(ancestor).ok()?);
        Some(real)
    };
    path.ancestors().find_map(through).unwrap_or(path)
}

/// A path for comparing, not for showing. Windows takes names in any case, and editors keep the one that was typed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PathKey(PathBuf);

impl PathKey {
    pub fn of(path: &Path) -> PathKey {
        let folded = if cfg!(windows) { path.to_str().map(str::to_uppercase) } else { None };
        PathKey(folded.map_or_else(|| path.to_owned(), PathBuf::from))
    }

    pub fn is_in(&self, folder: &PathKey) -> bool {
        self.0.parent() == Some(&folder.0)
    }
}

/// The folder in which the search for a file's grammar starts.
pub fn folder_of(path: &Path) -> PathBuf {
    let path = normalize(path);
    path.parent().map_or_else(|| path.clone(), Path::to_owned)
}
