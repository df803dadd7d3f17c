//! A language's place in the editor.

/// How a language is to stand among the editor's others.
pub struct Placement<'a> {
    pub name: &'a str,
    pub id: &'a str,
    /// The folders in which it claims files, or `None` for everywhere.
    pub folders: Option<&'a [String]>,
    /// The names that other languages answer to, in lower case.
    pub taken_names: &'a [String],
}

impl Placement<'_> {
    /// The `scopeName` that the language's TextMate grammar must have.
    pub fn scope_name(&self) -> String {
        format!("source.{}.lexlight", self.id)
    }

    pub(super) fn is_free(&self, name: &str) -> bool {
        !self.taken_names.contains(&name.to_lowercase())
    }
}
