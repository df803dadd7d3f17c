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
        if c.is_alphabetic() {
            spaced.extend(c.to_lowercase());
        } else {
            spaced.push(' ');
        }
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

/// "Error", in the languages that scanners are often written in.
pub const ERROR: &str = "error erro errore errores erreur* *fehler fehler* blad błąd chyba fout hata hiba virhe eroare \
                         ошибка помилка *错误* *錯誤* *오류* *エラー*";
/// Words for text that does not belong. A language may also have them as words of its own.
pub const STRAY: &str = "invalid* illegal* inválid* ilegal* ungültig* ungueltig* desconhecid* desconocid* inconnu* \
                         unbekannt* sconosciut* nieznan* неизвестн* недопустим* *非法* *未知*";
/// Words for text that is broken.
pub const BROKEN: &str =
    "unterminated* unclosed* unexpected* unrecogni* unmatched* malformed inesperad* inattendu* unerwartet*";

/// How surely a token's name says that the text is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    /// `ERROR`, `UNCLOSED_STRING`
    Clear,
    /// `INVALID`, `UNKNOWN`: a language may have a sign for that.
    Vague,
}

pub fn blame(name: &str) -> Option<Blame> {
    let plain = "t tk tok token l lex lexer lexic* scan scanner yy char character symbol input string comment";
    let words = split(name);
    let is_only = |faults: &str| {
        let is_fault = |word: &String| is_among(word, faults);
        words.iter().any(is_fault) && words.iter().all(|word| is_fault(word) || is_among(word, plain))
    };
    let ends_in_error = words.last().is_some_and(|last| is_among(last, ERROR) || is_among(last, "lexerror yyerror"));
    if ends_in_error || mentions(name, BROKEN) || is_only(ERROR) || is_only("*error err yyundef") {
        return Some(Blame::Clear);
    }
    let is_vague = mentions(name, STRAY)
        || is_only("garbage junk bad badchar badtoken unknown")
        || words.iter().rev().skip(1).any(|word| word == "bad");
    is_vague.then_some(Blame::Vague)
}

pub fn names_error_token(name: &str) -> bool {
    blame(name).is_some()
}

/// The kind of everything in a mode of this name.
pub fn kind_of_mode(name: &str) -> Option<Kind> {
    let kinds = [
        ("after before expect* *interp* code expr* instr constr", None),
        ("*comment* *coment* *komment* *koment* cmt cmnt comm rem remark", Some(Kind::Comment)),
        ("*regex*", Some(Kind::Regexp)),
        (
            "*string* *quot* *heredoc* *str strlit char chr character charlit literal dq sq cadena cadeia chaine",
            Some(Kind::String),
        ),
    ];
    kinds.into_iter().find(|(list, _)| mentions(name, list))?.1
}

pub fn kind_of_token(name: &str) -> Option<Kind> {
    let kinds = [
        ("*comment* *coment* *komment* *koment* remark doc*", Kind::Comment),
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
