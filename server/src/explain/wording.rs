//! Short, harmless text for sets of characters and for what users wrote.

use scanner_core::internals::pattern::{CharSet, Dialect, END_OF_INPUT};

use crate::display::escape;

/// These enclose code in a [`Sentence`]. Users' text never holds them once it is [`visible`].
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';

pub fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// Users' text on one short line.
pub fn visible(text: &str) -> String {
    const MOST: usize = 60;
    let cut = text.char_indices().nth(MOST).map_or_else(|| text.to_owned(), |(at, _)| format!("{}…", &text[..at]));
    escape::line(&cut.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t")).into_owned()
}

/// Part of the input. A flex rule may take half a character, which is then shown as bytes.
pub fn input(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks().map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()));
    let text = visible(&chunks.collect::<String>());
    let lead = text.len() - text.trim_start_matches(' ').len();
    let body = text.trim_matches(' ');
    format!("{}{body}{}", "␣".repeat(lead), "␣".repeat(text.len() - lead - body.len()))
}

/// A set as a pattern would write it. A long list beyond ASCII is cut to its first member and `…`.
pub fn set(set: &CharSet, dialect: Dialect) -> String {
    const MOST_RANGES: usize = 3;
    let end = CharSet::of(END_OF_INPUT);
    if set.contains(END_OF_INPUT) && *set != end {
        return format!("{}|<<EOF>>", self::set(&set.minus(&end), dialect));
    }
    let ascii = CharSet::from_ranges([(0, 0x7F)]);
    let beyond = set.minus(&ascii);
    let label = if beyond.ranges().len() <= MOST_RANGES {
        set.label(dialect)
    } else {
        let (negation, listed) = match set.complement(dialect) {
            others if others.count() < set.count() => ("^", others),
            _ => ("", set.clone()),
        };
        let first = listed.minus(&ascii).ranges().first().map(|range| CharSet::of(range.0)).unwrap_or_default();
        let shown = listed.intersection(&ascii).union(&first).label(dialect);
        let inner = shown.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&shown);
        format!("[{negation}{}…]", inner.trim_end_matches('…'))
    };
    // The letter must not pass for an edge that reads nothing.
    if label == "ε" { "[ε]".to_owned() } else { escape::line(&label).replace(' ', "␣") }
}

/// Marks [`visible`] text as code, for use in a [`Sentence`].
pub fn code(text: &str) -> String {
    format!("{OPEN}{text}{CLOSE}")
}

/// Words with [`code`] in them.
pub struct Sentence(pub String);

impl Sentence {
    pub fn plain(&self) -> String {
        let quoted = |part: &str| if part.contains('`') { format!("'{part}'") } else { format!("`{part}`") };
        let parts = self.0.split([OPEN, CLOSE]).enumerate();
        parts.map(|(index, part)| if index % 2 == 1 { quoted(part) } else { part.to_owned() }).collect()
    }

    pub fn html(&self) -> String {
        let parts = self.0.split([OPEN, CLOSE]).map(escape::html).enumerate();
        parts.map(|(index, part)| if index % 2 == 1 { format!("<code>{part}</code>") } else { part }).collect()
    }
}
