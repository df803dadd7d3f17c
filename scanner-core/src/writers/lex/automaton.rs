//! The DFA of a flex file's patterns as they are written, and the tables that `runtime/automaton.c` describes.

use std::time::Duration;

use rustc_hash::FxHashSet;

use crate::automata::StateId;
use crate::automata::program::{self, Program, Split};
use crate::limits;
use crate::readers::flex::Expander;
use crate::readers::flex::syntax::File;
use crate::spec::pattern::{CharSet, Dialect, Node, Pattern, RulePattern};
use crate::spec::{Action, Kind, Mistake, ModeId, Origin, Place, Rule, RuleId, Spec};
use crate::writers::tables::{Record, automaton_record};

/// What the skeleton needs of the table form's automaton.
const FIELDS: [&str; 5] = ["class_count", "low_classes", "next", "accepts", "winners"];

pub struct Automaton {
    /// Its rules are those with patterns, the default rule, and the halves of searches, each in a mode of its own.
    pub program: Program,
    /// The number of rules up to the default one, and of the file's start conditions.
    pub rules: usize,
    pub conditions: usize,
    /// The rules whose head and tail both vary in length.
    pub searches: Vec<Search>,
}

pub struct Search {
    rule: RuleId,
    head: ModeId,
    reversed_tail: ModeId,
}

impl Automaton {
    /// `rejecting` says of each action whether it may `REJECT`. The default rule is given the place `start`.
    pub fn new(file: &File, rejecting: &[bool], start: &Place) -> Result<Automaton, Vec<Mistake>> {
        let mut spec = Spec { modes: file.modes.clone(), ..Spec::new(Dialect::Flex) };
        spec.rules = written_rules(file, rejecting)?;
        let any_byte = Pattern::set(CharSet::all(Dialect::Flex));
        spec.rules.push(added_rule(start, spec.mode_ids().collect(), any_byte));
        let (rules, conditions) = (spec.rules.len(), spec.modes.len());
        let searches = (0..rules).filter_map(|index| add_search(&mut spec, RuleId::new(index))).collect();
        let (program, _) = program::compile(spec, Vec::new(), &|| Duration::ZERO).map_err(|mistake| vec![mistake])?;
        Ok(Automaton { program, rules, conditions, searches })
    }

    pub fn record(&self) -> Record {
        let Program { dfa, spec, .. } = &self.program;
        let mut record = automaton_record(&self.program);
        record.fields.retain(|(name, _)| FIELDS.contains(name));
        let starts = dfa.starts[..self.conditions].iter().flat_map(|starts| starts.both());
        let rules = spec.rules().take(self.rules).map(|(id, rule)| self.rule_record(id, rule));
        record.numbers("starts", starts.map(StateId::index)).list("rules", "rule", rules)
    }

    pub fn all_are_plain(&self) -> bool {
        self.program.spec.rules.iter().all(is_plain)
    }

    /// A warning for each rule that no text can come to.
    pub fn unreachable_rules(&self) -> impl Iterator<Item = Mistake> {
        let Program { dfa, spec, .. } = &self.program;
        let entered = (0..dfa.count()).flat_map(|state| dfa.row(StateId::new(state)));
        let winners: FxHashSet<RuleId> = entered.flat_map(|&state| dfa.accepting(state)).copied().collect();
        let losers = spec.rules().filter(move |(id, rule)| rule.origin == Origin::Written && !winners.contains(id));
        let message = "this rule can never win: earlier rules take all that it matches";
        losers.map(move |(_, rule)| rule.place.warning("unreachable-rule", message)).take(limits::MISTAKES)
    }

    fn rule_record(&self, id: RuleId, rule: &Rule) -> Record {
        let (split, fixed_length) = match self.program.rule(id).trailing {
            Split::NONE => ("none", 0),
            Split::First(length) => ("first", length),
            Split::Last(length) => ("last", length),
            Split::Search { .. } => ("search", 0),
        };
        let index = self.searches.binary_search_by_key(&id, |search| search.rule).ok();
        let search = index.map(|index| &self.searches[index]);
        let start_of = |mode: ModeId| self.program.dfa.starts[mode.index()].elsewhere.index();
        // As in flex, the default rule counts no lines.
        let head = rule.pattern.as_ref().map(|pattern| &pattern.head).filter(|_| rule.origin == Origin::Written);
        Record::default()
            .with("is_plain", is_plain(rule))
            .with("may_reject", rule.action.may_reject)
            .with("counts_lines", head.is_some_and(may_hold_line_end))
            .word("split", "split", split)
            .with("fixed_length", fixed_length)
            .with("head_start", search.map_or(0, |search| start_of(search.head)))
            .with("tail_start", search.map_or(0, |search| start_of(search.reversed_tail)))
            .with("search", index.unwrap_or_default())
    }
}

fn written_rules(file: &File, rejecting: &[bool]) -> Result<Vec<Rule>, Vec<Mistake>> {
    let (mut rules, mut mistakes) = (Vec::new(), Vec::new());
    let mut expander = Expander::new(file, &mut mistakes);
    for written in &file.rules {
        match expander.pattern(&written.pattern) {
            Ok(None) => {}
            Ok(pattern) => rules.push(Rule {
                place: written.pattern.clone(),
                modes: written.modes.clone(),
                pattern,
                action: Action { may_reject: rejecting[written.action], ..Action::new(Kind::Skip) },
                origin: Origin::Written,
            }),
            Err(mistake) => mistakes.push(mistake),
        }
        if expander.is_exhausted() || mistakes.len() >= limits::MISTAKES {
            break;
        }
    }
    if mistakes.is_empty() { Ok(rules) } else { Err(mistakes) }
}

fn added_rule(place: &Place, modes: Vec<ModeId>, pattern: Pattern) -> Rule {
    let action = Action::new(Kind::Skip);
    Rule { place: place.clone(), modes, pattern: Some(pattern.into()), action, origin: Origin::Default }
}

/// Gives the DFA a way to read each half of a rule alone, if no fixed length tells where they meet.
fn add_search(spec: &mut Spec, rule: RuleId) -> Option<Search> {
    let Rule { place, pattern, .. } = spec.rule(rule).clone();
    let RulePattern { head, tail, .. } = pattern?;
    let tail = tail.filter(|tail| head.fixed_length().is_none() && tail.fixed_length().is_none())?;
    let mut add = |half: &str, pattern: Pattern| {
        let mode = ModeId::new(spec.modes.intern(&format!("{half} of {}", rule.index()), None));
        spec.rules.push(added_rule(&place, vec![mode], pattern));
        mode
    };
    Some(Search { rule, head: add("head", head), reversed_tail: add("tail", reversed(&tail)) })
}

/// Flex's patterns are written out, so their trees share nothing and are safe to walk.
fn reversed(pattern: &Pattern) -> Pattern {
    match pattern.node() {
        Node::Sequence(parts) => Pattern::sequence(parts.iter().rev().map(reversed).collect()),
        Node::Choice(parts) => Pattern::choice(parts.iter().map(reversed).collect()),
        Node::Repeat { inner, min, max } => reversed(inner).repeat(*min, *max),
        _ => pattern.clone(),
    }
}

fn may_hold_line_end(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => set.contains(b'\n'.into()),
        node => node.parts().iter().any(may_hold_line_end),
    }
}

fn is_plain(rule: &Rule) -> bool {
    !rule.action.may_reject && rule.pattern.as_ref().is_some_and(|pattern| pattern.tail.is_none())
}
