//! Escapes that other regular expressions have, and that are plain characters here.

use super::items::{Item, Sort, habit, span};
use crate::spec::{Mistake, Place};

/// Each letter, with what it means elsewhere as it is written here: inside a class, and outside.
const CLASSES: &[(char, Option<&str>, &str)] = &[
    ('d', Some("0-9"), "[0-9]"),
    ('w', Some("[:alnum:]_"), "[[:alnum:]_]"),
    ('s', Some("[:space:]"), "[[:space:]]"),
    ('D', Some("[:^digit:]"), "[^0-9]"),
    ('W', None, "[^[:alnum:]_]"),
    ('S', Some("[:^space:]"), "[^[:space:]]"),
    ('h', Some(r" \t"), r"[ \t]"),
    ('H', Some("[:^blank:]"), r"[^ \t]"),
    ('R', Some(r"\n"), r"\n"),
    ('N', None, "."),
    ('X', None, "(?s:.)"),
    ('e', Some(r"\x1B"), r"\x1B"),
];

/// Letters that assert or switch something elsewhere, with what to do here.
const ASSERTIONS: &[(char, &str)] = &[
    ('B', "the longest match needs no word boundaries"),
    ('A', "for the start of a line, put `^` before the pattern"),
    ('G', "every match starts where the last ended"),
    ('Z', "for the end of input, end the pattern with `/<<EOF>>`"),
    ('z', "for the end of input, end the pattern with `/<<EOF>>`"),
    ('K', "to colour a part, mark it as in `(?<keyword>…)`"),
    ('Q', "literal text goes in double quotes"),
    ('E', "literal text goes in double quotes"),
];

pub fn of_pattern(items: &[Item]) -> Vec<Mistake> {
    let mut warnings = Vec::new();
    for (index, item) in items.iter().enumerate() {
        match item.sort {
            Sort::Escape => warnings.extend(outside(items, index)),
            Sort::Class | Sort::Quoted => {
                warnings.extend(escapes_in(&item.place).filter_map(|escape| inside(item, &escape)))
            }
            _ => {}
        }
    }
    warnings
}

fn letter_of(escape: &Place) -> Option<char> {
    escape.text().chars().nth(1).filter(|_| escape.span.len() == 2)
}

fn only_the_letter(letter: char, advice: &str) -> String {
    format!(r"`\{letter}` matches only the letter {letter}; {advice}")
}

fn outside(items: &[Item], index: usize) -> Option<Mistake> {
    let (place, later) = (&items[index].place, &items[index + 1..]);
    let letter = letter_of(place)?;
    let is_part = |item: &Item| !matches!(item.sort, Sort::Bar | Sort::Slash);
    let has_neighbour = later.first().is_some_and(is_part) || items[..index].last().is_some_and(is_part);
    match (letter, later) {
        // The reader warns of these itself, in flex files too.
        ('d' | 'w' | 's', _) => None,
        ('b', _) if has_neighbour && !later.first().is_some_and(|next| next.sort == Sort::Repeat) => {
            let message = r"`\b` is a backspace, not a word boundary; the longest match needs none";
            Some(habit(place, "letter-escape", message, ""))
        }
        ('1'..='9', _) if items[..index].iter().any(|item| item.sort == Sort::Close) => {
            let message = format!(
                r"`\{letter}` is the character with that code, not a group again; mark `(?<delimiter>…)`, push a mode, and write `\k<delimiter>` there"
            );
            Some(habit(place, "letter-escape", message, r"\k<delimiter>"))
        }
        ('k', [opener, ..]) if opener.text() == "<" => {
            let end = later.iter().take(64).position(|item| item.text() == ">")?;
            let message = only_the_letter('k', r"the one part that can be matched again is `\k<delimiter>`");
            Some(habit(&span(&items[index..index + end + 2]), "letter-escape", message, r"\k<delimiter>"))
        }
        ('x', [code, ..]) if code.text().starts_with('{') => {
            let message = only_the_letter('x', r"a code in braces follows `\u`");
            Some(habit(&span(&items[index..index + 2]), "letter-escape", message, format!(r"\u{}", code.text())))
        }
        ('p' | 'P', [name, ..]) if name.sort == Sort::Plain && "LMNPSZC".contains(name.text()) => {
            let fix = format!(r"\{letter}{{{}}}", name.text());
            Some(habit(
                &span(&items[index..index + 2]),
                "letter-escape",
                only_the_letter(letter, "a property goes in braces"),
                fix,
            ))
        }
        ('c', [name, ..]) if name.sort == Sort::Plain && name.text().starts_with(|c: char| c.is_ascii_uppercase()) => {
            let fix = format!(r"\x{:02X}", name.text().as_bytes()[0] & 0x1F);
            Some(habit(
                &span(&items[index..index + 2]),
                "letter-escape",
                only_the_letter('c', &format!("did you mean `{fix}`?")),
                fix,
            ))
        }
        _ => {
            if let Some((_, advice)) = ASSERTIONS.iter().find(|(known, _)| *known == letter) {
                return Some(habit(place, "letter-escape", only_the_letter(letter, advice), ""));
            }
            let (.., class) = CLASSES.iter().find(|(known, ..)| *known == letter)?;
            Some(habit(place, "letter-escape", only_the_letter(letter, &format!("did you mean `{class}`?")), *class))
        }
    }
}

/// A backslash and one character, for each escape in a class or in quotes.
fn escapes_in(place: &Place) -> impl Iterator<Item = Place> {
    let mut characters = place.text().char_indices();
    std::iter::from_fn(move || {
        let (at, _) = characters.find(|&(_, c)| c == '\\')?;
        characters.next();
        Some(Place::new(&place.source, place.span.start + at..place.span.start + at + 2))
    })
}

fn inside(item: &Item, escape: &Place) -> Option<Mistake> {
    let letter = letter_of(escape)?;
    let &(_, members, class) = CLASSES.iter().find(|(known, ..)| *known == letter)?;
    if item.sort == Sort::Quoted {
        // It is more likely the text of an escape, as in a rule for regular expressions.
        let message = only_the_letter(
            letter,
            &format!(r"write `\\{letter}` for a backslash before it, or `{class}` outside the quotes"),
        );
        return Some(habit(escape, "letter-escape", message, format!(r"\\{letter}")));
    }
    Some(match members {
        Some(members) => {
            habit(escape, "letter-escape", only_the_letter(letter, &format!("did you mean `{members}`?")), members)
        }
        None => {
            let (whole, at) = (&item.place, escape.span.start - item.place.span.start);
            let rest = [&whole.text()[..at], &whole.text()[at + 2..]].concat();
            let class = if class == "." { r"[^\n]" } else { class };
            let fix = match rest.strip_prefix("[^") {
                _ if rest == "[]" => class.to_owned(),
                Some("]") => format!(r"[\0-\u{{10FFFF}}]{{-}}{class}"),
                Some(_) => format!("{rest}{{-}}{class}"),
                None => format!("{rest}{{+}}{class}"),
            };
            habit(whole, "letter-escape", only_the_letter(letter, &format!("did you mean `{fix}`?")), fix)
        }
    })
}
