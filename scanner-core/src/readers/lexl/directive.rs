//! The header's `%` lines.

use super::action::kind;
use super::syntax::{File, Import, ImportTarget, Inclusion, KindOverride, at_item_end, mode_list, name, text, word};
use crate::readers::pattern::Cursor;
use crate::spec::{Mistake, Place, did_you_mean};

/// Every directive, with how it is written.
pub const DIRECTIVES: &[(&str, &str)] = &[
    ("%language", "%language NAME"),
    ("%files", "%files GLOB…"),
    ("%shebang", "%shebang GLOB…"),
    ("%aliases", "%aliases NAME…"),
    ("%comment", r#"%comment "//" or %comment "/*" "*/""#),
    ("%brackets", "%brackets () [] {}"),
    ("%caseless", "%caseless"),
    ("%mode", "%mode NAME includes MODE…"),
    ("%import", r#"%import "FILE" or %import LANGUAGE"#),
    ("%kind", "%kind KIND NAME… <MODE>…"),
    ("%keywords", "%keywords WORD…"),
];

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
    if directive.text() != "%caseless" && at_item_end(cursor) {
        return Err(misused(&directive));
    }
    let header = &mut file.header;
    match directive.text() {
        "%language" => header.name = Some(argument(cursor)?),
        "%files" => header.files.extend(each(cursor, argument)?),
        "%shebang" => header.shebangs.extend(each(cursor, argument)?),
        "%aliases" => header.aliases.extend(each(cursor, argument)?),
        "%comment" => match each(cursor, argument)?.as_slice() {
            [line] if !line.is_empty() => drop(header.line_comment.get_or_insert(line.clone())),
            [open, close] => drop(header.block_comment.get_or_insert((open.clone(), close.clone()))),
            _ => return Err(misused(&directive)),
        },
        "%brackets" => {
            for pair in each(cursor, |cursor| Ok(word(cursor)))? {
                let [open, close] = pair.text().chars().collect::<Vec<_>>()[..] else { return Err(misused(&pair)) };
                header.brackets.push((open, close));
            }
        }
        "%caseless" => file.caseless = true,
        "%mode" => {
            let mode = name(cursor, "a mode's name")?;
            let verb = word(cursor);
            if verb.text() != "includes" || at_item_end(cursor) {
                return Err(misused(&verb));
            }
            file.inclusions.push(Inclusion { mode, included: each(cursor, |cursor| name(cursor, "a mode's name"))? });
        }
        "%import" => {
            let start = cursor.at;
            let target = match text(cursor)? {
                Some(path) => ImportTarget::File(path),
                None => ImportTarget::Language(word(cursor).text().to_owned()),
            };
            file.imports.push(Import { place: cursor.place_from(start), target });
        }
        "%kind" => {
            let (kind, modifiers) = kind(cursor)?;
            let mut subjects = KindOverride { kind, modifiers, names: Vec::new(), modes: Vec::new() };
            if at_item_end(cursor) {
                return Err(misused(&directive));
            }
            while !at_item_end(cursor) {
                match mode_list(cursor)? {
                    Some(modes) => subjects.modes.extend(modes),
                    None => subjects.names.push(word(cursor)),
                }
            }
            file.kinds.push(subjects);
        }
        _ => file.keywords.extend(each(cursor, |cursor| Ok(word(cursor)))?),
    }
    Ok(())
}

/// A word, quoted if it holds a space or could start a comment.
fn argument(cursor: &mut Cursor) -> Result<String, Mistake> {
    Ok(text(cursor)?.unwrap_or_else(|| word(cursor).text().to_owned()))
}

fn each<T>(cursor: &mut Cursor, read: fn(&mut Cursor) -> Result<T, Mistake>) -> Result<Vec<T>, Mistake> {
    std::iter::from_fn(|| (!at_item_end(cursor)).then(|| read(cursor))).collect()
}
