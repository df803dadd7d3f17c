//! Takes a sample apart into the text to scan and the assertions about it.

use std::ops::Range;
use std::sync::Arc;

use scanner_core::{Mistake, Place, Settings, Source};

use super::expectation::Expectation;

pub struct Sample {
    source: Arc<Source>,
    /// The file without its assertion lines.
    pub text: String,
    lines: Vec<Line>,
    pub assertions: Vec<Assertion>,
    /// Assertion lines that make no sense.
    pub malformed: Vec<Mistake>,
}

/// A line that is no assertion.
struct Line {
    /// In the text, without its line end.
    span: Range<usize>,
    /// Where it starts in the file.
    origin: usize,
}

pub struct Assertion {
    /// Where each character above the carets is in the text. The end of the line counts as one.
    pub characters: Vec<Range<usize>>,
    pub expectation: Expectation,
}

impl Sample {
    pub fn read(source: &Arc<Source>, header: &Settings) -> Sample {
        let mut comments = vec![("//", ""), ("#", "")];
        comments.extend(header.line_comment.iter().map(|opener| (opener.as_str(), "")));
        comments.extend(header.block_comment.iter().map(|(opener, closer)| (opener.as_str(), closer.as_str())));

        let text = source.text[..source.start()].to_owned();
        let mut sample = Sample { source: source.clone(), text, lines: vec![], assertions: vec![], malformed: vec![] };
        // Where the characters of the last line start, found when an assertion first needs them.
        let mut columns = None;
        for (span, end) in lines(source) {
            let line = &source.text[span.clone()];
            let Some((carets, expectation)) = comments.iter().find_map(|&comment| split(line, comment, header)) else {
                let start = sample.text.len();
                sample.lines.push(Line { span: start..start + line.len(), origin: span.start });
                sample.text.push_str(&source.text[span.start..end]);
                columns = None;
                continue;
            };
            match sample.assertion(&carets, Expectation::parse(expectation, header), &mut columns) {
                Ok(assertion) => sample.assertions.push(assertion),
                Err(cause) => sample.malformed.push(Place::new(source, span.clone()).error("bad-assertion", cause)),
            }
            // A file that ends without a line end still does.
            if let Some(last) = sample.lines.last().filter(|_| end == span.end) {
                sample.text.truncate(last.span.end);
            }
        }
        sample
    }

    fn assertion(
        &self,
        carets: &[usize],
        expectation: Result<Expectation, String>,
        columns: &mut Option<Vec<usize>>,
    ) -> Result<Assertion, String> {
        let expectation = expectation?;
        let Line { span, .. } = self.lines.last().ok_or("there is no line above this assertion")?;
        let columns = columns.get_or_insert_with(|| {
            let starts = self.text[span.clone()].char_indices().map(|(at, _)| span.start + at);
            starts.chain([span.end, span.end + 1]).collect()
        });
        let characters = carets.iter().map(|&column| Some(*columns.get(column)?..*columns.get(column + 1)?));
        let characters = characters.collect::<Option<_>>().ok_or("the carets go past the end of the line above")?;
        Ok(Assertion { characters, expectation })
    }

    /// The bytes that a caret must point at to mean `span`. What is missing at the very end counts as
    /// missing at the end of the last line.
    pub fn target(&self, span: &Range<usize>) -> Range<usize> {
        let start = span.start.min(self.lines.last().map_or(0, |line| line.span.end));
        start..span.end.max(start + 1)
    }

    /// Where a stretch of the text is in the file, as far as the end of its first line.
    pub fn place(&self, span: &Range<usize>) -> Place {
        let before = self.lines.partition_point(|line| line.span.start <= span.start);
        let Some(line) = self.lines.get(before.saturating_sub(1)) else { return Place::new(&self.source, 0..0) };
        let in_file = |at: usize| line.origin + at.clamp(line.span.start, line.span.end) - line.span.start;
        Place::new(&self.source, in_file(span.start)..in_file(span.end))
    }
}

/// Each line without its line end, and where the next one starts.
fn lines(source: &Source) -> impl Iterator<Item = (Range<usize>, usize)> {
    let mut start = source.start();
    std::iter::from_fn(move || {
        let rest = source.text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = rest.find(['\n', '\r']).unwrap_or(rest.len());
        let line_end = if rest[length..].starts_with("\r\n") { 2 } else { usize::from(length < rest.len()) };
        let span = start..start + length;
        start = span.end + line_end;
        Some((span, start))
    })
}

/// The columns that an assertion line points at, and what follows the carets. `None` for any other line.
fn split<'a>(line: &'a str, (opener, closer): (&str, &str), settings: &Settings) -> Option<(Vec<usize>, &'a str)> {
    let column_of = |rest: &str| line[..line.len() - rest.len()].chars().count();
    let comment = line.trim_start();
    let body = comment.strip_prefix(opener)?.trim_start();
    let (carets, rest) = match body.strip_prefix("<-") {
        Some(rest) => (vec![column_of(comment)], rest),
        None if body.starts_with('^') => {
            let marks = body[..body.len() - body.trim_start_matches(['^', ' ', '\t']).len()].trim_end();
            let first = column_of(body);
            (marks.match_indices('^').map(|(at, _)| first + at).collect(), &body[marks.len()..])
        }
        None => return None,
    };
    let expectation = rest.trim().strip_suffix(closer).unwrap_or(rest).trim();
    // `# ^[a-z]+` and `// <-----` are comments like any other.
    let is_meant =
        rest.is_empty() || rest.starts_with(char::is_whitespace) || Expectation::parse(expectation, settings).is_ok();
    is_meant.then_some((carets, expectation))
}
