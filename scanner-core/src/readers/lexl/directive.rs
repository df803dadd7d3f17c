//! The header's `%` lines.

use std::sync::Arc;

use super::action::{CLAUSES, REMOVE};
use super::file::{File, Import, Inclusion, KindOverride};
use super::kinds::{declare_kind, parse_kind};
use super::words::{at_item_end, eat_word, mode_list, name, text, word};
use crate::limits;
use crate::readers::ImportTarget;
use crate::readers::directives::DIRECTIVES;
use crate::readers::pattern::Cursor;
use crate::spec::{Kind, Mistake, Place, did_you_mean};

pub(super) fn parse(cursor: &mut Cursor, file: &mut File) -> Result<(), Mistake> {
    let directive = word(cursor);
    let Some((_, usage)) = DIRECTIVES.iter().find(|(name, _)| *name == directive.text()) else {
        let hint = match directive.text() {
            "%x" | "%s" => "; modes need no declaration".to_owned(),
            other => did_you_mean(other, DIRECTIVES.iter().map(|(name, _)| *name)),
        };
        return Err(directive.error("unknown-directive", format!("`{}` is no directive{hint}", directive.text())));
    };
    let misused = |place: &Place| place.error("syntax", format!("this is written {usage}"));
    if !matches!(directive.text(), "%caseless" | "%latin1") && at_item_end(cursor) {
        return Err(misused(&directive));
    }
    let header = &mut file.header;
    match directive.text() {
        "%language" => header.name = Some(argument(cursor)?),
        "%files" => header.files.extend(each(cursor, argument)?),
        "%shebang" => header.shebangs.extend(each(cursor, argument)?),
        "%aliases" => header.aliases.extend(each(cursor, argument)?),
        "%comment" => match each(cursor, argument)?.as_slice() {
            [line] if !line.is_empty() => {
                header.line_comment.get_or_insert(line.clone());
            }
            [open, close] => {
                header.block_comment.get_or_insert((open.clone(), close.clone()));
            }
            _ => return Err(misused(&directive)),
        },
        "%brackets" => {
            for pair in each(cursor, |cursor| Ok(word(cursor)))? {
                let [open, close] = pair.text().chars().collect::<Vec<_>>()[..] else { return Err(misused(&pair)) };
                header.brackets.push((open, close));
            }
        }
        "%require" => {
            for demand in each(cursor, |cursor| Ok(word(cursor)))? {
                match demand.text() {
                    "utf8" => header.requires_utf8 = true,
                    "lf" => header.requires_lf = true,
                    _ => return Err(misused(&demand)),
                }
            }
        }
        "%latin1" => file.latin1 = true,
        "%caseless" => file.caseless = true,
        "%mode" => {
            let mode = name(cursor, "a mode's name")?;
            let verb = word(cursor);
            if verb.text() != "includes" || at_item_end(cursor) {
                return Err(misused(&verb));
            }
            file.inclusions.push(Inclusion { mode, included: each(cursor, |cursor| name(cursor, "a mode's name"))? });
        }
        "%import" => file.imports.push(import(cursor)?),
        "%kind" => {
            let first = word(cursor);
            if Kind::from_name(first.text()).is_none() && eat_word(cursor, "=") {
                return own_kind(&first, cursor, file);
            }
            let look = parse_kind(&first, &file.known_kinds)?;
            if at_item_end(cursor) {
                return Err(misused(&directive));
            }
            let mut subjects = KindOverride { look, names: Vec::new(), modes: Vec::new() };
            while !at_item_end(cursor) {
                match mode_list(cursor)? {
                    Some(modes) => subjects.modes.extend(modes),
                    None => subjects.names.push(word(cursor)),
                }
            }
            file.kinds.push(subjects);
        }
        "%start" => {
            file.start = Some(name(cursor, "a mode's name")?);
            file.keeps_start = eat_word(cursor, "unless");
            if file.keeps_start && !eat_word(cursor, "imported") {
                return Err(misused(&directive));
            }
        }
        "%local" => file.locals.extend(each(cursor, |cursor| name(cursor, "a variable's name"))?),
        _ => file.keywords.extend(each(cursor, |cursor| Ok(word(cursor)))?),
    }
    Ok(())
}

fn import(cursor: &mut Cursor) -> Result<Import, Mistake> {
    let start = cursor.at;
    let target = match text(cursor)? {
        Some(path) => ImportTarget::File(path),
        None => ImportTarget::Language(word(cursor).text().to_owned()),
    };
    let place = cursor.place_from(start);
    let name = eat_word(cursor, "as").then(|| name(cursor, "a name for the language")).transpose()?;
    Ok(Import { place, target, name })
}

/// What follows `%kind NAME =`.
fn own_kind(name: &Place, cursor: &mut Cursor, file: &mut File) -> Result<(), Mistake> {
    let (text, declared) = (name.text(), &file.header.own_kinds);
    if Cursor::over(name, cursor.dialect).name() != text {
        return Err(name.error("syntax", "a kind's name is one word, without dots"));
    }
    if CLAUSES.contains(&text) || [REMOVE, "delimiter", "language"].contains(&text) {
        return Err(name.error("syntax", format!("`{text}` has a meaning in rules already; choose another name")));
    }
    if declared.iter().any(|own| own.name == text) {
        return Err(name.error("syntax", format!("the kind `{text}` is already declared")));
    }
    if declared.len() >= limits::OWN_KINDS {
        return Err(name.error("too-large", format!("a file may declare at most {} kinds", limits::OWN_KINDS)));
    }
    if at_item_end(cursor) {
        return Err(
            cursor.error("expected a standard kind and a scope, as in `%kind heading = keyword markup.heading`")
        );
    }
    let kind = Arc::new(declare_kind(name, &word(cursor), &word(cursor))?);
    file.known_kinds.insert(declared.len(), kind.clone());
    file.header.own_kinds.push(kind);
    Ok(())
}

/// A word, quoted if it holds a space or could start a comment.
fn argument(cursor: &mut Cursor) -> Result<String, Mistake> {
    Ok(text(cursor)?.unwrap_or_else(|| word(cursor).text().to_owned()))
}

fn each<T>(cursor: &mut Cursor, read: fn(&mut Cursor) -> Result<T, Mistake>) -> Result<Vec<T>, Mistake> {
    std::iter::from_fn(|| (!at_item_end(cursor)).then(|| read(cursor))).collect()
}
