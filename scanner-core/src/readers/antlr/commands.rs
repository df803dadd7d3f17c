//! What a rule does when it wins: `skip`, `more`, `type`, `channel` and the changes of mode.

use super::load::Lexer;
use super::syntax::Command;
use crate::limits;
use crate::spec::{Effect, Mistake, ModeId, Names, Place, Target, did_you_mean};

const COMMANDS: [&str; 7] = ["skip", "more", "popMode", "mode", "pushMode", "type", "channel"];

/// What becomes of a match.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Token,
    Skipped,
    /// It is the start of the next token.
    More,
}

#[derive(Clone)]
pub struct Deeds {
    pub fate: Fate,
    /// The rule's own, unless `type` gives another.
    pub name: Place,
    /// Unless it is the parser's.
    pub channel: Option<Place>,
    pub effects: Vec<Effect>,
}

/// ANTLR's `DEFAULT_MODE` is our `INITIAL`, so a mode that it calls `INITIAL` needs another name.
pub fn mode_name(written: &str) -> &str {
    match written {
        "DEFAULT_MODE" => "INITIAL",
        "INITIAL" => "INITIAL_",
        other => other,
    }
}

impl Deeds {
    pub fn new(name: &Place) -> Deeds {
        Deeds { fate: Fate::Token, name: name.clone(), channel: None, effects: Vec::new() }
    }

    /// Carries out one more command.
    pub fn add(&mut self, command: &Command, lexer: &Lexer, modes: &Names) -> Result<(), Mistake> {
        // ANTLR looks a command up with its first letter in upper case, so that may be written too.
        let written = command.name.text();
        let is_meant = |word: &&str| written.get(1..) == Some(&word[1..]) && written.eq_ignore_ascii_case(word);
        let word = COMMANDS.into_iter().find(is_meant).unwrap_or(written);
        if self.effects.len() >= limits::EFFECTS {
            return Err(command
                .name
                .error("too-large", format!("a rule may have at most {} commands", limits::EFFECTS)));
        }
        match (word, &command.argument) {
            ("skip", None) => self.fate = Fate::Skipped,
            ("more", None) => self.fate = Fate::More,
            ("popMode", None) => self.effects.push(Effect::Pop),
            ("mode", Some(name)) => self.effects.push(Effect::Begin(mode(name, modes)?)),
            ("pushMode", Some(name)) => self.effects.push(Effect::Push(mode(name, modes)?)),
            ("type", Some(name)) => (self.name, self.fate) = (token(name, lexer)?, Fate::Token),
            ("channel", Some(name)) => {
                self.channel = Some(name.clone()).filter(|name| !matches!(name.text(), "DEFAULT_TOKEN_CHANNEL" | "0"));
            }
            (_, argument) => {
                let message = match argument {
                    _ if !COMMANDS.contains(&word) => {
                        format!("there is no command `{word}`{}", did_you_mean(word, COMMANDS))
                    }
                    Some(_) => format!("`{word}` takes no argument"),
                    None => format!("`{word}` needs an argument, in parentheses"),
                };
                return Err(command.name.error("syntax", message));
            }
        }
        Ok(())
    }
}

fn mode(name: &Place, modes: &Names) -> Result<Target, Mistake> {
    let numbered = name.text().parse().ok().filter(|&number: &usize| number < modes.len());
    let index = numbered.or_else(|| modes.find(mode_name(name.text()))).ok_or_else(|| {
        let hint = did_you_mean(name.text(), modes.iter().skip(1).chain(["DEFAULT_MODE"]));
        name.error("unknown-mode", format!("there is no mode `{}`{hint}", name.text()))
    })?;
    Ok(Target::Mode(ModeId::new(index)))
}

fn token(name: &Place, lexer: &Lexer) -> Result<Place, Mistake> {
    let word = name.text();
    let is_built_in = word == "EOF" || word.starts_with(|c: char| c.is_ascii_digit());
    if is_built_in || lexer.indexes.contains_key(word) || lexer.declared.contains(word) || lexer.has_vocabulary {
        return Ok(name.clone());
    }
    let hint = did_you_mean(word, lexer.rules.iter().map(|rule| rule.name.text()));
    Err(name.error("unknown-token", format!("there is no token `{word}`{hint}")))
}
