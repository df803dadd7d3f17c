//! The words of a diagnostic.

use std::fmt::Write;
use std::ops::Range;

use super::{Cause, Diagnostic, LONGEST_QUOTE, Stuck, look_alike};
use crate::automata::StateId;
use crate::automata::program::{Program, Truths};
use crate::spec::pattern::{CharSet, END_OF_INPUT};
use crate::spec::{RuleId, Severity};

/// Words a problem at `span`. Only the first bytes of `text`, the span's own, are needed.
pub fn describe(program: &Program, cause: &Cause, span: Range<usize>, text: &[u8]) -> Diagnostic {
    let cut = span.len() > LONGEST_QUOTE;
    let text = String::from_utf8_lossy(&text[..text.len().min(LONGEST_QUOTE)]);
    let text = if cut { text.trim_end_matches(char::REPLACEMENT_CHARACTER) } else { &text };
    let excerpt = Excerpt { text, cut };
    let (code, message, fix) = match cause {
        Cause::Rule(rule) => of_rule(program, *rule, &excerpt),
        Cause::Unmatched(stuck) => of_unmatched(program, stuck.as_deref(), &excerpt),
        Cause::Stalled(rule) => {
            let place = &program.spec.rule(*rule).place;
            ("no-progress", format!("the rule at {place} keeps matching here without taking any text"), None)
        }
        Cause::Dialect(rule) => {
            let dialect = visible(program.spec.rule(*rule).action.dialect.as_deref().unwrap_or_default());
            ("dialect", format!("this use of {} is a sign of {dialect}", excerpt.quoted()), None)
        }
        Cause::BidiControl => {
            let name = identify(text.chars().next().unwrap_or_default());
            let message =
                format!("the bidirectional control {name} changes the order in which text is shown, and can hide code");
            ("bidi-control", message, Some(String::new()))
        }
    };
    Diagnostic { fix, ..Diagnostic::new(span, cause.severity(program), code, message) }
}

/// A code, a message and a fix.
type Wording<'a> = (&'a str, String, Option<String>);

fn of_rule<'p>(program: &'p Program, rule: RuleId, excerpt: &Excerpt) -> Wording<'p> {
    let rule = program.spec.rule(rule);
    let Some(report) = &rule.action.report else { return Wording::default() };
    let at_opener = report.at_opener || rule.pattern.is_none();
    let default_code = match report.severity {
        Severity::Error if at_opener => "unclosed",
        Severity::Error => "invalid-token",
        Severity::Warning => "suspect-token",
    };
    let quoted = if at_opener { "this".to_owned() } else { excerpt.quoted() };
    let mut message = report.message.replace("`{text}`", "{text}").replace("{text}", &quoted);
    let mut fix = report.fix.clone().filter(|_| !at_opener);
    // A grammar's own catch-all rule deserves the same help as unmatched text.
    if let Some((note, ascii)) = excerpt.look_alike().filter(|_| !at_opener && fix.is_none()) {
        let _ = write!(message, ": {} {note}", excerpt.text.chars().next().map(identify).unwrap_or_default());
        fix = Some(ascii);
    }
    (report.code.as_deref().unwrap_or(default_code), message, fix)
}

fn of_unmatched(program: &Program, stuck: Option<&Stuck>, excerpt: &Excerpt) -> Wording<'static> {
    let first = excerpt.text.chars().next().unwrap_or_default();
    let mut message = match excerpt.text {
        "\n" | "\r" | "\r\n" => "unexpected line end".to_owned(),
        text if text.len() == first.len_utf8() => format!("unexpected character {}", identify(first)),
        _ => format!("unexpected text {}, starting with {}", excerpt.quoted(), identify(first)),
    };
    if let Some((note, ascii)) = excerpt.look_alike() {
        return ("look-alike", format!("{message}, which {note}"), Some(ascii));
    }
    let Some((stuck, expected)) =
        stuck.and_then(|stuck| Some((stuck, expectation(program, stuck.state, stuck.truths)?)))
    else {
        return ("unexpected-character", message, None);
    };
    let read = String::from_utf8_lossy(&stuck.read);
    let read = format!(
        "{}{}",
        if stuck.cut { "…" } else { "" },
        visible(read.trim_start_matches(char::REPLACEMENT_CHARACTER))
    );
    let found = stuck.found.map_or("the end of input".to_owned(), |c| short_name(c.into()));
    let incomplete = format!("after {} expected {expected}, but found {found}", quote(&read));
    message = if stuck.read == excerpt.text.as_bytes() {
        format!("{message}: {incomplete}")
    } else {
        format!("incomplete token: {incomplete}")
    };
    ("incomplete-token", message, None)
}

/// What could have come next: whatever would complete a token at once, else whatever leads on.
pub fn expectation(program: &Program, state: StateId, truths: Truths) -> Option<String> {
    let target = |class| program.dfa.next(state, class);
    let is_token = |rule| program.spec.rule(rule).action.report.is_none();
    let mut symbols = program.alphabet.members(|class| program.winner(target(class), truths).is_some_and(is_token));
    if symbols.is_empty() {
        symbols = program.alphabet.members(|class| target(class) != StateId::DEAD);
    }
    let symbols = symbols.minus(&CharSet::of(END_OF_INPUT));
    match symbols.count() {
        0 => None,
        1..=4 => {
            let names: Vec<String> =
                symbols.ranges().iter().flat_map(|&(first, last)| first..=last).map(short_name).collect();
            Some(names.join(" or "))
        }
        _ => Some(format!("one of {}", quote(&symbols.label(program.spec.dialect)))),
    }
}

/// The start of the text at fault.
struct Excerpt<'a> {
    text: &'a str,
    cut: bool,
}

impl Excerpt<'_> {
    fn quoted(&self) -> String {
        quote(&(visible(self.text) + if self.cut { "…" } else { "" }))
    }

    /// If the text is all look-alikes: a remark on the first, and the text in ASCII.
    fn look_alike(&self) -> Option<(String, String)> {
        let ascii = self.text.chars().map(look_alike).collect::<Option<String>>().filter(|_| !self.cut)?;
        let note = match look_alike(self.text.chars().next()?)? {
            "" => "is invisible".to_owned(),
            " " => "looks like a space but is not one".to_owned(),
            meant => format!("looks like `{meant}` but is not"),
        };
        Some((note, ascii))
    }
}

#[cfg(feature = "unicode-names")]
pub fn character_name(c: char) -> Option<String> {
    unicode_names2::name(c).map(|name| name.to_string())
}

#[cfg(not(feature = "unicode-names"))]
pub fn character_name(_: char) -> Option<String> {
    None
}

/// `text` in backticks, or in single quotes if it holds one.
pub fn quote(text: &str) -> String {
    if text.contains('`') { format!("'{text}'") } else { format!("`{text}`") }
}

/// A character with its code point and Unicode name.
fn identify(c: char) -> String {
    let name = character_name(c).map_or(String::new(), |name| format!(" {name}"));
    let code = format!("U+{:04X}{name}", u32::from(c));
    if is_visible(c) && c != ' ' { format!("{} ({code})", quote(&c.to_string())) } else { code }
}

fn short_name(symbol: u32) -> String {
    match char::from_u32(symbol).unwrap_or_default() {
        '\n' | '\r' => "a line end".to_owned(),
        ' ' => "a space".to_owned(),
        '\t' => "a tab".to_owned(),
        c if is_visible(c) => quote(&c.to_string()),
        _ => format!("U+{symbol:04X}"),
    }
}

pub fn is_visible(c: char) -> bool {
    matches!(c, '"' | '\'' | '\\') || c.escape_debug().len() == 1
}

/// The text with escapes for what cannot be seen, and every line end written alike.
pub fn visible(text: &str) -> String {
    let show = |c: char| if is_visible(c) { c.to_string() } else { c.escape_debug().to_string() };
    text.replace("\r\n", "\n").replace('\r', "\n").chars().map(show).collect()
}
