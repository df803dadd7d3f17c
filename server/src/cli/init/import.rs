//! `init --from`: a grammar that imports a scanner and is fitted to the project, and a sample made from its rules.

use std::collections::HashSet;
use std::path::{Component, Path};

use anyhow::{Context, Result};
use scanner_core::{Grammar, Mistake, Source};

use super::draft::Draft;
use super::fit::{self, Fitter};
use super::names::quoted;
use super::project;
use super::verdict::Verdict;
use crate::authoring::imported::examples;
use crate::cli::{terminal, test};
use crate::display::finding::Finding;
use crate::languages::{Files, folder_of};

/// Tokens of each kind that the sample shows.
const OF_A_KIND: usize = 2;
const MOST_WARNINGS: usize = 10;

pub struct Imported {
    pub draft: Draft,
    /// `None` if no test of its tokens passes.
    pub sample: Option<String>,
    pub verdict: Verdict,
}

/// Completes the `template` of the grammar at `path`, and prints what is left to say about the `scanner`.
pub fn import(scanner: &Path, path: &Path, template: &str, globs: &[String], files: &Files) -> Result<Imported> {
    // Alone first, so that its mistakes carry the name that the user gave.
    let alone = Grammar::load(&files.read(scanner)?, &mut files.importer())?;
    let target = relative(scanner, &folder_of(path))
        .with_context(|| format!("the path of {} is not Unicode", scanner.display()))?;
    let load =
        |draft: &Draft| Grammar::load(&Source::new(path.display().to_string(), draft.text()), &mut files.importer());
    let draft = Draft::new(template, &quoted(&target));
    let grammar = load(&draft)?;

    let all_files = project::all_files();
    let claimed = project::matching(&all_files, globs);
    let samples = project::samples(&claimed);
    let tables = fit::tables(project::neighbours(&all_files, scanner));
    let compile = |draft: &Draft| load(draft).ok();
    let mut fitter = Fitter::new(draft, grammar, &samples, &compile);
    fitter.fit(&tables);

    let grammar = &fitter.reading.grammar;
    warn(alone.warnings(), grammar.warnings(), scanner);
    Ok(Imported { sample: sample(grammar), verdict: Verdict::of(grammar, &claimed), draft: fitter.draft })
}

/// Prints those of the scanner's own warnings that the overrides have `left`: each cause once, the worst first.
fn warn(own: &[Mistake], left: &[Mistake], scanner: &Path) {
    // What can derail a whole file, then what costs colours, then the rest.
    let rank = |warning: &Mistake| {
        ["parser-mode", "unread-action", "unread-keywords"]
            .iter()
            .position(|code| *code == warning.code)
            .unwrap_or(usize::MAX)
    };
    let mut told = HashSet::new();
    let mut warnings: Vec<Mistake> = own.to_vec();
    warnings.retain(|warning| {
        warning.code != "unused-definition"
            && left.iter().any(|other| other.code == warning.code)
            && told.insert(warning.message.clone())
    });
    warnings.sort_by_key(rank);
    let (shown, more) = warnings.split_at(warnings.len().min(MOST_WARNINGS));
    terminal::findings(&Finding::of_mistakes(shown));
    if !more.is_empty() {
        terminal::note(&format!("for {} more, run lexlight check {}", more.len(), scanner.display()));
    }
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

/// A few tokens, one a line, each with the kind that was inferred for it.
fn sample(grammar: &Grammar) -> Option<String> {
    let opener = grammar.settings().line_comment.as_deref().unwrap_or("//");
    let (mut text, mut shown) = (String::new(), Vec::new());
    for example in examples(grammar) {
        if shown.iter().filter(|&&kind| kind == example.kind).count() == OF_A_KIND {
            continue;
        }
        let mut longer = example.texts.iter().map(|token| format!("{text}{token}\n{opener} <- {}\n", example.kind));
        if let Some(longer) = longer.find(|longer| test::passes(longer, grammar)) {
            text = longer;
            shown.push(example.kind);
        }
    }
    (!shown.is_empty()).then_some(text)
}
