//! From the syntax of a file and its imports to one [`Spec`]: resolves definitions, modes and variables.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::{Base, Read};
use super::file::{self, File};
use super::load::{Loaded, load};
use super::marks::{self, Captures};
#[cfg(feature = "antlr")]
use super::over_antlr::AntlrBase;
#[cfg(feature = "flex")]
use super::over_flex::FlexBase;
use super::overrides;
use crate::limits;
use crate::readers::pattern::{Definitions, ELSE, Flags, Scope, parse_rule};
use crate::readers::{Format, Imports};
use crate::spec::pattern::Dialect;
use crate::spec::{
    Action, Effect, Embed, Mistake, ModeId, Origin, Place, Rule, Source, Spec, Target, VariableId, did_you_mean,
};

/// Reads a `.lexl` file. The spec is of use only if no mistake is an error.
pub fn read(source: &Arc<Source>, imports: &mut dyn Imports) -> (Spec, Vec<Mistake>) {
    let Loaded { files, imported, sources, foreign, guests, mistakes } = load(source, imports);
    let (spec, definitions) = (Spec::new(Dialect::Lexl), Definitions::new(Dialect::Lexl));
    let mut lowering = Lowering { spec, definitions, base: None, removals: Vec::new(), mistakes };
    let mut of_base = Vec::new();
    match foreign.as_ref().map(|source| read_base(source, &files, &mut lowering.definitions, imports)) {
        Some(Ok(read)) => (lowering.base, lowering.spec, of_base) = (Some(read.base), read.spec, read.mistakes),
        Some(Err(mistake)) => return (lowering.spec, vec![mistake]),
        None => {}
    }
    // The files that the base imports in turn count as a part of it.
    let in_base = std::mem::take(&mut lowering.spec.imported);
    let file_of = |rule: &Rule| match &foreign {
        Some(base) if in_base.iter().any(|source| Arc::ptr_eq(source, &rule.place.source)) => base.clone(),
        _ => rule.place.source.clone(),
    };
    lowering.spec.guests = guests;
    for file in &files {
        lowering.declare(file);
    }
    lowering.header(&files);
    lowering.rules(&files);
    lowering.warn_of_idle_removals(&files);
    let caseless = lowering.base.as_ref().is_some_and(|base| base.is_caseless());
    if let Some(base) = lowering.base.take() {
        base.merge(&mut lowering.spec, &mut of_base);
    }
    let removals: FxHashSet<_> = lowering.removals.iter().map(key).collect();
    lowering.spec.rules.retain(|rule| !removals.contains(&key(&rule.place)));
    // Importers come last here, so that they have the last word.
    for (file, imported) in files.iter().zip(imported).rev() {
        let is_imported = |rule: &Rule| sources[imported.clone()].iter().any(|it| it.name == file_of(rule).name);
        let caseless = caseless || file.caseless || files[0].caseless;
        lowering.mistakes.extend(overrides::apply(file, &mut lowering.spec, caseless, &is_imported));
    }
    lowering.inclusions(&files);
    lowering.spec.imported = [sources, in_base].concat();
    (lowering.spec, [lowering.mistakes, of_base].concat())
}

/// Reads the file of another format as `files` ask.
fn read_base(
    source: &Arc<Source>,
    files: &[File],
    definitions: &mut Definitions,
    imports: &mut dyn Imports,
) -> Result<Read, Mistake> {
    match Format::of(source) {
        #[cfg(feature = "flex")]
        Format::Flex => {
            let (base, spec, mistakes) = FlexBase::read(source, files, definitions);
            Ok(Read { base: Box::new(base), spec, mistakes })
        }
        #[cfg(feature = "antlr")]
        Format::Antlr => Ok(AntlrBase::read(source, files, definitions, imports)),
        format => {
            let _ = (files, definitions, imports);
            Err(format.left_out(source))
        }
    }
}

/// What tells one rule's place from all others.
fn key(place: &Place) -> (*const Source, usize) {
    (Arc::as_ptr(&place.source), place.span.start)
}

struct Lowering {
    spec: Spec,
    definitions: Definitions,
    base: Option<Box<dyn Base>>,
    /// The patterns of the rules with `remove`. They replace imported rules as any other does, and then go.
    removals: Vec<Place>,
    mistakes: Vec<Mistake>,
}

/// The grammar's ids for one file's mentions.
struct Ids {
    modes: Vec<ModeId>,
    guests: Vec<Option<usize>>,
}

impl Lowering {
    /// Notes the definitions and modes of a file. Importers come first, so theirs prevail.
    fn declare(&mut self, file: &File) {
        let mut own = FxHashMap::default();
        for definition in &file.definitions {
            let name = definition.name.text();
            if let Some(first) = own.insert(name, &definition.name) {
                let message = format!("`{name}` is already defined on line {}", first.line());
                self.mistakes.push(definition.name.error("duplicate-definition", message));
            }
            // A faulty body has been reported; its own name stands in, so that its uses are not.
            self.definitions.define(name, definition.body.as_ref().map_or(&definition.name, |body| &body.place));
        }
        let mut lists = FxHashSet::default();
        let of_rules = file.rules.iter().flat_map(|rule| &rule.modes).filter(|list| lists.insert(list.as_ptr()));
        for mode in of_rules.flat_map(|list| list.iter()).chain(file.inclusions.iter().map(|inclusion| &inclusion.mode))
        {
            if self.spec.modes.len() >= limits::MODES && self.spec.modes.find(mode.text()).is_none() {
                return self
                    .mistakes
                    .push(mode.error("too-large", format!("a grammar may have at most {} modes", limits::MODES)));
            }
            if mode.text() != "*" {
                self.spec.modes.intern(mode.text(), Some(mode));
            }
        }
    }

    fn header(&mut self, files: &[File]) {
        let header = &mut self.spec.header;
        let guessed = std::mem::replace(header, files[0].header.clone());
        for inherited in files[1..].iter().map(|file| &file.header).chain([&guessed]) {
            if header.line_comment.is_none() && header.block_comment.is_none() {
                header.line_comment.clone_from(&inherited.line_comment);
                header.block_comment.clone_from(&inherited.block_comment);
            }
            if header.brackets.is_empty() {
                header.brackets.clone_from(&inherited.brackets);
            }
            header.own_kinds.extend(inherited.own_kinds.iter().cloned());
        }
        let inherited = files[1..].iter().filter(|file| !file.keeps_start).find_map(|file| file.start.as_ref());
        if let Some(name) = files[0].start.as_ref().or(inherited) {
            self.spec.start = self.mode(name);
        }
        let locals = files.iter().flat_map(|file| &file.locals);
        let locals = locals.map(|name| VariableId::new(self.spec.variables.intern(name.text(), Some(name))));
        self.spec.locals = locals.collect::<BTreeSet<_>>().into_iter().collect();
    }

    /// A file's own guest of that name, or else any that the grammar has.
    fn guest(&mut self, name: &Place) -> Option<usize> {
        let guests = &self.spec.guests;
        let named = || (0..guests.len()).filter(|&index| guests[index].name.text() == name.text());
        let found = named().find(|&index| Arc::ptr_eq(&guests[index].name.source, &name.source)).or(named().next());
        let is_reported = self.mistakes.iter().any(|mistake| mistake.code == "bad-import");
        if found.is_none() && !is_reported && self.mistakes.len() < limits::MISTAKES {
            let (text, hint) = (name.text(), did_you_mean(name.text(), guests.iter().map(|guest| guest.name.text())));
            let hint = if hint.is_empty() { format!("; add `%import LANGUAGE as {text}`") } else { hint };
            self.mistakes.push(name.error("unknown-language", format!("no language is imported as `{text}`{hint}")));
        }
        found
    }

    fn mode(&mut self, name: &Place) -> ModeId {
        let found = self.spec.modes.find(name.text());
        if found.is_none() && self.mistakes.len() < limits::MISTAKES {
            let hint = did_you_mean(name.text(), self.spec.modes.iter());
            self.mistakes.push(name.error("unknown-mode", format!("the mode `{}` has no rules{hint}", name.text())));
        }
        ModeId::new(found.unwrap_or(0))
    }

    fn rules(&mut self, files: &[File]) {
        // The modes in which an importer has a rule for a pattern.
        let mut replaced: FxHashMap<&str, BTreeSet<ModeId>> = FxHashMap::default();
        let mut caseless = false;
        let mut work = 0;
        for file in files {
            caseless |= file.caseless;
            let flags = Flags { caseless, ..Flags::default() };
            self.check_definitions(file, flags);
            let ids = Ids {
                modes: file.action_modes.iter().map(|name| self.mode(name)).collect(),
                guests: file.action_guests.iter().map(|name| self.guest(name)).collect(),
            };
            let mut written = Vec::new();
            for rule in &file.rules {
                let place = &rule.pattern.place;
                let mut in_modes = self.modes_of(rule);
                work += in_modes.len() + rule.modes.iter().map(|list| list.len()).sum::<usize>();
                if work > 2 * limits::RULES_IN_MODES {
                    return self.mistakes.push(place.error("too-large", "too many rules apply in too many modes"));
                }
                if self.mistakes.len() >= limits::MISTAKES {
                    return;
                }
                if let Some(taken) = replaced.get(place.text()) {
                    in_modes.retain(|mode| !taken.contains(mode));
                }
                written.push((place.text(), in_modes.clone()));
                self.mistakes.extend(rule.pattern.warnings.iter().cloned());
                let action = self.resolve(&rule.action, file, &ids);
                let action = Action { otherwise: place.text() == ELSE, ..action };
                if rule.removes {
                    self.removals.push(place.clone());
                }
                let mut parse = || parse_rule(place, &mut self.definitions, flags);
                let parsed = match &mut self.base {
                    Some(base) => base.pattern(place, &mut parse),
                    None => parse(),
                };
                match parsed {
                    Err(mistake) => self.mistakes.push(mistake),
                    Ok(_) if in_modes.is_empty() => {}
                    Ok(pattern) => self.add(Rule {
                        place: place.clone(),
                        modes: in_modes,
                        pattern,
                        action,
                        origin: Origin::Written,
                    }),
                }
            }
            for (pattern, modes) in written {
                replaced.entry(pattern).or_default().extend(modes);
            }
        }
    }

    /// Finds the mistakes in definitions that no rule uses, too.
    fn check_definitions(&mut self, file: &File, flags: Flags) {
        for definition in &file.definitions {
            if self.mistakes.len() >= limits::MISTAKES {
                return;
            }
            self.mistakes.extend(definition.body.iter().flat_map(|body| body.warnings.iter().cloned()));
            self.mistakes.extend(self.definitions.expand(&definition.name, flags, 0).err());
        }
    }

    fn warn_of_idle_removals(&mut self, files: &[File]) {
        let mut later: FxHashSet<&str> = FxHashSet::default();
        for file in files.iter().rev() {
            for place in file.rules.iter().filter(|rule| rule.removes).map(|rule| &rule.pattern.place) {
                let is_imported =
                    later.contains(place.text()) || self.base.as_ref().is_some_and(|base| base.has(place.text()));
                if !is_imported && self.mistakes.len() < limits::MISTAKES {
                    let message = "no imported rule has this pattern; write it exactly as that rule does";
                    self.mistakes.push(place.warning("nothing-removed", message));
                }
            }
            later.extend(file.rules.iter().map(|rule| rule.pattern.place.text()));
        }
    }

    fn add(&mut self, rule: Rule) {
        if let Some(message) = misplaced_clause(&rule) {
            return self.mistakes.push(rule.place.error("syntax", message));
        }
        if self.spec.rules.len() >= limits::RULES_IN_MODES {
            return self.mistakes.push(rule.place.error("too-large", "marked parts in choices make too many rules"));
        }
        let captures = Captures { names: &self.definitions.captures, own_kinds: &self.spec.header.own_kinds };
        match marks::expand(rule, &captures) {
            Ok(rules) => self.spec.rules.extend(rules),
            Err(mistake) => self.mistakes.push(mistake),
        }
    }

    fn modes_of(&self, rule: &file::Rule) -> Vec<ModeId> {
        let names = || rule.modes.iter().flat_map(|list| list.iter()).map(Place::text);
        if names().any(|name| name == "*") || rule.removes && rule.modes.is_empty() {
            return self
                .spec
                .mode_ids()
                .filter(|mode| self.spec.synthesized_modes.binary_search(mode).is_err())
                .collect();
        }
        let modes: BTreeSet<ModeId> = names().filter_map(|name| self.spec.modes.find(name)).map(ModeId::new).collect();
        match &self.base {
            _ if !modes.is_empty() => modes.into_iter().collect(),
            Some(base) => base.inclusive(),
            None => vec![ModeId::INITIAL],
        }
    }

    /// Turns a file's own ids for modes, variables and guests into the grammar's.
    fn resolve(&mut self, action: &Action, file: &File, ids: &Ids) -> Action {
        let mut action = action.clone();
        let mut variables = Vec::new();
        for condition in &mut action.conditions {
            variables.push(&mut condition.variable);
            variables.extend(condition.operand.variable_mut());
        }
        for test in &mut action.tests {
            variables.extend(test.left.variable_mut().into_iter().chain(test.right.variable_mut()));
        }
        for effect in &mut action.effects {
            match effect {
                Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) | Effect::Queue(mode) => {
                    *mode = ids.modes[mode.index()]
                }
                Effect::Set(variable, operand) => {
                    variables.extend([variable].into_iter().chain(operand.variable_mut()))
                }
                _ => {}
            }
        }
        variables.extend(action.take.as_mut().and_then(|count| count.variable_mut()));
        for variable in variables {
            let (names, index) = (&file.action_variables, variable.index());
            *variable = VariableId::new(self.spec.variables.intern(names.name(index), names.place(index)));
        }
        if let Some(Embed::Guest { index, mode }) = action.embed.clone() {
            action.embed = ids.guests[index].map(|index| Embed::Guest { index, mode });
        }
        action
    }

    /// Gives each mode the rules of the modes that it includes, directly or not.
    fn inclusions(&mut self, files: &[File]) {
        let mut includers = vec![BTreeSet::new(); self.spec.modes.len()];
        for inclusion in files.iter().flat_map(|file| &file.inclusions) {
            let mode = self.mode(&inclusion.mode);
            for included in &inclusion.included {
                includers[self.mode(included).index()].insert(mode);
            }
        }
        let mut work = 0;
        for rule in &mut self.spec.rules {
            let mut modes: BTreeSet<ModeId> = rule.modes.iter().copied().collect();
            while let Some(mode) = rule.modes.pop() {
                work += includers[mode.index()].len();
                rule.modes.extend(includers[mode.index()].iter().filter(|&&includer| modes.insert(includer)));
            }
            rule.modes = modes.into_iter().collect();
            if work > 4 * limits::RULES_IN_MODES {
                return self.mistakes.push(rule.place.error("too-large", "too many rules apply in too many modes"));
            }
        }
    }
}

/// What is wrong if the action has a clause that its pattern gives no meaning.
fn misplaced_clause(rule: &Rule) -> Option<&'static str> {
    let action = &rule.action;
    let has_match = rule.pattern.is_some() && !action.otherwise;
    if action.embed.is_some() && !action.otherwise {
        Some("`embed` goes with the pattern `(?else)`, in a mode whose other rules say where the guest ends")
    } else if action.embed.is_some()
        && (!action.effects.is_empty() || action.report.is_some() || action.dialect.is_some())
    {
        Some("a rule with `embed` can change no mode or variable, and report nothing; the rule that ends the guest can")
    } else if rule.pattern.is_none() && action.dialect.is_some() {
        Some("a sign of a dialect is something in the text; the end of input is none")
    } else if !has_match && (!action.tests.is_empty() || action.take.is_some()) {
        Some("this rule has no match of its own to measure in `when`, or to go on from with `take`")
    } else {
        None
    }
}
