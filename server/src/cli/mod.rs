//! The command line: one module for each command.

mod check;
mod explain;
mod highlight;
mod init;
mod languages;
mod lsp;
mod scan;
mod terminal;
mod test;
mod tokens;

use std::io;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand, ValueEnum};
use scanner_core::GrammarError;

const EXAMPLES: &str = "\
Examples:
  lexlight highlight main.c                  Show a file in colour
  lexlight check src                         Find the lexical errors of a tree
  lexlight tokens --grammar scanner.l a.txt  List the tokens that a flex file gives
  lexlight init tiger --files '*.tig'        Start a language of your own

Exit status: 0 if all is clean, 1 for lexical errors, 2 if the job could not be done.";

/// Colours and lexical errors for any language, from one Lex-style grammar or flex file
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
    Init(init::Args),
    Test(test::Args),
    Languages(languages::Args),
    /// Print a script that completes lexlight's arguments in a shell
    #[command(after_help = "Example:\n  source <(lexlight completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// How a command ended; a later one outranks an earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Clean = 0,
    FoundErrors = 1,
    Failed = 2,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One JSON object a line
    Jsonl,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let Cli { command, color } = Cli::parse();
    terminal::choose_colour(color);
    let result = match command {
        Command::Lsp(args) => lsp::run(&args),
        Command::Tokens(args) => tokens::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Highlight(args) => highlight::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Init(args) => init::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Languages(args) => languages::run(&args),
        Command::Completions { shell } => completions(shell),
    };
    ExitCode::from(result.unwrap_or_else(|error| report_failure(&error)) as u8)
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<Outcome> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lexlight", &mut script);
    io::Write::write_all(&mut io::stdout(), &script)?;
    Ok(Outcome::Clean)
}

/// Says why a job could not be done. A reader that has seen enough, like `head`, is no failure.
fn report_failure(error: &anyhow::Error) -> Outcome {
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
        return Outcome::Clean;
    }
    match error.downcast_ref::<GrammarError>() {
        Some(grammar) => terminal::findings(&crate::display::finding::Finding::of_mistakes(grammar.mistakes())),
        None => terminal::error(&format!("{error:#}")),
    }
    Outcome::Failed
}
