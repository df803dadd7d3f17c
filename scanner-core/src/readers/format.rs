//! Telling the formats of grammar files apart.

use super::flex;
use crate::spec::Source;

/// A format of grammar files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `.lexl`
    Lexl,
    /// A file for Lex or flex.
    Flex,
}

impl Format {
    /// The format that a file's name promises, if it is that of a grammar.
    pub fn of_name(name: &str) -> Option<Format> {
        if name.to_lowercase().ends_with(".lexl") {
            Some(Format::Lexl)
        } else {
            flex::has_flex_name(name).then_some(Format::Flex)
        }
    }

    /// The format in which a file is read: by its name, or else by its text.
    pub fn of(source: &Source) -> Format {
        if flex::is_flex(source) { Format::Flex } else { Format::Lexl }
    }
}
