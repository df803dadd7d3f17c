//! Habits from PCRE, JavaScript, ANTLR and TextMate that compile here, but mean something else. Each warning says
//! what that is, and has a fix.

mod choices;
mod escapes;
mod items;
mod lines;
mod literals;
mod repetitions;

use super::subject::Subject;
use crate::limits;
use crate::spec::Mistake;

pub fn misreadings(subject: &Subject) -> Vec<Mistake> {
    let Some(file) = subject.files.first().filter(|_| subject.is_lexl()) else { return Vec::new() };
    let mut warnings = lines::of_file(file, subject.own);
    let definitions = file.definitions.iter().flat_map(|it| &it.body).map(|body| (&body.place, None));
    let rules =
        file.rules.iter().filter(|rule| !rule.removes).map(|rule| (&rule.pattern.place, Some(rule.action.kind)));
    for (place, kind) in definitions.chain(rules) {
        let items = items::of(place);
        warnings.extend(escapes::of_pattern(&items));
        warnings.extend(repetitions::of_pattern(&items));
        warnings.extend(literals::of_pattern(&items, kind));
        warnings.extend(choices::of_pattern(&items, kind));
        if warnings.len() >= limits::MISTAKES {
            break;
        }
    }
    warnings
}
