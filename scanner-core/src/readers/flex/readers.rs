//! A mode for each reader of an action that calls `input()`.
//!
//! The first is pushed twice. The upper frame goes from reader to reader, and the lower one remembers
//! the match that started it all, where an error at the end of the text belongs.

use super::action::{Edge, Outcome, Reader};
use super::effects::{Translator, report_at_end};
use super::piece::Piece;
use crate::limits;
use crate::spec::pattern::{Pattern, RulePattern};
use crate::spec::{Action, Effect, Kind, Mistake, ModeId, Origin, Place, Rule, Target};

/// The automata made so far for one rule.
#[derive(Default)]
pub struct Automata<'a> {
    made: Vec<Automaton<'a>>,
}

struct Automaton<'a> {
    readers: &'a [Reader],
    kind: Kind,
    first_mode: usize,
}

fn pushes(mode: usize) -> [Effect; 2] {
    [Effect::Push(Target::Mode(ModeId::new(mode))); 2]
}

impl<'a> Automata<'a> {
    /// The effects with which `piece` goes on to `reader`. New modes get their rules in `rules`.
    pub fn enter(
        &mut self,
        translator: &mut Translator,
        piece: &Piece<'a>,
        reader: usize,
        kind: Kind,
        rules: &mut Vec<Rule>,
    ) -> Result<[Effect; 2], Mistake> {
        if let Some(made) = self.made.iter().find(|it| std::ptr::eq(it.readers, piece.readers) && it.kind == kind) {
            return Ok(pushes(made.first_mode + reader));
        }
        let (place, first) = (&piece.written.pattern, translator.spec.modes.len());
        if first + piece.readers.len() > limits::MODES {
            let message = format!("the calls of `input()` here take the grammar past {} modes", limits::MODES);
            return Err(place.error("too-large", message));
        }
        for index in 0..piece.readers.len() {
            let mode = translator.spec.modes.intern(&format!("input@{}.{}", place.line(), first + index), Some(place));
            translator.spec.synthesized_modes.push(ModeId::new(mode));
            add_rules(translator, &piece.readers[index], first, index, kind, place, rules);
        }
        self.made.push(Automaton { readers: piece.readers, kind, first_mode: first });
        Ok(pushes(first + reader))
    }
}

fn add_rules(
    translator: &mut Translator,
    reader: &Reader,
    first: usize,
    index: usize,
    kind: Kind,
    place: &Place,
    rules: &mut Vec<Rule>,
) {
    let mut add = |pattern: Option<RulePattern>, action| {
        let modes = vec![ModeId::new(first + index)];
        rules.push(Rule { place: place.clone(), modes, pattern, action, origin: Origin::Synthesized });
    };
    for Edge { bytes, cases } in &reader.edges {
        for case in cases {
            let mut action = translator.action(case, kind);
            let stays = case.outcome == Outcome { next: Some(index), ..Outcome::default() };
            match case.outcome.next {
                _ if stays => {}
                Some(next) if case.outcome.moves().next().is_none() => {
                    action.effects.push(Effect::Begin(Target::Mode(ModeId::new(first + next))));
                }
                next => {
                    action.effects.splice(0..0, [Effect::Pop; 2]);
                    action.effects.extend(next.into_iter().flat_map(|next| pushes(first + next)));
                }
            }
            let byte = Pattern::set(bytes.clone());
            add(Some(if stays { byte.repeat(1, None) } else { byte }.into()), action);
        }
    }
    if let Some(message) = &reader.at_end {
        add(None, Action { report: Some(report_at_end(message)), ..Action::new(Kind::Error) });
    }
}
