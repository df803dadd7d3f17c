//! The directives of a `.lexl` header, which also tell such a file from one in another format.

/// Every directive, with how it is written.
pub const DIRECTIVES: &[(&str, &str)] = &[
    ("%language", "%language NAME"),
    ("%files", "%files GLOB…"),
    ("%shebang", "%shebang GLOB…"),
    ("%aliases", "%aliases NAME…"),
    ("%comment", r#"%comment "//" or %comment "/*" "*/""#),
    ("%brackets", "%brackets () [] {}"),
    ("%caseless", "%caseless"),
    ("%latin1", "%latin1"),
    ("%require", "%require utf8 or %require utf8 lf"),
    ("%mode", "%mode NAME includes MODE…"),
    ("%import", r#"%import "FILE" or %import LANGUAGE, perhaps with `as NAME`"#),
    ("%kind", "%kind KIND NAME… <MODE>… or %kind NAME = KIND SCOPE"),
    ("%keywords", "%keywords WORD…"),
    ("%start", "%start MODE, perhaps with `unless imported`"),
    ("%local", "%local VARIABLE…"),
];

/// Whether a line that starts with `word` shows that its file has a header. In format 1 a file of rules alone
/// could have one for `%start`, `%local`, `%latin1` or `%require`, and flex has a `%start` of its own.
pub fn tells_header(word: &str) -> bool {
    !matches!(word, "%start" | "%local" | "%latin1" | "%require") && DIRECTIVES.iter().any(|(name, _)| *name == word)
}
