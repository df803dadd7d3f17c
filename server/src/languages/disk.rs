//! Grammar files as they are saved.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use scanner_core::Source;

use crate::input::Input;

/// A grammar may come with any repository, so it must be a plain file of bounded size.
pub fn read(path: &Path) -> Result<String> {
    let file = fs::metadata(path)?;
    ensure!(file.is_file(), "it is not a regular file");
    ensure!(file.len() <= Source::MOST_BYTES as u64, "a grammar may have at most {} MB", Source::MOST_BYTES >> 20);
    // The system's own files claim a length of 0, and some would block or never end.
    let mut bytes = Vec::new();
    File::open(path)?.take(file.len()).read_to_end(&mut bytes)?;
    Input::from_bytes(&path.display().to_string(), bytes)?.text()
}

/// While a file has the same stamp it has the same text, which spares reading it. Size and time of
/// modification would not do: archives, `cp -p` and package stores set that time as they like.
#[derive(Clone, Copy, PartialEq)]
pub struct Stamp {
    device: u64,
    inode: u64,
    length: u64,
    /// The system sets this time at any change, and no program can.
    changed: i64,
}

impl Stamp {
    /// `None` if only the text can tell, as for a file so fresh that its next change could get the same time.
    #[cfg(unix)]
    pub fn of(path: &Path) -> Option<Stamp> {
        use std::os::unix::fs::MetadataExt;
        const COARSEST_CLOCK_SECONDS: u64 = 2;
        let file = fs::metadata(path).ok()?;
        let now = std::time::UNIX_EPOCH.elapsed().ok()?.as_secs();
        let stamp = Stamp { device: file.dev(), inode: file.ino(), length: file.len(), changed: file.ctime() };
        (now.abs_diff(stamp.changed.try_into().ok()?) > COARSEST_CLOCK_SECONDS).then_some(stamp)
    }

    #[cfg(not(unix))]
    pub fn of(_: &Path) -> Option<Stamp> {
        None
    }
}
