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
}
