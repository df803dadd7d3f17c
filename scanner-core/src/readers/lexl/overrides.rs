//! What an importer does to imported rules, apart from replacing them: `%kind` and `%keywords`.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::file::{File, KindOverride};
use crate::limits;
use crate::readers::infer::Keywords;
use crate::spec::{Action, Kind, Mistake, ModeId, Origin, Place, Report, Rule, Spec, did_you_mean};

/// Applies the directives of `file` to the rules of `spec` that `is_imported` picks.
pub fn apply(file: &File, spec: &mut Spec, caseless: bool, is_imported: &dyn Fn(&Rule) -> bool) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    if !file.kinds.is_empty() {
        set_kinds(file, spec, is_imported, &mut mistakes);
    }
    if let Some(first) = file.keywords.first() {
        let mut keywords = Keywords::new(file.keywords.iter().map(Place::text), caseless);
        let mut budget = limits::NFA_STATES;
        for mut rule in std::mem::take(&mut spec.rules) {
            if is_imported(&rule)
                && let Some(before) = keywords.before(&rule, spec.dialect, &mut budget)
            {
                spec.rules.push(before);
                rule.origin = rule.origin.max(Origin::Variant);
            }
            spec.rules.push(rule);
        }
        if budget == 0 {
            return vec![first.error("too-large", "there are too many keywords for so many rules")];
        }
        let unused = file.keywords.iter().zip(keywords.taken()).filter(|(_, is_taken)| !is_taken);
        let warn = |word: &Place| {
            word.warning("unused-keyword", format!("no imported rule takes `{}` as a name", word.text()))
        };
        mistakes.extend(unused.take(limits::MISTAKES).map(|(word, _)| warn(word)));
    }
    mistakes
}

/// A token's name prevails over a mode, and a later directive over an earlier one.
fn set_kinds(file: &File, spec: &mut Spec, is_imported: &dyn Fn(&Rule) -> bool, mistakes: &mut Vec<Mistake>) {
    let names: BTreeSet<&str> = spec.rules.iter().filter(|rule| is_imported(rule)).flat_map(token_names).collect();
    let (mut by_name, mut by_mode, mut everywhere) = (FxHashMap::default(), FxHashMap::default(), None);
    for (index, directive) in file.kinds.iter().enumerate() {
        for name in &directive.names {
            if !names.contains(name.text()) && mistakes.len() < limits::MISTAKES {
                let hint = did_you_mean(name.text(), names.iter().copied());
                mistakes
                    .push(name.warning("unknown-token", format!("no imported rule is named `{}`{hint}", name.text())));
            }
            by_name.insert(name.text(), index);
        }
        for name in &directive.modes {
            match spec.modes.find(name.text()) {
                Some(mode) => {
                    by_mode.insert(ModeId::new(mode), index);
                }
                None if name.text() == "*" => everywhere = Some(index),
                None if mistakes.len() >= limits::MISTAKES => {}
                None => {
                    let hint = did_you_mean(name.text(), spec.modes.iter());
                    mistakes.push(name.error("unknown-mode", format!("there is no mode `{}`{hint}", name.text())));
                }
            }
        }
    }
    // The rules that stand for an action's `input()` calls make one token with the rule that has it.
    let reads_on = |rule: &&Rule| rule.origin == Origin::Synthesized && is_imported(rule);
    let named = |rule: &Rule| by_name.get(rule.name()).copied();
    let by_place: FxHashMap<usize, usize> =
        spec.rules.iter().filter(reads_on).filter_map(|rule| Some((rule.place.span.start, named(rule)?))).collect();
    let flex_source = spec.rules.iter().find(reads_on).map(|rule| rule.place.source.name.clone());
    for mut rule in std::mem::take(&mut spec.rules) {
        if !is_imported(&rule) {
            spec.rules.push(rule);
            continue;
        }
        for capture in rule.action.pieces.iter_mut().flat_map(|piece| &mut piece.capture) {
            if let Some(&index) = by_name.get(capture.token_name()) {
                capture.colour_like(&file.kinds[index].look);
            }
        }
        let is_valid = rule.action.report.is_none() && rule.pattern.is_some();
        let as_whole = by_place
            .get(&rule.place.span.start)
            .filter(|_| is_valid && flex_source.as_ref() == Some(&rule.place.source.name));
        let of_name = named(&rule).or(as_whole.copied());
        let chosen = |mode: &ModeId| of_name.or(by_mode.get(mode).copied().or(everywhere).filter(|_| is_valid));
        let mut seen = FxHashSet::default();
        let choices: Vec<Option<usize>> = rule.modes.iter().map(chosen).filter(|choice| seen.insert(*choice)).collect();
        for &choice in &choices {
            let modes = rule.modes.iter().copied().filter(|mode| chosen(mode) == choice).collect();
            let origin = if choices.len() > 1 { rule.origin.max(Origin::Variant) } else { rule.origin };
            let mut part = Rule {
                modes,
                origin,
                place: rule.place.clone(),
                pattern: rule.pattern.clone(),
                action: rule.action.clone(),
            };
            choice.into_iter().for_each(|index| recolour(&mut part, &file.kinds[index]));
            spec.rules.push(part);
        }
        if spec.rules.len() > 2 * limits::RULES {
            return mistakes.push(rule.place.error("too-large", "too many rules apply in too many modes"));
        }
    }
}

fn token_names(rule: &Rule) -> impl Iterator<Item = &str> {
    let captures = rule.action.pieces.iter().flat_map(|piece| &piece.capture);
    captures.map(Action::token_name).chain([rule.name()])
}

fn recolour(rule: &mut Rule, directive: &KindOverride) {
    let action = &mut rule.action;
    if directive.look.kind == Kind::Error {
        action.report.get_or_insert_with(|| Report::error("{text} is not valid here"));
    } else if action.kind == Kind::Error {
        action.report = None;
    }
    action.colour_like(&directive.look);
}
