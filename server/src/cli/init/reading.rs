//! What one grammar makes of the project's samples.

use std::collections::BTreeSet;
use std::ops::Range;

use scanner_core::{Diagnostic, Grammar, Kind, Match, Severity};

use super::project::ProjectFile;

/// A scanner that has lost its way finds errors to the end of the file; those say no more than the first few.
const MOST_ERRORS: usize = 30;
const MOST_INSPECTED: usize = 12;

pub struct Reading<'a> {
    pub grammar: Grammar,
    pub samples: Vec<Scanned<'a>>,
}

pub struct Scanned<'a> {
    pub file: &'a ProjectFile,
    /// They tile the text.
    pub tokens: Vec<Token>,
    /// The first on each line that has any.
    pub errors: Vec<Diagnostic>,
}

pub struct Token {
    pub span: Range<usize>,
    pub kind: Kind,
    /// Whether the scanner hands it on under a name.
    pub is_named: bool,
}

/// A place in one of the samples.
#[derive(Clone, Copy)]
pub struct Spot {
    pub sample: usize,
    pub offset: usize,
}

impl<'a> Reading<'a> {
    pub fn new(grammar: Grammar, files: &'a [ProjectFile]) -> Reading<'a> {
        let token = |it: Match| Token { span: it.span(), kind: it.kind(), is_named: it.name() != it.kind().name() };
        let scan = |file: &'a ProjectFile| Scanned {
            file,
            tokens: grammar.matches(&file.text).map(token).collect(),
            errors: errors(&grammar, &file.text, MOST_ERRORS),
        };
        Reading { samples: files.iter().map(scan).collect(), grammar }
    }

    pub fn error_count(&self) -> usize {
        self.samples.iter().map(|sample| sample.errors.len()).sum()
    }

    pub fn count(&self, kind: Kind) -> usize {
        self.samples.iter().flat_map(|sample| &sample.tokens).filter(|token| token.kind == kind).count()
    }

    /// The offsets that `find` gives for each sample.
    pub fn spots(&self, find: impl Fn(&Scanned) -> Vec<usize>) -> Vec<Spot> {
        let in_sample = |(sample, scanned)| find(scanned).into_iter().map(move |offset| Spot { sample, offset });
        self.samples.iter().enumerate().flat_map(in_sample).collect()
    }

    /// "a.x:3", or "3 files, such as a.x:3".
    pub fn describe(&self, spots: &[Spot]) -> String {
        let first = spots.first().map(|spot| self.samples[spot.sample].file.place(spot.offset)).unwrap_or_default();
        match file_count(spots) {
            0 | 1 => first,
            count => format!("{count} files, such as {first}"),
        }
    }

    /// The modes in which the scanner is at some of the spots.
    pub fn modes_at(&self, spots: &[Spot]) -> Vec<String> {
        let inspected = spots.iter().step_by(spots.len().div_ceil(MOST_INSPECTED).max(1));
        let modes = inspected.filter_map(|it| mode_at(&self.grammar, &self.samples[it.sample].file.text, it.offset));
        modes.collect::<BTreeSet<_>>().into_iter().collect()
    }
}

impl Scanned<'_> {
    pub fn text(&self, span: &Range<usize>) -> &str {
        let text = &self.file.text;
        &text[text.floor_char_boundary(span.start)..text.ceil_char_boundary(span.end)]
    }

    /// The index of the token that holds the byte at `offset`.
    pub fn index_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.span.end <= offset)
    }

    pub fn kind_at(&self, offset: usize) -> Kind {
        self.tokens.get(self.index_at(offset)).map_or(Kind::Skip, |token| token.kind)
    }

    /// Whether the scanner takes the byte for code, and not for a part of a comment, a string or the like.
    pub fn is_code(&self, offset: usize) -> bool {
        !matches!(self.kind_at(offset), Kind::Comment | Kind::String | Kind::Escape | Kind::Regexp | Kind::Macro)
    }

    /// Each line without its end, and where it starts.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let text = self.file.text.trim_start_matches('\u{feff}');
        let mut next = self.file.text.len() - text.len();
        text.split(['\n', '\r']).map(move |line| {
            let start = next;
            next += line.len() + 1;
            (start, line)
        })
    }

    pub fn has_error_in(&self, span: Range<usize>) -> bool {
        let from = &self.tokens[self.index_at(span.start)..];
        from.iter().take_while(|token| token.span.start < span.end).any(|token| token.kind == Kind::Error)
            || self.errors.iter().any(|error| span.contains(&error.span.start))
    }
}

/// `spots` are in the order of their samples.
pub fn file_count(spots: &[Spot]) -> usize {
    spots.chunk_by(|a, b| a.sample == b.sample).count()
}

/// The first error on each line, up to `most` of them.
pub fn errors(grammar: &Grammar, text: &str, most: usize) -> Vec<Diagnostic> {
    let (mut scanner, mut errors, mut line_end) = (grammar.scan(text), Vec::new(), 0);
    while errors.len() < most
        && let Some(batch) = scanner.next_batch()
    {
        for error in batch.diagnostics().filter(|it| it.severity == Severity::Error) {
            let start = error.span.start;
            if start >= line_end || error.code == "unclosed" {
                let rest = text.bytes().skip(start).position(|byte| byte == b'\n' || byte == b'\r');
                line_end = rest.map_or(usize::MAX, |length| start + length + 1);
                errors.push(error);
            }
        }
    }
    errors.truncate(most);
    errors
}

/// The mode in which the token at `offset` starts, if a rule can name it.
pub fn mode_at(grammar: &Grammar, text: &String, offset: usize) -> Option<String> {
    let mut checkpoints = grammar.checkpoints::<()>(text.len());
    checkpoints.update(text);
    let mode = checkpoints.inspect(offset, text)?.modes.pop()?;
    (!mode.contains('@')).then(|| mode.to_owned())
}
