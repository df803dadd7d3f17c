//! What the export cannot carry, and the warnings that say so.

use std::collections::BTreeSet;

use crate::spec::{Mistake, RuleId, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    LaterLines,
    Return,
    Exit,
    Count,
    Queue,
    Delimiter,
    Measure,
    NamedGuest,
    Stall,
    GivenBack,
    Bytes,
    Lookahead,
    Size,
}

impl Loss {
    fn code_and_message(self) -> (&'static str, &'static str) {
        match self {
            Loss::LaterLines => (
                "textmate-lines",
                "what this rule matches can depend on later lines, which TextMate does not see; it guesses at the line's end",
            ),
            Loss::Return => (
                "textmate-return",
                "TextMate decides where a mode will return when it enters it, and this rule may return somewhere else or with other variables",
            ),
            Loss::Exit => (
                "textmate-exit",
                "TextMate cannot always return from the pushed mode here, since it has begun another; let the mode that was pushed pop itself",
            ),
            Loss::Count => {
                ("textmate-count", "TextMate has no variables, so the export follows this one only a few steps")
            }
            Loss::Queue => (
                "textmate-queue",
                "TextMate has no queue; the export enters this mode on the next line, and only for the first match on a line",
            ),
            Loss::Delimiter => (
                "textmate-delimiter",
                "TextMate can use a delimiter only to leave the mode that it opened, before trying other rules; this rule needs more",
            ),
            Loss::Measure => {
                ("textmate-measure", "TextMate cannot work out this measure, so the export approximates the rule")
            }
            Loss::NamedGuest => (
                "textmate-embed",
                "TextMate colours a language that the text names only if the host program has a grammar for it",
            ),
            Loss::Stall => (
                "textmate-stall",
                "this rule can match again and again without taking text; the export stops it sooner",
            ),
            Loss::GivenBack => ("textmate-given-back", "the export cannot follow how this action gives text back"),
            Loss::Bytes => (
                "textmate-bytes",
                "this rule can match a part of a character beyond ASCII; TextMate takes whole characters",
            ),
            Loss::Lookahead => (
                "textmate-lookahead",
                "what must follow this rule's token takes too long a pattern, so the export looks only a short way ahead",
            ),
            Loss::Size => {
                ("textmate-size", "this rule makes the TextMate grammar too large, so a part of it is left out")
            }
        }
    }

    pub fn code(self) -> &'static str {
        self.code_and_message().0
    }

    /// Whether the rule's own tokens are likely to have the wrong colour in ordinary text. The other losses need
    /// unusual text, and change what follows a token.
    pub fn miscolours(self) -> bool {
        matches!(self, Loss::Delimiter | Loss::Measure | Loss::NamedGuest | Loss::GivenBack | Loss::Size)
    }
}

#[derive(Default)]
pub struct Losses(BTreeSet<(RuleId, Loss)>);

impl Losses {
    pub fn add(&mut self, rule: RuleId, loss: Loss) {
        self.0.insert((rule, loss));
    }

    pub fn iter(&self) -> impl Iterator<Item = (RuleId, Loss)> {
        self.0.iter().copied()
    }

    pub fn warnings(&self, spec: &Spec) -> impl Iterator<Item = Mistake> {
        self.iter().filter_map(|(rule, loss)| {
            let (code, message) = loss.code_and_message();
            Some(spec.rules.get(rule.index())?.place.warning(code, message))
        })
    }
}
