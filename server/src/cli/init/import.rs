//! `init --from`: a grammar that imports a flex file, and a sample made from that file's rules.

use std::path::{Component, Path};

use anyhow::{Context, Result};
use scanner_core::internals::samples::samples;
use scanner_core::internals::spec::{ModeId, Source};
use scanner_core::{Grammar, Kind};

use super::names::quoted;
use crate::cli::{terminal, test};
use crate::display::finding::Finding;
use crate::languages::{Files, folder_of};

/// Tokens of each kind that the sample shows, and rules that are tried for it.
const OF_A_KIND: usize = 2;
const MOST_TRIED: usize = 500;

/// Completes the `template` of the grammar at `path`, and prints what the flex reader has to say.
pub fn grammar_and_sample(flex: &Path, path: &Path, template: &str, files: &Files) -> Result<(String, Option<String>)> {
    // Alone first, so that its mistakes carry the name that the user gave.
    let alone = Grammar::load(&files.read(flex)?, &mut files.importer())?;
    let target =
        relative(flex, &folder_of(path)).with_context(|| format!("the path of {} is not Unicode", flex.display()))?;
    let (before, after) = template.rsplit_once("@IMPORT@").unwrap_or((template, ""));
    let text = format!("{before}{}{after}", quoted(&target));
    let grammar = Grammar::load(&Source::new(path.display().to_string(), &*text), &mut files.importer())?;
    terminal::findings(&Finding::of_mistakes(alone.warnings()));
    Ok((text, sample(&grammar)))
}

/// The way from `folder` to `file`, with the slashes that every system takes.
fn relative(file: &Path, folder: &Path) -> Option<String> {
    let file = folder_of(file).join(file.file_name()?);
    // From a link, `..` leads to the parent of its target.
    let real =
        |path: &Path| path.canonicalize().ok().filter(|_| folder.is_symlink()).unwrap_or_else(|| path.to_owned());
    let (file, folder) = (real(&file), real(folder));
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return Some(file.to_str()?.replace('\\', "/"));
    }
    let parts = folder.components().skip(shared).map(|_| Component::ParentDir).chain(file.components().skip(shared));
    Some(parts.map(|part| part.as_os_str().to_str()).collect::<Option<Vec<_>>>()?.join("/"))
}

/// A few tokens, one a line, each with the kind that was inferred for it. `None` if no such test passes.
fn sample(grammar: &Grammar) -> Option<String> {
    let spec = &grammar.program().spec;
    let opener = spec.header.line_comment.as_deref().unwrap_or("//");
    let (mut text, mut shown) = (String::new(), Vec::new());
    for rule in spec.rules.iter().filter(|rule| rule.modes.contains(&ModeId::INITIAL)).take(MOST_TRIED) {
        let kind = rule.action.kind;
        let is_wanted =
            !matches!(kind, Kind::Skip | Kind::Error) && shown.iter().filter(|&&it| it == kind).count() < OF_A_KIND;
        let Some(pattern) = rule.pattern.as_ref().filter(|_| is_wanted && rule.action.effects.is_empty()) else {
            continue;
        };
        let tokens = samples(pattern, spec.dialect, 3).into_iter().rev().map(|sample| sample.token);
        let plain = tokens.filter(|token| token.iter().all(|symbol| (0x20..0x7F).contains(symbol)));
        let mut longer = plain.map(|token| {
            let token: String = token.into_iter().filter_map(char::from_u32).collect();
            format!("{text}{token}\n{opener} <- {kind}\n")
        });
        if let Some(longer) = longer.find(|longer| test::passes(longer, grammar)) {
            text = longer;
            shown.push(kind);
        }
    }
    (!shown.is_empty()).then_some(text)
}
