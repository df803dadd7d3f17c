//! Choosing characters that are easy to read, and writing those that are not.

use crate::automata::{Alphabet, ClassId, Nfa};
use crate::spec::pattern::{CharSet, Dialect, END_OF_INPUT};

/// Symbols of an example that a message quotes.
const LONGEST_QUOTE: usize = 48;

/// Characters from the most readable to the least, in tiers of equals.
pub(super) const TIERS: &[&str] = &[
    "abcdefghijklmnopqrstuvwxyz",
    "1234567890",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "_+-*/=<>.,:;!?#$%&@^|~()[]{}\"'\\`",
    " ",
    "\n",
    "\t",
    "éÉλΛжЖ中→🚀",
];

/// The most readable symbol of each class of an alphabet.
pub struct Representatives {
    /// Every class, the most readable first.
    pub classes: Vec<ClassId>,
    symbols: Vec<Option<u32>>,
}

impl Representatives {
    pub fn new(nfa: &Nfa, alphabet: &Alphabet) -> Representatives {
        let (mut classes, mut symbols) = (Vec::new(), vec![None; alphabet.count()]);
        let occurring = occurring(alphabet.dialect);
        let preferred =
            TIERS.iter().flat_map(|tier| tier.chars()).filter(|c| c.is_ascii() || !alphabet.dialect.reads_bytes());
        // Each class starts at the edge of some range.
        let edges = nfa.sets.iter().chain([&occurring]).flat_map(CharSet::ranges).flat_map(|it| [it.0, it.1 + 1]);
        for symbol in preferred.map(u32::from).chain(edges).filter(|&symbol| occurring.contains(symbol)) {
            let class = alphabet.class_of(symbol);
            if symbols[class.index()].is_none() {
                symbols[class.index()] = Some(symbol);
                classes.push(class);
            }
        }
        classes.extend(alphabet.classes().filter(|class| symbols[class.index()].is_none()));
        Representatives { classes, symbols }
    }

    /// `None` for the end of input.
    pub fn symbol(&self, class: ClassId) -> Option<u32> {
        self.symbols[class.index()]
    }
}

/// The symbols that a pattern can meet in text.
pub(super) fn occurring(dialect: Dialect) -> CharSet {
    let unseen = if dialect.joins_line_ends() { u32::from(b'\r') } else { END_OF_INPUT };
    CharSet::all(dialect).minus(&CharSet::of(unseen))
}

/// The bytes of the text that `symbols` spell.
pub(super) fn spell(symbols: impl IntoIterator<Item = u32>, dialect: Dialect) -> Vec<u8> {
    match dialect {
        Dialect::Lexl | Dialect::Antlr => {
            symbols.into_iter().filter_map(char::from_u32).collect::<String>().into_bytes()
        }
        Dialect::Flex => symbols.into_iter().filter_map(|symbol| u8::try_from(symbol).ok()).collect(),
    }
}

/// The text, with escapes for what cannot be seen.
pub fn show(symbols: impl IntoIterator<Item = u32>, dialect: Dialect) -> String {
    let mut shown = String::new();
    for chunk in spell(symbols, dialect).utf8_chunks() {
        for c in chunk.valid().chars() {
            if matches!(c, '"' | '\'' | '\\') { shown.push(c) } else { shown.extend(c.escape_debug()) }
        }
        shown.extend(chunk.invalid().iter().map(|byte| format!(r"\x{byte:02X}")));
    }
    shown
}

/// An example for a message.
pub fn quote(mut symbols: impl Iterator<Item = u32>, dialect: Dialect) -> String {
    match show(symbols.by_ref().take(LONGEST_QUOTE), dialect) {
        shown if shown.is_empty() => "the end of input".to_owned(),
        shown => format!("`{shown}{}`", if symbols.next().is_some() { "…" } else { "" }),
    }
}
