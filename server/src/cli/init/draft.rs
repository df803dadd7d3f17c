//! The grammar that `init --from` is about to write.

use scanner_core::Kind;

use crate::display::escape;

/// Lines that make up for one thing that the imported file does not show.
#[derive(Clone, Default)]
pub struct Override {
    /// What it is, in a few words: "the `//` comments".
    pub subject: String,
    /// A sentence on what in the project calls for it.
    pub why: String,
    pub directives: Vec<String>,
    pub rules: Vec<String>,
}

#[derive(Clone)]
pub struct Draft {
    /// The header up to the import, and from there on up to the place for rules.
    start: String,
    middle: String,
    pub overrides: Vec<Override>,
}

impl Draft {
    /// `import` is the quoted path, for the place that `template` has for it.
    pub fn new(template: &str, import: &str) -> Draft {
        let (before, after) = template.rsplit_once("@IMPORT@").unwrap_or((template, ""));
        Draft { start: format!("{before}{import}\n"), middle: after.trim_start().to_owned(), overrides: Vec::new() }
    }

    pub fn with(&self, new: Override) -> Draft {
        let mut draft = self.clone();
        draft.overrides.push(new);
        draft
    }

    pub fn text(&self) -> String {
        let block = |why: &str, lines: &[String]| format!("\n// {}\n{}\n", escape::line(why), lines.join("\n"));
        let (mut directives, mut rules) = (String::new(), String::new());
        let mut written: Vec<&String> = Vec::new();
        for it in &self.overrides {
            let new: Vec<String> = it.directives.iter().filter(|line| !written.contains(line)).cloned().collect();
            written.extend(&it.directives);
            if !new.is_empty() {
                let for_editors = format!("For editors, which are to know of {}.", it.subject);
                directives += &block(if it.rules.is_empty() { &it.why } else { &for_editors }, &new);
            }
            if !it.rules.is_empty() {
                rules += &block(&it.why, &it.rules);
            }
        }
        format!("{}{directives}\n{}{rules}", self.start, self.middle)
    }
}

/// What stands before a pattern for it to apply in `modes`.
pub fn in_modes(modes: &[String]) -> String {
    if modes.iter().all(|mode| mode == "INITIAL") { String::new() } else { format!("<{}>", modes.join(",")) }
}

/// The kind that a text would have in most languages.
pub fn likely_kind(text: &str) -> Kind {
    match text.chars().next() {
        Some('"' | '\'') if text.len() > 1 => Kind::String,
        Some(first) if first.is_ascii_digit() => Kind::Number,
        Some(first) if first.is_alphabetic() || first == '_' => Kind::Variable,
        Some(first) if first.is_whitespace() || first.is_control() => Kind::Skip,
        _ => Kind::Operator,
    }
}
