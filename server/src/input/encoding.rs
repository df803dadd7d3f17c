//! Telling a file's encoding.

use std::io::{self, Read};

use anyhow::{Result, bail};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Chunks;

const REMEDY: &str = "use --encoding to choose another";

/// The encoding for a label such as `latin1`, `cp1252` or `utf-16le`.
pub fn parse_encoding(label: &str) -> Result<&'static Encoding, String> {
    let spellings =
        [label.to_owned(), label.replace(['-', '_'], ""), label.replace("utf16", "utf-16"), label.replace("16-", "16")];
    let found = spellings.iter().find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes()));
    found.ok_or_else(|| {
        "try utf-8, utf-16le, utf-16be, windows-1252, shift_jis or another label of the Encoding Standard".into()
    })
}

/// What the first bytes show, with a note if it is a guess. A byte-order mark outranks `given`.
pub(super) fn from_head(
    head: &[u8],
    given: Option<&'static Encoding>,
) -> Result<(Option<&'static Encoding>, Option<String>)> {
    if head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF") {
        bail!("it is in UTF-32; save it as UTF-8 or UTF-16");
    }
    if let Some(known) = Encoding::for_bom(head).map(|(marked, _)| marked).or(given) {
        return Ok((Some(known), None));
    }
    // Source code is mostly ASCII, which in UTF-16 has a zero in every other byte.
    let (units, _) = head.as_chunks::<2>();
    let looks_like = |to_unit: fn([u8; 2]) -> u16| {
        let is_text = |unit: u16| matches!(unit, 0x09..=0x0D | 0x20..);
        let ascii = units.iter().filter(|&&unit| to_unit(unit) < 0x80).count();
        units.len() > 1 && 2 * ascii > units.len() && units.iter().all(|&unit| is_text(to_unit(unit)))
    };
    let guessed =
        looks_like(u16::from_le_bytes).then_some(UTF_16LE).or(looks_like(u16::from_be_bytes).then_some(UTF_16BE));
    Ok((
        guessed,
        guessed.map(|encoding| format!("it has no byte-order mark and was read as {}; {REMEDY}", encoding.name())),
    ))
}

/// For a file that is not valid UTF-8: either it is UTF-8 with some damage, or in a code page.
pub(super) fn guess(bytes: &mut (dyn Read + Send)) -> io::Result<(&'static Encoding, String)> {
    let mut chunks = Chunks::new(Box::new(bytes), Some(UTF_8));
    let (mut valid, mut invalid) = (0usize, 0usize);
    for chunk in &mut chunks {
        for c in chunk.chars().filter(|c| !c.is_ascii()) {
            *if c == char::REPLACEMENT_CHARACTER { &mut invalid } else { &mut valid } += 1;
        }
    }
    chunks.finish()?;
    Ok(if valid > invalid {
        (UTF_8, damage_note(UTF_8))
    } else {
        (WINDOWS_1252, format!("it is not UTF-8 and was read as Windows-1252; {REMEDY}"))
    })
}

pub(super) fn damage_note(encoding: &'static Encoding) -> String {
    format!("some of its bytes are not valid {} and were read as U+FFFD; {REMEDY}", encoding.name())
}

/// Whether `byte` is inside a UTF-8 character, not at its start.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
