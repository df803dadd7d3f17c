//! The command line: one module for each command.

mod check;
mod explain;
mod export;
mod files;
mod format;
mod generate;
mod highlight;
mod init;
mod languages;
mod lsp;
mod outcome;
mod parts;
mod requirements;
mod scan;
mod shell;
mod terminal;
mod test;
mod tokens;

use std::io;
use std::process::ExitCode;
use std::thread::JoinHandle;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};

use crate::threads;
use outcome::{Outcome, report_failure};

const EXAMPLES: &str = "\
Examples:
  lexlight highlight main.c                  Show a file in colour
  lexlight check src                         Find the lexical errors of a tree
  lexlight tokens --grammar scanner.l a.txt  List the tokens that a flex file gives
  lexlight init tiger --files '*.tig'        Start a language of your own

Exit status: 0 if all is clean, 1 for lexical errors, 2 if the job could not be done.";

/// Colours and lexical errors for any language, from one Lex-style grammar, flex file or ANTLR grammar
#[derive(Parser)]
#[command(name = "lexlight", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// When to use colours; NO_COLOR turns them off too
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(Subcommand)]
enum Command {
    Lsp(lsp::Args),
    Tokens(tokens::Args),
    Check(check::Args),
    Highlight(highlight::Args),
    Explain(explain::Args),
    Generate(generate::Args),
    Export(export::Args),
    Init(init::Args),
    Test(test::Args),
    Languages(languages::Args),
    /// Print a script that completes lexlight's arguments in a shell
    #[command(after_help = "Example:\n  source <(lexlight completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    // The main thread's own stack is as small as the system likes.
    let outcome = match threads::spawn("command", run).map(JoinHandle::join) {
        Ok(Ok(result)) => result.unwrap_or_else(|error| report_failure(&error)),
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => report_failure(&anyhow::Error::new(error).context("cannot start a thread")),
    };
    ExitCode::from(outcome as u8)
}

fn run() -> anyhow::Result<Outcome> {
    let Cli { command, color } = Cli::parse();
    terminal::choose_colour(color);
    match command {
        Command::Lsp(args) => lsp::run(&args),
        Command::Tokens(args) => tokens::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Highlight(args) => highlight::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Init(args) => init::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Languages(args) => languages::run(&args),
        Command::Completions { shell } => completions(shell),
    }
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<Outcome> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lexlight", &mut script);
    io::Write::write_all(&mut io::stdout(), &script)?;
    Ok(Outcome::Clean)
}
