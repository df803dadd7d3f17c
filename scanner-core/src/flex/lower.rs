//! From a flex file to a [`Spec`]. A rule whose action decides between cases becomes one rule for each.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::action::{BELOW, Case, Outcome, Reader, Study, Test, study};
use super::definitions::Expander;
use super::kinds::{self, Keywords};
use super::shape::{ABSENT, Cutter, OverBudget, Shape, literal, posix};
use super::syntax::{self, File};
use super::{comments, readers};
use crate::limits;
use crate::pattern::{CharSet, Dialect, Pattern, RulePattern};
use crate::spec::{
    Action, Condition, Effect, Kind, Mistake, ModeId, Operand, Origin, Place, Report, Rule, Severity, Source, Spec,
    Target, VariableId,
};

/// What an importing grammar asks of the reading itself.
#[derive(Default)]
pub struct Overrides<'a> {
    pub caseless: bool,
    /// The kinds of start conditions, by name.
    pub mode_kinds: Vec<(&'a str, Kind)>,
    /// The names of the definitions that the importer uses.
    pub wanted: Vec<&'a str>,
}

pub struct Lowered {
    pub spec: Spec,
    pub mistakes: Vec<Mistake>,
    pub caseless: bool,
    /// The modes of a rule that names none.
    pub inclusive: Vec<ModeId>,
    /// Each rule's pattern as written, in the order of the file.
    pub patterns: Vec<(Place, Option<RulePattern>)>,
    /// Those of the wanted definitions that the file has.
    pub definitions: Vec<(String, Pattern)>,
}

/// One case of one rule.
pub(super) struct Piece<'a> {
    pub written: &'a syntax::Rule,
    pub modes: &'a [ModeId],
    pub pattern: Option<RulePattern>,
    pub shape: Shape,
    pub case: &'a Case,
    pub readers: &'a [Reader],
}

pub fn lower(source: &Arc<Source>, overrides: &Overrides) -> Lowered {
    let mut file = syntax::parse(source);
    file.options.caseless |= overrides.caseless;
    let mut lowered = Lowered {
        spec: Spec { modes: file.modes.clone(), ..Spec::new(Dialect::Flex) },
        mistakes: std::mem::take(&mut file.mistakes),
        caseless: file.options.caseless,
        inclusive: file.inclusive.clone(),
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

fn too_large(place: &Place) -> Mistake {
    let message = format!(
        "this rule takes the grammar past {} NFA states; counted repetitions and definitions are written out in full",
        limits::NFA_STATES
    );
    place.error("too-large", message)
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
        let shapes: Vec<Shape> = self.patterns.iter().map(|(_, pattern)| shape_of(pattern.as_ref())).collect();
        let study = study(file, &shapes, start)?;
        self.mistakes.extend(study.warnings.iter().cloned());
        let mut pieces = Vec::new();
        for ((written, (_, pattern)), behaviours) in file.rules.iter().zip(&self.patterns).zip(&study.behaviours) {
            let first = pieces.len();
            for behaviour in behaviours {
                for case in behaviour.cases.iter().filter(|case| !case.outcome.rejects) {
                    let narrowed = pattern.as_ref().map(|pattern| narrow(pattern, case, cutter)).transpose();
                    let pattern = match narrowed.map_err(|OverBudget| too_large(&written.pattern))? {
                        Some(None) => continue,
                        narrowed => narrowed.flatten(),
                    };
                    let (modes, readers, shape) = (&behaviour.modes, &behaviour.readers, shape_of(pattern.as_ref()));
                    pieces.push(Piece { written, modes, pattern, shape, case, readers });
                }
            }
            let readers =
                behaviours.iter().flat_map(|it| &it.readers).flat_map(|it| &it.edges).flat_map(|(_, cases)| cases);
            let rejected = behaviours.iter().flat_map(|it| &it.cases).filter(|case| case.outcome.rejects);
            let mut cases = pieces[first..].iter().map(|piece| piece.case).chain(rejected).chain(readers);
            if let Some(reason) = cases.find_map(|case| case.outcome.puzzle).filter(|_| pattern.is_some()) {
                self.mistakes.push(unread(file, written, reason));
            }
        }
        let roles = kinds::roles(file, &pieces, &overrides.mode_kinds);
        let mut builder = Builder::new(&mut self.spec, &study, start);
        builder.add_pieces(file, &pieces, &roles, cutter)?;
        if !file.options.no_default {
            builder.add_default_rules(&pieces, &roles, start);
        }
        comments::guess(&pieces, &roles, &mut self.spec.header);
        Ok(())
    }
}

fn shape_of(pattern: Option<&RulePattern>) -> Shape {
    Shape::new(&pattern.map_or_else(Pattern::empty, |pattern| pattern.head.clone()))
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
    let spelled = case.guard.iter().find_map(|(test, holds)| match test {
        // The other side needs no cutting: it comes later, and so loses the tie.
        Test::Spells(text, caseless) if *holds => Some(literal(text.bytes().map(u32::from), *caseless, Dialect::Flex)),
        _ => None,
    });
    let mut head = spelled.unwrap_or_else(|| pattern.head.clone());
    let mut wanted: Vec<(_, CharSet)> = Vec::new();
    for (test, holds) in &case.guard {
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

fn unread(file: &File, rule: &syntax::Rule, reason: &str) -> Mistake {
    let names: Vec<&str> = rule.modes.iter().take(8).map(|mode| file.modes.name(mode.index())).collect();
    let modes = if rule.names_modes { format!("<{}>", names.join(",")) } else { String::new() };
    let message = format!(
        "this action was not understood: {reason}; to override it, `%import` this file from a .lexl grammar \
         and give there a rule for `{modes}{}`",
        rule.pattern.text()
    );
    rule.pattern.warning("unread-action", message)
}

/// Adds rules to a spec.
pub(super) struct Builder<'a> {
    pub spec: &'a mut Spec,
    study: &'a Study,
    /// From the study's numbers to the spec's.
    variables: FxHashMap<VariableId, VariableId>,
}

impl<'a> Builder<'a> {
    fn new(spec: &'a mut Spec, study: &'a Study, start: &Place) -> Builder<'a> {
        let mut variables = FxHashMap::default();
        for (id, name, value) in &study.variables {
            let own = VariableId::new(spec.variables.intern(name.trim_start_matches('.'), Some(start)));
            spec.initial_values.extend((*value != 0).then_some((own, *value)));
            variables.insert(*id, own);
        }
        Builder { spec, study, variables }
    }

    fn add_pieces(
        &mut self,
        file: &File,
        pieces: &[Piece],
        roles: &[Option<Kind>],
        cutter: &mut Cutter,
    ) -> Result<(), Mistake> {
        let mut reader_rules = Vec::new();
        for of_rule in pieces.chunk_by(|a, b| std::ptr::eq(a.written, b.written)) {
            let (written, first) = (of_rule[0].written, self.spec.rules.len());
            let table = &self.study.tables[written.action];
            let mut keywords =
                Keywords::new(table.words.iter().map(|word| &**word), table.caseless || file.options.caseless);
            let mut automata = readers::Automata::default();
            for piece in of_rule {
                let kinds =
                    kinds::of_piece(piece, file, roles, cutter).map_err(|OverBudget| too_large(&written.pattern))?;
                for (modes, pattern, kind) in kinds {
                    let mut action = self.action(piece.case, kind);
                    action.name = action.name.or_else(|| kinds::character_name(&piece.case.outcome, pattern.as_ref()));
                    if let Some(next) = piece.case.outcome.next {
                        action.effects.extend(automata.enter(self, piece, next, kind, &mut reader_rules)?);
                    }
                    if pattern.is_none() {
                        action.effects.clear();
                        action.report = piece.case.outcome.error.as_ref().map(report_at_end);
                    }
                    let rule = Rule { place: written.pattern.clone(), modes, pattern, action, origin: Origin::Written };
                    self.spec.rules.extend(keywords.before(&rule, Dialect::Flex, &mut cutter.budget));
                    self.spec.rules.push(rule);
                }
            }
            if self.spec.rules.len() + reader_rules.len() > limits::RULES || cutter.budget == 0 {
                return Err(too_large(&written.pattern));
            }
            if let several @ [_, _, ..] = &mut self.spec.rules[first..] {
                several.iter_mut().for_each(|rule| rule.origin = Origin::Variant);
            }
        }
        self.spec.rules.extend(reader_rules);
        Ok(())
    }

    pub fn action(&mut self, case: &Case, kind: Kind) -> Action {
        let Outcome { effects, keep, token, error, .. } = &case.outcome;
        let condition = |(test, holds): &(Test, bool)| {
            let Test::Variable(Condition { variable, comparison, operand }) = test else { return None };
            let comparison = if *holds { *comparison } else { comparison.negated() };
            Some(Condition { variable: self.variables[variable], comparison, operand: self.operand(*operand) })
        };
        let conditions = case.guard.iter().filter_map(condition).collect();
        let report =
            error.as_ref().map(|message| Report::error(message.as_deref().unwrap_or("{text} is not valid here")));
        Action {
            name: token.as_deref().map(str::to_owned),
            conditions,
            effects: effects.iter().flat_map(|&effect| self.effects(effect)).collect(),
            keep: *keep,
            report,
            ..Action::new(if error.is_some() { Kind::Error } else { kind })
        }
    }

    fn operand(&self, operand: Operand) -> Operand {
        match operand {
            Operand::Variable(variable, plus) => Operand::Variable(self.variables[&variable], plus),
            other => other,
        }
    }

    fn effects(&mut self, effect: Effect) -> Vec<Effect> {
        let rename = |target| match target {
            Target::Saved(variable) => Target::Saved(self.variables[&variable]),
            mode => mode,
        };
        match (effect, self.variables.get(&BELOW).copied()) {
            (Effect::Set(variable, operand), _) => vec![Effect::Set(self.variables[&variable], self.operand(operand))],
            (Effect::Begin(target), _) => vec![Effect::Begin(rename(target))],
            (Effect::Push(target), below) => below
                .map(|below| Effect::Set(below, Operand::Mode))
                .into_iter()
                .chain([Effect::Push(rename(target))])
                .collect(),
            // Some action asks what lies below, and the only way to look is to go there and back.
            (Effect::Pop, Some(below)) => {
                let place = self.spec.variables.place(below.index()).cloned();
                let top = VariableId::new(self.spec.variables.intern("the start condition on top", place.as_ref()));
                let note = |variable| Effect::Set(variable, Operand::Mode);
                vec![Effect::Pop, note(top), Effect::Pop, note(below), Effect::Push(Target::Saved(top))]
            }
            (other, _) => vec![other],
        }
    }

    /// Flex copies what no rule matches. That is meant only for white space, and in comments and strings.
    fn add_default_rules(&mut self, pieces: &[Piece], roles: &[Option<Kind>], start: &Place) {
        let mut missing: Vec<CharSet> =
            roles.iter().map(|role| role.map_or(posix("space"), |_| CharSet::all(Dialect::Flex))).collect();
        for piece in
            pieces.iter().filter(|piece| !piece.case.guard.iter().any(|(test, _)| matches!(test, Test::Variable(_))))
        {
            if piece.pattern.as_ref().is_some_and(|pattern| !pattern.at_line_start && pattern.tail.is_none()) {
                let taken = piece.shape.single_bytes();
                piece.modes.iter().for_each(|mode| missing[mode.index()] = missing[mode.index()].minus(&taken));
            }
        }
        for (mode, bytes) in missing.into_iter().enumerate().filter(|(_, bytes)| !bytes.is_empty()) {
            self.spec.rules.push(Rule {
                place: self.spec.modes.place(mode).unwrap_or(start).clone(),
                modes: vec![ModeId::new(mode)],
                pattern: Some(Pattern::set(bytes).into()),
                action: Action::new(roles[mode].unwrap_or(Kind::Skip)),
                origin: Origin::Default,
            });
        }
    }
}

pub(super) fn report_at_end(message: &Option<String>) -> Report {
    Report::error(message.as_deref().unwrap_or("this is never closed"))
}
