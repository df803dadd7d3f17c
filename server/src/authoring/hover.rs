//! What a rule or a definition matches, by example.

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use scanner_core::internals::lexl;
use scanner_core::internals::pattern::{Dialect, END_OF_INPUT, RulePattern};
use scanner_core::internals::samples::{DELIMITER, Sample, samples, show};
use scanner_core::internals::spec::{Place, Source, Spec};

use super::complete::summary;
use super::context::header_length;
use super::outline::{Mention, Outline, touches};
use crate::display::escape::markdown_code;
use crate::languages::Files;

const EXAMPLES: usize = 6;

/// The name or pattern at `offset`, and Markdown about it.
pub fn hover(source: &Arc<Source>, files: &Files, offset: usize) -> Option<(Range<usize>, String)> {
    let outline = Outline::new(source, files);
    if let Some(Mention::Definition(name)) = outline.mention_at(offset) {
        return Some((name.span.clone(), of_definition(name.text(), &outline, files)?));
    }
    for definition in &outline.file.definitions {
        if let Some(body) = definition.body.as_ref().filter(|body| touches(&body.place, offset)) {
            return Some((body.place.span.clone(), of_definition(definition.name.text(), &outline, files)?));
        }
    }
    let place = outline.file.rules.iter().map(|rule| &rule.pattern.place).find(|place| touches(place, offset))?;
    Some((place.span.clone(), format!("This rule {}", of_rule(place, &outline.spec)?)))
}

/// Reads a grammar with the same header and one rule, so that case and imports count as in the real one.
fn of_definition(name: &str, outline: &Outline, files: &Files) -> Option<String> {
    let body = outline.definition(name)?.1.as_ref()?;
    let Source { name: file, text, .. } = &*outline.source;
    let header = format!("{}\n%%\n", &text[..header_length(&outline.source)]);
    let probe = Source::new(file, format!("{header}{{{name}}} skip\n"));
    let (spec, _) = lexl::read(&probe, &mut files.importer());
    let matches = of_rule(&Place::new(&probe, header.len()..header.len() + name.len() + 2), &spec)?;
    Some(format!("{} is {}\n\nIt {matches}", markdown_code(name), markdown_code(&summary(body))))
}

fn of_rule(place: &Place, spec: &Spec) -> Option<String> {
    let Some(pattern) = &spec.rules.iter().find(|rule| rule.place == *place)?.pattern else {
        return Some("matches the end of input.".to_owned());
    };
    let samples = samples(pattern, spec.dialect, EXAMPLES);
    let mut text = format!("matches{}{}:\n", setting(pattern), if samples.len() > 1 { ", for example" } else { "" });
    for Sample { token, following } in &samples {
        let _ = write!(text, "\n- {}", code(token, spec.dialect));
        let _ = match &following[..] {
            [] => Ok(()),
            [END_OF_INPUT] => write!(text, " at the end of input"),
            [more @ .., END_OF_INPUT] => write!(text, " before a final {}", code(more, spec.dialect)),
            more => write!(text, " before {}", code(more, spec.dialect)),
        };
    }
    (!samples.is_empty()).then_some(text)
}

/// What must hold besides the text.
fn setting(pattern: &RulePattern) -> String {
    let anchor = if pattern.at_line_start { " at the start of a line" } else { "" };
    match pattern.head.marked_parts() {
        Some(parts) if parts.mark.is_reference() => format!("{anchor}, if the delimiter is `{DELIMITER}`"),
        _ => anchor.to_owned(),
    }
}

/// Line ends and tabs are drawn, so that they differ from the escapes that a rule for strings matches.
fn code(symbols: &[u32], dialect: Dialect) -> String {
    let pieces = symbols.split_inclusive(|symbol| matches!(symbol, 0x9 | 0xA)).map(|piece| match piece {
        [text @ .., 0x9] => show(text.iter().copied(), dialect) + "⇥",
        [text @ .., 0xA] => show(text.iter().copied(), dialect) + "↵",
        text => show(text.iter().copied(), dialect),
    });
    match pieces.collect::<String>() {
        text if text.is_empty() => "nothing".to_owned(),
        text if text.chars().all(|c| "⇥↵ ".contains(c)) => markdown_code(&text.replace(' ', "␣")),
        text => markdown_code(&text),
    }
}
