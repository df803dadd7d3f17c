//! Infers kinds: from the start condition, then from the strings that a pattern matches, and last from
//! the token's name.

use rustc_hash::FxHashSet;

use super::action::Outcome;
use super::lower::Piece;
use super::shape::{Cutter, OverBudget, Position, Shape, bytes_of, posix};
use super::syntax::File;
use super::words;
use crate::spec::pattern::{CharSet, Node, Pattern, RulePattern};
use crate::spec::{Effect, Kind, ModeId, Target};

const PUNCTUATION: &str = "()[]{},;.:\\";
const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The mode that an outcome ends in, if it names one.
pub fn entered(outcome: &Outcome) -> Option<ModeId> {
    match outcome.moves().last()? {
        Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) => Some(*mode),
        _ => None,
    }
}

fn is_within(bytes: &CharSet, class: &CharSet) -> bool {
    bytes.minus(class).is_empty()
}

/// Whether `text` starts with a quote, after a prefix such as `u8`.
fn is_quoted(text: &str) -> bool {
    text.chars().take(3).find(|&c| !c.is_ascii_alphanumeric() && c != '@').is_some_and(|c| QUOTES.contains(&c))
}

fn opens_comment(text: &str) -> bool {
    ["/*", "//", "(*", "{-", "--", "<!--", "#|", "#=", "/+", "{#", "{*"].iter().any(|opener| text.starts_with(opener))
        || ["#", ";", "%", "{", "!"].contains(&text)
}

/// What the rules that are written for a mode do.
#[derive(Clone, Default)]
struct Inside<'a> {
    /// The tokens that they return, but for errors and the line end that closes the mode.
    tokens: FxHashSet<Option<&'a str>>,
    /// Whether any looks for a word, as those of `#` directives do.
    has_words: bool,
}

fn insides<'a>(file: &File, pieces: &[Piece<'a>]) -> Vec<Inside<'a>> {
    let mut insides = vec![Inside::default(); file.modes.len()];
    for piece in pieces.iter().filter(|piece| piece.written.names_modes && !piece.modes.contains(&ModeId::INITIAL)) {
        let outcome = &piece.case.outcome;
        let is_token =
            outcome.returns && outcome.error.is_none() && !is_within(&piece.shape.alphabet(), &posix("space"));
        let is_word = piece.shape.sample.matches(char::is_alphabetic).count() > 2;
        for mode in piece.modes {
            insides[mode.index()].tokens.extend(is_token.then_some(outcome.token.as_deref()));
            insides[mode.index()].has_words |= is_word;
        }
    }
    insides
}

/// By mode, the kind of all that it matches, for the modes of comments, strings and regular expressions.
pub fn roles(file: &File, pieces: &[Piece], given: &[(&str, Kind)]) -> Vec<Option<Kind>> {
    let insides = insides(file, pieces);
    let holds_code = |mode: usize| mode == 0 || insides[mode].tokens.len() > 8;
    let mut roles: Vec<_> = file.modes.iter().map(words::kind_of_mode).collect();
    roles.iter_mut().enumerate().filter(|(mode, _)| holds_code(*mode)).for_each(|(_, role)| *role = None);
    for (name, kind) in given {
        if let Some(mode) = file.modes.find(name) {
            roles[mode] = Some(*kind).filter(|kind| matches!(kind, Kind::Comment | Kind::String | Kind::Regexp));
        }
    }
    // Openers in code come first, so that a closing quote is not taken for one.
    for is_inner in [false, true] {
        let outer = roles.clone();
        for piece in pieces.iter().filter(|piece| piece.pattern.is_some() && piece.case.outcome.error.is_none()) {
            let Some(mode) = entered(&piece.case.outcome).map(ModeId::index).filter(|&mode| !holds_code(mode)) else {
                continue;
            };
            if roles[mode].is_some() || piece.modes.contains(&ModeId::new(mode)) {
                continue;
            }
            let (opener, is_silent) = (&piece.shape.sample, insides[mode].tokens.is_empty());
            let is_exclusive = !file.inclusive.contains(&ModeId::new(mode));
            roles[mode] = match piece.modes.iter().find_map(|from| outer[from.index()]) {
                Some(role) => Some(role).filter(|_| is_inner && is_silent && is_exclusive && !opener.ends_with(QUOTES)),
                None if opener.ends_with(QUOTES) && is_exclusive && piece.modes.contains(&ModeId::INITIAL) => {
                    Some(Kind::String)
                }
                None if is_silent
                    && !piece.case.outcome.returns
                    && opens_comment(opener.trim())
                    && (opener.trim().len() > 1 || !insides[mode].has_words) =>
                {
                    Some(Kind::Comment)
                }
                None => None,
            };
        }
    }
    roles
}

type Coloured = (Vec<ModeId>, Option<RulePattern>, Kind);

/// The kind of a piece, which may differ between its modes and between the strings that it matches.
pub fn of_piece(
    piece: &Piece,
    file: &File,
    roles: &[Option<Kind>],
    cutter: &mut Cutter,
) -> Result<Vec<Coloured>, OverBudget> {
    let Some(pattern) = piece.pattern.as_ref().filter(|_| piece.case.outcome.error.is_none()) else {
        return Ok(vec![(piece.modes.to_vec(), piece.pattern.clone(), Kind::Skip)]);
    };
    let is_shared = !piece.written.names_modes || piece.modes.len() == file.modes.len();
    let mut groups: Vec<(Option<Kind>, Vec<ModeId>)> = Vec::new();
    for &mode in piece.modes {
        let role = roles[mode.index()].filter(|_| !is_shared || file.inclusive.binary_search(&mode).is_err());
        match groups.iter_mut().find(|(other, _)| *other == role) {
            Some((_, modes)) => modes.push(mode),
            None => groups.push((role, vec![mode])),
        }
    }
    let mut coloured = Vec::new();
    for (role, modes) in groups {
        let kind = role.map(|role| inside(piece, role, roles)).or_else(|| opened(piece, roles));
        let by_strings = kind.is_none().then(|| of_strings(&piece.shape, &piece.case.outcome));
        // The odd ones out come first, and win the tie.
        for (head, odd) in by_strings.map(|kind| odd_ones(piece, kind, cutter)).transpose()?.unwrap_or_default() {
            coloured.push((modes.clone(), Some(RulePattern { head, ..pattern.clone() }), odd));
        }
        coloured.extend(kind.or(by_strings).map(|kind| (modes, piece.pattern.clone(), kind)));
    }
    Ok(coloured)
}

/// The kind of a piece in a mode that has a role.
fn inside(piece: &Piece, role: Kind, roles: &[Option<Kind>]) -> Kind {
    let (shape, outcome) = (&piece.shape, &piece.case.outcome);
    let opens_code =
        matches!(outcome.moves().last(), Some(Effect::Push(Target::Mode(mode))) if roles[mode.index()].is_none());
    if outcome.moves().next().is_some() && is_within(&shape.alphabet(), &bytes_of("\r\n")) {
        if outcome.returns && role == Kind::Comment { Kind::Punctuation } else { Kind::Skip }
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

/// The kind of the comment or string that a piece opens, if it opens one.
pub fn opened(piece: &Piece, roles: &[Option<Kind>]) -> Option<Kind> {
    let (opener, outcome) = (&piece.shape.sample, &piece.case.outcome);
    if outcome.next.is_none() {
        let is_word =
            opener.trim_end().ends_with(char::is_alphanumeric) && opener.matches(char::is_alphabetic).count() > 1;
        let role = roles[entered(outcome)?.index()]?;
        return Some(role).filter(|_| role == Kind::Comment || !is_word && !opener.trim().is_empty());
    }
    let cases = || {
        piece
            .readers
            .iter()
            .flat_map(|reader| &reader.edges)
            .flat_map(|(bytes, cases)| cases.iter().map(move |it| (bytes, it)))
    };
    let reads_freely = cases().any(|(bytes, case)| bytes.count() > 128 && case.outcome.next.is_some());
    let tokens = || cases().map(|(_, case)| &case.outcome).filter(|it| it.returns && it.error.is_none());
    let named = tokens().find_map(|it| words::kind_of_token(it.token.as_ref()?));
    match () {
        () if is_quoted(opener) => Some(Kind::String),
        () if !reads_freely => None,
        () if tokens().next().is_none() => Some(Kind::Comment),
        () => named.or_else(|| Some(Kind::Comment).filter(|_| opener.len() > 1 && opens_comment(opener))),
    }
}

pub fn of_strings(shape: &Shape, outcome: &Outcome) -> Kind {
    let (sample, alphabet) = (&shape.sample, shape.alphabet());
    let text = sample.trim_start();
    // Most rules are keywords and operators, which need no look at the name.
    let named = || outcome.token.as_deref().and_then(words::kind_of_token);
    let has = |class: &str| !alphabet.intersection(&posix(class)).is_empty();
    if is_within(&alphabet, &posix("space"))
        || !outcome.returns && is_within(&alphabet, &posix("space").union(&bytes_of("\\")))
    {
        return if outcome.returns { Kind::Punctuation } else { Kind::Skip };
    }
    if shape.has_free_text() {
        return of_free_text(shape, text, outcome.returns, named());
    }
    if is_quoted(text) && text.len() > 1 && text.ends_with(QUOTES) {
        return Kind::String;
    }
    if !outcome.returns && opens_comment(text) && (text.len() > 2 || has("alpha") && has("blank")) {
        return Kind::Comment;
    }
    if !has("alnum") {
        return match () {
            () if !has("punct") => {
                if outcome.returns {
                    named().unwrap_or(Kind::Operator)
                } else {
                    Kind::Skip
                }
            }
            () if is_within(&alphabet, &bytes_of("\"'")) && named() == Some(Kind::String) => Kind::String,
            () if text.trim_end().len() == 1 && is_within(&alphabet, &bytes_of(PUNCTUATION).union(&posix("space"))) => {
                Kind::Punctuation
            }
            () => Kind::Operator,
        };
    }
    let first = shape.at(Position::FIRST);
    let starts_with = |class: &CharSet| !first.intersection(class).is_empty();
    let digits_lead = text.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit());
    if shape.is_spelled && !(digits_lead && named() != Some(Kind::Keyword)) || is_keyword_with_digits(shape, text) {
        return Kind::Keyword;
    }
    let takes_words = ["name", "x", "Name", "xyz"].iter().any(|word| shape.matches(word));
    match named() {
        Some(Kind::Number) if has("digit") && !shape.matches("name") => Kind::Number,
        Some(kind @ (Kind::String | Kind::Comment | Kind::Regexp | Kind::Macro))
            if !digits_lead && !is_plain_word(&alphabet) =>
        {
            kind
        }
        _ if !takes_words && (digits_lead || !has("alpha") || starts_with(&posix("digit"))) => Kind::Number,
        _ if !takes_words
            && has("digit")
            && is_within(&alphabet.intersection(&posix("alpha")), &bytes_of("abcdefABCDEFhHxX")) =>
        {
            Kind::Number
        }
        Some(kind) if kind.is_name() => kind,
        _ if text.starts_with('#') && !outcome.returns => Kind::Macro,
        _ => Kind::Variable,
    }
}

fn is_plain_word(alphabet: &CharSet) -> bool {
    is_within(&alphabet.intersection(&posix("graph")), &posix("alnum").union(&bytes_of("_-")))
}

/// `int8|int16|int32` has many letters and digits, but each in its place.
fn is_keyword_with_digits(shape: &Shape, text: &str) -> bool {
    let letters = shape.at(Position::FIRST).intersection(&posix("alpha")).count();
    shape.pattern.longest().is_some() && text.len() > 2 && (1..26).contains(&letters) && !shape.matches("abc")
}

fn of_free_text(shape: &Shape, text: &str, returns: bool, named: Option<Kind>) -> Kind {
    let first = shape.at(Position::FIRST);
    let has_opener = first.intersection(&posix("graph")).count() <= 8;
    let word = text.trim_start_matches(['#', ' ', '\t']);
    let is_directive = text.starts_with('#') && word.len() > 1 && word.starts_with(char::is_alphabetic);
    match named {
        Some(Kind::Comment) => Kind::Comment,
        _ if has_opener && is_quoted(text) && (returns || text.len() > 1 && text.ends_with(QUOTES)) => Kind::String,
        _ if has_opener && is_directive => Kind::Macro,
        _ if has_opener && text.starts_with('\\') && shape.pattern.longest().is_some() => Kind::Escape,
        _ if has_opener && !returns => Kind::Comment,
        _ if !returns => Kind::Skip,
        _ if shape.pattern.fixed_length() == Some(1) => Kind::Operator,
        Some(kind) if kind != Kind::Keyword => kind,
        _ if has_opener && opens_comment(text.trim_end()) => Kind::Comment,
        _ if has_opener && text.starts_with('/') => Kind::Regexp,
        _ if !has_opener && !shape.matches("a b") => Kind::Variable,
        _ => Kind::String,
    }
}

/// The parts of a pattern that are of another kind than the rest, as in `"&&"|and` and `[-+;]`.
fn odd_ones(piece: &Piece, kind: Kind, cutter: &mut Cutter) -> Result<Vec<(Pattern, Kind)>, OverBudget> {
    let (shape, mut odd) = (&piece.shape, Vec::new());
    if kind == Kind::Keyword
        && ["&&", "||", "!", "!=", "<>", "==", "=", "<", ">", "<=", ">=", "%", "^", "&", "|"]
            .iter()
            .any(|it| shape.matches(it))
    {
        let symbols = cutter.restrict(&shape.pattern, Position::LAST, &posix("punct"))?;
        odd.extend(symbols.map(|symbols| (symbols, Kind::Operator)));
    }
    let marks = shape.single_bytes().intersection(&bytes_of(PUNCTUATION));
    if kind == Kind::Operator && !marks.is_empty() {
        odd.push((Pattern::set(marks), Kind::Punctuation));
    }
    Ok(odd)
}

/// The name of a token that is one character, as a parser would write it.
pub fn character_name(outcome: &Outcome, pattern: Option<&RulePattern>) -> Option<String> {
    let Node::Set(set) = pattern.filter(|_| outcome.returns)?.head.node() else { return None };
    let only = char::from_u32(set.ranges().first()?.0).filter(|only| set.count() == 1 && only.is_ascii_graphic())?;
    Some(format!("'{only}'"))
}
