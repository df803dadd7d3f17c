//! The one place where files are read and decoded. Everything after it sees UTF-8.

mod chunks;
mod encoding;

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, bail};
use encoding_rs::{Encoding, UTF_8};

pub use chunks::Chunks;
pub use encoding::{is_continuation, parse_encoding};

/// How much of a file is looked at to tell its encoding, its `#!` line and whether it is text.
const HEAD: u64 = 4 << 10;
/// Standard input beyond this goes to a temporary file.
const SPOOL: usize = 1 << 20;

trait Rewindable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Rewindable for T {}

/// A text that can be read any number of times, a chunk at a time.
pub struct Input {
    /// What messages call it.
    pub name: String,
    bytes: Box<dyn Rewindable>,
    head: Vec<u8>,
    /// `None` while the text is only presumed to be UTF-8.
    encoding: Option<&'static Encoding>,
    /// What the user should know about how it was decoded.
    pub note: Option<String>,
    /// Whether the user named the encoding.
    is_given: bool,
}

impl Input {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, encoding: Option<&'static Encoding>) -> Result<Input> {
        let name = if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() };
        let open = || -> Result<Box<dyn Rewindable>> {
            if is_stdin(path) {
                return spool(io::stdin().lock());
            }
            let file = match File::open(path) {
                // Windows says only that access is denied.
                Err(_) if path.is_dir() => bail!("it is a folder"),
                file => file?,
            };
            match file.metadata()?.file_type() {
                kind if kind.is_dir() => bail!("it is a folder"),
                kind if kind.is_file() => Ok(Box::new(file)),
                #[cfg(unix)]
                kind if !std::os::unix::fs::FileTypeExt::is_fifo(&kind) && path != Path::new("/dev/stdin") => {
                    bail!("it is a device")
                }
                _ => spool(file),
            }
        };
        open().and_then(|bytes| Input::new(&name, bytes, encoding)).with_context(|| format!("cannot read {name}"))
    }

    /// A text that is already in memory.
    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Result<Input> {
        Input::new(name, Box::new(Cursor::new(bytes)), None)
    }

    fn new(name: &str, mut bytes: Box<dyn Rewindable>, given: Option<&'static Encoding>) -> Result<Input> {
        let mut head = Vec::with_capacity(HEAD as usize);
        bytes.by_ref().take(HEAD).read_to_end(&mut head)?;
        let (encoding, note) = encoding::from_head(&head, given)?;
        Ok(Input { name: name.to_owned(), bytes, head, encoding, note, is_given: given.is_some() })
    }

    /// The start of the text, decoded as well as is known yet.
    pub fn head(&self) -> String {
        self.encoding.unwrap_or(UTF_8).decode(&self.head).0.into_owned()
    }

    /// Whether the text is taken for UTF-8 because nothing says otherwise.
    pub fn is_presumed_utf8(&self) -> bool {
        self.encoding.is_none()
    }

    pub fn is_binary(&self) -> bool {
        self.encoding.is_none() && self.head.contains(&0)
    }

    /// Gives `reader` the text. Nearly every file is UTF-8, so that is tried without a pass to check it;
    /// if it proves wrong, `reader` runs again.
    pub fn read<T>(&mut self, mut reader: impl FnMut(&mut Chunks) -> Result<T>) -> Result<T> {
        let unreadable = || format!("cannot read {}", self.name);
        loop {
            self.bytes.rewind().with_context(unreadable)?;
            let mut chunks = Chunks::new(Box::new(&mut self.bytes), self.encoding);
            let result = reader(&mut chunks);
            let damaged = chunks.finish().with_context(unreadable)?;
            match self.encoding {
                None if damaged => {
                    self.bytes.rewind().with_context(unreadable)?;
                    let (encoding, note) = encoding::guess(&mut self.bytes).with_context(unreadable)?;
                    (self.encoding, self.note) = (Some(encoding), Some(note));
                }
                Some(encoding) if damaged => {
                    self.note.get_or_insert_with(|| encoding::damage_note(encoding));
                    return result;
                }
                _ => return result,
            }
        }
    }

    /// Where in the text the file's bytes stop being UTF-8, unless the user named their encoding. The file must have
    /// been read once.
    pub fn first_not_utf8(&mut self) -> Result<Option<Range<usize>>> {
        let Some(encoding) = self.encoding.filter(|_| !self.is_given) else { return Ok(None) };
        if !encoding.is_ascii_compatible() {
            return Ok(Some(0..0));
        }
        let mut bytes = Vec::new();
        let read = self.bytes.rewind().and_then(|()| self.bytes.read_to_end(&mut bytes));
        read.with_context(|| format!("cannot read {}", self.name))?;
        let decoded = |end: usize| encoding.decode_without_bom_handling(&bytes[..end]).0.len();
        let valid = str::from_utf8(&bytes).err().map(|error| error.valid_up_to());
        Ok(valid.map(|valid| decoded(valid)..decoded(valid + 1)))
    }

    /// The whole text.
    pub fn text(&mut self) -> Result<String> {
        self.read(|chunks| Ok(chunks.collect()))
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn spool(mut stream: impl Read) -> Result<Box<dyn Rewindable>> {
    let mut copy = tempfile::spooled_tempfile(SPOOL);
    io::copy(&mut stream, &mut copy)?;
    copy.rewind()?;
    Ok(Box::new(copy))
}
