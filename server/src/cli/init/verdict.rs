//! The last words of `init --from`: how many files are clean, and what to add for the others.

use std::cmp::Reverse;
use std::io::{self, Write};
use std::path::Path;

use rayon::prelude::*;
use scanner_core::{Diagnostic, Grammar};

use super::draft::{in_modes, likely_kind};
use super::names::quoted;
use super::project::{ProjectFile, is_meant_to_fail};
use super::reading::{errors, mode_at};
use crate::cli::terminal::count;
use crate::display::escape;

const MOST_CAUSES: usize = 5;
const LONGEST_QUOTE: usize = 60;

pub struct Verdict {
    /// Files that were scanned.
    read: usize,
    unreadable: usize,
    /// Files with errors that seem to be tests of errors.
    meant_to_fail: usize,
    /// Those of the other files, the commonest first.
    causes: Vec<Cause>,
}

/// The first error of some files.
struct Cause {
    files: usize,
    place: String,
    message: String,
    /// The rule that would accept it.
    remedy: String,
}

enum Outcome {
    Unreadable,
    Clean,
    MeantToFail,
    Fails(Cause),
}

impl Verdict {
    pub fn of(grammar: &Grammar, paths: &[&Path]) -> Verdict {
        let has_valid = !paths.iter().all(|path| is_meant_to_fail(path));
        let check = |path: &&Path| {
            let Some(file) = ProjectFile::read(path) else { return Outcome::Unreadable };
            match errors(grammar, &file.text, 1).pop() {
                None => Outcome::Clean,
                Some(_) if has_valid && is_meant_to_fail(path) => Outcome::MeantToFail,
                Some(error) => Outcome::Fails(Cause::of(grammar, &file, error)),
            }
        };
        let mut verdict = Verdict { read: paths.len(), unreadable: 0, meant_to_fail: 0, causes: Vec::new() };
        for outcome in paths.par_iter().map(check).collect::<Vec<_>>() {
            match outcome {
                Outcome::Clean => {}
                Outcome::Unreadable => verdict.unreadable += 1,
                Outcome::MeantToFail => verdict.meant_to_fail += 1,
                Outcome::Fails(cause) => match verdict.causes.iter_mut().find(|known| known.remedy == cause.remedy) {
                    Some(known) => known.files += 1,
                    None => verdict.causes.push(cause),
                },
            }
        }
        verdict.read -= verdict.unreadable;
        verdict.causes.sort_by_key(|cause| Reverse(cause.files));
        verdict
    }

    pub fn write(&self, out: &mut dyn Write, globs: &str, grammar: &Path) -> io::Result<()> {
        let clean = self.read - self.meant_to_fail - self.causes.iter().map(|cause| cause.files).sum::<usize>();
        if self.unreadable > 0 {
            writeln!(out, "Left out {}: too large, or not readable as text.", count(self.unreadable, "file"))?;
        }
        if self.read == 0 {
            return writeln!(out, "No file here matches {globs}, so the grammar was tried on none.");
        }
        writeln!(out, "{clean} of {} {} clean.", count(self.read, "file"), if self.read == 1 { "is" } else { "are" })?;
        if self.meant_to_fail > 0 {
            writeln!(out, "  In {}, the path suggests that the errors are meant.", count(self.meant_to_fail, "file"))?;
        }
        for Cause { files, place, message, remedy } in self.causes.iter().take(MOST_CAUSES) {
            let others =
                if *files > 1 { format!(" (and in {})", count(files - 1, "other file")) } else { String::new() };
            writeln!(out, "  {}: {}{others}", escape::line(place), escape::line(message))?;
            writeln!(out, "    If that is valid, add to {}:  {}", grammar.display(), escape::line(remedy))?;
        }
        if self.causes.len() > MOST_CAUSES {
            writeln!(out, "  For the rest, run lexlight check .")?;
        }
        Ok(())
    }
}

impl Cause {
    fn of(grammar: &Grammar, file: &ProjectFile, error: Diagnostic) -> Cause {
        let whole = &file.text;
        let start = whole.floor_char_boundary(error.span.start);
        let text = &whole[start..whole.ceil_char_boundary(error.span.end.min(start + LONGEST_QUOTE))];
        let modes_at = |offset| in_modes(mode_at(grammar, whole, offset).as_slice());
        let remedy = match text {
            _ if error.code == "unclosed" || text.is_empty() => {
                format!("{}<<EOF>> skip", modes_at(whole.len().saturating_sub(1)))
            }
            "\n" | "\r\n" | "\r" => format!(r"{}\n skip", modes_at(start)),
            _ => format!("{}{} {}", modes_at(start), quoted(text), likely_kind(text)),
        };
        Cause { files: 1, place: file.place(start), message: error.message, remedy }
    }
}
