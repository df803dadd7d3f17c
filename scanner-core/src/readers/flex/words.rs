//! What the functions and messages in a scanner's code suggest about errors.

use crate::readers::infer::names::{BROKEN, ERROR, STRAY, is_among, mentions, split};

/// Stands in a message for a value that is not known.
pub const GAP: char = '\u{1}';
const LONGEST_MESSAGE: usize = 200;

/// The words with which a message leads up to a place.
const PLACES: &str =
    "at on in of near line column col position file char linha coluna na linea línea en la ligne zeile";
const MILD: &str = "*warn* *deprecated* note notice info debug";

pub fn names_error_function(name: &str) -> bool {
    let harmless = "strerror ferror clearerr stderr has had is get clear reset init count check if maybe handler no";
    (mentions(name, "*error *errorf *err errx errmsg fatal* die panic complain* fail abort croak")
        || mentions(name, ERROR))
        && !mentions(name, harmless)
        && !mentions(name, MILD)
}

/// Whether an argument of an error function says that this is less than an error.
pub fn softens_error(name: &str) -> bool {
    mentions(name, MILD) || name.starts_with('W') && name.chars().skip(1).all(|c| c.is_lowercase() || c == '_')
}

/// Whether printed text tells of an error.
pub fn sounds_like_error(text: &str) -> bool {
    let is_blamed = [ERROR, STRAY, BROKEN, "unknown bad mystery"].iter().any(|words| mentions(text, words));
    (is_blamed || text.contains("EOF in")) && !mentions(text, MILD) || text.starts_with("EOF encountered")
}

/// Fills the conversions of a `printf` format, or the `{}` and `%1%` of C++ libraries.
pub fn format(template: &str, mut next: impl FnMut(char) -> String) -> String {
    let (mut text, mut rest) = (String::new(), template);
    while let Some(first) = rest.chars().next().filter(|_| text.len() < LONGEST_MESSAGE) {
        let conversion = rest.strip_prefix('%').and_then(|after| {
            let letter = after.trim_start_matches(|c: char| c.is_ascii_digit() || "-+#.*lhz".contains(c));
            let found = letter.chars().next().filter(|c| c.is_ascii_alphabetic() || *c == '%')?;
            if after[..after.len() - letter.len()].contains('*') {
                next('d');
            }
            Some((found, rest.len() - letter.len() + 1))
        });
        let (piece, length) = match conversion {
            Some(('%', 2)) => ("%".to_owned(), 2),
            Some((letter, length)) => (next(letter), length),
            None if rest.starts_with("{}") => (next('s'), 2),
            None => (first.to_string(), first.len_utf8()),
        };
        text.push_str(&piece);
        rest = &rest[length..];
    }
    text
}

/// A message as an editor should show it: without gaps, and without the place, which it shows itself.
pub fn tidy(message: &str) -> Option<String> {
    let message = without_colours(message);
    let mut kept: Vec<&str> = Vec::new();
    for word in message.split(|c: char| c != GAP && (c.is_whitespace() || c.is_control())).filter(|it| !it.is_empty()) {
        let is_filler = |word: &mut &str| split(word).iter().all(|word| is_among(word, PLACES));
        if word.contains(GAP) {
            while kept.pop_if(is_filler).is_some() {}
        } else if !(kept.is_empty()
            && (word
                .strip_suffix(':')
                .is_some_and(|word| is_among(&word.to_lowercase(), "error erro erreur errore fehler"))
                || !word.contains(char::is_alphabetic)))
        {
            kept.push(word);
        }
    }
    let quoted = ["'{text}'", "\"{text}\"", "`{text}'", "<{text}>", "[{text}]"];
    let text = quoted.into_iter().fold(kept.join(" "), |text, quoted| text.replace(quoted, "{text}"));
    let text = text.trim_end_matches([':', ',', '.', '!', ' ']);
    let text = &text[..text.floor_char_boundary(LONGEST_MESSAGE)];
    (!text.is_empty() && text != "{text}").then(|| text.to_owned())
}

/// The text without a terminal's codes, such as `ESC [ 1;31 m`.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once(|c: char| c.is_ascii_alphabetic()).map_or("", |(_, after)| after));
    std::iter::once(first).chain(rest).collect()
}
