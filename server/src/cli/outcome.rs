//! How a command ends.

use std::io;

use scanner_core::GrammarError;

use super::terminal;
use crate::display::finding::Finding;

/// A later one outranks an earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Clean = 0,
    FoundErrors = 1,
    Failed = 2,
}

/// Says why a job could not be done. A reader that has seen enough, like `head`, is no failure.
pub fn report_failure(error: &anyhow::Error) -> Outcome {
    if error.downcast_ref::<io::Error>().is_some_and(has_no_reader) {
        return Outcome::Clean;
    }
    match error.downcast_ref::<GrammarError>() {
        Some(grammar) => terminal::findings(&Finding::of_mistakes(grammar.mistakes())),
        None => terminal::error(&format!("{error:#}")),
    }
    Outcome::Failed
}

pub fn has_no_reader(error: &io::Error) -> bool {
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
}
