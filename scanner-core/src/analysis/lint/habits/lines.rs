//! Whole lines that are misread: rules taken for comments and comments for rules, lists, imports and placeholders.

use std::ops::Range;
use std::sync::Arc;

use super::items::habit;
use crate::limits;
use crate::readers::ImportTarget;
use crate::readers::lexl::syntax::{File, Rule};
use crate::readers::pattern::{Cursor, skim_rule};
use crate::spec::pattern::Dialect;
use crate::spec::{Kind, Mistake, Place, Source};

pub fn of_file(file: &File, source: &Arc<Source>) -> Vec<Mistake> {
    let mut warnings = Vec::new();
    let mut cursor = Cursor::new(source, Dialect::Lexl);
    while cursor.peek().is_some() && warnings.len() < limits::MISTAKES {
        cursor.blanks();
        if cursor.sees("//") {
            warnings.extend(vanished_rule(cursor.clone()));
        } else if ["%files", "%shebang", "%aliases"].iter().any(|it| cursor.sees(it)) && !is_rule_at(file, cursor.at) {
            warnings.extend(separators(&rest_of_line(source, cursor.at)));
        }
        cursor.next_line();
    }
    for rule in &file.rules {
        let action = rest_of_line(source, rule.pattern.place.span.end);
        warnings.extend(hash_comment(rule, &action));
        warnings.extend(placeholders(rule, &action));
    }
    warnings.extend(merged_languages(file));
    warnings
}

fn is_rule_at(file: &File, offset: usize) -> bool {
    file.rules.first().is_some_and(|rule| rule.pattern.place.span.start <= offset)
}

fn rest_of_line(source: &Arc<Source>, start: usize) -> Place {
    let rest = &source.text[start..];
    Place::new(source, start..start + rest.find(['\n', '\r']).unwrap_or(rest.len()))
}

fn part(place: &Place, range: Range<usize>) -> Place {
    Place::new(&place.source, place.span.start + range.start..place.span.start + range.end)
}

/// `//.* comment`. A rule that is commented out, such as `//[0-9]+ number`, does not look like one for comments.
fn vanished_rule(mut cursor: Cursor) -> Option<Mistake> {
    let start = cursor.at;
    cursor.take_while(|byte| matches!(byte, b'/' | b'!'));
    let slashes = cursor.place_from(start);
    if ![".*", ".+", "[^", "(."].iter().any(|rest| cursor.sees(rest)) {
        return None;
    }
    skim_rule(&mut cursor, &mut 0).ok()?;
    cursor.blanks();
    matches!(Kind::from_name(cursor.name())?, Kind::Comment | Kind::Skip).then(|| {
        let message = "this line is a comment of the grammar, not a rule; slashes that are to be matched go in quotes";
        habit(&slashes, "commented-rule", message, format!("\"{}\"", slashes.text()))
    })
}

/// `# comment`. An aligned rule for a hash has more white space, and often more clauses.
fn hash_comment(rule: &Rule, action: &Place) -> Option<Mistake> {
    let word = action.text().trim_end().strip_prefix(' ')?;
    (rule.pattern.place.text() == "#" && rule.modes.is_empty() && word.chars().all(char::is_alphabetic)).then(|| {
        let message = format!(
            "this is a rule that makes `#` a {word}; a comment starts with `//`, and `\"#\"` says that a rule is meant"
        );
        habit(&rule.pattern.place, "hash-comment", message, "//")
    })
}

/// `%files *.a, *.b`. In braces a comma is a glob's own.
fn separators(line: &Place) -> Option<Mistake> {
    let text = line.text().split(" //").next()?.trim_end();
    let (mut depth, mut is_quoted, mut plain) = (0usize, false, String::new());
    for c in text.chars() {
        match c {
            '"' => is_quoted = !is_quoted,
            '{' | '[' => depth += 1,
            '}' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        plain.push(if matches!(c, ',' | ';') && depth == 0 && !is_quoted { ' ' } else { c });
    }
    // RCS names its files `*,v`.
    (plain != text && !text.contains("*,v")).then(|| {
        let message = "only white space separates these, so the comma or semicolon is a part of a name";
        let (directive, list) = plain.split_once(char::is_whitespace).unwrap_or((&plain, ""));
        let start = text.len() - text[directive.len()..].trim_start().len();
        habit(
            &part(line, start..text.len()),
            "comma-list",
            message,
            list.split_whitespace().collect::<Vec<_>>().join(" "),
        )
    })
}

/// Placeholders where there are none, and those of other tools.
fn placeholders(rule: &Rule, action: &Place) -> Option<Mistake> {
    let text = action.text();
    let report = rule.action.report.as_ref();
    if let Some(fix) = report
        .and_then(|it| it.fix.as_ref())
        .filter(|fix| ["{text}", "$0", "$1", "$&"].iter().any(|it| fix.contains(it)))
    {
        let start = text.find(" fix ")?;
        let mut cursor = Cursor::over(action, Dialect::Lexl);
        cursor.at += start + " fix ".len();
        cursor.blanks();
        cursor.quoted().ok()?;
        let message = format!(
            "a fix has no placeholders, so this one puts in `{}` as it stands; write a rule for each case",
            fix.escape_debug()
        );
        return Some(habit(&cursor.place_from(action.span.start + start), "placeholder", message, ""));
    }
    if let Some(start) = text.find("value \"{text}\"") {
        let message = "this value is these six characters; the matched text is `value text`";
        return Some(habit(
            &part(action, start..start + "value \"{text}\"".len()),
            "placeholder",
            message,
            "value text",
        ));
    }
    let foreign = ["{0}", "{yytext}", "{match}", "{token}", "'%s'", "'%c'", "$&"]
        .into_iter()
        .find(|it| report.is_some_and(|report| report.message.contains(it)))?;
    let start = text.find(foreign)?;
    let message = format!("`{foreign}` is shown as it stands; the matched text is `{{text}}`");
    Some(habit(&part(action, start..start + foreign.len()), "placeholder", message, "{text}"))
}

/// Two whole languages, merged. Files are left alone, since they may be parts of one.
fn merged_languages(file: &File) -> impl Iterator<Item = Mistake> {
    let merged = file.imports.iter().filter(|import| import.name.is_none()).filter_map(|import| match &import.target {
        ImportTarget::Language(name) => Some((&import.place, name)),
        ImportTarget::File(_) => None,
    });
    let first = merged.clone().next();
    merged.skip(1).filter_map(move |(place, name)| {
        let (_, first) = first?;
        (first != name).then(|| {
            let message = format!(
                "the modes and rules of `{name}` are merged with those of `{first}`, so each takes the other's text; import it under a name, and `embed` it"
            );
            habit(place, "merged-languages", message, format!("{name} as {name}"))
        })
    })
}
