//! `lexlight check`

use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;
use scanner_core::Source;

use super::format::Format;
use super::outcome::{Outcome, report_failure};
use super::parts;
use super::scan::{MOST_SHOWN, Options, Report, detect, unknown_language};
use super::shell;
use super::terminal::{self, count};
use crate::authoring;
use crate::display::finding::Finding;
use crate::input::Input;
use crate::languages::{Catalog, Clues, Language, is_grammar_file};
use crate::threads;

/// Findings that a program is given for one file.
const MOST_LISTED: usize = 1_000;
/// A run that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// Find the lexical errors of files and trees, and the mistakes of grammars
///
/// In a folder, files that are hidden, ignored by .gitignore, binary or in no known language are passed over.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexlight check src tests\n  lexlight check .lexlight/tiger.lexl")]
pub struct Args {
    /// Files and folders, or - for standard input
    #[arg(default_value = ".")]
    paths: Vec<PathBuf>,
    /// Show at most this many problems for a file; 0 shows all [default: 100, or 1000 as jsonl]
    #[arg(long, value_name = "N")]
    max_errors: Option<usize>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: Options,
}

struct Job {
    path: PathBuf,
    /// Found in a folder, not named by the user.
    walked: bool,
    chosen: Option<Arc<Language>>,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let catalog = Catalog::new();
    let jobs = list_jobs(args, &catalog)?;
    let default = if args.format == Format::Text { MOST_SHOWN } else { MOST_LISTED };
    let most = args.max_errors.map_or(default, |most| if most == 0 { usize::MAX } else { most });
    let progress = Progress::new(jobs.len());
    let check = |job: Result<Job>| {
        let result = check_file(&job?, args, &catalog, most);
        progress.advance();
        result
    };
    let results: Vec<_> = if jobs.len() > 1 {
        let pool = rayon::ThreadPoolBuilder::new().stack_size(threads::STACK).build()?;
        pool.install(|| jobs.into_par_iter().map(check).collect())
    } else {
        jobs.into_iter().map(check).collect()
    };
    progress.bar.finish_and_clear();
    print(results, args.format)
}

/// The files to check, in a stable order, with the errors met in looking for them.
fn list_jobs(args: &Args, catalog: &Catalog) -> Result<Vec<Result<Job>>> {
    let mut jobs = Vec::new();
    let mut seen = HashSet::new();
    let roots = shell::expand(&args.paths)?;
    let chosen = args.options.chosen(catalog, &roots[0])?;
    chosen.as_ref().map(|language| language.grammar()).transpose()?;
    for root in &roots {
        let mut job =
            |path: PathBuf, walked| seen.insert(path.clone()).then(|| Ok(Job { path, walked, chosen: chosen.clone() }));
        if !root.is_dir() {
            jobs.extend(job(root.clone(), false));
            continue;
        }
        for entry in ignore::WalkBuilder::new(root).require_git(false).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                    jobs.extend(job(entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned(), true));
                }
                Ok(_) => {}
                Err(error) => jobs.push(Err(anyhow!("cannot read {error}"))),
            }
        }
    }
    Ok(jobs)
}

/// `None` for a file that is passed over.
fn check_file(job: &Job, args: &Args, catalog: &Catalog, most: usize) -> Result<Option<Report>> {
    let Job { path, walked, chosen } = job;
    let language_for = |head: &str| match chosen {
        Some(language) => (!walked || language.could_claim(&Clues { path: Some(path), head, language_id: "" }))
            .then(|| language.clone()),
        None => detect(catalog, path, head),
    };
    let mut input = match Input::open(path, args.options.encoding) {
        Err(_) if *walked && language_for("").is_none() => return Ok(None),
        input => input?,
    };
    if *walked && input.is_binary() {
        return Ok(None);
    }
    let language = language_for(&input.head());
    // A project may claim `*.l` for a language of its own, and `*.ll` in a tree is seldom flex.
    if chosen.is_none() && language.as_ref().map_or(!walked && is_grammar_file(path), |it| it.is_of_grammars()) {
        let source = catalog.files.read(path)?;
        // Lisp and manual pages use `.l` too.
        let is_foreign =
            *walked && scanner_core::Format::of(&source) == scanner_core::Format::Flex && !source.text.contains("%%");
        return Ok((!is_foreign).then(|| check_grammar(&source, catalog)));
    }
    match language {
        Some(language) if input.is_presumed_utf8() && parts::is_clean(path, language.grammar()?) => {
            Ok(Some(Report::default()))
        }
        Some(language) => Report::of(&mut input, language.grammar()?, most, &args.options).map(Some),
        None if *walked => Ok(None),
        None => Err(unknown_language(&input)),
    }
}

fn check_grammar(source: &Arc<Source>, catalog: &Catalog) -> Report {
    let mistakes = authoring::mistakes(source, &catalog.files);
    let mut report = Report { findings: Finding::of_mistakes(&mistakes), ..Report::default() };
    for mistake in &mistakes {
        report.count(mistake.severity);
    }
    report
}

fn print(results: Vec<Result<Option<Report>>>, format: Format) -> Result<Outcome> {
    let mut out = terminal::styled_output();
    let (mut outcome, mut files, mut errors, mut warnings) = (Outcome::Clean, 0, 0, 0);
    // One bad grammar fails for each of its files.
    let mut failures = HashSet::new();
    for result in results.into_iter().filter_map(Result::transpose) {
        match result {
            Ok(report) => {
                for finding in &report.findings {
                    match format {
                        Format::Text => finding.write(&mut out)?,
                        Format::Jsonl => terminal::write_json_line(&mut out, finding)?,
                    }
                }
                out.flush()?;
                report.notes.iter().for_each(|note| terminal::note(note));
                outcome = outcome.max(report.outcome());
                (files, errors, warnings) = (files + 1, errors + report.errors, warnings + report.warnings);
            }
            Err(error) if failures.insert(format!("{error:#}")) => outcome = outcome.max(report_failure(&error)),
            Err(_) => {}
        }
    }
    if format == Format::Text && files != 1 && failures.is_empty() {
        terminal::note(&format!(
            "checked {}: {}, {}",
            count(files, "file"),
            count(errors, "error"),
            count(warnings, "warning")
        ));
    }
    Ok(outcome)
}

/// A bar on standard error, if that is a terminal, once the run has taken a while.
struct Progress {
    bar: ProgressBar,
    started: Instant,
}

impl Progress {
    fn new(files: usize) -> Progress {
        let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden());
        Progress { bar, started: Instant::now() }
    }

    fn advance(&self) {
        if self.started.elapsed() > PATIENCE && self.bar.is_hidden() {
            let style = ProgressStyle::with_template("checking {pos} of {len} files {wide_bar}");
            self.bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(1);
    }
}
