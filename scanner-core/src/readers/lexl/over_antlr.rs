//! A `.lexl` grammar on top of an ANTLR grammar. `{NAME}` stands for the rule of that name, and as a whole
//! pattern replaces it; so does `"text"` for an implicit token.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::{Base, Parsed, Read};
use super::file::File;
use crate::limits;
use crate::readers::Imports;
use crate::readers::antlr::{self, Lowered, Overrides};
use crate::readers::pattern::Definitions;
use crate::spec::pattern::{Pattern, RulePattern};
use crate::spec::{Effect, Mistake, ModeId, Origin, Place, Rule, Source, Spec, Target};

pub struct AntlrBase {
    caseless: bool,
    rules: Vec<Rule>,
    /// The patterns that replace a rule.
    keys: FxHashSet<String>,
    /// Nodes that rewriting line ends may still make.
    budget: usize,
}

/// How an importer writes the rule with this name, or literal.
fn key(name: &str) -> String {
    match name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(text) => format!("\"{}\"", text.replace("\\'", "'").replace('"', "\\\"")),
        None => format!("{{{name}}}"),
    }
}

impl AntlrBase {
    pub fn read(
        source: &Arc<Source>,
        files: &[File],
        definitions: &mut Definitions,
        imports: &mut dyn Imports,
    ) -> Read {
        let defined = || files.iter().flat_map(|file| &file.definitions);
        let bodies = defined().filter_map(|definition| definition.body.as_ref());
        let patterns = files.iter().flat_map(|file| &file.rules).map(|rule| &rule.pattern).chain(bodies);
        let directives = files.iter().rev().flat_map(|file| &file.kinds);
        let overrides = Overrides {
            caseless: files.iter().any(|file| file.caseless),
            mode_kinds: directives.flat_map(|it| it.modes.iter().map(|mode| (mode.text(), it.look.kind))).collect(),
            wanted: patterns.flat_map(|pattern| &pattern.references).map(Place::text).collect(),
        };
        let Lowered { mut spec, mistakes, caseless, definitions: wanted } = antlr::lower(source, imports, &overrides);
        let mut budget = 2 * limits::NFA_STATES;
        for (name, pattern) in wanted {
            if let Some(pattern) = pattern.to_raw_line_ends(&mut budget) {
                definitions.fall_back(&name, pattern);
            }
        }
        let rules = std::mem::take(&mut spec.rules);
        let mut keys: FxHashSet<String> = rules.iter().map(|rule| key(rule.place.text())).collect();
        for definition in defined() {
            keys.remove(&key(definition.name.text()));
        }
        Read { base: Box::new(AntlrBase { caseless, rules, keys, budget }), spec, mistakes }
    }
}

impl Base for AntlrBase {
    fn is_caseless(&self) -> bool {
        self.caseless
    }

    fn inclusive(&self) -> Vec<ModeId> {
        vec![ModeId::INITIAL]
    }

    fn has(&self, pattern: &str) -> bool {
        self.keys.contains(pattern)
    }

    fn pattern(&mut self, place: &Place, parse: &mut dyn FnMut() -> Parsed) -> Parsed {
        let Some(RulePattern { at_line_start, head, tail }) = parse()? else { return Ok(None) };
        let mut spell_out = |pattern: Pattern| {
            let message = "with its line ends written out, this pattern is too large";
            pattern.to_plain_line_ends(&mut self.budget).ok_or_else(|| place.error("too-large", message))
        };
        Ok(Some(RulePattern { at_line_start, head: spell_out(head)?, tail: tail.map(spell_out).transpose()? }))
    }

    fn merge(self: Box<Self>, spec: &mut Spec, mistakes: &mut Vec<Mistake>) {
        // Each of ANTLR's rules has one mode, which is that of the first rule that it became.
        let mut modes: FxHashMap<String, ModeId> = FxHashMap::default();
        for rule in self.rules.iter().filter(|rule| rule.origin < Origin::Synthesized) {
            modes.insert(key(rule.place.text()), rule.modes[0]);
        }
        let mut replacements: FxHashMap<String, Vec<Rule>> = FxHashMap::default();
        for rule in std::mem::take(&mut spec.rules) {
            match modes.get(rule.place.text()).filter(|_| self.has(rule.place.text())) {
                Some(mode) if rule.modes.contains(mode) => {
                    replacements.entry(rule.place.text().to_owned()).or_default().push(rule);
                }
                _ => spec.rules.push(rule),
            }
        }
        for imported in self.rules {
            match replacements.get(&key(imported.place.text())) {
                None => spec.rules.push(imported),
                Some(own) if spec.rules.len() + own.len() > 2 * limits::RULES => {
                    return mistakes.push(own[0].place.error("too-large", "replacing this rule makes too many others"));
                }
                Some(own) => {
                    let count = if imported.origin == Origin::Synthesized { 1 } else { own.len() };
                    spec.rules.extend(own[..count].iter().map(|own| replace(&imported, own, &spec.synthesized_modes)));
                }
            }
        }
        mistakes.retain(|mistake| {
            let rule = mistake.related.as_ref().filter(|_| mistake.code == "unread-action");
            rule.is_none_or(|rule| !replacements.contains_key(&key(rule.0.text())))
        });
    }
}

/// One of the rules that an ANTLR rule became, with the action of `own`. The changes of mode that take a deeply
/// nested token in pieces stay.
fn replace(imported: &Rule, own: &Rule, synthesized: &[ModeId]) -> Rule {
    let mut rule = Rule { pattern: imported.pattern.clone(), origin: own.origin.max(imported.origin), ..own.clone() };
    rule.action.name = rule.action.name.or_else(|| imported.action.name.clone());
    if imported.origin == Origin::Synthesized {
        let mut action = imported.action.clone();
        action.colour_like(&rule.action);
        action.name = rule.action.name;
        return Rule { action, modes: imported.modes.clone(), ..rule };
    }
    if let Some(entry @ Effect::Push(Target::Mode(mode))) = imported.action.effects.last()
        && synthesized.binary_search(mode).is_ok()
    {
        rule.action.effects.push(*entry);
    }
    rule
}
