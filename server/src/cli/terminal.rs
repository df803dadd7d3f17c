//! Standard output and standard error, with colours only where they are wanted.

use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::AutoStream;
use anstyle::AnsiColor;
use serde::Serialize;

use crate::display::escape;
use crate::display::finding::Finding;

const BUFFER: usize = 64 << 10;

pub fn choose_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
    }
}

/// Whether colours were turned off outright, rather than by a pipe.
pub fn colour_is_refused() -> bool {
    match anstream::ColorChoice::global() {
        anstream::ColorChoice::Auto => std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()),
        choice => choice == anstream::ColorChoice::Never,
    }
}

/// Standard output for text with styles. It must be flushed.
pub fn styled_output() -> BufWriter<AutoStream<StdoutLock<'static>>> {
    BufWriter::with_capacity(BUFFER, anstream::stdout().lock())
}

/// Standard output, byte for byte. It must be flushed.
pub fn raw_output() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(BUFFER, io::stdout().lock())
}

pub fn write_json_line(out: &mut impl Write, row: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, row)?;
    out.write_all(b"\n")
}

// If standard error is closed there is nowhere left to say so, hence the ignored results below.

pub fn error(message: &str) {
    remark("error", AnsiColor::BrightRed, message);
}

pub fn note(message: &str) {
    remark("note", AnsiColor::BrightCyan, message);
}

fn remark(label: &str, colour: AnsiColor, message: &str) {
    let style = colour.on_default().bold();
    let _ = writeln!(anstream::stderr(), "lexlight: {style}{label}:{style:#} {}", escape::line(message));
}

pub fn findings(findings: &[Finding]) {
    let mut out = BufWriter::new(anstream::stderr().lock());
    let _ = findings.iter().try_for_each(|finding| finding.write(&mut out));
}

/// `1 error`, `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
