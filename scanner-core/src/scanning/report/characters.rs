//! Characters that mislead: those that look like ASCII, and those that reorder the display.

use super::{Cause, Problem, Site};

/// The ASCII that `c` is easily taken for; empty if it cannot be seen at all.
pub fn look_alike(c: char) -> Option<&'static str> {
    const PRINTABLE: &str =
        r##"!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~"##;
    Some(match c {
        '\u{201C}'..='\u{201F}' | '\u{2033}' | '\u{AB}' | '\u{BB}' | '\u{301D}' | '\u{301E}' => "\"",
        '\u{2018}'..='\u{201B}' | '\u{2032}' | '\u{B4}' | '\u{2BC}' => "'",
        '\u{A0}' | '\u{1680}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => " ",
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => "",
        '\u{2010}'..='\u{2015}' | '\u{2212}' => "-",
        '\u{37E}' => ";",
        '\u{D7}' | '\u{2217}' => "*",
        '\u{F7}' | '\u{2044}' | '\u{2215}' => "/",
        '\u{2236}' | '\u{2D0}' => ":",
        '\u{2223}' => "|",
        '\u{223C}' | '\u{2DC}' => "~",
        '\u{2C6}' => "^",
        '\u{1C3}' => "!",
        '\u{60C}' | '\u{3001}' => ",",
        '\u{2024}' | '\u{3002}' => ".",
        '\u{2026}' => "...",
        '\u{2039}' | '\u{27E8}' | '\u{3008}' => "<",
        '\u{203A}' | '\u{27E9}' | '\u{3009}' => ">",
        '\u{3010}' => "[",
        '\u{3011}' => "]",
        '\u{2260}' => "!=",
        '\u{2264}' => "<=",
        '\u{2265}' => ">=",
        // The full-width forms.
        '\u{FF01}'..='\u{FF5E}' => &PRINTABLE[c as usize - 0xFF01..][..1],
        _ => return None,
    })
}

/// Warns of the embeddings, overrides and isolates that start in the first `length` bytes of `text`,
/// unless they are unmatched and so errors already. They can make code look like part of a comment.
pub fn find_bidi_controls(text: &[u8], length: usize, offset: usize, problems: &mut Vec<Problem>) {
    let is_control = |&at: &usize| matches!(text[at + 1..], [0x80, 0xAA..=0xAE, ..] | [0x81, 0xA6..=0xA9, ..]);
    let mut controls = memchr::memchr_iter(0xE2, &text[..length]).filter(is_control).map(|at| offset + at).peekable();
    let warning = |at| Problem { cause: Cause::BidiControl, site: Site::Span(at..at + 3) };
    let mut warnings = Vec::new();
    for problem in problems.iter() {
        if let Problem { cause: Cause::Unmatched(_), site: Site::Span(span) } = problem {
            while let Some(at) = controls.next_if(|&at| at < span.end) {
                warnings.extend((at < span.start).then(|| warning(at)));
            }
        }
    }
    problems.extend(warnings.into_iter().chain(controls.map(warning)));
}
