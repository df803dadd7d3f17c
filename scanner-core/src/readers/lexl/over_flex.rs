//! A `.lexl` grammar on top of a flex file. The two become one scanner, which reads bytes.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::base::{Base, Parsed};
use super::file::File;
use crate::limits;
use crate::readers::flex::{self, Gaps, Lowered, Overrides};
use crate::readers::pattern::Definitions;
use crate::spec::pattern::RulePattern;
use crate::spec::{Effect, Mistake, ModeId, Origin, Place, Rule, Source, Spec, Target};

pub struct FlexBase {
    caseless: bool,
    inclusive: Vec<ModeId>,
    rules: Vec<Rule>,
    gaps: Gaps,
    /// By the text of a pattern: what it means in the flex file.
    patterns: FxHashMap<String, Option<RulePattern>>,
    /// Nodes that rewriting patterns as bytes may still make.
    budget: usize,
}

impl FlexBase {
    /// Reads the flex file as `files` ask. The spec has its modes and variables, but no rules yet.
    pub fn read(source: &Arc<Source>, files: &[File], definitions: &mut Definitions) -> (FlexBase, Spec, Vec<Mistake>) {
        let bodies = files.iter().flat_map(|file| &file.definitions).filter_map(|definition| definition.body.as_ref());
        let patterns = files.iter().flat_map(|file| &file.rules).map(|rule| &rule.pattern).chain(bodies);
        let directives = files.iter().rev().flat_map(|file| &file.kinds);
        let overrides = Overrides {
            caseless: files.iter().any(|file| file.caseless),
            latin1: files.iter().any(|file| file.latin1),
            mode_kinds: directives.flat_map(|it| it.modes.iter().map(|mode| (mode.text(), it.look.kind))).collect(),
            wanted: patterns.flat_map(|pattern| &pattern.references).map(Place::text).collect(),
        };
        let Lowered { mut spec, mistakes, mut gaps, caseless, inclusive, patterns, definitions: wanted } =
            flex::lower(source, &overrides);
        if files.iter().any(|file| !file.keywords.is_empty()) {
            gaps.keywords = None;
        }
        let mut budget = 2 * limits::NFA_STATES;
        for (name, pattern) in wanted {
            pattern.to_raw_bytes(&mut budget).into_iter().for_each(|pattern| definitions.fall_back(&name, pattern));
        }
        let patterns = patterns.into_iter().map(|(place, pattern)| (place.text().to_owned(), pattern)).collect();
        (
            FlexBase { caseless, inclusive, rules: std::mem::take(&mut spec.rules), gaps, patterns, budget },
            spec,
            mistakes,
        )
    }
}

impl Base for FlexBase {
    fn is_caseless(&self) -> bool {
        self.caseless
    }

    fn inclusive(&self) -> Vec<ModeId> {
        self.inclusive.clone()
    }

    fn has(&self, pattern: &str) -> bool {
        self.patterns.contains_key(pattern)
    }

    /// The pattern written at `place` over bytes: the flex file's, if it has one written alike.
    fn pattern(&mut self, place: &Place, parse: &mut dyn FnMut() -> Parsed) -> Parsed {
        if let Some(pattern) = self.patterns.get(place.text()) {
            return Ok(pattern.clone());
        }
        let Some(RulePattern { at_line_start, head, tail }) = parse()? else { return Ok(None) };
        let mut encode = |pattern: crate::spec::pattern::Pattern| {
            let message = "over the bytes that a flex scanner reads, this pattern is too large";
            pattern.to_bytes(&mut self.budget).ok_or_else(|| place.error("too-large", message))
        };
        Ok(Some(RulePattern { at_line_start, head: encode(head)?, tail: tail.map(encode).transpose()? }))
    }

    fn merge(mut self: Box<Self>, spec: &mut Spec, mistakes: &mut Vec<Mistake>) {
        let effects = || spec.rules.iter().flat_map(|rule| &rule.action.effects);
        let enters =
            |mode| effects().any(|it| matches!(*it, Effect::Begin(to) | Effect::Push(to) if to == Target::Mode(mode)));
        self.gaps.entrances.retain(|entrance| !enters(entrance.mode));
        let mut own: Vec<Option<Rule>> = std::mem::take(&mut spec.rules).into_iter().map(Some).collect();
        let mut by_pattern: FxHashMap<String, (BTreeSet<ModeId>, Vec<usize>)> = FxHashMap::default();
        for (index, rule) in own.iter().flatten().enumerate() {
            let (modes, indexes) = by_pattern.entry(rule.place.text().to_owned()).or_default();
            modes.extend(&rule.modes);
            indexes.push(index);
        }
        // By the start of a pattern, whether anything is left of its rule.
        let (mut imported, mut is_left, mut work) = (Vec::new(), FxHashMap::default(), 0);
        for mut rule in self.rules {
            let count = rule.modes.len();
            if let Some((taken, indexes)) =
                by_pattern.get_mut(rule.place.text()).filter(|_| rule.origin < Origin::Synthesized)
            {
                let shares = |other: &mut Rule| other.modes.iter().any(|mode| rule.modes.binary_search(mode).is_ok());
                work += indexes.len();
                if work < limits::RULES_IN_MODES {
                    imported.extend(indexes.iter().filter_map(|&index| own[index].take_if(shares)));
                }
                rule.modes.retain(|mode| !taken.contains(mode));
            }
            match rule.origin {
                Origin::Written | Origin::Variant => {
                    *is_left.entry(rule.place.span.start).or_default() |= !rule.modes.is_empty() || count == 0
                }
                Origin::Synthesized if is_left.get(&rule.place.span.start) == Some(&false) => continue,
                _ => {}
            }
            imported.extend((!rule.modes.is_empty()).then_some(rule));
        }
        self.gaps.actions.retain(|action| is_left.get(&action.pattern.span.start) != Some(&false));
        mistakes.extend(self.gaps.warnings());
        spec.rules = own.into_iter().flatten().chain(imported).collect();
    }
}
