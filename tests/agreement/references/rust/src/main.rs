//! Prints the comments, strings and numbers that rustc finds in each file named on stdin.

use ra_ap_rustc_lexer::{Base, FrontmatterAllowed, LiteralKind, TokenKind};
use rustc_literal_escaper::Mode;

fn main() -> std::io::Result<()> {
    for path in std::io::stdin().lines() {
        let text = String::from_utf8(std::fs::read(path?)?).ok();
        let spans = text.as_deref().and_then(spans);
        println!("{}", spans.as_deref().unwrap_or("rejected"));
    }
    Ok(())
}

/// `None` if rustc reports a lexical error in every edition.
fn spans(text: &str) -> Option<String> {
    let mut line = String::new();
    let mut add = |start: usize, token: &str, kind: &str| {
        // rustc turns CRLF into LF before it scans, so no comment ends in a CR.
        let end = start + token.trim_end_matches('\r').len();
        line.push_str(&format!("{start} {end} {kind} "));
    };
    let mut at = text.len() - text.trim_start_matches('\u{feff}').len();
    if let Some(length) = ra_ap_rustc_lexer::strip_shebang(&text[at..]) {
        add(at, &text[at..at + length], "comment");
        at += length;
    }
    while let Some(token) = ra_ap_rustc_lexer::tokenize(&text[at..], FrontmatterAllowed::No).next() {
        let source = &text[at..at + token.len as usize];
        match token.kind {
            TokenKind::LineComment { .. } | TokenKind::BlockComment { terminated: true, .. } => {
                add(at, source, "comment");
            }
            TokenKind::Literal { kind, suffix_start } => {
                add(at, source, literal(kind, &source[..suffix_start as usize])?);
            }
            TokenKind::BlockComment { .. }
            | TokenKind::InvalidIdent
            | TokenKind::Lifetime { starts_with_number: true }
            | TokenKind::Unknown => return None,
            _ => {}
        }
        // Before the 2024 edition, `#"` is a `#` and the start of a string.
        let guard = token.kind == TokenKind::GuardedStrPrefix;
        at += if guard { 1 } else { source.len() };
    }
    Some(line)
}

/// The kind of a well-formed literal. The lexer leaves these checks to the compiler's next stage.
fn literal(kind: LiteralKind, source: &str) -> Option<&'static str> {
    let string = match kind {
        LiteralKind::Int { base, empty_int } => {
            let prefix = if base == Base::Decimal { 0 } else { 2 };
            let in_base = source[prefix..].chars().all(|c| c == '_' || c.is_digit(base as u32));
            return (in_base && !empty_int).then_some("number");
        }
        LiteralKind::Float { base, empty_exponent } => {
            return (base == Base::Decimal && !empty_exponent).then_some("number");
        }
        LiteralKind::Char { terminated } => terminated && unescapes(source, 1, Mode::Char),
        LiteralKind::Byte { terminated } => terminated && unescapes(source, 2, Mode::Byte),
        LiteralKind::Str { terminated } => terminated && unescapes(source, 1, Mode::Str),
        LiteralKind::ByteStr { terminated } => terminated && unescapes(source, 2, Mode::ByteStr),
        LiteralKind::CStr { terminated } => terminated && unescapes(source, 2, Mode::CStr),
        LiteralKind::RawStr { n_hashes } | LiteralKind::RawByteStr { n_hashes } | LiteralKind::RawCStr { n_hashes } => {
            n_hashes.is_some()
        }
    };
    string.then_some("string")
}

fn unescapes(source: &str, opener: usize, mode: Mode) -> bool {
    let body = source[opener..source.len() - 1].replace("\r\n", "\n");
    let mut valid = true;
    rustc_literal_escaper::check_for_errors(&body, mode, |_, error| valid &= !error.is_fatal());
    valid
}
