//! `lexlight highlight`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use super::outcome::Outcome;
use super::scan::{MOST_SHOWN, Options, Report};
use super::terminal;
use crate::display::escape;
use crate::display::finding::Finding;
use crate::display::theme::{self, Tint};
use crate::input::is_continuation;

const EXAMPLES: &str = "\
Examples:
  lexlight highlight main.c | less -R
  lexlight highlight --format html main.c > main.html
  lexlight highlight --format html --fragment main.c >> page.html
  lexlight highlight --style-sheet > lexlight.css";

/// Show a file in colour, with its errors underlined
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file, or - for standard input
    #[arg(required_unless_present = "style_sheet")]
    file: Option<PathBuf>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Write HTML with only a <pre>, for a page of your own
    #[arg(long)]
    fragment: bool,
    /// Print the CSS for fragments, light and dark
    #[arg(long, conflicts_with_all = ["file", "fragment"])]
    style_sheet: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// With a terminal's colours, also in a pipe
    #[value(alias = "ansi", alias = "terminal")]
    Text,
    /// A page that stands alone
    Html,
}

pub fn run(args: &Args) -> Result<Outcome> {
    let Some(file) = &args.file else {
        io::stdout().write_all(theme::fragment_style_sheet().as_bytes())?;
        return Ok(Outcome::Clean);
    };
    let format = if args.fragment { Format::Html } else { args.format };
    let (mut input, grammar) = args.options.open(file)?;
    let report = Report::of(&mut input, &grammar, MOST_SHOWN, &args.options)?;
    let coloured = !terminal::colour_is_refused();
    let mut painter = Painter {
        out: terminal::raw_output(),
        format,
        class_prefix: if args.fragment { theme::FRAGMENT_PREFIX } else { "" },
        coloured,
        run: Vec::new(),
        look: Look { tint: Tint::Plain, finding: None },
    };
    if args.fragment {
        write!(painter.out, r#"<pre class="lexlight"><code>"#)?;
    } else if format == Format::Html {
        let (title, style) = (escape::html(&input.name), theme::page_style_sheet());
        write!(
            painter.out,
            "<!doctype html>\n<meta charset=\"utf-8\">\n<title>{title}</title>\n<style>\n{style}</style>\n<pre>\n"
        )?;
    }
    input.read(|chunks| {
        let mut scanner = grammar.scan_chunks(chunks);
        let mut findings = report.findings.iter().peekable();
        while let Some(batch) = scanner.next_batch() {
            for found in batch.matches() {
                while findings.next_if(|finding| finding.span.end <= found.start).is_some() {}
                let finding = findings.peek().copied().filter(|finding| finding.span.start < found.end);
                let text = batch.text_of(found);
                let text = text.strip_prefix("\u{feff}".as_bytes()).filter(|_| found.start == 0).unwrap_or(text);
                painter.add(text, Look { tint: Tint::of_match(found), finding })?;
            }
        }
        Ok(painter.write_run()?)
    })?;
    if format == Format::Html {
        writeln!(painter.out, "{}</pre>", if args.fragment { "</code>" } else { "" })?;
    }
    painter.out.flush()?;
    Ok(report.print_aside())
}

#[derive(Clone, Copy)]
struct Look<'a> {
    tint: Tint,
    /// What it is underlined for.
    finding: Option<&'a Finding>,
}

/// Gathers neighbours that look alike into runs, and writes those.
struct Painter<'a, Out> {
    out: Out,
    format: Format,
    class_prefix: &'static str,
    coloured: bool,
    run: Vec<u8>,
    look: Look<'a>,
}

impl<'a, Out: Write> Painter<'a, Out> {
    fn add(&mut self, text: &[u8], look: Look<'a>) -> io::Result<()> {
        const LONGEST_RUN: usize = 16 << 10;
        let Some(&first) = text.first() else { return Ok(()) };
        let same = look.tint == self.look.tint
            && look.finding.map(std::ptr::from_ref) == self.look.finding.map(std::ptr::from_ref);
        // A flex rule can end inside a character or a CRLF.
        let joined = is_continuation(first) || first == b'\n' && self.run.ends_with(b"\r");
        if !joined && (!same || self.run.len() > LONGEST_RUN) {
            self.write_run()?;
            self.look = look;
        }
        self.run.extend_from_slice(text);
        Ok(())
    }

    fn classes(&self, names: &str) -> String {
        names.split_whitespace().map(|name| format!("{}{name}", self.class_prefix)).collect::<Vec<_>>().join(" ")
    }

    fn write_run(&mut self) -> io::Result<()> {
        let text = String::from_utf8_lossy(&self.run).replace("\r\n", "\n").replace('\r', "\n");
        self.run.clear();
        let Look { tint, finding } = self.look;
        match (self.format, finding) {
            (Format::Html, Some(finding)) => {
                let title = escape::html(&finding.message);
                let classes = self.classes(&format!("{} squiggle", tint.class()));
                write!(self.out, r#"<span class="{classes}" title="{title}">{}</span>"#, escape::html(&text))
            }
            (Format::Html, None) if tint == Tint::Plain => self.out.write_all(escape::html(&text).as_bytes()),
            (Format::Html, None) => {
                let classes = self.classes(tint.class());
                write!(self.out, r#"<span class="{classes}">{}</span>"#, escape::html(&text))
            }
            (Format::Text, _) => {
                let style = if finding.is_some() { Tint::Error.style().underline() } else { tint.style() };
                // A pager forgets the colour at each line's end.
                for (index, line) in text.split('\n').enumerate() {
                    let style = if self.coloured && !line.is_empty() { style } else { anstyle::Style::new() };
                    write!(self.out, "{}{style}{}{style:#}", if index > 0 { "\n" } else { "" }, escape::line(line))?;
                }
                Ok(())
            }
        }
    }
}
