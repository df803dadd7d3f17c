//! The rules of `rules/` for logos. A variant's number is its rule's.

use logos::Logos;

#[derive(Logos, Clone, Copy)]
pub enum C {
    #[regex(r"[ \t\n]+")]
    Space,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/|//[^\n]*", allow_greedy = true)]
    Comment,
    #[regex(
        "auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|inline|int|long|register|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while",
        priority = 9
    )]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"\.?[0-9]([A-Za-z0-9_.]|[eEpP][-+])*")]
    Number,
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
    String,
    #[regex(r"'([^'\\\n]|\\.)+'")]
    Character,
    #[regex(r"[-+*/%&|^!=<>]=?|\+\+|--|->|&&|\|\||<<=?|>>=?|[~?]")]
    Operator,
    #[regex(r"[(){}\[\],;:.#\\]")]
    Punctuation,
    #[regex(".", priority = 0)]
    Other,
}

#[derive(Logos, Clone, Copy)]
pub enum Json {
    #[regex(r"[ \t\n]+")]
    Space,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number,
    #[regex("true|false|null")]
    Keyword,
    #[regex(r"[{}\[\],:]")]
    Punctuation,
    #[regex(".", priority = 0)]
    Other,
}
