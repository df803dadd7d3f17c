//! Telling the formats of grammar files apart.

use std::sync::Arc;

use super::directives::tells_header;
use super::other_formats;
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
            has_flex_name(name).then_some(Format::Flex)
        }
    }

    /// The format in which a file is read: by its name, or else by its text.
    pub fn of(source: &Source) -> Format {
        Format::of_name(&source.name).unwrap_or_else(|| {
            if reads_like_flex(&source.text[source.start()..]) { Format::Flex } else { Format::Lexl }
        })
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

/// Whether a file's name ends as those of flex files do, in any case, and perhaps with `.in` after that.
fn has_flex_name(name: &str) -> bool {
    let name = name.to_lowercase();
    let extension = name.strip_suffix(".in").unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
    matches!(extension, "l" | "ll" | "lex" | "flex" | "lpp" | "lxx" | "l++" | "lcc" | "lm" | "lmm" | "fl")
}

/// The first line that only flex or `.lexl` could have decides.
fn reads_like_flex(text: &str) -> bool {
    let mut in_rules = false;
    let verdict = |line: &str| {
        let first = line.split_whitespace().next().unwrap_or("");
        in_rules |= first == "%%";
        if tells_header(first) {
            return Some(false);
        }
        let declares = ["%option", "%x", "%s"].contains(&first) && !in_rules;
        let has_code = ["%{", "%top", "/*"].iter().any(|opener| first.starts_with(opener));
        let last = line.split_whitespace().skip(1).last().filter(|_| in_rules && !line.contains("//")).unwrap_or("");
        (declares || has_code || last.ends_with([';', '{', '}'])).then_some(true)
    };
    // The flex reader is the one that says what such a file is. A rule of `.lexl` may start like Lisp.
    let is_other = || other_formats::recognize(text).is_some_and(|what| what != other_formats::LISP);
    text.split(['\n', '\r']).find_map(verdict).unwrap_or_else(is_other)
}
