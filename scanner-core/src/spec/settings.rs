//! What a grammar says about its language, apart from the rules.

use std::sync::Arc;

use super::OwnKind;

/// What a grammar says about its language, apart from the rules.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The name after `%language`.
    pub name: Option<String>,
    /// Globs for the files of the language.
    pub files: Vec<String>,
    /// Globs for the interpreters that a `#!` line may name.
    pub shebangs: Vec<String>,
    /// Other names of the language.
    pub aliases: Vec<String>,
    /// What starts a comment that runs to the end of the line.
    pub line_comment: Option<String>,
    /// What opens and what closes a block comment.
    pub block_comment: Option<(String, String)>,
    /// Each opening bracket with its closing one.
    pub brackets: Vec<(char, char)>,
    /// Whether a file in another encoding than UTF-8 is wrong. A scan sees only decoded text, so whoever reads the
    /// file must check.
    pub requires_utf8: bool,
    /// Whether a CR that no LF follows is wrong. A scan takes it for a line end, so the same holds.
    pub requires_lf: bool,
    /// The kinds that the grammar declares.
    pub own_kinds: Vec<Arc<OwnKind>>,
}
