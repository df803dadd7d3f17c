//! Finds what the scanner does that its rules do not show.

use super::action::Study;
use super::mistakes::{Gaps, UnreadAction, UnseenEntrance};
use super::piece::Piece;
use super::syntax::{self, File, is_end_of_input};
use crate::spec::{Effect, ModeId, Place, Target};

/// A scanner that spells out this many keywords has no table of them.
const ENOUGH_KEYWORDS: usize = 8;

pub fn find(file: &File, study: &Study, pieces: &[Piece], start: &Place) -> Gaps {
    Gaps {
        actions: unread_actions(file, study, pieces),
        entrances: entrances(file, study, pieces),
        keywords: keywords_elsewhere(study, pieces),
        start: study.starts_elsewhere.then(|| file.prologue.first().unwrap_or(start).clone()),
    }
}

fn unread_actions(file: &File, study: &Study, mut pieces: &[Piece]) -> Vec<UnreadAction> {
    let mut unread = Vec::new();
    for (rule, behaviours) in file.rules.iter().zip(&study.behaviours) {
        let own;
        (own, pieces) = pieces.split_at(pieces.iter().take_while(|piece| std::ptr::eq(piece.written, rule)).count());
        let edges = behaviours.iter().flat_map(|it| &it.readers).flat_map(|reader| &reader.edges);
        let rejected = behaviours.iter().flat_map(|it| &it.cases).filter(|case| case.outcome.rejects);
        let mut cases = own.iter().map(|piece| piece.case).chain(rejected).chain(edges.flat_map(|edge| &edge.cases));
        if let Some(reason) = cases.find_map(|case| case.outcome.puzzle).filter(|_| !is_end_of_input(&rule.pattern)) {
            unread.push(UnreadAction { pattern: rule.pattern.clone(), written: with_modes(file, rule), reason });
        }
    }
    unread
}

fn with_modes(file: &File, rule: &syntax::Rule) -> String {
    let names: Vec<&str> = rule.modes.iter().take(8).map(|mode| file.modes.name(mode.index())).collect();
    let modes = if rule.names_modes { format!("<{}>", names.join(",")) } else { String::new() };
    modes + rule.pattern.text()
}

fn entrances(file: &File, study: &Study, pieces: &[Piece]) -> Vec<UnseenEntrance> {
    let mut is_entered = vec![false; file.modes.len()];
    for effect in pieces.iter().flat_map(|piece| &piece.case.outcome.effects) {
        if let Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) = effect {
            is_entered[mode.index()] = true;
        }
    }
    let entrance = |mode: ModeId| {
        // A function that is told the mode is there for those that nothing else enters.
        let any = study.entrances.first().filter(|it| it.mode.is_none() && !is_entered[mode.index()]);
        let named = study.entrances.binary_search_by_key(&Some(mode), |it| it.mode).ok();
        let function = named.map(|index| &study.entrances[index]).or(any)?.function.to_string();
        Some(UnseenEntrance { mode, declared: file.modes.place(mode.index())?.clone(), function })
    };
    (1..file.modes.len()).map(ModeId::new).filter_map(entrance).collect()
}

fn keywords_elsewhere(study: &Study, pieces: &[Piece]) -> Option<Place> {
    let looks_up = |piece: &&Piece| {
        piece.case.outcome.is_computed
            && study.tables[piece.written.action].words.is_empty()
            && piece.shape.can_spell("while", true)
            && !piece.shape.is_spelled
            && !piece.shape.matches("a b")
    };
    let words = pieces.iter().find(looks_up)?;
    let is_keyword = |piece: &&Piece| {
        piece.shape.is_spelled && piece.modes.contains(&words.modes[0]) && words.shape.matches(&piece.shape.sample)
    };
    let spelled = pieces.iter().filter(is_keyword).take(ENOUGH_KEYWORDS).count();
    (spelled < ENOUGH_KEYWORDS).then(|| words.written.pattern.clone())
}
