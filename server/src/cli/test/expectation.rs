//! What an assertion says of the characters above its carets.

use std::fmt;

use scanner_core::{Diagnostic, Kind, Modifiers, Severity, did_you_mean};

pub struct Expectation {
    /// Written with `!`.
    negated: bool,
    subject: Subject,
}

enum Subject {
    /// This kind, with at least these modifiers.
    Style(Kind, Modifiers),
    /// A squiggle whose message holds this text.
    Squiggle(Severity, String),
}

impl Expectation {
    pub fn parse(text: &str) -> Result<Expectation, String> {
        let (negated, text) = text.strip_prefix('!').map_or((false, text), |rest| (true, rest));
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let subject = match (word, rest.trim()) {
            ("", _) => return Err("a kind, `error` or `warning` must follow the carets".into()),
            ("error", part) => Subject::Squiggle(Severity::Error, unquote(part)?),
            ("warning", part) => Subject::Squiggle(Severity::Warning, unquote(part)?),
            (style, "") => parse_style(style)?,
            (style, _) => return parse_style(style).and(Err(format!("nothing may follow `{style}`"))),
        };
        Ok(Expectation { negated, subject })
    }

    /// Whether it is true of a character with this style and these squiggles.
    pub fn holds(&self, (kind, modifiers): (Kind, Modifiers), squiggles: &[&Diagnostic]) -> bool {
        let is_so = match &self.subject {
            Subject::Style(wanted, least) => kind == *wanted && least.bits() & !modifiers.bits() == 0,
            Subject::Squiggle(severity, part) => {
                squiggles.iter().any(|it| it.severity == *severity && it.message.contains(part))
            }
        };
        is_so != self.negated
    }

    /// The severity of the squiggles that it speaks of, if it does.
    pub fn severity(&self) -> Option<Severity> {
        match self.subject {
            Subject::Style(..) => None,
            Subject::Squiggle(severity, _) => Some(severity),
        }
    }
}

fn parse_style(word: &str) -> Result<Subject, String> {
    let mut parts = word.split('.');
    let name = parts.next().unwrap_or_default();
    let kind = Kind::from_name(name).ok_or_else(|| {
        let known = Kind::ALL.iter().map(|kind| kind.name()).chain(["warning"]);
        format!("`{name}` is not a kind{}", did_you_mean(name, known))
    })?;
    let modifiers = parts.try_fold(Modifiers::default(), |modifiers, name| {
        let hint = || did_you_mean(name, Modifiers::NAMES.iter().copied());
        modifiers.with(name).ok_or_else(|| format!("`{name}` is not a modifier{}", hint()))
    })?;
    Ok(Subject::Style(kind, modifiers))
}

/// All between the outer quotes is taken as it stands, so a message can be pasted in.
fn unquote(part: &str) -> Result<String, String> {
    match part.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => Ok(inside.to_owned()),
        None if part.is_empty() => Ok(String::new()),
        None => Err("a part of the message goes in double quotes, and ends the line".into()),
    }
}

/// `comment.documentation`
pub fn style_name((kind, modifiers): (Kind, Modifiers)) -> String {
    modifiers.names().fold(kind.to_string(), |style, modifier| style + "." + modifier)
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.negated { "anything but " } else { "" })?;
        match &self.subject {
            Subject::Style(kind, modifiers) => f.write_str(&style_name((*kind, *modifiers))),
            Subject::Squiggle(severity, part) if part.is_empty() => write!(f, "{severity}"),
            Subject::Squiggle(severity, part) => write!(f, "{severity} \"{part}\""),
        }
    }
}
