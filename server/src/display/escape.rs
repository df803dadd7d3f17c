//! Users' text, made harmless for where it is written.

use std::borrow::Cow;

/// Whether a character could command a terminal or reorder what is shown.
fn is_active(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// One visible character for each active one.
fn picture(c: char) -> char {
    match c {
        '\0'..='\x1F' if is_active(c) => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
        '\x7F' => '\u{2421}',
        _ if is_active(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// Text for one line of a terminal.
pub fn line(text: &str) -> Cow<'_, str> {
    if text.contains(is_active) { text.chars().map(picture).collect() } else { text.into() }
}

/// Text for an HTML element or quoted attribute.
pub fn html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' => escaped.push(c),
            _ => escaped.push(picture(c)),
        }
    }
    escaped
}

/// Text as a Markdown code span, fenced by more backticks than it holds in a row.
pub fn markdown_code(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    let padding = if text.is_empty() || text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) { " " } else { "" };
    format!("{fence}{padding}{}{padding}{fence}", line(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(line("a\x1b[2J\u{9b}\u{202e}\n\tb"), "a␛[2J\u{fffd}\u{fffd}␊\tb");
        assert_eq!(html("<a href='x'>&\"\n\0"), "&lt;a href=&#39;x&#39;&gt;&amp;&quot;\n␀");
        assert_eq!(markdown_code("a``\n# b`"), "``` a``␊# b` ```");
    }
}
