//! `lexlight tokens`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use scanner_core::{Token, Value};
use serde::Serialize;

use super::format::Format;
use super::outcome::Outcome;
use super::scan::{MOST_SHOWN, Options, Report};
use super::terminal;
use crate::display::escape;

/// List a file's tokens, with their names, values and symbols
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexlight tokens main.c\n  echo '[1, 2]' | lexlight tokens --lang json --format jsonl -"
)]
pub struct Args {
    /// The file, or - for standard input
    file: PathBuf,
    /// Include skipped text, so that the tokens tile the input
    #[arg(long)]
    all: bool,
    /// List what a parser gets: no comments, a string as one token, tokens such as INDENT, and the end
    #[arg(long, conflicts_with = "all")]
    parser: bool,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: Options,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let (mut input, grammar) = args.options.open(&args.file)?;
    // This pass also settles the encoding, before anything is printed.
    let report = Report::of(&mut input, &grammar, MOST_SHOWN, &args.options)?;
    let mut out = terminal::raw_output();
    let mut write = |token: &Token| match args.format {
        Format::Text => write_text(&mut out, token),
        Format::Jsonl => terminal::write_json_line(&mut out, &Row::new(token)),
    };
    input.read(|chunks| {
        if args.parser {
            let text: String = chunks.collect();
            let mut lexer = grammar.lexer(&text);
            lexer.try_for_each(|lexeme| write(&lexeme))?;
            return Ok(write(&lexer.next_token())?);
        }
        let stream = grammar.stream(chunks);
        let mut stream = if args.all { stream.with_skipped() } else { stream }.without_diagnostics();
        while let Some(token) = stream.next_token() {
            write(&token)?;
        }
        Ok(())
    })?;
    out.flush()?;
    Ok(report.print_aside())
}

fn write_text(out: &mut impl Write, token: &Token) -> io::Result<()> {
    let place = format!("{}:{}", token.row, token.column);
    let kind = token.own_kind.map_or(token.kind.name(), |own| &own.name);
    let style = token.modifiers.names().fold(kind.to_owned(), |style, modifier| style + "." + modifier);
    let name = if token.name == kind { "" } else { token.name };
    write!(out, "{place:<8} {:<12} {:<12} {:?}", escape::line(&style), escape::line(name), token.text)?;
    if let Some(value) = &token.value {
        write!(out, " = {value}")?;
    }
    if let Some(symbol) = token.symbol {
        write!(out, " #{symbol}")?;
    }
    writeln!(out)
}

#[derive(Serialize)]
struct Row<'a> {
    start: usize,
    end: usize,
    line: usize,
    column: usize,
    kind: &'static str,
    text: &'a str,
    rule: usize,
    name: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    modifiers: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    own_kind: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scope: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value_type: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<usize>,
}

impl<'a> Row<'a> {
    fn new(token: &'a Token) -> Row<'a> {
        let (value_type, value) = token.value.as_ref().map(json_value).unzip();
        Row {
            start: token.span.start,
            end: token.span.end,
            line: token.row,
            column: token.column,
            kind: token.kind.name(),
            text: &token.text,
            rule: token.rule_line,
            name: token.name,
            modifiers: token.modifiers.names().collect(),
            own_kind: token.own_kind.map(|own| &*own.name),
            scope: token.own_kind.map(|own| &*own.scope),
            value_type,
            value: value.flatten(),
            symbol: token.symbol,
        }
    }
}

/// A number that a reader of JSON might round is written as a string.
fn json_value(value: &Value) -> (&'static str, Option<serde_json::Value>) {
    match value {
        Value::Integer(number) if number.unsigned_abs() < 1 << 53 => ("integer", Some((*number as i64).into())),
        Value::Integer(number) => ("integer", Some(number.to_string().into())),
        Value::Float(number) if number.is_finite() => ("float", Some((*number).into())),
        Value::Float(number) => ("float", Some(number.to_string().into())),
        Value::Text(text) => ("text", Some(text.as_str().into())),
        Value::Bytes(bytes) => ("bytes", Some(bytes.as_slice().into())),
        _ => ("too-large", None),
    }
}
