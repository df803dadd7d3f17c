//! The modes that stand for the inside of a comment, string or regular expression: that is their *role*.

use rustc_hash::FxHashSet;

use super::clues::{Clues, ModeClues, Move};
use super::kinds::{QUOTES, is_quoted, opens_comment};
use super::names;
use super::shape::{Position, bytes_of, is_within, posix};
use crate::spec::{Kind, ModeId};

/// A mode that gives more different tokens than this holds code, whatever its name.
const MOST_TOKENS: usize = 8;

/// What the rules that are written for a mode do.
#[derive(Clone, Default)]
struct Inside<'a> {
    /// The tokens that they return, but for errors and the line end that closes the mode.
    tokens: FxHashSet<Option<&'a str>>,
    /// Whether any looks for a word, as those of `#` directives do.
    has_words: bool,
    has_free_text: bool,
    /// Whether a rule for any word enters it.
    follows_names: bool,
}

fn insides<'a>(count: usize, rules: &[Clues<'a>]) -> Vec<Inside<'a>> {
    let mut insides = vec![Inside::default(); count];
    for rule in rules.iter().filter(|rule| !rule.is_shared && !rule.modes.contains(&ModeId::INITIAL)) {
        let is_token = rule.is_token && !rule.is_error && !is_within(&rule.shape.alphabet(), &posix("space"));
        let is_word = rule.shape.sample.matches(char::is_alphabetic).count() > 2;
        let is_catch_all = rule.is_error || rule.is_token && rule.shape.pattern.fixed_length() == Some(1);
        let has_free_text = !is_catch_all && rule.shape.has_free_text();
        for mode in rule.modes {
            insides[mode.index()].tokens.extend(is_token.then_some(rule.name));
            insides[mode.index()].has_words |= is_word;
            insides[mode.index()].has_free_text |= has_free_text;
        }
    }
    for rule in rules.iter().filter(|rule| rule.is_token && !rule.is_error) {
        if let Some(mode) = rule.entered() {
            insides[mode.index()].follows_names |= rule.shape.matches("name") && rule.shape.matches("other");
        }
    }
    insides
}

/// The role of each mode: by the opener that enters it, or by its name.
pub fn roles(modes: &[ModeClues], rules: &[Clues]) -> Vec<Option<Kind>> {
    let insides = insides(modes.len(), rules);
    let holds_code = |mode: usize| {
        mode == 0 || insides[mode].tokens.len() > MOST_TOKENS || modes[mode].is_inclusive && insides[mode].follows_names
    };
    let by_name = |(index, mode): (usize, &ModeClues)| match mode.given {
        Some(kind) => Some(kind).filter(|kind| matches!(kind, Kind::Comment | Kind::String | Kind::Regexp)),
        None if holds_code(index) || insides[index].tokens.len() > 2 && !insides[index].has_free_text => None,
        None => names::kind_of_mode(mode.name),
    };
    let mut roles: Vec<_> = modes.iter().enumerate().map(by_name).collect();
    // Openers in code come first, so that a closing quote is not taken for one.
    for is_inner in [false, true] {
        let outer = roles.clone();
        for rule in rules.iter().filter(|rule| rule.pattern.is_some() && !rule.is_error) {
            let Some(mode) = rule.entered().filter(|mode| !holds_code(mode.index()) && !rule.modes.contains(mode))
            else {
                continue;
            };
            let (clues, inside, role) = (&modes[mode.index()], &insides[mode.index()], &mut roles[mode.index()]);
            let is_part =
                is_inner && inside.tokens.is_empty() && !clues.is_inclusive && !rule.shape.sample.ends_with(QUOTES);
            let is_in_code = rule.modes.iter().any(|from| holds_code(from.index()));
            match (*role, rule.modes.iter().find_map(|from| outer[from.index()])) {
                (None, Some(around)) if is_part => *role = Some(around),
                (None, None) => *role = by_opener(rule, is_in_code, clues, inside),
                // What the rules do outweighs the name.
                (Some(Kind::String), None) if clues.given.is_none() && rule.shape.sample.starts_with(['/', '(']) => {
                    *role = by_opener(rule, is_in_code, clues, inside).or(*role);
                }
                _ => {}
            }
        }
    }
    roles
}

/// The role of a mode that `rule` enters from one that has none.
fn by_opener(rule: &Clues, is_in_code: bool, mode: &ModeClues, inside: &Inside) -> Option<Kind> {
    let opener = rule.shape.sample.trim();
    if rule.shape.sample.ends_with(QUOTES) && is_in_code && (!mode.is_inclusive || inside.has_free_text) {
        return Some(Kind::String);
    }
    let is_sign = opener.len() > 1 && opener.bytes().all(|byte| byte.is_ascii_punctuation());
    let is_comment = match opens_comment(opener) {
        true => opener.len() > 1 || !inside.has_words,
        false => is_sign && inside.has_free_text && !inside.has_words,
    };
    (is_comment && inside.tokens.is_empty() && !rule.is_token).then_some(Kind::Comment)
}

/// The kind of a rule in a mode that has a role.
pub fn inside(rule: &Clues, role: Kind, roles: &[Option<Kind>]) -> Kind {
    let shape = &rule.shape;
    let opens_code = matches!(rule.moves, Some(Move::Push(mode)) if roles[mode.index()].is_none());
    if rule.moves.is_some() && is_within(&shape.alphabet(), &bytes_of("\r\n")) {
        if rule.is_token && role == Kind::Comment { Kind::Punctuation } else { Kind::Skip }
    } else if role != Kind::String {
        role
    } else if opens_code {
        Kind::Punctuation
    } else if shape.at(Position::FIRST) == bytes_of("\\") && shape.pattern.shortest() > 1 {
        Kind::Escape
    } else {
        role
    }
}

/// The kind of the comment or string that a rule opens, if it opens one.
pub fn opened(rule: &Clues, roles: &[Option<Kind>]) -> Option<Kind> {
    let opener = &rule.shape.sample;
    let Some(rest) = &rule.rest else {
        let is_word = (opener.trim_end().ends_with(char::is_alphanumeric) || opener.trim().contains([' ', '\t']))
            && opener.matches(char::is_alphabetic).count() > 1;
        let role = roles[rule.entered()?.index()]?;
        return Some(role).filter(|_| role == Kind::Comment || !is_word && !opener.trim().is_empty());
    };
    if is_quoted(opener) {
        Some(Kind::String)
    } else if !rest.is_free_text {
        None
    } else if !rest.is_token {
        Some(Kind::Comment)
    } else {
        let by_opener = (opener.len() > 1 && opens_comment(opener)).then_some(Kind::Comment);
        rest.name.and_then(names::kind_of_token).or(by_opener)
    }
}
