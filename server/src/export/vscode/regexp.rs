//! Users' text inside regular expressions.

/// A pattern that matches just `text`, for Oniguruma and for JavaScript, also with the flag `u`.
pub fn literally(text: &str) -> String {
    text.chars().map(|c| if r"\^$.*+?()[]{}|/".contains(c) { format!(r"\{c}") } else { c.to_string() }).collect()
}
