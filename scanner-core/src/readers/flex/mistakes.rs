//! What is said about a flex file that could not be read in full. Each cause is told once, with its remedy.

use crate::limits;
use crate::spec::{Mistake, ModeId, Place};

/// Lines or names that one message lists.
const MOST_LISTED: usize = 8;
const IMPORT: &str = "`%import` this file from a .lexl grammar";

/// What the scanner does that its rules do not show. An importer takes out what it makes up for.
#[derive(Default)]
pub struct Gaps {
    pub actions: Vec<UnreadAction>,
    pub entrances: Vec<UnseenEntrance>,
    /// A rule for words that looks them up somewhere else.
    pub keywords: Option<Place>,
    /// Code that changes the start condition before any rule runs.
    pub start: Option<Place>,
}

pub struct UnreadAction {
    pub pattern: Place,
    /// The pattern with its start conditions, as a rule that overrides it starts.
    pub written: String,
    pub reason: &'static str,
}

/// A start condition that the parser enters.
pub struct UnseenEntrance {
    pub mode: ModeId,
    /// Its name, where that is declared.
    pub declared: Place,
    pub function: String,
}

impl Gaps {
    pub fn warnings(&self) -> Vec<Mistake> {
        let mut reasons: Vec<&str> = self.actions.iter().map(|action| action.reason).collect();
        reasons.sort_unstable();
        reasons.dedup();
        let mut warnings: Vec<Mistake> = reasons.into_iter().filter_map(|reason| self.unread(reason)).collect();
        warnings.extend(self.entered_by_parser());
        if let Some(place) = &self.keywords {
            let message = format!(
                "the token for a word is worked out by code that cannot be followed, so keywords look like names; \
                 {IMPORT} and list them there: `%keywords WORD…`"
            );
            warnings.push(place.warning("unread-keywords", message));
        }
        if let Some(place) = &self.start {
            let message = "code that runs before the rules changes the start condition, which is not followed: \
                           scanning starts in INITIAL";
            warnings.push(place.warning("unread-action", message));
        }
        warnings
    }

    fn unread(&self, reason: &str) -> Option<Mistake> {
        let mut actions = self.actions.iter().filter(|action| action.reason == reason);
        let first = actions.next()?;
        let lines: Vec<String> = actions.map(|action| action.pattern.line().to_string()).collect();
        let others = match &lines[..] {
            [] => String::new(),
            [line] => format!(" (so too on line {line})"),
            lines => format!(" (so too on lines {})", listed(lines)),
        };
        let message = format!(
            "this action was not understood: {reason}{others}; to override it, {IMPORT} and give there a rule for `{}`",
            first.written
        );
        Some(first.pattern.warning("unread-action", message))
    }

    fn entered_by_parser(&self) -> Option<Mistake> {
        let (first, rest) = self.entrances.split_first()?;
        let (name, function) = (first.declared.text(), &first.function);
        let names: Vec<String> = rest.iter().map(|entrance| format!("`{}`", entrance.declared.text())).collect();
        let others = if names.is_empty() { String::new() } else { format!(" (so too {})", listed(&names)) };
        let message = format!(
            "the parser enters the start condition `{name}` by calling `{function}`, which cannot be followed{others}; \
             {IMPORT} and give there a rule with `begin {name}` for the token that comes before"
        );
        Some(first.declared.warning("parser-mode", message))
    }
}

fn listed(items: &[String]) -> String {
    match items.split_at_checked(MOST_LISTED) {
        Some((shown, more @ [_, ..])) => format!("{} and {} more", shown.join(", "), more.len()),
        _ => items.join(", "),
    }
}

pub fn too_large(place: &Place) -> Mistake {
    let message = format!(
        "this rule takes the grammar past {} NFA states; counted repetitions and definitions are written out in full",
        limits::NFA_STATES
    );
    place.error("too-large", message)
}
