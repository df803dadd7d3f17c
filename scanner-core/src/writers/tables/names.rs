//! The names of tokens: their numbers, and how to spell them in code.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::program::Program;
use crate::scanning::token::{END_OF_INPUT, Role};
use crate::spec::Kind;

/// As in yacc, the end is 0, a character is its code, an error is 256, and other tokens start here.
const FIRST_NUMBER: usize = 258;
const ERROR_NUMBER: usize = 256;

pub struct Name {
    /// As the grammar spells it.
    pub text: String,
    /// ASCII letters, digits and `_`; no two names have the same.
    pub identifier: String,
    pub number: usize,
    /// Whether a parser can meet it.
    pub is_for_parser: bool,
}

#[derive(Default)]
pub struct Names {
    names: Vec<Name>,
    indexes: FxHashMap<String, usize>,
}

impl Names {
    pub fn new(programs: &[&Program]) -> Names {
        let mut names = Names::default();
        names.add(END_OF_INPUT, true);
        names.add(Kind::Error.name(), true);
        names.add(Kind::Skip.name(), false);
        for spec in programs.iter().map(|program| &program.spec) {
            for rule in spec.rules.iter().filter(|rule| rule.pattern.is_some()) {
                names.add(rule.name(), Role::of(&rule.action, spec.dialect) != Role::Dropped);
            }
        }
        let mut characters = FxHashSet::default();
        let mut numbers = FIRST_NUMBER..;
        let identifiers = identifiers(names.iter().map(|name| name.text.as_str()), str::to_owned);
        for (index, (name, identifier)) in names.names.iter_mut().zip(identifiers).enumerate() {
            name.identifier = identifier;
            name.number = match (index, character(&name.text)) {
                (0, _) => 0,
                (1, _) => ERROR_NUMBER,
                (_, Some(code)) if characters.insert(code) => code.into(),
                _ => numbers.next().unwrap_or_default(),
            };
        }
        names
    }

    fn add(&mut self, text: &str, is_for_parser: bool) {
        let index = *self.indexes.entry(text.to_owned()).or_insert(self.names.len());
        if index == self.names.len() {
            self.names.push(Name { text: text.to_owned(), identifier: String::new(), number: 0, is_for_parser });
        }
        self.names[index].is_for_parser |= is_for_parser;
    }

    /// That of an `<<EOF>>` rule, which makes no token, counts as the end of input.
    pub fn index_of(&self, text: &str) -> usize {
        self.indexes.get(text).copied().unwrap_or_default()
    }

    pub fn get(&self, index: usize) -> &Name {
        &self.names[index]
    }

    pub fn iter(&self) -> impl Iterator<Item = &Name> + Clone {
        self.names.iter()
    }
}

impl Name {
    /// Whether it is a character in quotes, which is also its number.
    pub fn is_character(&self) -> bool {
        (1..ERROR_NUMBER).contains(&self.number)
    }
}

/// The ASCII character that a name such as `'+'` or `'\n'` stands for.
fn character(name: &str) -> Option<u8> {
    match name.as_bytes() {
        [b'\'', code @ 1..0x80, b'\''] => Some(*code),
        [b'\'', b'\\', code @ (b'\\' | b'\'' | b'"'), b'\''] => Some(*code),
        [b'\'', b'\\', letter, b'\''] => Some(b"\n\r\t"[b"nrt".iter().position(|known| known == letter)?]),
        _ => None,
    }
}

/// A distinct identifier for each of `names`, in the `style` of some language.
pub fn identifiers<'a>(names: impl Iterator<Item = &'a str>, style: impl Fn(&str) -> String) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let mut repeats = 1..;
    let distinct = |name| {
        let plain = style(&spelt_out(name));
        let mut identifier = plain.clone();
        while !taken.insert(identifier.clone()) {
            identifier = format!("{plain}{}", repeats.next().unwrap_or(0) + 1);
        }
        identifier
    };
    names.map(distinct).collect()
}

/// A name in ASCII letters, digits and `_`: `'<='` is `LESS_EQUALS`.
fn spelt_out(name: &str) -> String {
    const SIGNS: &str = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
    const WORDS: &str = "TAB NEWLINE RETURN SPACE BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LEFT_PAREN \
        RIGHT_PAREN STAR PLUS COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS GREATER QUESTION AT LEFT_BRACKET \
        BACKSLASH RIGHT_BRACKET CARET BACKTICK LEFT_BRACE BAR RIGHT_BRACE TILDE";
    let quoted = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).filter(|inside| !inside.is_empty());
    let text = character(name).map_or_else(|| quoted.unwrap_or(name).to_owned(), |code| char::from(code).to_string());
    let mut spelt = String::new();
    let mut is_after_word = false;
    for c in text.chars() {
        let is_plain = c.is_ascii_alphanumeric() || c == '_';
        if !spelt.is_empty() && (is_after_word || !is_plain) {
            spelt.push('_');
        }
        match SIGNS.find(c).and_then(|index| WORDS.split(' ').nth(index)) {
            Some(word) => spelt += word,
            None if is_plain => spelt.push(c),
            None => spelt += &format!("U{:04X}", u32::from(c)),
        }
        is_after_word = !is_plain;
    }
    spelt
}

#[cfg(test)]
mod tests {
    use super::identifiers;

    #[test]
    fn any_name_gets_an_identifier_of_its_own() {
        let names = ["NUMBER", "'+'", "PLUS", "'<='", r"'\n'", "'if'", "é", "a-b", "'''", "'~'"];
        let expected = "NUMBER PLUS PLUS2 LESS_EQUALS NEWLINE if U00E9 a_MINUS_b APOSTROPHE TILDE";
        assert_eq!(identifiers(names.into_iter(), str::to_owned).join(" "), expected);
    }
}
