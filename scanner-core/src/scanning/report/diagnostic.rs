//! A problem, put into words.

use std::ops::Range;

use crate::spec::Severity;

/// A lexical error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The bytes at fault. It is empty where something is missing.
    pub span: Range<usize>,
    /// Whether the text is wrong, or only suspect.
    pub severity: Severity,
    /// A stable name for this sort of problem, such as `unexpected-character`.
    pub code: String,
    /// What is wrong. Characters of the input that could disturb a display are written as escapes.
    pub message: String,
    /// Text to put in place of the span, where one is known to mend it.
    pub fix: Option<String>,
    /// What the fix does, in a few words, where its text would not show that.
    pub remedy: Option<String>,
    /// Another place that bears on it.
    pub related: Option<Related>,
}

impl Diagnostic {
    /// One of the caller's own, with no fix.
    pub fn new(span: Range<usize>, severity: Severity, code: &str, message: String) -> Diagnostic {
        Diagnostic { span, severity, code: code.to_owned(), message, fix: None, remedy: None, related: None }
    }
}

/// A second place of a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// Its bytes.
    pub span: Range<usize>,
    /// What is to be seen there.
    pub message: String,
}

/// The errors and warnings of a text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Diagnostics {
    /// As many as were asked for, in the order of the text.
    pub first: Vec<Diagnostic>,
    /// How many there are in all.
    pub total: usize,
    /// How many of those are errors.
    pub errors: usize,
    /// The first sign that the text is in another dialect than the grammar's. It is not among the others. Unless
    /// the user chose the language, show it in their place.
    pub dialect: Option<Diagnostic>,
}
