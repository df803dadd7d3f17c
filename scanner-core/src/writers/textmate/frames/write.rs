//! Layouts as JSON.

use indexmap::IndexSet;
use serde_json::{Map, Value, json};

use super::layout::{Alternative, Layout, Rule, Target};
use crate::automata::program::Embeds;
use crate::spec::RuleId;
use crate::writers::textmate::choices::{Paint, Reader};
use crate::writers::textmate::languages::{ANY, Closer, NEVER, coarsest_partition};
use crate::writers::textmate::machine::Run;
use crate::writers::textmate::scopes;

pub type Repository = Map<String, Value>;

/// Adds an embedded language to the repository, and gives the patterns that include it.
pub type Guests<'a> = dyn FnMut(Embeds, Closer, &mut Repository) -> Vec<Value> + 'a;

/// Adds the frames to `repository` under names that start with `prefix`, and gives the pattern for the first.
pub fn write(
    layouts: &[Layout],
    reader: &mut Reader,
    prefix: &str,
    repository: &mut Repository,
    guests: &mut Guests,
) -> Value {
    let layouts = merged(layouts);
    // Each rule with a `begin` gets a scanner of its own, which takes time to compile; so they are shared.
    let mut rules = IndexSet::new();
    for (number, layout) in layouts.iter().enumerate() {
        let include = |rule| include(&format!("{prefix}rule-{}", rules.insert_full(rule).0));
        let patterns: Vec<Value> = layout.rules.iter().map(include).collect();
        repository.insert(format!("{prefix}frame-{number}"), json!({ "patterns": patterns }));
    }
    let mut writer = Writer { layouts: &layouts, reader, prefix };
    for (number, rule) in rules.into_iter().enumerate() {
        let rule = writer.rule(rule, repository, guests);
        repository.insert(format!("{prefix}rule-{number}"), rule);
    }
    writer.frame(0)
}

fn include(name: &str) -> Value {
    json!({ "include": format!("#{name}") })
}

fn frames_mut(layout: &mut Layout) -> Vec<&mut usize> {
    let mut frames: Vec<&mut usize> = layout.end.iter_mut().filter_map(|it| it.line.as_mut()).collect();
    for Rule { alternatives, target } in &mut layout.rules {
        frames.extend(alternatives.iter_mut().filter_map(|it| it.line.as_mut()));
        if let Target::Frame(frame) = target {
            frames.push(frame);
        }
    }
    frames
}

/// Without the frames that behave like an earlier one.
fn merged(layouts: &[Layout]) -> Vec<Layout> {
    let mut shapes = IndexSet::new();
    let outline = |layout: &Layout| {
        let mut shape = layout.clone();
        let frames: Vec<usize> = frames_mut(&mut shape).into_iter().map(std::mem::take).collect();
        (shapes.insert_full(shape).0 as u32, frames)
    };
    let outlines: Vec<_> = layouts.iter().map(outline).collect();
    let blocks = coarsest_partition(layouts.len(), |frame, blocks, description| {
        let (shape, frames) = &outlines[frame];
        description.push(*shape);
        description.extend(frames.iter().map(|&frame| blocks[frame]));
    });
    let mut kept = Vec::new();
    for (layout, &block) in layouts.iter().zip(&blocks) {
        if block as usize == kept.len() {
            let mut layout = layout.clone();
            frames_mut(&mut layout).into_iter().for_each(|frame| *frame = blocks[*frame] as usize);
            kept.push(layout);
        }
    }
    kept
}

struct Writer<'a, 'p> {
    layouts: &'a [Layout],
    reader: &'a mut Reader<'p>,
    prefix: &'a str,
}

/// A regular expression, and what to do with its groups.
#[derive(Default)]
struct Search {
    pattern: String,
    captures: Map<String, Value>,
}

impl Writer<'_, '_> {
    fn frame(&self, number: usize) -> Value {
        include(&format!("{}frame-{number}", self.prefix))
    }

    fn rule(&mut self, rule: &Rule, repository: &mut Repository, guests: &mut Guests) -> Value {
        let Search { pattern, mut captures } = self.search(&rule.alternatives);
        let mut value = match &rule.target {
            // A match that took no text would end the line's colours.
            Target::Here if rule.alternatives.iter().any(|it| it.token.is_empty()) => json!({ "match": NEVER }),
            Target::Here => {
                let name = captures.get("0").and_then(|whole| whole.get("name")).cloned();
                captures.retain(|_, _| name.is_none());
                json!({ "match": pattern, "name": name, "captures": captures })
            }
            Target::Frame(frame) => {
                let layout = &self.layouts[*frame];
                let end = self.search(&layout.end);
                json!({
                    "begin": pattern,
                    "beginCaptures": captures,
                    "contentName": layout.content_name,
                    "patterns": [self.frame(*frame)],
                    "end": end.pattern,
                    "endCaptures": end.captures,
                    "applyEndPatternLast": layout.is_end_last.then_some(1),
                })
            }
            Target::Run(run, rule) => self.run(pattern, run, *rule, repository, guests),
        };
        if let Value::Object(fields) = &mut value {
            fields.retain(|_, field| !field.is_null() && field.as_object().is_none_or(|object| !object.is_empty()));
        }
        value
    }

    fn run(
        &mut self,
        begin: String,
        run: &Run,
        rule: RuleId,
        repository: &mut Repository,
        guests: &mut Guests,
    ) -> Value {
        let symbols = self.reader.symbols.clone();
        let closer = &run.closer;
        let can_start = |&symbol: &usize| {
            let cuts = symbols.columns().map(|column| closer.next(closer.next(closer.start(), column), symbols.cut()));
            cuts.into_iter().any(|state| closer.step(state, symbol).is_some())
        };
        let mut first = symbols.members(symbols.characters().filter(can_start));
        let mut pattern = format!("{}(?={ANY})", self.reader.token_pattern(closer, rule));
        if let Some(outer) = &self.reader.printer.closer {
            (pattern, first) = (format!("(?:{}|{pattern})", outer.pattern), first.union(&outer.first));
        }
        let (name, patterns) = match run.embeds {
            Some(embeds) => (scopes::EMBEDDED, guests(embeds, Closer { pattern: pattern.clone(), first }, repository)),
            None => (run.paint.scope.as_str(), Vec::new()),
        };
        json!({ "begin": begin, "contentName": (!name.is_empty()).then_some(name), "patterns": patterns, "end": pattern })
    }

    fn search(&mut self, alternatives: &[Alternative]) -> Search {
        let Some(first) = alternatives.iter().find(|it| !it.token.is_empty()).or(alternatives.first()) else {
            return Search { pattern: NEVER.into(), ..Search::default() };
        };
        let is_uniform =
            alternatives.iter().all(|it| it.line.is_none() && (it.token.is_empty() || it.paint == first.paint));
        let mut captures = Map::new();
        if is_uniform {
            captures.extend(painted(&first.paint).map(|capture| ("0".into(), capture)));
        }
        let mut groups = 0;
        let mut options = Vec::new();
        for Alternative { guard, captures: has_group, token, paint, line } in alternatives {
            groups += usize::from(*has_group);
            let mut group = |pattern: &str, capture: Option<Value>| {
                let Some(capture) = capture else { return pattern.to_owned() };
                groups += 1;
                captures.insert(groups.to_string(), capture);
                format!("({pattern})")
            };
            let mut option = format!("{guard}{}", group(token, painted(paint).filter(|_| !is_uniform)));
            if let Some(frame) = line {
                let rest = self.reader.printer.run(self.reader.symbols.characters().collect());
                option += &group(&rest, Some(json!({ "patterns": [self.frame(*frame)] })));
            }
            options.push(option);
        }
        Search { pattern: options.join("|"), captures }
    }
}

fn painted(paint: &Paint) -> Option<Value> {
    let named = |scope: &String| (!scope.is_empty()).then(|| json!({ "name": scope }));
    let Some(pieces) = &paint.pieces else { return named(&paint.scope) };
    let numbered =
        (1..).zip(&paint.piece_scopes).filter_map(|(group, scope)| Some((format!("{group}"), named(scope)?)));
    // The token is scanned again by itself, so that its pieces must end where it does.
    Some(json!({ "patterns": [{ "match": format!("{pieces}(?!{ANY})"), "captures": Map::from_iter(numbered) }] }))
}
