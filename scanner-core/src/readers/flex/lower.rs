//! From a flex file to a [`Spec`]. A rule whose action decides between cases becomes one rule for each.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::action::{Answer, Case, Study, Test, study};
use super::builder::Builder;
use super::definitions::Expander;
use super::mistakes::{Gaps, too_large};
use super::parser;
use super::piece::Piece;
use super::syntax::File;
use super::{gaps, latin1, line_ends};
use crate::limits;
use crate::readers::infer::shape::{ABSENT, Position, literal};
use crate::readers::infer::{Clues, Cutter, Inference, ModeClues, OverBudget, Shape};
use crate::spec::pattern::{CharSet, Dialect, Pattern, RulePattern};
use crate::spec::{Effect, Keep, Kind, Mistake, ModeId, Origin, Place, Rule, Severity, Source, Spec};

/// What an importing grammar asks of the reading itself.
#[derive(Default)]
pub struct Overrides<'a> {
    pub caseless: bool,
    /// Whether the rules were written for one byte a character.
    pub latin1: bool,
    /// The kinds of start conditions, by name.
    pub mode_kinds: Vec<(&'a str, Kind)>,
    /// The names of the definitions that the importer uses.
    pub wanted: Vec<&'a str>,
}

pub struct Lowered {
    pub spec: Spec,
    pub mistakes: Vec<Mistake>,
    pub gaps: Gaps,
    pub caseless: bool,
    /// The modes of a rule that names none.
    pub inclusive: Vec<ModeId>,
    /// Each rule's pattern as written, in the order of the file.
    pub patterns: Vec<(Place, Option<RulePattern>)>,
    /// Those of the wanted definitions that the file has.
    pub definitions: Vec<(String, Pattern)>,
}

pub fn lower(source: &Arc<Source>, overrides: &Overrides) -> Lowered {
    let mut file = parser::parse(source);
    file.options.caseless |= overrides.caseless;
    let mut lowered = Lowered {
        spec: Spec { modes: file.modes.clone(), ..Spec::new(Dialect::Flex) },
        mistakes: std::mem::take(&mut file.mistakes),
        caseless: file.options.caseless,
        inclusive: file.inclusive.clone(),
        gaps: Gaps::default(),
        patterns: Vec::new(),
        definitions: Vec::new(),
    };
    let mut cutter = Cutter { budget: 2 * limits::NFA_STATES };
    lowered.read_patterns(&file, overrides, &mut cutter);
    if lowered.mistakes.iter().all(|mistake| mistake.severity == Severity::Warning) {
        let start = Place::new(source, source.start()..source.start());
        let done = lowered.read_actions(&file, overrides, &mut cutter, &start);
        lowered.mistakes.extend(done.err());
    }
    lowered.mistakes.extend(file.warnings.into_iter().take(limits::MISTAKES));
    lowered
}

impl Lowered {
    fn read_patterns(&mut self, file: &File, overrides: &Overrides, cutter: &mut Cutter) {
        let mut expander = Expander::new(file, &mut self.mistakes);
        for rule in &file.rules {
            let admit = |pattern: Option<RulePattern>| {
                pattern.map(|pattern| admit(pattern, cutter).map_err(|OverBudget| too_large(&rule.pattern))).transpose()
            };
            match expander.pattern(&rule.pattern).and_then(admit) {
                Ok(pattern) => self.patterns.push((rule.pattern.clone(), pattern)),
                Err(mistake) if mistake.code == "too-large" => return self.mistakes.push(mistake),
                Err(_) if self.mistakes.len() >= limits::MISTAKES => return,
                Err(mistake) => self.mistakes.push(mistake),
            }
        }
        for name in overrides.wanted.iter().collect::<FxHashSet<_>>() {
            match expander.definition(name) {
                Some(Ok(Some(pattern))) => self.definitions.push(((*name).to_owned(), pattern.head)),
                Some(Err(mistake)) => self.mistakes.push(mistake),
                _ => {}
            }
        }
        if self.mistakes.is_empty() {
            self.mistakes.extend(expander.unused().take(limits::MISTAKES));
        }
    }

    fn read_actions(
        &mut self,
        file: &File,
        overrides: &Overrides,
        cutter: &mut Cutter,
        start: &Place,
    ) -> Result<(), Mistake> {
        let shapes: Vec<Rc<Shape>> = self.patterns.iter().map(|(_, pattern)| shape_of(pattern.as_ref())).collect();
        let study = study(file, &shapes, start)?;
        let pieces = self.pieces(file, &study, &shapes, cutter)?;
        self.gaps = gaps::find(file, &study, &pieces, start);
        let modes = mode_clues(file, overrides);
        let clues: Vec<Clues> = pieces.iter().map(|piece| piece.clues(file)).collect();
        let inference = Inference::new(&modes, &clues);
        let builder = Builder { file, study: &study, pieces: &pieces, inference: &inference, start };
        builder.add_written_rules(&mut self.spec, cutter)?;
        if !file.options.no_default {
            builder.add_default_rules(&mut self.spec);
        }
        if self.patterns.iter().any(|(_, pattern)| pattern.as_ref().is_some_and(|pattern| pattern.at_line_start)) {
            note_line_starts(&mut self.spec, cutter)?;
        }
        inference.describe_comments(&mut self.spec.header);
        if line_ends::overlooks_cr(&pieces, !file.options.no_default) {
            self.rewrite_patterns(|pattern| line_ends::join(pattern, cutter))?;
        }
        if overrides.latin1 {
            self.rewrite_patterns(|pattern| latin1::widen(pattern, cutter))?;
        }
        Ok(())
    }

    /// Changes the patterns of the rules, and those that an importer's rules may take over.
    fn rewrite_patterns(
        &mut self,
        mut rewrite: impl FnMut(&mut RulePattern) -> Result<(), OverBudget>,
    ) -> Result<(), Mistake> {
        let of_rules = self.spec.rules.iter_mut().map(|rule| (&rule.place, &mut rule.pattern));
        let as_written = self.patterns.iter_mut().map(|(place, pattern)| (&*place, pattern));
        for (place, pattern) in of_rules.chain(as_written) {
            if let Some(pattern) = pattern {
                rewrite(pattern).map_err(|OverBudget| too_large(place))?;
            }
        }
        Ok(())
    }

    /// One for each case of each rule that some match can come to.
    fn pieces<'a>(
        &self,
        file: &'a File,
        study: &'a Study,
        shapes: &[Rc<Shape>],
        cutter: &mut Cutter,
    ) -> Result<Vec<Piece<'a>>, Mistake> {
        let (mut pieces, mut in_modes) = (Vec::new(), 0);
        for (index, (written, behaviours)) in file.rules.iter().zip(&study.behaviours).enumerate() {
            let pattern = &self.patterns[index].1;
            for behaviour in behaviours {
                for case in behaviour.cases.iter().filter(|case| !case.outcome.rejects) {
                    let narrowed = pattern.as_ref().map(|pattern| narrow(pattern, case, cutter)).transpose();
                    let pattern = match narrowed.map_err(|OverBudget| too_large(&written.pattern))? {
                        Some(None) => continue,
                        narrowed => narrowed.flatten(),
                    };
                    let (modes, readers) = (&behaviour.modes, &behaviour.readers);
                    let shape = if case.guard.is_empty() { shapes[index].clone() } else { shape_of(pattern.as_ref()) };
                    in_modes += modes.len();
                    if in_modes > 2 * limits::RULES_IN_MODES {
                        return Err(written.pattern.error("too-large", "too many rules apply in too many modes"));
                    }
                    pieces.push(Piece { written, modes, pattern, shape, case, readers });
                }
            }
        }
        Ok(pieces)
    }
}

fn mode_clues<'a>(file: &'a File, overrides: &Overrides) -> Vec<ModeClues<'a>> {
    let mut modes: Vec<_> =
        file.modes.iter().map(|name| ModeClues { name, is_inclusive: false, given: None }).collect();
    for mode in &file.inclusive {
        modes[mode.index()].is_inclusive = true;
    }
    for (name, kind) in &overrides.mode_kinds {
        if let Some(mode) = file.modes.find(name) {
            modes[mode].given = Some(*kind);
        }
    }
    modes
}

fn shape_of(pattern: Option<&RulePattern>) -> Rc<Shape> {
    Rc::new(Shape::new(&pattern.map_or_else(Pattern::empty, |pattern| pattern.head.clone())))
}

/// Charges for a pattern, and takes out its empty match, which loses to flex's default rule.
fn admit(mut pattern: RulePattern, cutter: &mut Cutter) -> Result<RulePattern, OverBudget> {
    cutter.charge(&pattern.head)?;
    if pattern.head.shortest() == 0 && pattern.tail.as_ref().is_none_or(|tail| tail.shortest() == 0) {
        pattern.head = cutter.non_empty(&pattern.head)?.unwrap_or_else(|| Pattern::set(CharSet::default()));
        cutter.charge(&pattern.head)?;
    }
    Ok(pattern)
}

/// The matches that pass the tests on text in a case's guard, if any do.
fn narrow(pattern: &RulePattern, case: &Case, cutter: &mut Cutter) -> Result<Option<RulePattern>, OverBudget> {
    let spelled = case.guard.iter().find_map(|Answer { test, holds }| match test {
        // The other side needs no cutting: it comes later, and so loses the tie.
        Test::Spells(text, caseless) if *holds => Some(literal(text.bytes().map(u32::from), *caseless, Dialect::Flex)),
        _ => None,
    });
    let mut head = spelled.unwrap_or_else(|| pattern.head.clone());
    let mut wanted: Vec<(_, CharSet)> = Vec::new();
    for Answer { test, holds } in &case.guard {
        if let Test::Byte(position, bytes) = test {
            let bytes = if *holds { bytes.clone() } else { CharSet::from_ranges([(0, ABSENT)]).minus(bytes) };
            match wanted.iter_mut().find(|(other, _)| other == position) {
                Some((_, known)) => *known = known.intersection(&bytes),
                None => wanted.push((*position, bytes)),
            }
        }
    }
    for (position, bytes) in wanted {
        let Some(narrowed) = cutter.restrict(&head, position, &bytes)? else { return Ok(None) };
        head = narrowed;
    }
    cutter.charge(&head)?;
    Ok(Some(RulePattern { head, ..pattern.clone() }))
}

/// After an action gives text back, flex's `^` still goes by the last byte that was matched.
fn note_line_starts(spec: &mut Spec, cutter: &mut Cutter) -> Result<(), Mistake> {
    let line_end = CharSet::of(b'\n'.into());
    let lasts = [(false, line_end.complement(Dialect::Flex)), (true, line_end)];
    for rule in std::mem::take(&mut spec.rules) {
        let Some(pattern) = rule.pattern.as_ref().filter(|it| rule.action.keep != Keep::All && it.head.shortest() > 0)
        else {
            spec.rules.push(rule);
            continue;
        };
        for (ends_line, last) in &lasts {
            let head =
                cutter.restrict(&pattern.head, Position::LAST, last).map_err(|OverBudget| too_large(&rule.place))?;
            if let Some(head) = head {
                let (pattern, origin) =
                    (Some(RulePattern { head, ..pattern.clone() }), rule.origin.max(Origin::Variant));
                let mut variant = Rule { pattern, origin, ..rule.clone() };
                variant.action.effects.insert(0, Effect::LineStart(*ends_line));
                spec.rules.push(variant);
            }
        }
    }
    Ok(())
}
