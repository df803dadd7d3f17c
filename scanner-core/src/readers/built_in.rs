//! The grammars of `grammars/`, which the build script embeds.

use std::sync::Arc;

use crate::spec::{Source, did_you_mean};

/// Names and texts.
const GRAMMARS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
/// What the names of their sources start with.
const PREFIX: &str = "<built-in>/";

impl Source {
    /// The built-in grammars, in the order of their names. There are none without the feature `built-in`.
    pub fn built_in() -> impl Iterator<Item = Arc<Source>> {
        GRAMMARS.iter().map(source_of)
    }

    /// Whether this is one of [`Source::built_in`], and so no file of the user's.
    pub fn is_built_in(&self) -> bool {
        self.name.starts_with(PREFIX)
    }
}

fn source_of((name, text): &(&str, &str)) -> Arc<Source> {
    Source::new(format!("{PREFIX}{name}.lexl"), *text)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    GRAMMARS.iter().map(|(name, _)| *name)
}

/// The built-in grammar called `wanted`, or why there is none.
pub fn find(wanted: &str) -> Result<Arc<Source>, String> {
    GRAMMARS.iter().find(|(name, _)| *name == wanted).map(source_of).ok_or_else(|| {
        let hint = did_you_mean(wanted, names());
        let hint = if hint.is_empty() { "; a file's name goes in quotes" } else { &hint };
        format!("there is no built-in language `{wanted}`{hint}")
    })
}
