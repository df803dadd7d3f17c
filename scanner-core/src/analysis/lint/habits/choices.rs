//! What is misread in the alternatives of a pattern: single quotes, commas, and anchors.

use super::items::{Item, Sort, habit, span};
use crate::spec::{Kind, Mistake};

/// `kind` is that of the rule, unless the pattern is a definition.
pub fn of_pattern(items: &[Item], kind: Option<Kind>) -> Vec<Mistake> {
    let ends = |item: &Item| matches!(item.sort, Sort::Bar | Sort::Open | Sort::Close | Sort::Slash);
    let mut warnings = Vec::new();
    for alternative in items.split(ends).filter(|it| !it.is_empty()) {
        warnings.extend(single_quotes(alternative, kind).or_else(|| commas(alternative)));
    }
    warnings.extend(inner_anchors(items, kind.is_some()));
    warnings.extend(kind.and_then(|_| shared_anchor(items)));
    warnings
}

fn single_quotes(items: &[Item], kind: Option<Kind>) -> Option<Mistake> {
    let place = span(items);
    let inside = place.text().strip_prefix('\'')?.strip_suffix('\'')?;
    if let [first, b'\'', b'.', b'.', b'\'', last] = *inside.as_bytes() {
        let fix = format!("[{}-{}]", char::from(first), char::from(last));
        return Some(habit(
            &place,
            "single-quotes",
            format!("the quotes and dots are matched too; a range is `{fix}`"),
            fix,
        ));
    }
    let is_word = inside.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_operator = inside.chars().all(|c| "+-*=<>!&%;:,#@~^?$.".contains(c));
    // Character literals, and the errors for them, are matched with their quotes.
    let may_want_quotes = match kind {
        Some(kind) => matches!(kind, Kind::String | Kind::Escape | Kind::Number | Kind::Error | Kind::Comment),
        None => inside.chars().count() == 1,
    };
    (!inside.is_empty() && (is_word || is_operator) && !may_want_quotes).then(|| {
        let message =
            format!("single quotes are plain characters, and are matched too; literal text is `\"{inside}\"`");
        habit(&place, "single-quotes", message, format!("\"{inside}\""))
    })
}

fn commas(items: &[Item]) -> Option<Mistake> {
    let place = span(items);
    let is_word = |word: &str| {
        let word = word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(word);
        word.len() > 1 && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let has_comma = items.iter().any(|item| item.is(Sort::Plain, ","));
    (has_comma && place.text().split(',').all(is_word)).then(|| {
        let message = "the commas are matched too, so this is one long token; a choice is written with `|`";
        habit(&place, "comma-list", message, place.text().replace(',', "|"))
    })
}

/// A `^` that starts an alternative and a `$` that ends one, unless that is all of it, as in a list of operators.
fn inner_anchors(items: &[Item], is_rule: bool) -> Vec<Mistake> {
    let sort_at = |index: Option<usize>| items.get(index?).map(|item| item.sort);
    let is_text = |sort: Option<Sort>| !matches!(sort, None | Some(Sort::Bar | Sort::Slash | Sort::Open | Sort::Close));
    let mut warnings = Vec::new();
    let mut in_context = false;
    for (index, item) in items.iter().enumerate() {
        in_context |= item.sort == Sort::Slash;
        let (before, after) = (sort_at(index.checked_sub(1)), sort_at(Some(index + 1)));
        if item.is(Sort::Plain, "^") && !is_text(before) && (index > 0 || !is_rule) {
            // `^=` and `^^` are operators.
            let next =
                items.get(index + 1).filter(|next| next.sort != Sort::Repeat && !["=", "^"].contains(&next.text()));
            if next.is_some() && is_text(after) {
                let message = "`^` means the start of a line only at the start of a rule, so this is a caret; give this part a rule of its own";
                warnings.push(habit(&item.place, "plain-anchor", message, r"\^"));
            }
        } else if item.is(Sort::Plain, "$") && !is_text(after) && (after.is_some() || !is_rule) {
            let is_operator = index > 0 && items[index - 1].text() == "$";
            if in_context {
                let message = "`$` means the end of a line only at the end of a rule, so this is a dollar sign";
                warnings.push(habit(&item.place, "plain-anchor", message, r"(\n|<<EOF>>)"));
            } else if (is_text(before) || before == Some(Sort::Close)) && !is_operator {
                let message = "`$` means the end of a line only at the end of a rule, so this is a dollar sign; give this part a rule of its own";
                warnings.push(habit(&item.place, "plain-anchor", message, r"\$"));
            }
        }
    }
    warnings
}

/// `^a|b` and `a|b$`: elsewhere the anchor belongs to one alternative.
fn shared_anchor(items: &[Item]) -> Option<Mistake> {
    let head = items.split(|item| item.sort == Sort::Slash).next()?;
    let starts = head.first()?.is(Sort::Plain, "^");
    let ends = head.len() == items.len() && head.len() > 1 && head.last()?.is(Sort::Plain, "$");
    let choices = &head[usize::from(starts)..head.len() - usize::from(ends)];
    ((starts || ends) && choices.iter().any(|item| item.sort == Sort::Bar && item.depth == 0)).then(|| {
        let (anchor, place) = (if starts { "^" } else { "$" }, span(choices));
        let message = format!(
            "`{anchor}` applies to all of these choices; to say so put them in parentheses, or else write several rules"
        );
        habit(&place, "shared-anchor", message, format!("({})", place.text()))
    })
}
