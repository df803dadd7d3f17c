//! What the names and messages in a scanner's code suggest.

use crate::spec::Kind;

/// Stands in a message for a value that is not known.
pub const GAP: char = '\u{1}';
const LONGEST_MESSAGE: usize = 200;

/// The words of `tok_intConstant`, in lower case.
pub fn split(name: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in name.chars().take(LONGEST_MESSAGE) {
        if c.is_uppercase() && after_lower {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_alphabetic() { c.to_ascii_lowercase() } else { ' ' });
        after_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// Whether `word` is in a list, where `*` stands for any start or end.
fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|entry| match (entry.strip_prefix('*'), entry.strip_suffix('*')) {
        (Some(end), Some(_)) => word.contains(end.trim_end_matches('*')),
        (Some(end), None) => word.ends_with(end),
        (None, Some(start)) => word.starts_with(start),
        (None, None) => word == entry,
    })
}

pub fn mentions(name: &str, list: &str) -> bool {
    split(name).iter().any(|word| is_among(word, list))
}

const FAULTY: &str = "invalid* illegal* unterminated* unclosed* unexpected* unrecogni* unmatched* malformed";
const MILD: &str = "*warn* *deprecated* note notice info debug";

pub fn names_error_function(name: &str) -> bool {
    let harmless = "strerror ferror clearerr stderr has had is get clear reset init count check if maybe handler no";
    mentions(name, "*error *errorf *err errx errmsg fatal* die panic complain* fail abort croak")
        && !mentions(name, harmless)
        && !mentions(name, MILD)
}

/// Whether an argument of an error function says that this is less than an error.
pub fn softens_error(name: &str) -> bool {
    mentions(name, MILD) || name.starts_with('W') && name.chars().skip(1).all(|c| c.is_lowercase() || c == '_')
}

pub fn names_error_token(name: &str) -> bool {
    let plain = "t tk tok token l lex lexer lexical scan scanner yy char character symbol input string comment";
    let faults = "*error err garbage junk yyundef bad badchar badtoken unknown";
    let words = split(name);
    let is_fault = |word: &String| is_among(word, faults);
    mentions(name, FAULTY)
        || words.last().is_some_and(|last| is_among(last, "error lexerror yyerror"))
        || words.iter().any(is_fault) && words.iter().all(|word| is_fault(word) || is_among(word, plain))
        || words.len() > 1 && words.iter().rev().skip(1).any(|word| word == "bad")
}

/// Whether printed text tells of an error.
pub fn sounds_like_error(text: &str) -> bool {
    (mentions(text, FAULTY) || mentions(text, "error unknown bad mystery") || text.contains("EOF in"))
        && !mentions(text, MILD)
        || text.starts_with("EOF encountered")
}

/// The kind of everything in a start condition of this name.
pub fn kind_of_mode(name: &str) -> Option<Kind> {
    let kinds = [
        ("after before expect* *interp* code expr* instr constr", None),
        ("*comment* cmt cmnt comm rem remark", Some(Kind::Comment)),
        ("*regex*", Some(Kind::Regexp)),
        ("*string* *quot* *heredoc* *str strlit char chr character charlit literal dq sq", Some(Kind::String)),
    ];
    kinds.into_iter().find(|(list, _)| mentions(name, list))?.1
}

pub fn kind_of_token(name: &str) -> Option<Kind> {
    let kinds = [
        ("*comment* remark doc*", Kind::Comment),
        ("*regex*", Kind::Regexp),
        ("*string* str qstr text char character chr *path uri url filename", Kind::String),
        ("*number* num numeric numeral int integer* float* real double decimal hex* oct* digit*", Kind::Number),
        ("typeid typename type", Kind::Type),
        ("*preproc* directive pragma macro include define", Kind::Macro),
        ("field property", Kind::Property),
        ("call func function builtin", Kind::Function),
        ("keyword kw", Kind::Keyword),
        ("id *ident* *name var variable word symbol atom label param*", Kind::Variable),
    ];
    let words = split(name);
    kinds.into_iter().find(|(list, _)| words.iter().any(|word| is_among(word, list))).map(|(_, kind)| kind)
}

/// Fills the conversions of a `printf` format, or the `{}` and `%1%` of C++ libraries.
pub fn format(template: &str, mut next: impl FnMut(char) -> String) -> String {
    let (mut text, mut rest) = (String::new(), template);
    while let Some(first) = rest.chars().next().filter(|_| text.len() < LONGEST_MESSAGE) {
        let conversion = rest.strip_prefix('%').and_then(|after| {
            let letter = after.trim_start_matches(|c: char| c.is_ascii_digit() || "-+#.*lhz".contains(c));
            let found = letter.chars().next().filter(|c| c.is_ascii_alphabetic() || *c == '%')?;
            if after[..after.len() - letter.len()].contains('*') {
                next('d');
            }
            Some((found, rest.len() - letter.len() + 1))
        });
        let (piece, length) = match conversion {
            Some(('%', 2)) => ("%".to_owned(), 2),
            Some((letter, length)) => (next(letter), length),
            None if rest.starts_with("{}") => (next('s'), 2),
            None => (first.to_string(), first.len_utf8()),
        };
        text.push_str(&piece);
        rest = &rest[length..];
    }
    text
}

/// A message as an editor should show it: without gaps, and without the place, which it shows itself.
pub fn tidy(message: &str) -> Option<String> {
    let mut kept: Vec<&str> = Vec::new();
    for word in message.split(|c: char| c != GAP && (c.is_whitespace() || c.is_control())).filter(|it| !it.is_empty()) {
        let is_filler = |word: &mut &str| {
            split(word).iter().all(|word| is_among(word, "at on in of near line column col position file char"))
        };
        if word.contains(GAP) {
            while kept.pop_if(is_filler).is_some() {}
        } else if !(kept.is_empty() && (word.eq_ignore_ascii_case("error:") || !word.contains(char::is_alphabetic))) {
            kept.push(word);
        }
    }
    let quoted = ["'{text}'", "\"{text}\"", "`{text}'", "<{text}>", "[{text}]"];
    let text = quoted.into_iter().fold(kept.join(" "), |text, quoted| text.replace(quoted, "{text}"));
    let text = text.trim_end_matches([':', ',', '.', '!', ' ']);
    let text = &text[..text.floor_char_boundary(LONGEST_MESSAGE)];
    (!text.is_empty() && text != "{text}").then(|| text.to_owned())
}
