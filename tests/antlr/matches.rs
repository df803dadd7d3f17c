//! Answers the questions of `scanners.py` with the library, so that a grammar is compiled once for all its texts.

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;
use std::{fs, io};

use scanner_core::{Grammar, Severity, Source};

fn main() -> Result<(), Box<dyn Error>> {
    let mut grammar = None;
    for line in io::stdin().lines() {
        let line = line?;
        let words: Vec<&str> = line.split('\t').collect();
        match (&words[..], &grammar) {
            (["load", path], _) => {
                let mut imports = |from: &Source, path: &str| read(&Path::new(&from.name).with_file_name(path));
                let loaded = Grammar::load(&read(Path::new(path))?, &mut imports);
                grammar = loaded.inspect_err(|error| eprintln!("{error}")).ok();
                println!("{}", if grammar.is_some() { "loaded" } else { "refused" });
            }
            (["scan", text, output], Some(grammar)) => {
                fs::write(output, rows(grammar, &fs::read_to_string(text)?)?)?;
                println!();
            }
            (["errors", text], Some(grammar)) => println!("{}", first_error(grammar, &fs::read_to_string(text)?)),
            (["kinds", text], Some(grammar)) => println!("{}", kinds(grammar, &fs::read_to_string(text)?)),
            (["time", text], Some(grammar)) => {
                let text = fs::read_to_string(text)?;
                let start = Instant::now();
                std::hint::black_box(
                    grammar.matches(&text).map(|found| found.span().len() + found.kind() as usize).sum::<usize>(),
                );
                println!("{}", start.elapsed().as_nanos());
            }
            _ => return Err(format!("cannot answer: {line}").into()),
        }
    }
    Ok(())
}

fn read(path: &Path) -> Result<Arc<Source>, String> {
    let bytes = fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(Source::new(path.display().to_string(), String::from_utf8_lossy(&bytes)))
}

fn rows(grammar: &Grammar, text: &str) -> Result<String, std::fmt::Error> {
    let mut rows = String::new();
    for token in grammar.tokens(text).with_skipped().filter(|token| !token.span.is_empty()) {
        if token.rule_line == 0 {
            return Ok(rows + "error\n");
        }
        writeln!(rows, "{} {}", token.span.end, token.name)?;
    }
    Ok(rows)
}

fn kinds(grammar: &Grammar, text: &str) -> String {
    let pairs: BTreeSet<_> = grammar.tokens(text).with_skipped().map(|token| (token.kind, token.name)).collect();
    let pairs: Vec<_> = pairs.iter().map(|(kind, name)| format!("{kind} {}", name.replace('\t', " "))).collect();
    pairs.join("\t")
}

fn first_error(grammar: &Grammar, text: &str) -> String {
    let mut tokens = grammar.tokens(text);
    while tokens.next().is_some() {}
    let diagnostics = tokens.take_diagnostics();
    let Some(error) = diagnostics.iter().find(|it| it.severity == Severity::Error) else { return String::new() };
    let line = 1 + text.as_bytes()[..error.span.start].iter().filter(|&&byte| byte == b'\n').count();
    format!("{line}: {}", error.message.replace(['\n', '\r'], " "))
}
