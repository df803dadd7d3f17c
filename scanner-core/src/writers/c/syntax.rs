//! Writing C.

use std::fmt::Write;

/// A string literal. Its text cannot end it, form a trigraph, or be taken for a name that needs a prefix.
pub fn literal(text: &str) -> String {
    let mut literal = String::from('"');
    for byte in text.bytes() {
        let ends_prefix = byte == b'_' && (literal.ends_with("lx") || literal.ends_with("LX"));
        match byte {
            b'"' | b'\\' | b'?' => literal.extend(['\\', byte.into()]),
            b' '..=b'~' if !ends_prefix => literal.push(byte.into()),
            _ => _ = write!(literal, "\\{byte:03o}"),
        }
    }
    literal + "\""
}

/// Puts each of `parts` in place of the line that includes it.
pub fn with_parts(source: &str, parts: &[(&str, &str)]) -> String {
    let part_for = |line: &str| {
        let name = line.trim().strip_prefix("#include \"")?.strip_suffix('"')?;
        parts.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
    };
    source.lines().map(|line| part_for(line).unwrap_or(line).trim_end().to_owned() + "\n").collect()
}

/// Gives every name that starts with `lx_` or `LX_` the `prefix` instead.
pub fn with_prefix(code: &str, prefix: &str) -> String {
    let upper = prefix.to_ascii_uppercase();
    let mut result = String::with_capacity(code.len());
    for word in code.split_inclusive(|c: char| !is_word_character(c)) {
        match word.split_at_checked(2) {
            Some(("lx", rest)) if rest.starts_with('_') => result.extend([prefix, rest]),
            Some(("LX", rest)) if rest.starts_with('_') => result.extend([&upper, rest]),
            _ => result += word,
        }
    }
    result
}

pub fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The nearest thing to `name` that can start C names.
pub fn prefix_from(name: &str) -> String {
    let plain: String = name.chars().map(|c| if is_word_character(c) { c } else { '_' }).collect();
    let plain = plain.trim_matches('_');
    if plain.starts_with(|c: char| c.is_ascii_alphabetic()) { plain.to_owned() } else { format!("scanner{plain}") }
}
