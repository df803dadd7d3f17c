//! Flex files, read as they are and never run. From the top down:
//!
//! - [`syntax`] finds the sections, rules and code, and [`definitions`] turns patterns into trees.
//! - [`c`] parses the code, and [`action`] follows each action to find what it does to the scanner.
//! - [`lower`] and [`builder`] make rules of that, with [`readers`] for the actions that call `input()`.
//! - Each [`piece`] of a rule gets its kind from [`infer`](super::infer).

mod action;
mod builder;
mod c;
mod definitions;
mod effects;
mod gaps;
mod latin1;
mod line_ends;
mod lower;
mod mistakes;
mod piece;
mod readers;
pub mod syntax;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

pub(crate) use definitions::Expander;
pub(crate) use lower::{Lowered, Overrides, lower};
pub(crate) use mistakes::Gaps;

use crate::spec::{Mistake, Source, Spec};

/// Reads a flex file. The spec is of use only if no mistake is an error.
pub fn read(source: &Arc<Source>) -> (Spec, Vec<Mistake>) {
    let Lowered { spec, mut mistakes, gaps, .. } = lower(source, &Overrides::default());
    mistakes.extend(gaps.warnings());
    (spec, mistakes)
}

/// Whether a file's name ends as those of flex files do, in any case, and perhaps with `.in` after that.
pub fn has_flex_name(name: &str) -> bool {
    let name = name.to_lowercase();
    let extension = name.strip_suffix(".in").unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
    matches!(extension, "l" | "ll" | "lex" | "flex" | "lpp" | "lxx" | "l++" | "lcc" | "lm" | "lmm" | "fl")
}

/// Whether a grammar is a flex file: by its name, or by its text if the name is that of neither format.
pub fn is_flex(source: &Source) -> bool {
    has_flex_name(&source.name)
        || !source.name.to_lowercase().ends_with(".lexl") && reads_like_flex(&source.text[source.start()..])
}

/// The first line that only one of the formats could have decides.
fn reads_like_flex(text: &str) -> bool {
    let mut in_rules = false;
    let verdict = |line: &str| {
        let first = line.split_whitespace().next().unwrap_or("");
        in_rules |= first == "%%";
        if crate::readers::lexl::tells_header(first) {
            return Some(false);
        }
        let declares = ["%option", "%x", "%s"].contains(&first) && !in_rules;
        let has_code = ["%{", "%top", "/*"].iter().any(|opener| first.starts_with(opener));
        let last = line.split_whitespace().skip(1).last().filter(|_| in_rules && !line.contains("//")).unwrap_or("");
        (declares || has_code || last.ends_with([';', '{', '}'])).then_some(true)
    };
    super::other_formats::recognize(text).is_some() || text.split(['\n', '\r']).find_map(verdict).unwrap_or(false)
}
