//! From the syntax of a file and its imports to one [`Spec`]: resolves definitions, modes and variables.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::load::{Imports, Loaded, load};
use super::over_flex::FlexBase;
use super::overrides;
use super::syntax::{self, File};
use crate::limits;
use crate::readers::pattern::{Definitions, Flags, parse_rule};
use crate::spec::pattern::{Dialect, Mark, Pattern};
use crate::spec::{
    Action, Effect, Mistake, ModeId, Operand, Origin, Place, Rule, Source, Spec, Target, VariableId, did_you_mean,
};

/// Reads a `.lexl` file. The spec is of use only if no mistake is an error.
pub fn read(source: &Arc<Source>, imports: &mut dyn Imports) -> (Spec, Vec<Mistake>) {
    let Loaded { files, imported, names, flex, mistakes } = load(source, imports);
    let (spec, definitions) = (Spec::new(Dialect::Lexl), Definitions::new(Dialect::Lexl));
    let mut lowering = Lowering { spec, definitions, base: None, mistakes };
    let mut of_flex = Vec::new();
    if let Some(source) = &flex {
        let base;
        (base, lowering.spec, of_flex) = FlexBase::read(source, &files, &mut lowering.definitions);
        lowering.base = Some(base);
    }
    for file in &files {
        lowering.declare(file);
    }
    lowering.header(&files);
    lowering.rules(&files);
    let caseless = lowering.base.as_ref().is_some_and(|base| base.caseless);
    if let Some(base) = lowering.base.take() {
        base.merge(&mut lowering.spec, &mut of_flex);
    }
    // Importers come last here, so that they have the last word.
    for (file, imported) in files.iter().zip(imported).rev() {
        let is_imported = |rule: &Rule| names[imported.clone()].contains(&rule.place.source.name);
        let caseless = caseless || file.caseless || files[0].caseless;
        lowering.mistakes.extend(overrides::apply(file, &mut lowering.spec, caseless, &is_imported));
    }
    lowering.inclusions(&files);
    (lowering.spec, [lowering.mistakes, of_flex].concat())
}

struct Lowering {
    spec: Spec,
    definitions: Definitions,
    /// The flex file that is imported, if one is.
    base: Option<FlexBase>,
    mistakes: Vec<Mistake>,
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
        }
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
            let modes: Vec<ModeId> = file.action_modes.iter().map(|name| self.mode(name)).collect();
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
                let action = self.resolve(&rule.action, file, &modes);
                let mut parse = || parse_rule(place, &mut self.definitions, flags);
                let parsed = match &mut self.base {
                    Some(base) => base.pattern(place, parse),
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

    fn add(&mut self, rule: Rule) {
        let mark =
            rule.pattern.as_ref().map(|pattern| &pattern.head).and_then(Pattern::marked_parts).map(|parts| parts.mark);
        let enters = |effect: &Effect| matches!(effect, Effect::Begin(_) | Effect::Push(_) | Effect::Queue(_));
        if mark == Some(Mark::Delimiter) && !rule.action.effects.iter().any(enters) {
            self.mistakes
                .push(rule.place.error("syntax", "a delimiter needs a mode to go to: add `push`, `begin` or `queue`"));
        }
        self.spec.rules.push(rule);
    }

    fn modes_of(&self, rule: &syntax::Rule) -> Vec<ModeId> {
        let names = || rule.modes.iter().flat_map(|list| list.iter()).map(Place::text);
        if names().any(|name| name == "*") {
            return self
                .spec
                .mode_ids()
                .filter(|mode| self.spec.synthesized_modes.binary_search(mode).is_err())
                .collect();
        }
        let modes: BTreeSet<ModeId> = names().filter_map(|name| self.spec.modes.find(name)).map(ModeId::new).collect();
        match &self.base {
            _ if !modes.is_empty() => modes.into_iter().collect(),
            Some(base) => base.inclusive.clone(),
            None => vec![ModeId::INITIAL],
        }
    }

    /// Turns a file's own ids for modes and variables into the grammar's.
    fn resolve(&mut self, action: &Action, file: &File, modes: &[ModeId]) -> Action {
        let mut rename = |variable: &mut VariableId| {
            let (names, index) = (&file.action_variables, variable.index());
            *variable = VariableId::new(self.spec.variables.intern(names.name(index), names.place(index)));
        };
        let mut action = action.clone();
        let mut pairs: Vec<_> = action.conditions.iter_mut().map(|it| (&mut it.variable, &mut it.operand)).collect();
        for effect in &mut action.effects {
            match effect {
                Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) | Effect::Queue(mode) => {
                    *mode = modes[mode.index()]
                }
                Effect::Set(variable, operand) => pairs.push((variable, operand)),
                _ => {}
            }
        }
        for (variable, operand) in pairs {
            rename(variable);
            if let Operand::Variable(other, _) = operand {
                rename(other);
            }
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
