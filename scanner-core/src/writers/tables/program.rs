//! The tables of one language.

use super::automaton::{Nodes, automaton_record};
use super::rule::{Rules, comparison_record, effect_record};
use super::{Names, Record, wording};
use crate::automata::program::{DelimiterRule, Program};
use crate::scanning::token::text_modes;
use crate::spec::{Effect, Operand, RuleId};

/// `guests` gives, for each of the program's guests, the index of its tables.
pub fn program_record(program: &Program, names: &Names, guests: &[usize]) -> Record {
    let spec = &program.spec;
    let mut nodes = Nodes::default();
    let mut rules = Rules { program, names, guests, nodes: &mut nodes };
    let rules: Vec<Record> = spec.rules().map(|(id, _)| rules.record(id)).collect();
    let modes = mode_records(program, &mut nodes);
    let conditions = (program.conditions.iter())
        .map(|it| comparison_record(Operand::Variable(it.variable, 0), it.comparison, it.operand));
    let prelude = (spec.initial_values.iter())
        .map(|&(variable, value)| effect_record(Effect::Set(variable, Operand::Number(value))));
    Record::default()
        .with("automaton", automaton_record(program))
        .list("nodes", "node", nodes.records(program))
        .list("rules", "rule", rules)
        .list("modes", "mode_rules", modes)
        .list("conditions", "comparison", conditions)
        .list("prelude", "effect", prelude)
        .numbers("locals", spec.locals.iter().map(|local| local.index()))
        .with("first_mode", spec.start.index())
        .with("has_anchors", program.has_anchors)
        .list("expectations", "expectation", wording::expectations(program))
}

fn mode_records(program: &Program, nodes: &mut Nodes) -> Vec<Record> {
    let indexes = |rules: &[RuleId]| rules.iter().map(|rule| rule.index()).collect::<Vec<_>>();
    let mut records = Vec::new();
    for ((mode, starts), is_text) in program.modes.iter().zip(&program.dfa.starts).zip(text_modes(program)) {
        let delimiter_rules = mode.delimiter_rules.iter().map(|rule| delimiter_record(program, rule, nodes));
        let record = Record::default()
            .with("start", starts.elsewhere.index())
            .with("line_start", starts.line_start.index())
            .with("is_text", is_text)
            .numbers("end_rules", indexes(&mode.end_rules))
            .numbers("else_rules", indexes(&mode.else_rules))
            .list("delimiter_rules", "delimiter_rule", delimiter_rules);
        records.push(record);
    }
    records
}

fn delimiter_record(program: &Program, rule: &DelimiterRule, nodes: &mut Nodes) -> Record {
    let first_classes = program.alphabet.classes().filter(|&class| rule.can_start_with(class, true));
    Record::default()
        .with("rule", rule.rule.index())
        .with("at_line_start", rule.at_line_start)
        .with("is_mirrored", rule.is_mirrored)
        .numbers("first_classes", first_classes.map(|class| class.index()))
        .with("before", nodes.number(rule.before))
        .with("after", nodes.number(rule.after))
        .with("tail", nodes.number(rule.tail))
}
