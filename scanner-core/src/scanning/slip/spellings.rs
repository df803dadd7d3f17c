//! What may be missing on a line: a quote, or whatever the grammar says closes the mode that the line ends in.

use std::ops::Range;

use super::change::{Change, next_line};
use super::walk::{Budget, Walk};
use crate::automata::program::{Program, mirrored};
use crate::scanning::Context;
use crate::spec::pattern::{Mark, Node, Pattern};
use crate::spec::{Effect, Rule};

const MOST_CLOSERS: usize = 3;
/// The size of a pattern that is taken for a closer.
const LARGEST: usize = 200;

/// The quotes that occur in `line`; three in a row count as one, and so does a tag such as `$body$`.
pub fn quotes(line: &str) -> Vec<String> {
    let mut quotes = Vec::new();
    for quote in ["\"", "'", "`"].into_iter().filter(|quote| line.contains(quote)) {
        quotes.extend(Some(quote.repeat(3)).filter(|triple| line.contains(triple)));
        quotes.push(quote.to_owned());
    }
    let mut between_dollars = line.split('$').skip(1).take(line.matches('$').count().saturating_sub(1));
    let tag = between_dollars.find(|tag| tag.chars().all(|c| c.is_alphanumeric() || c == '_'));
    quotes.extend(tag.map(|tag| format!("${tag}$")));
    quotes
}

/// The shortest texts that leave the mode in which the scan is after `line`, and the closer of a comment that the
/// line opens. One that must start a line starts with a line end.
pub fn closers(walk: &Walk, line: &Range<usize>, budget: &mut Budget) -> Option<Vec<String>> {
    let unchanged = Change::insert(line.start, "");
    let mut scanner = walk.scanner(&unchanged);
    let end = next_line(walk.text, line.end);
    while scanner.position() < end {
        budget.spend(scanner.next_batch_until(end)?.text().len())?;
    }
    let (program, context) = scanner.innermost_context();
    let mut closers = Vec::new();
    let comment = program.spec.header.block_comment.as_ref();
    closers.extend(
        comment.filter(|(opener, _)| walk.text[line.clone()].contains(opener)).map(|(_, closer)| closer.clone()),
    );
    let line_end = if walk.text[line.end..].starts_with("\r\n") { "\r\n" } else { "\n" };
    for rule in program.spec.rules.iter().filter(|rule| is_closer(rule, context)) {
        closers.extend(spell_rule(rule, program, context, line_end).filter(|text| !closers.contains(text)));
        if closers.len() == MOST_CLOSERS {
            break;
        }
    }
    Some(closers)
}

fn is_closer(rule: &Rule, context: &Context) -> bool {
    let leaves = |effect: &Effect| matches!(effect, Effect::Pop | Effect::Begin(_));
    let is_quoted = super::oddness::is_quoted(rule.action.kind) || rule.pattern.iter().any(|it| it.head.marks() > 0);
    rule.modes.contains(&context.mode())
        && rule.action.effects.iter().any(leaves)
        && rule.action.report.is_none()
        && is_quoted
}

fn spell_rule(rule: &Rule, program: &Program, context: &Context, line_end: &str) -> Option<String> {
    let pattern = rule.pattern.as_ref().filter(|pattern| pattern.head.size() <= LARGEST)?;
    let mut text = Vec::new();
    spell(&pattern.head, program, context.delimiter.as_deref().unwrap_or_default(), &mut text)?;
    // A loop of `input()` may also stop at a NUL, which nobody has left out.
    let can_be_typed =
        |text: &String| !text.trim().is_empty() && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let text = String::from_utf8(text).ok().filter(can_be_typed)?;
    Some(if pattern.at_line_start { format!("{line_end}{text}") } else { text })
}

/// Adds the shortest match of `pattern`.
fn spell(pattern: &Pattern, program: &Program, delimiter: &[u8], text: &mut Vec<u8>) -> Option<()> {
    match pattern.node() {
        Node::Set(set) if program.spec.dialect.reads_bytes() => text.push(set.ranges().first()?.0.try_into().ok()?),
        Node::Set(set) => text.extend(char::from_u32(set.ranges().first()?.0)?.to_string().bytes()),
        Node::Choice(parts) => spell(parts.iter().min_by_key(|part| part.shortest())?, program, delimiter, text)?,
        Node::Repeat { inner, min, .. } => (0..*min).try_for_each(|_| spell(inner, program, delimiter, text))?,
        Node::Marked(Mark::SameDelimiter, _) => text.extend(delimiter),
        Node::Marked(Mark::Mirrored, _) => text.extend(mirrored(delimiter)),
        node => node.parts().iter().try_for_each(|part| spell(part, program, delimiter, text))?,
    }
    Some(())
}
