//! Quotes and classes that take as plain text what was meant as syntax.

use super::items::{Item, Sort, habit, span};
use crate::spec::pattern::CharSet;
use crate::spec::{Kind, Mistake, Place};

/// `kind` is that of the rule, unless the pattern is a definition.
pub fn of_pattern(items: &[Item], kind: Option<Kind>) -> Vec<Mistake> {
    let warning = |(index, item): (usize, &Item)| match item.sort {
        Sort::Quoted => quoted(item, kind),
        Sort::Class if item.text().starts_with('[') => class(item).or_else(|| tilde(&items[..=index])),
        _ => None,
    };
    items.iter().enumerate().filter_map(warning).collect()
}

fn has_range(text: &str) -> bool {
    let is_range = |it: &[u8]| it[0].is_ascii_alphanumeric() && it[1] == b'-' && it[2].is_ascii_alphanumeric();
    let mut classes = text.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    classes.any(|(members, _)| {
        members.len() > 1 && members.starts_with('^') || members.as_bytes().windows(3).any(is_range)
    })
}

fn quoted(item: &Item, kind: Option<Kind>) -> Option<Mistake> {
    let inside = item.text().strip_prefix('"')?.strip_suffix('"')?;
    let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    let is_choice = inside.contains('|') && inside.split('|').all(is_word);
    let is_any_text = kind == Some(Kind::String) && [".*", ".+", ".*?"].contains(&inside);
    if is_any_text {
        let message = format!("`{}` matches only the characters `{inside}`; a quote is matched by `\\\"`", item.text());
        return Some(habit(&item.place, "quoted-pattern", message, r#"\"[^"\n]*\""#));
    }
    (has_range(inside) || is_choice).then(|| {
        let message = format!("in quotes, `{inside}` matches only these very characters; a pattern needs no quotes");
        let fix = if is_choice { format!("({inside})") } else { inside.to_owned() };
        habit(&item.place, "quoted-pattern", message, fix)
    })
}

fn class(item: &Item) -> Option<Mistake> {
    let text = item.text();
    let members = text[1..].trim_start_matches('^').strip_suffix(']')?;
    let warn = |message: String, fix: String| Some(habit(&item.place, "misread-class", message, fix));
    if let Some(name) =
        members.strip_prefix(':').and_then(|rest| rest.strip_suffix(':')).filter(|it| CharSet::posix(it).is_some())
    {
        let fix = text.replace(members, &format!("[{members}]"));
        return warn(
            format!("this matches a colon or a letter of `{name}`; a named class goes inside another, as in `{fix}`"),
            fix,
        );
    }
    if members.contains("A-z") {
        return warn(
            "`A-z` also takes `[`, `\\`, `]`, `^`, `_` and the backtick".into(),
            text.replace("A-z", "A-Za-z"),
        );
    }
    if let Some((kept, taken)) = members.split_once("&&[^") {
        let fix = format!("{}{kept}]{{-}}[{taken}", &text[..text.len() - members.len() - 1]);
        let whole = Place::new(&item.place.source, item.place.span.start..item.place.span.end + 1);
        let message = "`&&` is two ampersands here; classes are subtracted with `{-}`";
        return whole.text().ends_with("]]").then(|| habit(&whole, "misread-class", message, fix + "]"));
    }
    // `[a-z|A-Z]`, `[x|X]`, `[a-z,A-Z]`: only ranges and single letters, with a separator between each two.
    let is_member = |part: &str| match part.as_bytes() {
        [one] => one.is_ascii_alphanumeric() || b"_+-".contains(one),
        [first, b'-', last] => first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric(),
        _ => false,
    };
    let separator = ['|', ','].into_iter().find(|&it| members.contains(it) && members.split(it).all(is_member))?;
    let mut parts: Vec<&str> = members.split(separator).collect();
    if parts.iter().all(|part| "+-".contains(part)) && separator == ',' {
        return None;
    }
    parts.sort_by_key(|&part| part == "-");
    warn(
        format!("a class needs no separators, so this one matches `{separator}` too"),
        text.replace(members, &parts.concat()),
    )
}

/// ANTLR's `~[…]`, which ends `items`. A path or an operator may well have a tilde before letters.
fn tilde(items: &[Item]) -> Option<Mistake> {
    let [.., tilde, class] = items else { return None };
    let excludes =
        [r"\n", r"\r", "\"", "'"].iter().any(|it| class.text().contains(it)) && !class.text().starts_with("[^");
    (tilde.is(Sort::Plain, "~") && excludes).then(|| {
        let fix = class.text().replacen('[', "[^", 1);
        habit(
            &span(&items[items.len() - 2..]),
            "misread-class",
            format!("`~` is a tilde here; the complement is `{fix}`"),
            fix,
        )
    })
}
