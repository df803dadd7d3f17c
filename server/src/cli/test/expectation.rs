//! What an assertion says of the characters above its carets.

use std::fmt;

use scanner_core::{Diagnostic, Kind, Modifiers, Settings, Severity, Token, did_you_mean};

pub struct Expectation {
    /// As written, without a `!`.
    text: String,
    negated: bool,
    subject: Subject,
}

enum Subject {
    Token(Wanted),
    /// A squiggle whose message holds this text.
    Squiggle(Severity, String),
    /// A sign of a dialect whose message holds this text.
    Dialect(String),
}

/// `KIND.modifier as NAME value VALUE`, of which any part may be left out.
#[derive(Default)]
struct Wanted {
    kind: Option<String>,
    /// At least these.
    modifiers: Modifiers,
    name: Option<String>,
    /// As `lexlight tokens` shows it.
    value: Option<String>,
}

/// What there is to see at one character.
pub struct Seen<'a> {
    pub token: Option<&'a Token<'a>>,
    pub squiggles: Vec<&'a Diagnostic>,
    pub sign: Option<&'a Diagnostic>,
}

impl Expectation {
    pub fn parse(text: &str, settings: &Settings) -> Result<Expectation, String> {
        let (negated, text) = text.strip_prefix('!').map_or((false, text), |rest| (true, rest));
        let subject = match first_word(text) {
            ("", _) => return Err("a kind, `error` or `warning` must follow the carets".into()),
            ("error", part) => Subject::Squiggle(Severity::Error, unquote(part)?),
            ("warning", part) => Subject::Squiggle(Severity::Warning, unquote(part)?),
            ("dialect", part) => Subject::Dialect(unquote(part)?),
            _ => Subject::Token(Wanted::parse(text, settings)?),
        };
        Ok(Expectation { text: text.to_owned(), negated, subject })
    }

    pub fn holds(&self, seen: &Seen) -> bool {
        let is_so = match &self.subject {
            Subject::Token(wanted) => wanted.holds(seen.token),
            Subject::Squiggle(severity, part) => {
                seen.squiggles.iter().any(|it| it.severity == *severity && it.message.contains(part))
            }
            Subject::Dialect(part) => seen.sign.is_some_and(|sign| sign.message.contains(part)),
        };
        is_so != self.negated
    }

    /// The severity of the squiggles that it speaks of, if it does.
    pub fn severity(&self) -> Option<Severity> {
        match self.subject {
            Subject::Squiggle(severity, _) => Some(severity),
            _ => None,
        }
    }

    /// What is `seen`, in the words that this expectation uses.
    pub fn describe(&self, seen: &Seen) -> String {
        let is_error = seen.token.is_some_and(|token| token.kind == Kind::Error);
        if let Some(squiggle) = seen.squiggles.first().filter(|_| self.severity().is_some() || is_error) {
            return format!("{} \"{}\"", squiggle.severity, squiggle.message);
        }
        let Some(token) = seen.token else { return Kind::Skip.to_string() };
        let kind = token.own_kind.map_or(token.kind.name(), |own| &own.name);
        let mut words = token.modifiers.names().fold(kind.to_owned(), |style, modifier| style + "." + modifier);
        if let Subject::Token(wanted) = &self.subject {
            if wanted.name.is_some() {
                words += &format!(" as {}", token.name);
            }
            if wanted.value.is_some() {
                words += &token.value.as_ref().map_or(" with no value".to_owned(), |value| format!(" value {value}"));
            }
        }
        words
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim()))
}

impl Wanted {
    fn parse(text: &str, settings: &Settings) -> Result<Wanted, String> {
        let mut wanted = Wanted::default();
        let (mut word, mut rest) = first_word(text);
        if !["as", "value"].contains(&word) {
            wanted.parse_style(word, settings)?;
            (word, rest) = first_word(rest);
        }
        if word == "as" && !rest.is_empty() {
            let (name, after) = first_word(rest);
            wanted.name = Some(name.to_owned());
            (word, rest) = first_word(after);
        }
        match word {
            "" => Ok(wanted),
            "value" if !rest.is_empty() => Ok(Wanted { value: Some(rest.to_owned()), ..wanted }),
            _ => Err(format!("nothing may follow `{}` but `as NAME`, then `value VALUE`", first_word(text).0)),
        }
    }

    fn parse_style(&mut self, word: &str, settings: &Settings) -> Result<(), String> {
        let mut parts = word.split('.');
        let name = parts.next().unwrap_or_default();
        let standard = Kind::ALL.iter().map(|kind| -> &str { kind.name() });
        let known = standard.chain(settings.own_kinds.iter().map(|own| &*own.name));
        if !known.clone().any(|kind| kind == name) {
            return Err(format!("`{name}` is not a kind{}", did_you_mean(name, known.chain(["warning"]))));
        }
        self.kind = Some(name.to_owned());
        for name in parts {
            let hint = || did_you_mean(name, Modifiers::NAMES.iter().copied());
            self.modifiers =
                self.modifiers.with(name).ok_or_else(|| format!("`{name}` is not a modifier{}", hint()))?;
        }
        Ok(())
    }

    /// Past the end of the text there is no token, which counts as skipped.
    fn holds(&self, token: Option<&Token>) -> bool {
        let Some(token) = token else {
            return self.kind.as_deref() == Some("skip") && self.name.is_none() && self.value.is_none();
        };
        let is_kind = |kind: &String| kind == token.kind.name() || token.own_kind.is_some_and(|own| own.name == *kind);
        let is_value = |value: &String| token.value.as_ref().is_some_and(|own| own.to_string() == *value);
        self.kind.as_ref().is_none_or(is_kind)
            && self.modifiers.bits() & !token.modifiers.bits() == 0
            && self.name.as_ref().is_none_or(|name| name == token.name)
            && self.value.as_ref().is_none_or(is_value)
    }
}

/// All between the outer quotes is taken as it stands, so a message can be pasted in.
fn unquote(part: &str) -> Result<String, String> {
    match part.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => Ok(inside.to_owned()),
        None if part.is_empty() => Ok(String::new()),
        None => Err("a part of the message goes in double quotes, and ends the line".into()),
    }
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negated { "anything but " } else { "" }, self.text)
    }
}
