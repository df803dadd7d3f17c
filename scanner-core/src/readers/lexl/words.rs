//! The small pieces that directives and actions are made of.

use crate::readers::pattern::Cursor;
use crate::spec::{Mistake, Place};

/// Skips blanks, and says whether only a comment is left on the line.
pub(super) fn at_item_end(cursor: &mut Cursor) -> bool {
    cursor.blanks();
    cursor.at_line_end() || cursor.sees("//")
}

/// Takes the text up to the next white space.
pub(super) fn word(cursor: &mut Cursor) -> Place {
    cursor.blanks();
    let start = cursor.at;
    cursor.take_while(|byte| !byte.is_ascii_whitespace());
    cursor.place_from(start)
}

/// Takes a name, or complains that `what` is missing.
pub(super) fn name(cursor: &mut Cursor, what: &str) -> Result<Place, Mistake> {
    cursor.blanks();
    let start = cursor.at;
    if cursor.name().is_empty() {
        return Err(cursor.error(format!("expected {what}")));
    }
    Ok(cursor.place_from(start))
}

/// Takes quoted text, if it is next.
pub(super) fn text(cursor: &mut Cursor) -> Result<Option<String>, Mistake> {
    cursor.blanks();
    Ok(cursor.quoted()?.map(|symbols| symbols.into_iter().filter_map(char::from_u32).collect()))
}

/// Takes `<a,b>` or `<*>`, if it is next.
pub(super) fn mode_list(cursor: &mut Cursor) -> Result<Option<Vec<Place>>, Mistake> {
    if cursor.sees("<<EOF>>") || !cursor.eat("<") {
        return Ok(None);
    }
    let mut modes = Vec::new();
    loop {
        let start = cursor.at;
        let what = r#"a mode's name; write "<" for a pattern that starts with that character"#;
        modes.push(if cursor.eat("*") { cursor.place_from(start) } else { name(cursor, what)? });
        cursor.blanks();
        if cursor.eat(">") {
            return Ok(Some(modes));
        }
        if !cursor.eat(",") {
            return Err(cursor.error("expected `,` or `>` in this list of modes"));
        }
    }
}

/// Takes the word `expected`, if it is next.
pub(super) fn eat_word(cursor: &mut Cursor, expected: &str) -> bool {
    let mut ahead = cursor.clone();
    let is_next = word(&mut ahead).text() == expected;
    if is_next {
        *cursor = ahead;
    }
    is_next
}
