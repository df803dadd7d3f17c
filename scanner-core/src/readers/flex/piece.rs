//! One case of one rule, and what it tells the inference of kinds.

use std::rc::Rc;

use super::action::{Case, Edge, Outcome, Reader};
use super::syntax::{self, File};
use crate::readers::infer::{Clues, Move, Rest, Shape};
use crate::spec::pattern::{Node, RulePattern};
use crate::spec::{Effect, ModeId, Target};

pub struct Piece<'a> {
    pub written: &'a syntax::Rule,
    pub modes: &'a [ModeId],
    pub pattern: Option<RulePattern>,
    pub shape: Rc<Shape>,
    pub case: &'a Case,
    pub readers: &'a [Reader],
}

impl<'a> Piece<'a> {
    pub fn clues(&self, file: &File) -> Clues<'a> {
        let outcome = &self.case.outcome;
        Clues {
            modes: self.modes,
            is_shared: !self.written.names_modes || self.modes.len() == file.modes.len(),
            pattern: self.pattern.clone(),
            shape: self.shape.clone(),
            name: outcome.token.as_deref().filter(|_| !outcome.is_ambiguous),
            is_token: outcome.returns,
            is_error: outcome.error.is_some(),
            moves: outcome.moves().last().map(|effect| match *effect {
                Effect::Begin(Target::Mode(mode)) => Move::Begin(mode),
                Effect::Push(Target::Mode(mode)) => Move::Push(mode),
                _ => Move::Back,
            }),
            rest: outcome.next.map(|first| rest(self.readers, first)),
        }
    }
}

/// What an action takes with `input()`, starting at the reader `first`.
fn rest(readers: &[Reader], first: usize) -> Rest<'_> {
    let mut rest = Rest { closer: way_out(readers, first), ..Rest::default() };
    for Edge { bytes, cases } in readers.iter().flat_map(|reader| &reader.edges) {
        for outcome in cases.iter().map(|case| &case.outcome) {
            rest.is_free_text |= bytes.count() > 128 && outcome.next.is_some();
            if outcome.returns && outcome.error.is_none() {
                rest.is_token = true;
                rest.name = rest.name.or(outcome.token.as_deref());
            }
        }
    }
    rest
}

/// The shortest text that ends the reading, of characters that the action names.
fn way_out(readers: &[Reader], first: usize) -> Option<String> {
    let (mut ways, mut done) = (vec![(first, String::new())], 0);
    while let Some((reader, text)) = ways.get(done).cloned() {
        for Edge { bytes, cases } in readers[reader].edges.iter().filter(|edge| edge.bytes.count() <= 3) {
            let Some(byte) = (1..128u8).find(|&byte| bytes.contains(byte.into())) else { continue };
            let text = format!("{text}{}", char::from(byte));
            for outcome in cases.iter().map(|case| &case.outcome).filter(|outcome| outcome.error.is_none()) {
                match outcome.next {
                    None => return Some(text),
                    Some(next) if ways.iter().all(|(known, _)| *known != next) => ways.push((next, text.clone())),
                    Some(_) => {}
                }
            }
        }
        done += 1;
    }
    None
}

/// The name of a token that is one character, as a parser would write it.
pub fn character_name(outcome: &Outcome, pattern: Option<&RulePattern>) -> Option<String> {
    let Node::Set(set) = pattern.filter(|_| outcome.returns)?.head.node() else { return None };
    let only = char::from_u32(set.ranges().first()?.0).filter(|only| set.count() == 1 && only.is_ascii_graphic())?;
    Some(format!("'{only}'"))
}
