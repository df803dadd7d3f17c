//! The tokens of C. A qualified name such as `std::string` is its last part.

use super::tree::Name;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Word(Name),
    /// An integer or a character.
    Number(i32),
    Text(Name),
    Symbol(&'static str),
    /// A floating-point number, or a character that C does not have.
    Other,
    /// A preprocessor line, without its `#`.
    Directive(Name),
}

const SYMBOLS: &[&str] = &[
    "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=",
    "%=", "&=", "|=", "^=", "::", "##", "(", ")", "[", "]", "{", "}", ".", ",", ";", ":", "?", "+", "-", "*", "/", "%",
    "&", "|", "^", "~", "!", "=", "<", ">", "#",
];

impl Token {
    pub fn is(&self, text: &str) -> bool {
        match self {
            Token::Word(word) => **word == *text,
            Token::Symbol(symbol) => *symbol == text,
            _ => false,
        }
    }

    pub fn word(&self) -> Option<&Name> {
        if let Token::Word(word) = self { Some(word) } else { None }
    }

    /// 1 for an opening bracket, -1 for a closing one.
    pub fn nesting(&self) -> isize {
        match self {
            Token::Symbol("(" | "[" | "{") => 1,
            Token::Symbol(")" | "]" | "}") => -1,
            _ => 0,
        }
    }
}

/// The length of the bracketed group that `tokens` start with; all of them if it is not closed.
pub fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += token.nesting();
        depth <= 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

/// Splits at the commas outside brackets.
pub fn split_arguments(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut depth = 0;
    tokens.split(move |token| {
        depth += token.nesting();
        depth == 0 && token.is(",")
    })
}

pub fn tokenize(code: &str, with_directives: bool) -> Vec<Token> {
    let code = code.replace("\r\n", "\n").replace('\r', "\n").replace("\\\n", "");
    let (mut tokens, mut rest) = (Vec::<Token>::new(), code.as_str());
    while let Some(first) = rest.chars().next() {
        let run = |wanted: fn(char) -> bool| rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        let length = if let Some(length) = comment_length(rest) {
            length
        } else if first.is_whitespace() {
            first.len_utf8()
        } else if first == '#' && with_directives {
            let length = directive_length(rest);
            tokens.push(Token::Directive(rest[1..length].into()));
            length
        } else if first.is_ascii_digit() {
            let length = run(|c| c.is_ascii_alphanumeric() || c == '.');
            tokens.push(number(&rest[..length]).map_or(Token::Other, Token::Number));
            length
        } else if is_in_word(first) {
            let length = run(is_in_word);
            tokens.push(Token::Word(shortened(&rest[..length])));
            length
        } else if first == '"' || first == '\'' {
            let (bytes, length) = quoted(rest.as_bytes());
            tokens.push(match bytes[..] {
                _ if first == '"' => Token::Text(shortened(&String::from_utf8_lossy(&bytes))),
                [only] => Token::Number(only.cast_signed().into()),
                _ => Token::Other,
            });
            length
        } else if rest.starts_with("::") {
            tokens.pop_if(|last| {
                last.word().is_some() && !["return", "case", "else", "throw"].iter().any(|w| last.is(w))
            });
            2
        } else {
            let symbol = SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol));
            tokens.push(symbol.map_or(Token::Other, |symbol| Token::Symbol(symbol)));
            symbol.map_or(first.len_utf8(), |symbol| symbol.len())
        };
        rest = &rest[rest.ceil_char_boundary(length)..];
    }
    tokens
}

/// As much of a name or a string as is kept, so that each costs little to compare.
pub fn shortened(text: &str) -> Name {
    text[..text.floor_char_boundary(256)].into()
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn comment_length(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => Some(text[2..].find("*/").map_or(text.len(), |at| at + 4)),
        _ => None,
    }
}

/// Up to the line end, which a comment may put off.
fn directive_length(text: &str) -> usize {
    let mut at = 0;
    while let Some(next) = text[at..].chars().next().filter(|&next| next != '\n') {
        let quote = || matches!(next, '"' | '\'').then(|| quoted(&text.as_bytes()[at..]).1);
        at = text.ceil_char_boundary(at + comment_length(&text[at..]).or_else(quote).unwrap_or(1));
    }
    at
}

fn number(text: &str) -> Option<i32> {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => i32::from_str_radix(&digits[2..], 16).ok(),
        [b'0', ..] => i32::from_str_radix(digits, 8).ok(),
        _ => digits.parse().ok(),
    }
}

/// The value and length of a literal, which a line end cuts short.
fn quoted(text: &[u8]) -> (Vec<u8>, usize) {
    let (mut value, mut at) = (Vec::new(), 1);
    while let Some(&byte) = text.get(at).filter(|&&byte| byte != b'\n') {
        at += 1;
        if byte == text[0] {
            break;
        }
        let (byte, length) = if byte == b'\\' { escape(&text[at..]) } else { (byte, 0) };
        value.push(byte);
        at += length;
    }
    (value, at)
}

fn escape(text: &[u8]) -> (u8, usize) {
    let digits = |skip: usize, radix: u32, most: usize| {
        let digits = text[skip..].iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
        digits.fold((0u8, skip), |(code, length), digit| ((u32::from(code) * radix + digit) as u8, length + 1))
    };
    match text.first() {
        None => (b'\\', 0),
        Some(b'0'..=b'7') => digits(0, 8, 3),
        Some(b'e' | b'E') => (0x1B, 1),
        Some(b'x') => digits(1, 16, 2),
        Some(letter) => (b"abtnvfr".iter().position(|known| known == letter).map_or(*letter, |at| 7 + at as u8), 1),
    }
}
