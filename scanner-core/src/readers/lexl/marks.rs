//! From a rule as written to rules whose marks all stand in a plain sequence, and whose captures are pieces.
//!
//! `a((?<keyword>b)|c)` becomes the two rules `a(?<keyword>b)` and `ac`, and the first has the pieces `a` and `b`.

use std::sync::Arc;

use super::kinds::parse_kind;
use crate::limits;
use crate::spec::pattern::{Mark, Node, Pattern, RulePattern};
use crate::spec::{Action, Effect, Kind, Mistake, Origin, OwnKind, Piece, Place, Rule};

/// What the captures of a grammar mean.
pub struct Captures<'a> {
    /// By the numbers in their marks: `KIND` or `KIND:NAME`.
    pub names: &'a [Place],
    pub own_kinds: &'a [Arc<OwnKind>],
}

/// The rules that stand for `rule`.
pub fn expand(rule: Rule, captures: &Captures) -> Result<Vec<Rule>, Mistake> {
    let Some(pattern) = &rule.pattern else { return Ok(vec![rule]) };
    if pattern.tail.as_ref().is_some_and(|tail| tail.marks() > 0) {
        return Err(rule
            .place
            .error("syntax", "trailing context is no part of the token, so nothing in it can be marked"));
    }
    if pattern.head.marks() == 0 {
        return Ok(vec![rule]);
    }
    let heads = variants(&pattern.head, &rule.place)?;
    let origin = if heads.len() > 1 { Origin::Variant } else { rule.origin };
    let mut rules = Vec::new();
    for head in heads {
        check_marks(&head, &rule)?;
        let mut pieces = Vec::new();
        let head = captures.cut(&head, None, &mut pieces)?;
        let mut action = rule.action.clone();
        if pieces.iter().any(|piece| piece.capture.is_some()) {
            action.pieces = pieces;
        }
        if !action.pieces.is_empty() && (action.value.is_some() || action.take.is_some()) {
            let message = "captures make several tokens of a match, so the rule can have no `value` or `take`";
            return Err(rule.place.error("syntax", message));
        }
        let pattern = Some(RulePattern { head, ..pattern.clone() });
        rules.push(Rule { pattern, action, origin, place: rule.place.clone(), modes: rule.modes.clone() });
    }
    Ok(rules)
}

/// One pattern for each way through the choices that hold marks.
fn variants(pattern: &Pattern, place: &Place) -> Result<Vec<Pattern>, Mistake> {
    let bounded = |count: usize| {
        let message = "this pattern has too many marked parts, or too many in choices; write several rules";
        if count > limits::MARKS { Err(place.error("too-large", message)) } else { Ok(()) }
    };
    bounded(pattern.marks())?;
    let mut found = Vec::new();
    match pattern.node() {
        Node::Marked(mark, inner) => {
            found.extend(variants(inner, place)?.into_iter().map(|inner| Pattern::new(Node::Marked(*mark, inner))));
        }
        Node::Choice(parts) if pattern.marks() > 0 => {
            for run in parts.chunk_by(|a, b| a.marks() + b.marks() == 0) {
                found.extend(variants(&Pattern::choice(run.to_vec()), place)?);
                bounded(found.len())?;
            }
        }
        Node::Sequence(parts) if pattern.marks() > 0 => {
            let mut ways = vec![Vec::new()];
            for run in parts.chunk_by(|a, b| a.marks() + b.marks() == 0) {
                let lasts = variants(&Pattern::sequence(run.to_vec()), place)?;
                bounded(ways.len() * lasts.len())?;
                let extended = |way: &Vec<Pattern>, last: &Pattern| way.iter().chain([last]).cloned().collect();
                ways = ways.iter().flat_map(|way| lasts.iter().map(move |last| extended(way, last))).collect();
            }
            found.extend(ways.into_iter().map(Pattern::sequence));
        }
        Node::Repeat { inner, min: 0, max: Some(1) } if pattern.marks() > 0 => {
            found = variants(inner, place)?;
            found.push(Pattern::empty());
        }
        Node::Repeat { .. } if pattern.marks() > 0 => {
            let message = "a marked part cannot be repeated; mark the whole repetition, or scan the parts in a mode";
            return Err(place.error("syntax", message));
        }
        _ => found.push(pattern.clone()),
    }
    bounded(found.len()).map(|()| found)
}

fn check_marks(head: &Pattern, rule: &Rule) -> Result<(), Mistake> {
    let mut marks = Vec::new();
    list_marks(head, &mut marks);
    let count = |wanted: Mark| marks.iter().filter(|&&mark| mark == wanted).count();
    let enters = |effect: &Effect| matches!(effect, Effect::Begin(_) | Effect::Push(_) | Effect::Queue(_));
    let message = if marks.len() > 1 && marks.iter().any(|mark| mark.is_reference()) {
        r"a rule with `\k<delimiter>` can have it only once, and no marked part"
    } else if [Mark::Value, Mark::Delimiter, Mark::Language].into_iter().any(|mark| count(mark) > 1) {
        "a match can have only one `(?<value>…)`, one `(?<delimiter>…)` and one `(?<language>…)`"
    } else if count(Mark::Delimiter) > 0 && !rule.action.effects.iter().any(enters) {
        "a delimiter needs a mode to go to: add `push`, `begin` or `queue`"
    } else {
        return Ok(());
    };
    Err(rule.place.error("syntax", message))
}

fn list_marks(pattern: &Pattern, marks: &mut Vec<Mark>) {
    if let Node::Marked(mark, _) = pattern.node() {
        marks.push(*mark);
    }
    for part in pattern.node().parts().iter().filter(|part| part.marks() > 0) {
        list_marks(part, marks);
    }
}

impl Captures<'_> {
    /// Adds the pieces of `pattern`, which stands inside `capture`, and gives it without the marks of captures.
    fn cut(&self, pattern: &Pattern, capture: Option<&Action>, pieces: &mut Vec<Piece>) -> Result<Pattern, Mistake> {
        match pattern.node() {
            Node::Marked(Mark::Capture(index), inner) => self.cut(inner, Some(&self.action(*index)?), pieces),
            Node::Marked(mark, inner) => Ok(Pattern::new(Node::Marked(*mark, self.cut(inner, capture, pieces)?))),
            Node::Sequence(parts) if pattern.marks() > 0 => parts
                .iter()
                .map(|part| self.cut(part, capture, pieces))
                .collect::<Result<_, _>>()
                .map(Pattern::sequence),
            _ => {
                match pieces.last_mut().filter(|last| last.capture.as_ref() == capture) {
                    Some(last) => last.pattern = Pattern::sequence(vec![last.pattern.clone(), pattern.clone()]),
                    None => pieces.push(Piece { pattern: pattern.clone(), capture: capture.cloned() }),
                }
                Ok(pattern.clone())
            }
        }
    }

    fn action(&self, index: usize) -> Result<Action, Mistake> {
        let written = &self.names[index];
        let (kind, name) = written.text().split_once(':').unwrap_or((written.text(), ""));
        let kind = Place::new(&written.source, written.span.start..written.span.start + kind.len());
        let action = parse_kind(&kind, self.own_kinds)?;
        if action.kind == Kind::Error {
            return Err(
                kind.error("syntax", "an error belongs to a whole match; write `error \"message\"` in the action")
            );
        }
        Ok(Action { name: (!name.is_empty()).then(|| name.to_owned()), ..action })
    }
}
