//! `lexlight lsp`

use std::io::{self, BufReader};

use anyhow::Result;
use tracing::level_filters::LevelFilter;

use super::outcome::Outcome;
use crate::lsp;

/// Serve an editor: the Language Server Protocol on standard input and output
#[derive(clap::Args)]
pub struct Args {
    /// Accepted because clients pass it; there is no other transport
    #[arg(long)]
    stdio: bool,
    /// Accepted because clients pass it; the id comes again in `initialize`
    #[arg(long = "clientProcessId", hide = true)]
    client_process_id: Option<String>,
    /// What to log to standard error: off, error, warn, info, debug or trace
    #[arg(long, value_name = "LEVEL", default_value = "warn")]
    log: LevelFilter,
}

pub fn run(args: &Args) -> Result<Outcome> {
    lsp::log::start(args.log)?;
    let was_shut_down = lsp::serve(BufReader::with_capacity(64 << 10, io::stdin().lock()), lsp::unbuffered_stdout()?)?;
    lsp::log::flush();
    // The protocol asks for 1 if no shutdown came first.
    Ok(if was_shut_down { Outcome::Clean } else { Outcome::FoundErrors })
}
