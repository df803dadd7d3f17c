//! Lazy and possessive repetitions. Here the second operator just repeats the repetition.

use super::items::{Item, Sort, habit, span};
use crate::spec::Mistake;

pub fn of_pattern(items: &[Item]) -> Vec<Mistake> {
    let doubled =
        (2..items.len()).filter(|&at| items[at - 1].sort == Sort::Repeat && items[at - 2].sort != Sort::Repeat);
    let warning = |at: usize| match items[at].text() {
        "?" if items[at].sort == Sort::Repeat => Some(lazy(items, at)),
        "+" if items[at].sort == Sort::Repeat && !items[at - 1].text().starts_with('{') => Some(possessive(items, at)),
        _ => None,
    };
    doubled.filter_map(warning).collect()
}

/// The `?` is at `at`.
fn lazy(items: &[Item], at: usize) -> Mistake {
    let operator = span(&items[at - 1..=at]);
    let message = format!("`{}` is not lazy: the longest match wins, so it runs to the last closer", operator.text());
    let anything = [".", r"[\s\S]", "(?s:.)", r"(.|\n)", r"(\n|.)"];
    let start = (at.saturating_sub(6)..at - 1).find(|&start| anything.contains(&span(&items[start..at - 1]).text()));
    let is_text = |item: &&Item| matches!(item.sort, Sort::Plain | Sort::Escape | Sort::Quoted) && item.text() != "$";
    let mut length = items[at + 1..].iter().take_while(is_text).count();
    if items.get(at + 1 + length).is_some_and(|next| next.sort == Sort::Repeat) {
        length = length.saturating_sub(1);
    }
    match (start, items[at - 1].text()) {
        (Some(start), repeat @ ("*" | "+")) if length > 0 => {
            let first = if repeat == "+" { span(&items[start..at - 1]).text().to_owned() } else { String::new() };
            let fix = format!("{first}(?until:{})", span(&items[at + 1..=at + length]).text());
            habit(
                &span(&items[start..=at + length]),
                "lazy-repetition",
                format!("{message}; `{fix}` stops at the first"),
                fix,
            )
        }
        (_, repeat) => {
            habit(&operator, "lazy-repetition", format!("{message}; `(?until:r)` stops at the first `r`"), repeat)
        }
    }
}

fn possessive(items: &[Item], at: usize) -> Mistake {
    let operator = span(&items[at - 1..=at]);
    if operator.text() == "++" && items[at - 2].sort == Sort::Plain {
        return habit(
            &operator,
            "double-repetition",
            "`++` repeats what is before it; plus signs go in quotes",
            "\"++\"",
        );
    }
    let message =
        format!("`{}` is not possessive: it repeats a repetition, and a DFA never backtracks", operator.text());
    habit(&operator, "double-repetition", message, items[at - 1].text())
}
