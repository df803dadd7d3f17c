//! Completion in a `.lexl` file.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use scanner_core::internals::lexl::{CLAUSES, DIRECTIVES, REMOVE};
use scanner_core::internals::spec::{Place, Source};
use scanner_core::{Kind, Modifiers};

use super::context::{Wanted, header_length, is_name_part, wanted_at};
use super::outline::Outline;
use crate::display::escape;
use crate::languages::Files;

/// Characters of a pattern that are shown beside its name.
const LONGEST_DETAIL: usize = 60;

const VALUE_FORMS: &[(&str, &str)] = &[
    ("int", "an integer; a radix may follow"),
    ("float", "a floating-point number; 16 may follow"),
    ("text", "the text as it is"),
    ("escaped", "the text with backslash escapes decoded"),
    ("char", "char RADIX: the character with this code"),
    ("byte", "byte RADIX: the byte with this code"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Completion {
    pub label: String,
    /// One line of plain text.
    pub detail: String,
    /// The word at the cursor, which may be empty.
    pub replaces: Range<usize>,
}

/// All that may be written at `offset`; the editor narrows it by what has been typed.
pub fn complete(source: &Arc<Source>, files: &Files, offset: usize) -> Vec<Completion> {
    let outline = Outline::new(source, files);
    let Some((wanted, replaces)) = wanted_at(source, &outline.file, offset) else { return Vec::new() };
    // A name that is known only from the word being typed is no offer.
    let is_typed = |place: Option<&Place>| place.is_some_and(|it| it.source.name == source.name && it.span == replaces);
    // The flex reader makes up modes and variables, under names that no grammar can write.
    let is_name = |name: &str| name.chars().all(is_name_part);
    let Outline { spec, definitions, .. } = &outline;
    let each = |labels: &mut dyn Iterator<Item = &str>, detail: &dyn Fn(&str) -> &'static str| {
        labels.map(|label| (label.to_owned(), detail(label).to_owned())).collect()
    };
    let table = |rows: &[(&str, &str)]| rows.iter().map(|&(label, detail)| (label.into(), detail.into())).collect();
    let offers: Vec<(String, String)> = match wanted {
        Wanted::Directive => table(DIRECTIVES),
        Wanted::ValueForm => table(VALUE_FORMS),
        Wanted::Includes => table(&[("includes", "gives this mode the rules of others")]),
        Wanted::Kind => {
            let own = spec.header.own_kinds.iter().map(|own| &*own.name);
            let removal = spec.imported.first().map(|_| REMOVE);
            each(&mut Kind::ALL.iter().map(|kind| -> &str { kind.name() }).chain(own).chain(removal), &kind_detail)
        }
        Wanted::Guest => each(&mut spec.guests.iter().map(|guest| guest.name.text()), &|_| "imported language"),
        Wanted::Modifier => each(&mut Modifiers::NAMES.iter().copied(), &|_| "modifier"),
        Wanted::Clause => each(&mut CLAUSES.iter().copied(), &clause_detail),
        Wanted::TokenName => {
            let names = spec.rules.iter().filter_map(|rule| rule.action.name.as_deref());
            each(&mut names.filter(|name| *name != &source.text[replaces.clone()]), &|_| "token name")
        }
        Wanted::Mode | Wanted::Variable => {
            let (names, detail) =
                if wanted == Wanted::Mode { (&spec.modes, "mode") } else { (&spec.variables, "variable") };
            each(
                &mut (0..names.len())
                    .filter(|&at| !is_typed(names.place(at)) && is_name(names.name(at)))
                    .map(|at| names.name(at)),
                &|_| detail,
            )
        }
        Wanted::Definition => {
            let offer = |(name, body): &(Place, Option<Place>)| {
                (name.text().into(), body.as_ref().map_or_else(String::new, summary))
            };
            // A definition cannot use itself.
            let own = outline.file.definitions.iter().map(|it| &it.name).rfind(|name| name.span.start < offset);
            let own = own.filter(|_| offset <= header_length(source)).map(Place::text);
            definitions.iter().filter(|(name, _)| Some(name.text()) != own).map(offer).collect()
        }
        Wanted::Language => {
            let names = Source::built_in().filter_map(|it| Some(Path::new(&it.name).file_stem()?.to_str()?.to_owned()));
            names.map(|name| (name, "built-in language".to_owned())).collect()
        }
    };
    let mut seen = HashSet::new();
    let offers = offers.into_iter().filter(|(label, _)| seen.insert(label.clone()));
    offers.map(|(label, detail)| Completion { label, detail, replaces: replaces.clone() }).collect()
}

/// The start of a pattern, on one line.
pub fn summary(pattern: &Place) -> String {
    let mut chars = pattern.text().split(['\n', '\r']).flat_map(|line| line.trim().chars());
    let start: String = chars.by_ref().take(LONGEST_DETAIL).collect();
    format!("{}{}", escape::line(&start), if chars.next().is_some() { "…" } else { "" })
}

fn kind_detail(kind: &str) -> &'static str {
    match kind {
        "skip" => "kind: no token, as for white space",
        "error" => "kind: an error; a message may follow",
        "punctuation" => "kind: a token without a colour",
        "escape" => "kind: an escape in a string",
        REMOVE => "take the imported rule with this pattern away",
        _ => "kind",
    }
}

fn clause_detail(clause: &str) -> &'static str {
    match clause {
        "begin" => "begin MODE: replace the current mode",
        "push" => "push MODE: enter a mode",
        "pop" => "return to the mode before",
        "queue" => "queue MODE: put a mode in line",
        "dequeue" => "enter the first mode in line",
        "set" => "set NAME = VALUE: change a variable",
        "when" => "when NAME == VALUE: take part only while this holds",
        "error" => r#"error "message": report the match"#,
        "warning" => r#"warning "message": report the match as suspect"#,
        "unclosed" => r#"unclosed "message": report the token that entered this mode"#,
        "code" => "code NAME: the report's code",
        "fix" => r#"fix "text": a quick fix that replaces the match"#,
        "as" => "as NAME: the token's name for a parser",
        "value" => "value FORM: how to evaluate a constant",
        "dialect" => r#"dialect "name": the match is a sign of another dialect"#,
        "take" => "take VALUE: take so many more characters",
        "embed" => "embed NAME: another language scans the text of (?else)",
        _ => "",
    }
}
