//! Layouts as JSON.

use indexmap::IndexSet;

use super::layout::{Alternative, Layout, Rule, Target};
use crate::automata::program::Embeds;
use crate::spec::{ModeId, RuleId};
use crate::writers::textmate::choices::{Paint, Reader};
use crate::writers::textmate::json::{Json, Object};
use crate::writers::textmate::languages::{ANY, Classes, Closer, NEVER};
use crate::writers::textmate::machine::Run;
use crate::writers::textmate::scopes;

/// Adds a guest, by its index and first mode, to the repository, and gives the patterns that include it.
pub type Guests<'a> = dyn FnMut(usize, ModeId, Closer, &mut Object) -> Vec<Object> + 'a;

/// Adds the frames to `repository` under names that start with `prefix`, and gives the pattern for the first.
pub fn write(
    layouts: &[Layout],
    reader: &mut Reader,
    prefix: &str,
    repository: &mut Object,
    guests: &mut Guests,
) -> Object {
    // Each rule with a `begin` gets a scanner of its own, which takes time to compile; so they are shared.
    let mut rules = IndexSet::new();
    for (number, layout) in layouts.iter().enumerate() {
        let include = |rule| Object::of("include", format!("#{prefix}rule-{}", rules.insert_full(rule).0));
        let patterns: Vec<Object> = layout.rules.iter().map(include).collect();
        repository.add(format!("{prefix}frame-{number}"), Object::of("patterns", patterns));
    }
    let mut writer = Writer { layouts, reader, prefix, repository, guests };
    for (number, rule) in rules.into_iter().enumerate() {
        let rule = writer.rule(rule);
        writer.repository.add(format!("{prefix}rule-{number}"), rule);
    }
    writer.frame(0)
}

struct Writer<'a, 'g, 'p> {
    layouts: &'a [Layout],
    reader: &'a mut Reader<'p>,
    prefix: &'a str,
    repository: &'a mut Object,
    guests: &'a mut Guests<'g>,
}

/// A regular expression, and what to do with its groups.
struct Search {
    pattern: String,
    captures: Object,
}

impl Writer<'_, '_, '_> {
    fn frame(&self, number: usize) -> Object {
        Object::of("include", format!("#{}frame-{number}", self.prefix))
    }

    fn rule(&mut self, rule: &Rule) -> Object {
        let Search { pattern, captures } = self.search(&rule.alternatives);
        match (&rule.target, common_paint(&rule.alternatives)) {
            // A match that took no text would end the line's colours.
            (Target::Here, _) if rule.alternatives.iter().any(|it| it.token.is_empty()) => Object::of("match", NEVER),
            (Target::Here, Some(Paint { scope, pieces: None, .. })) => {
                Object::of("match", pattern).with("name", &**scope)
            }
            (Target::Here, _) => Object::of("match", pattern).with("captures", captures),
            (&Target::Frame(frame), _) => {
                let layout = &self.layouts[frame];
                let end = self.search(&layout.end);
                let rule = Object::of("begin", pattern)
                    .with("beginCaptures", captures)
                    .with("contentName", layout.content_name.clone().unwrap_or_default())
                    .with("patterns", vec![self.frame(frame)])
                    .with("end", end.pattern)
                    .with("endCaptures", end.captures);
                if layout.is_end_last { rule.with("applyEndPatternLast", Json::One) } else { rule }
            }
            (Target::Run { run, rule, language }, _) => self.run(Object::of("begin", pattern), run, *rule, *language),
        }
    }

    fn run(&mut self, begun: Object, run: &Run, rule: RuleId, language: Option<usize>) -> Object {
        let closer = self.closer(run, rule);
        let (end, symbols) = (closer.pattern.clone(), self.reader.symbols.clone());
        let ends_with_line = symbols.columns().skip(1).all(|it| run.closer.step(run.closer.start(), it).is_none());
        match (run.embeds, language) {
            (Some(Embeds::Guest { index, mode }), _) => {
                let patterns = (self.guests)(index, mode, closer, self.repository);
                begun.with("contentName", scopes::EMBEDDED).with("patterns", patterns).with("end", end)
            }
            (Some(Embeds::Named), Some(language)) => {
                let names = &self.reader.known_languages[language];
                let patterns: Vec<_> =
                    names.iter().map(|name| Object::of("include", scopes::of_language(name))).collect();

                // That grammar knows nothing of the closer, and only `while` can end it from outside.
                let begun = begun.with("contentName", scopes::EMBEDDED).with("patterns", patterns);
                if ends_with_line { begun.with("while", format!("^(?!{end})")) } else { begun.with("end", end) }
            }
            _ => begun.with("contentName", &*run.paint.scope).with("end", end),
        }
    }

    fn closer(&mut self, run: &Run, rule: RuleId) -> Closer {
        let (symbols, closer) = (self.reader.symbols.clone(), &run.closer);
        let can_start = |&symbol: &usize| {
            let mut cuts = symbols.columns().map(|it| closer.next(closer.next(closer.start(), it), symbols.cut()));
            cuts.any(|state| closer.step(state, symbol).is_some())
        };
        let first = symbols.members(symbols.characters().filter(can_start));
        let pattern = format!("{}(?={ANY})", self.reader.token_pattern(closer, rule));
        let pattern = self.reader.printer.classes.inlined(pattern);
        match &self.reader.printer.closer {
            Some(outer) => {
                Closer { pattern: format!("(?:{}|{pattern})", outer.pattern), first: first.union(&outer.first) }
            }
            None => Closer { pattern, first },
        }
    }

    fn search(&mut self, alternatives: &[Alternative]) -> Search {
        let common = common_paint(alternatives);
        let mut captures =
            Object::of(0, common.and_then(|paint| painted(paint, &self.reader.printer.classes)).unwrap_or_default());
        let mut groups = 0;
        let mut options = Vec::new();
        for Alternative { guard, captures: has_group, token, paint, line } in alternatives {
            groups += usize::from(*has_group);
            let mut group = |pattern: &str, capture: Option<Object>| {
                let Some(capture) = capture else { return pattern.to_owned() };
                groups += 1;
                captures.add(groups, capture);
                format!("({pattern})")
            };
            let capture = if common.is_some() { None } else { painted(paint, &self.reader.printer.classes) };
            let mut option = format!("{guard}{}", group(token, capture));
            if let Some(frame) = line {
                let rest = self.reader.printer.run(self.reader.symbols.characters().collect());
                option += &group(&rest, Some(Object::of("patterns", vec![self.frame(*frame)])));
            }
            options.push(option);
        }
        let pattern = if options.is_empty() { NEVER.into() } else { options.join("|") };
        Search { pattern: self.reader.printer.classes.completed(pattern), captures }
    }
}

/// The paint of all that the alternatives take, if they agree. Then they need no groups.
fn common_paint(alternatives: &[Alternative]) -> Option<&Paint> {
    let mut taking = alternatives.iter().filter(|it| !it.token.is_empty());
    let first = taking.clone().next()?;
    taking.all(|it| it.paint == first.paint && it.line.is_none()).then_some(&first.paint)
}

fn painted(paint: &Paint, classes: &Classes) -> Option<Object> {
    let Some(pieces) = &paint.pieces else {
        return (!paint.scope.is_empty()).then(|| Object::of("name", &*paint.scope));
    };
    let mut captures = Object::default();
    (1..).zip(&paint.piece_scopes).for_each(|(group, scope)| captures.add(group, Object::of("name", &**scope)));
    // The token is scanned again by itself, so that its pieces must end where it does.
    let pattern = classes.completed(format!("{pieces}(?!{ANY})"));
    Some(Object::of("patterns", vec![Object::of("match", pattern).with("captures", captures)]))
}
