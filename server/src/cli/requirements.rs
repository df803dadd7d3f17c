//! What `%require` asks of a file. No scan can tell: it gets decoded text, in which every line end is alike.

use anyhow::Result;
use scanner_core::{Diagnostic, Settings, Severity};

use crate::input::Input;

/// An error for the first breach of each requirement. `input` must have been read once, which settles its encoding.
pub fn breaches(input: &mut Input, settings: &Settings) -> Result<Vec<Diagnostic>> {
    let language = settings.name.as_deref().unwrap_or("this language");
    let mut breaches = Vec::new();
    if settings.requires_utf8
        && let Some(span) = input.first_not_utf8()?
    {
        let message = format!("a file of {language} must be UTF-8, and from here on this one is not");
        breaches.push(Diagnostic::new(span, Severity::Error, "not-utf8", message));
    }
    if settings.requires_lf
        && let Some(at) = input.read(|chunks| Ok(first_bare_cr(chunks)))?
    {
        let message = format!("a line of {language} must end with LF or CRLF, and this one ends with CR alone");
        let mut breach = Diagnostic::new(at..at + 1, Severity::Error, "bare-cr", message);
        breach.fix = Some("\n".into());
        breaches.push(breach);
    }
    Ok(breaches)
}

fn first_bare_cr(chunks: impl Iterator<Item = String>) -> Option<usize> {
    // A CR that ends a chunk waits for the next.
    let (mut waiting, mut offset) = (None, 0);
    for chunk in chunks.filter(|chunk| !chunk.is_empty()) {
        if waiting.is_some() && !chunk.starts_with('\n') {
            break;
        }
        let bare = memchr::memchr_iter(b'\r', chunk.as_bytes()).find(|&at| !chunk[at + 1..].starts_with('\n'));
        waiting = bare.map(|at| offset + at);
        offset += chunk.len();
        if waiting.is_some_and(|at| at + 1 < offset) {
            break;
        }
    }
    waiting
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_bare_cr_is_found_wherever_the_chunks_end() {
        let random = &mut fastrand::Rng::with_seed(1);
        for _ in 0..2_000 {
            let text: String =
                (0..random.usize(..8)).map(|_| ["a", "\r\n", "\r\n", "\n", "\r"][random.usize(..5)]).collect();
            let expected = text.match_indices('\r').map(|it| it.0).find(|&at| !text[at..].starts_with("\r\n"));
            let first = random.usize(..=text.len());
            let second = random.usize(first..=text.len());
            let chunks = [&text[..first], &text[first..second], &text[second..]];
            assert_eq!(first_bare_cr(chunks.into_iter().map(String::from)), expected, "{chunks:?}");
        }
    }
}
