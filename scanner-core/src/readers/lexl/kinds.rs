//! Kinds as a grammar writes them: standard or its own, with modifiers after dots.

use std::sync::Arc;

use crate::spec::{Action, Kind, Mistake, Modifiers, OwnKind, Place, did_you_mean};

/// What other tools call our kinds.
const SYNONYMS: &[(&str, &str)] = &[
    ("whitespace space ws blank newline ignore text none", "skip"),
    ("identifier ident id name symbol word", "variable"),
    ("integer int float numeric digit", "number"),
    ("char character str", "string"),
    ("regex", "regexp"),
    ("delimiter bracket separator paren", "punctuation"),
    ("reserved control boolean", "keyword"),
    ("constant const", "variable.readonly"),
    ("attribute annotation", "decorator"),
    ("invalid illegal", "error"),
];

fn unknown(place: &Place, word: &str, own_kinds: &[Arc<OwnKind>]) -> Mistake {
    let standard = Kind::ALL.iter().map(|kind| -> &str { kind.name() });
    let known: Vec<&str> = standard.chain(own_kinds.iter().map(|own| &*own.name)).collect();
    let synonym = SYNONYMS.iter().find(|(words, _)| words.split(' ').any(|other| other.eq_ignore_ascii_case(word)));
    let listed = known[..known.len().min(2 * Kind::ALL.len())].join(" ");
    let hint = match (synonym, did_you_mean(word, known.iter().copied())) {
        (Some((_, kind)), _) => format!("; did you mean `{kind}`? The kinds are: {listed}"),
        (None, hint) if hint.is_empty() => {
            format!("; `%kind {word} = KIND SCOPE` would declare it. The kinds are: {listed}")
        }
        (None, hint) => hint,
    };
    place.error("unknown-kind", format!("`{word}` is no kind{hint}"))
}

/// An action that has only the kind written at `place`.
pub(super) fn parse_kind(place: &Place, own_kinds: &[Arc<OwnKind>]) -> Result<Action, Mistake> {
    let mut parts = place.text().split('.');
    let first = parts.next().unwrap_or("");
    let mut action = match (Kind::from_name(first), own_kinds.iter().find(|own| own.name == first)) {
        (Some(kind), _) => Action::new(kind),
        (_, Some(own)) => Action { modifiers: own.modifiers, own_kind: Some(own.clone()), ..Action::new(own.kind) },
        _ => return Err(unknown(place, first, own_kinds)),
    };
    for part in parts {
        action.modifiers = action.modifiers.with(part).ok_or_else(|| {
            let hint = did_you_mean(part, Modifiers::NAMES.iter().copied());
            place.error("unknown-modifier", format!("`{part}` is no modifier{hint}"))
        })?;
    }
    Ok(action)
}

/// `%kind NAME = FALLBACK SCOPE`
pub(super) fn declare_kind(name: &Place, fallback: &Place, scope: &Place) -> Result<OwnKind, Mistake> {
    let Action { kind, modifiers, .. } = parse_kind(fallback, &[])?;
    if matches!(kind, Kind::Error | Kind::Skip) {
        return Err(
            fallback.error("syntax", format!("a kind cannot fall back on `{kind}`; `punctuation` has no colour"))
        );
    }
    let is_word =
        |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    if !scope.text().split('.').all(is_word) {
        return Err(scope.error("syntax", "expected a TextMate scope, such as `markup.heading` or `entity.name.tag`"));
    }
    Ok(OwnKind { name: name.text().to_owned(), kind, modifiers, scope: scope.text().to_owned() })
}
