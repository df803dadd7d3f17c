//! What the names of tokens and modes suggest.

use crate::spec::Kind;

const LONGEST_NAME: usize = 200;

/// The words of `tok_intConstant`, in lower case.
pub fn split(name: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in name.chars().take(LONGEST_NAME) {
        if c.is_uppercase() && after_lower {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_alphabetic() { c.to_ascii_lowercase() } else { ' ' });
        after_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// Whether `word` is in a list, where `*` stands for any start or end.
pub fn is_among(word: &str, list: &str) -> bool {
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

pub const FAULTY: &str = "invalid* illegal* unterminated* unclosed* unexpected* unrecogni* unmatched* malformed";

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

/// The kind of everything in a mode of this name.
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
