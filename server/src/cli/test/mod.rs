//! `lexlight test`

mod expectation;
mod sample;
mod suites;
mod verdict;

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use scanner_core::{Grammar, Mistake, Source};

use self::sample::Sample;
use self::suites::Suite;
pub use self::suites::TESTS_FOLDER;
use super::outcome::{Outcome, has_no_reader, report_failure};
use super::scan::{Options, detect, unknown_language, with_guests};
use super::shell;
use super::terminal::{self, count};
use crate::display::finding::Finding;
use crate::input::Input;
use crate::languages::Catalog;

const HELP: &str = "\
The samples of NAME.lexl are the files in tests/NAME/ beside it. Comments in them point at the line above:

  int x = 0b102; // note
  // <- type
  //      ^^^^^ error \"binary\"
  //             ^^^^^^^ comment

Expect KIND, KIND.modifier, !KIND, error or warning; the last two may quote a part of the message.
`as NAME` and `value VALUE` may follow a kind, or stand alone.
An error or warning that no assertion points at is a failure.

Examples:
  lexlight test
  lexlight test .lexlight/tiger.lexl
  lexlight test --grammar scanner.l samples

Exit status: 0 if all pass, 1 for failures, 2 if the tests could not be run or there are none.";

/// Run a grammar's tests: samples whose comments say what is expected above them
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Args {
    /// Grammars, folders of grammars, or samples [default: the nearest .lexlight folder]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let catalog = Catalog::new();
    let paths = shell::expand(&args.paths)?;
    let chosen = args.options.chosen(&catalog, paths.first().map_or(Path::new("."), PathBuf::as_path))?;
    let mut suites = Vec::new();
    if paths.is_empty() {
        suites = suites::by_default(&catalog, chosen.clone())?;
    }
    for path in &paths {
        suites.extend(suites::of_path(path, &catalog, chosen.clone())?);
    }

    let mut out = terminal::styled_output();
    let (mut outcome, mut seen) = (Outcome::Clean, HashSet::new());
    let (mut samples, mut assertions, mut failures) = (0, 0, 0);
    for suite in &suites {
        if let Some(Err(error)) = suite.language.as_ref().map(|language| language.grammar()) {
            outcome = outcome.max(report_failure(&error));
            continue;
        }
        for path in suite.samples.iter().filter(|path| seen.insert(*path)) {
            match test(path, suite, args, &catalog) {
                Ok((checked, failed)) => {
                    (samples, assertions, failures) = (samples + 1, assertions + checked, failures + failed.len());
                    let written = Finding::of_mistakes(&failed).iter().try_for_each(|finding| finding.write(&mut out));
                    unless_unread(written.and_then(|()| out.flush()))?;
                }
                Err(error) => outcome = outcome.max(report_failure(&error)),
            }
        }
    }
    if assertions + failures > 0 {
        let verdict = if failures > 0 { count(failures, "failure") } else { "all passed".to_owned() };
        let written = writeln!(out, "{} in {}: {verdict}", count(assertions, "assertion"), count(samples, "sample"));
        unless_unread(written.and_then(|()| out.flush()))?;
    } else if outcome == Outcome::Clean {
        return Err(anyhow!("no assertion was found, so nothing was tested; `lexlight test --help` shows the format"));
    }
    Ok(outcome.max(if failures > 0 { Outcome::FoundErrors } else { Outcome::Clean }))
}

/// Whether `text`, as a sample, has no failure.
pub fn passes(text: &str, grammar: &Grammar) -> bool {
    verdict::failures(&Sample::read(&Source::new("", text), grammar.settings()), grammar).is_empty()
}

/// The exit status is the verdict, even if nobody reads the rest.
fn unless_unread(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if has_no_reader(&error) { Ok(()) } else { Err(error) })
}

/// The number of a sample's assertions, and its failures.
fn test(path: &Path, suite: &Suite, args: &Args, catalog: &Catalog) -> Result<(usize, Vec<Mistake>)> {
    let mut input = Input::open(path, args.options.encoding)?;
    let language = suite.language.clone().or_else(|| detect(catalog, path, &input.head()));
    let language = language.ok_or_else(|| unknown_language(&input))?;
    let grammar = &with_guests(catalog, path, language.grammar()?);
    let sample = Sample::read(&Source::new(input.name.clone(), input.text()?), grammar.settings());
    Ok((sample.assertions.len(), verdict::failures(&sample, grammar)))
}
