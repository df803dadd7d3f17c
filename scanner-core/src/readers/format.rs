//! Telling the formats of grammar files apart.

use std::sync::Arc;

use super::flex;
use crate::spec::{Mistake, Place, Source};

/// A format of grammar files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `.lexl`
    Lexl,
    /// A file for Lex or flex.
    Flex,
    /// An ANTLR 4 grammar, `.g4`.
    Antlr,
}

impl Format {
    /// The format that a file's name promises, if it is that of a grammar.
    pub fn of_name(name: &str) -> Option<Format> {
        if name.to_lowercase().ends_with(".lexl") {
            Some(Format::Lexl)
        } else if name.to_lowercase().ends_with(".g4") {
            Some(Format::Antlr)
        } else {
            flex::has_flex_name(name).then_some(Format::Flex)
        }
    }

    /// The format in which a file is read: by its name, or else by its text.
    pub fn of(source: &Source) -> Format {
        Format::of_name(&source.name).unwrap_or_else(|| if flex::is_flex(source) { Format::Flex } else { Format::Lexl })
    }

    /// The name of the built-in language that colours such files.
    pub fn name(self) -> &'static str {
        match self {
            Format::Lexl => "lexl",
            Format::Flex => "flex",
            Format::Antlr => "antlr",
        }
    }

    /// The error for a file whose reader is not in this build.
    pub(crate) fn left_out(self, source: &Arc<Source>) -> Mistake {
        let message = format!("reading this file takes the feature `{}` of scanner-core", self.name());
        Place::new(source, source.start()..source.start()).error("unread-format", message)
    }
}
