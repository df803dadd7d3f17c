//! What a preprocessor or the system takes out before the scanner sees the text.

use scanner_core::Kind;

use super::proposal::{Proof, Proposal};
use crate::cli::init::draft::Override;
use crate::cli::init::names::quoted;
use crate::cli::init::reading::{Reading, Scanned};

/// A family of preprocessors.
struct Style {
    sign: char,
    words: &'static str,
    /// The mode for the rest of a directive's line.
    mode: &'static str,
}

const STYLES: [Style; 2] = [
    Style {
        sign: '#',
        words: "include define undef if ifdef ifndef elif else endif pragma error warning line",
        mode: "directive_line",
    },
    Style {
        sign: '`',
        words: "include define undef ifdef ifndef elsif else endif timescale default_nettype pragma line resetall",
        mode: "backtick_line",
    },
];

pub fn directives(reading: &Reading) -> Vec<Proposal> {
    STYLES.iter().flat_map(|style| style.propose(reading)).collect()
}

impl Style {
    /// Where each directive starts, and its word.
    fn find<'a>(&self, sample: &'a Scanned) -> impl Iterator<Item = (usize, &'a str)> {
        sample.lines().filter_map(|(start, line)| {
            let rest = line.trim_start().strip_prefix(self.sign)?.trim_start();
            let word = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
            let offset = start + line.len() - line.trim_start().len();
            self.words.split(' ').any(|known| known == word).then_some((offset, word))
        })
    }

    fn propose(&self, reading: &Reading) -> Vec<Proposal> {
        // A scanner may have a rule for the `#` of line marks, and reject what else follows it.
        let is_unknown = |sample: &Scanned, offset: usize| {
            let word = sample.file.text[offset..].find(char::is_alphabetic).map_or(offset, |at| offset + at);
            sample.is_code(offset) && sample.kind_at(offset) != Kind::Keyword || sample.kind_at(word) == Kind::Error
        };
        let spots =
            reading.spots(|it| self.find(it).map(|(offset, _)| offset).filter(|&at| is_unknown(it, at)).collect());
        // Prose such as `# if so, stop` is for the module of comments.
        let is_glued = |offset: usize, text: &str| !text[offset + 1..].starts_with([' ', '\t']);
        if !spots.iter().any(|spot| is_glued(spot.offset, &reading.samples[spot.sample].file.text)) {
            return Vec::new();
        }
        let mut words: Vec<&str> = self.words.split(' ').collect();
        for sample in &reading.samples {
            for (_, own) in self.find(sample).filter(|&(offset, _)| sample.kind_at(offset) == Kind::Keyword) {
                words.retain(|word| *word != own);
            }
        }
        let Style { sign, mode, .. } = self;
        let opener = format!(r"{}[ \t]*({})   macro push {mode}", quoted(&sign.to_string()), words.join("|"));
        let rest = format!(
            r#"<{mode}>{{
  "/*"(?until:"*/")|"//".*              comment
  \"([^"\\\n]|\\.)*\"|"<"[^ <>\n]+">"   string
  [0-9][0-9A-Za-z_.]*                   number
  [A-Za-z_][0-9A-Za-z_]*                macro
  [ \t]+|\\\n|.                         skip
  ""$                                   skip pop
}}"#
        );
        let change = Override {
            subject: format!("the directives that start with {sign}"),
            why: format!(
                "The scanner expects a preprocessor to take out the directives in {}.",
                reading.describe(&spots)
            ),
            directives: Vec::new(),
            rules: vec![opener, rest],
        };
        Proposal { change, proof: Proof::Colour { kind: Kind::Macro, spots: spots.clone() } }
            .where_needed(reading, &spots)
    }
}

/// Lines and words that are errors to the scanner, but that it is not meant to see.
pub fn odd_lines(reading: &Reading) -> Vec<Proposal> {
    let has_backticks = reading.samples.iter().any(|sample| STYLES[1].find(sample).next().is_some());
    let shebang = |sample: &Scanned| {
        let first = sample.lines().next().filter(|(_, line)| line.starts_with("#!"));
        first
            .filter(|&(start, line)| sample.has_error_in(start..start + line.len()))
            .map(|it| it.0)
            .into_iter()
            .collect()
    };
    let errors_before = |sample: &Scanned, test: &dyn Fn(&str) -> bool| {
        let starts = sample.errors.iter().map(|error| error.span.start);
        starts.filter(|&start| sample.file.text.get(start..).is_some_and(test)).collect()
    };
    let is_joint = |rest: &str| rest.starts_with("\\\n") || rest.starts_with("\\\r");
    let is_macro =
        |rest: &str| has_backticks && rest.strip_prefix('`').is_some_and(|it| it.starts_with(char::is_alphabetic));
    let has_m4 =
        reading.samples.iter().any(|sample| ["define(`", "ifdef(`"].iter().any(|it| sample.file.text.contains(it)));
    let is_of_m4 = |rest: &str| has_m4 && rest.starts_with(['`', '\'']);
    let cases = [
        ("the #! lines", r##"^"#!".*   comment"##, reading.spots(shebang)),
        ("the joined lines", r"\\\n   skip", reading.spots(|it| errors_before(it, &is_joint))),
        ("the macros", r#""`"[A-Za-z_][0-9A-Za-z_]*   macro"#, reading.spots(|it| errors_before(it, &is_macro))),
        ("m4's quotes", r"[`']|\$[0-9*@]   macro", reading.spots(|it| errors_before(it, &is_of_m4))),
    ];
    let mut proposals = Vec::new();
    for (subject, rule, spots) in cases.into_iter().filter(|(.., spots)| !spots.is_empty()) {
        let why = format!("The scanner is not meant to see {subject} in {}.", reading.describe(&spots));
        let change =
            Override { subject: subject.to_owned(), why, directives: Vec::new(), rules: vec![rule.to_owned()] };
        proposals.extend(Proposal { change, proof: Proof::FewerErrors }.where_needed(reading, &spots));
    }
    proposals
}
