//! Grammar files, places in them, and the mistakes found there.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// The text of one grammar file.
#[derive(Debug)]
pub struct Source {
    /// What messages call the file; usually its path.
    pub name: String,
    /// All that is in the file.
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    /// The size of the largest file that is read as a grammar.
    pub const MOST_BYTES: usize = crate::limits::GRAMMAR_BYTES;

    /// The file called `name`. Its ending tells the format.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Source> {
        let text: String = text.into();
        let bytes = text.as_bytes();
        let first = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let line_starts = std::iter::once(first).chain(ends.map(|at| at + 1)).collect();
        Arc::new(Source { name: name.into(), text, line_starts })
    }

    /// The offset of the first character, after any byte-order mark.
    pub fn start(&self) -> usize {
        self.line_starts[0]
    }

    /// The line of an offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset).max(1)
    }

    /// The line and column of an offset, from 1, in characters.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line(offset);
        let before = self.text.get(self.line_starts[line - 1]..offset).unwrap_or("");
        (line, before.chars().count() + 1)
    }
}

/// A stretch of a grammar file. It displays as `file:line:column`.
#[derive(Clone)]
#[non_exhaustive]
pub struct Place {
    /// The file.
    pub source: Arc<Source>,
    /// Its bytes.
    pub span: Range<usize>,
}

impl Place {
    /// Widens `span` to whole characters, since flex patterns are read byte by byte.
    pub fn new(source: &Arc<Source>, span: Range<usize>) -> Place {
        let text = &source.text;
        let start = text.floor_char_boundary(span.start);
        Place { source: source.clone(), span: start..text.ceil_char_boundary(span.end).max(start) }
    }

    /// What is written there.
    pub fn text(&self) -> &str {
        &self.source.text[self.span.clone()]
    }

    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.source.line(self.span.start)
    }

    /// An error at this place, for tools that check more than the compiler does.
    pub fn error(&self, code: &'static str, message: impl Into<String>) -> Mistake {
        Mistake {
            place: self.clone(),
            severity: Severity::Error,
            code,
            message: message.into(),
            related: None,
            fix: None,
        }
    }

    /// A warning at this place.
    pub fn warning(&self, code: &'static str, message: impl Into<String>) -> Mistake {
        Mistake { severity: Severity::Warning, ..self.error(code, message) }
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        Arc::ptr_eq(&self.source, &other.source) && self.span == other.span
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = self.source.line_column(self.span.start);
        write!(f, "{}:{line}:{column}", self.source.name)
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// How bad a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The text is wrong.
    Error,
    /// The text is valid, but probably not what was meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

/// Something wrong with a grammar. It displays as `file:line:column: severity: message`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mistake {
    /// Only an error keeps a grammar from compiling.
    pub severity: Severity,
    /// A stable name for this sort of mistake.
    pub code: &'static str,
    /// The cause and, where there is one, the remedy.
    pub message: String,
    /// Where it is.
    pub place: Place,
    /// A second place that bears on the mistake, with a label.
    pub related: Option<Box<(Place, String)>>,
    /// Text to put at its place, where one is known to mend it.
    pub fix: Option<Box<str>>,
}

impl Mistake {
    /// The name of the file that holds the mistake.
    pub fn file(&self) -> &str {
        &self.place.source.name
    }

    /// The bytes of that file that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.place.span.clone()
    }

    /// The line and column where the mistake starts, from 1, in characters.
    pub fn line_column(&self) -> (usize, usize) {
        self.place.source.line_column(self.place.span.start)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.place, self.severity, self.message)
    }
}

/// `; did you mean …?` with the candidate closest to `word`, or nothing if none is close.
pub fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    // Edit distance is quadratic, and a grammar may hold any number of names of any length.
    const LONGEST: usize = 48;
    const MOST: usize = 500;
    if word.len() > LONGEST {
        return String::new();
    }
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .take(MOST)
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= 3)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= (word.len() / 3).max(1))
        .min()
        .map_or_else(String::new, |(_, best)| format!("; did you mean `{best}`?"))
}
