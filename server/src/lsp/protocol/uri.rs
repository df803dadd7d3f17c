//! A document's address. It stays the text that the client sent, since a URL type would respell it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Uri(String);

impl Uri {
    pub fn of_file(path: &Path) -> Option<Uri> {
        Some(Uri(Url::from_file_path(crate::languages::normalize(path)).ok()?.as_str().into()))
    }

    /// The address of a grammar file, by the name that its mistakes give it, unless it is built in.
    pub fn of_grammar(name: &str) -> Option<Uri> {
        Some(Path::new(name)).filter(|path| path.is_absolute()).and_then(Uri::of_file)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The file on this machine, if it is one.
    pub fn file(&self) -> Option<PathBuf> {
        Url::parse(&self.0).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
    }

    /// A path to match globs against, also for `untitled:notes.c` or a file of another machine.
    pub fn path(&self) -> PathBuf {
        self.file().unwrap_or_else(|| {
            let url = Url::parse(&self.0).ok();
            let path = url.as_ref().map_or(&*self.0, Url::path);
            percent_encoding::percent_decode_str(path).decode_utf8_lossy().as_ref().into()
        })
    }
}

impl std::fmt::Display for Uri {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&crate::display::escape::line(&self.0))
    }
}
