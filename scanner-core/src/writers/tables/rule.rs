//! What each rule does.

use super::automaton::Nodes;
use super::wording::{bits, report_record};
use super::{Data, Names, Record};
use crate::automata::program::{Embeds, Part, Program, Shortcut, Split};
use crate::scanning::token::Role;
use crate::spec::{Comparison, Effect, Kind, Measure, Modifiers, Operand, OwnKind, RuleId, Target, ValueForm};
use crate::writers::text::file_name;

/// Whether a match of the rule is one token, and that is all.
fn is_plain(program: &Program, id: RuleId) -> bool {
    let rule = program.rule(id);
    rule.shortcut == Shortcut::Stay && rule.lookahead() == Some(0) && program.spec.rule(id).action.value.is_none()
}

/// What a rule's tokens are called, and what they are to a parser.
struct Style<'a> {
    name: usize,
    kind: Kind,
    modifiers: Modifiers,
    own_kind: Option<&'a OwnKind>,
    line: usize,
    role: Role,
    is_named: bool,
}

/// What a rule does besides making a token.
#[derive(Default)]
struct Conduct {
    is_plain: bool,
    conditions: Vec<usize>,
    tests: Vec<Record>,
    untested: usize,
    is_measured: bool,
    trailing: Option<Record>,
    given_back: Option<Record>,
    take: Option<Record>,
    value: Option<Record>,
    delimiter: Option<Record>,
    language: Option<Record>,
    cuts: Vec<Record>,
    guest: Option<Record>,
    effects: Vec<Record>,
    report: Option<Record>,
    form: Option<Record>,
    place: Option<String>,
}

pub struct Rules<'a> {
    pub program: &'a Program,
    pub names: &'a Names,
    pub guests: &'a [usize],
    pub nodes: &'a mut Nodes,
}

impl Rules<'_> {
    pub fn record(&mut self, id: RuleId) -> Record {
        let program = self.program;
        let (rule, compiled) = (program.spec.rule(id), program.rule(id));
        let action = &rule.action;
        let style = Style {
            name: self.names.index_of(rule.name()),
            kind: action.kind,
            modifiers: action.modifiers,
            own_kind: action.own_kind.as_deref(),
            line: rule.line(),
            role: Role::of(action, program.spec.dialect),
            is_named: action.name.is_some(),
        };
        let can_stall =
            compiled.given_back != Split::NONE || rule.pattern.as_ref().is_some_and(|it| it.head.shortest() == 0);
        let cut = |rules: &mut Self, rule: RuleId, end| {
            Record::default().with("rule", rule.index()).with("end", rules.split(end))
        };
        let conduct = Conduct {
            is_plain: is_plain(program, id),
            conditions: bits(compiled.requires).collect(),
            tests: action.tests.iter().map(|test| comparison_record(test.left, test.comparison, test.right)).collect(),
            untested: bits(compiled.untested).next().unwrap_or(0),
            is_measured: compiled.is_measured,
            trailing: (compiled.trailing != Split::NONE).then(|| self.split(compiled.trailing)),
            given_back: (compiled.given_back != Split::NONE).then(|| self.split(compiled.given_back)),
            take: action.take.map(operand_record),
            value: compiled.value.map(|part| self.part(part)),
            delimiter: compiled.delimiter.map(|part| self.part(part)),
            language: compiled.language.map(|part| self.part(part)),
            cuts: compiled.pieces.iter().map(|piece| cut(self, piece.rule, piece.end)).collect(),
            guest: compiled.embeds.map(|embeds| self.guest(embeds).with("is_quoted", action.quotes)),
            effects: action.effects.iter().copied().map(effect_record).collect(),
            report: report_record(program, id),
            form: action.value.as_ref().map(form_record),
            place: can_stall.then(|| file_name(&rule.place.to_string()).to_owned()),
        };
        rule_record(&style, conduct)
    }

    fn split(&mut self, split: Split) -> Record {
        let (word, length, first, second) = match split {
            Split::First(length) => ("first", length, 0, 0),
            Split::Last(length) => ("last", length, 0, 0),
            Split::Search { first, second } => ("search", 0, self.nodes.number(first), self.nodes.number(second)),
        };
        Record::default().word("type", "split", word).with("length", length).with("first", first).with("second", second)
    }

    fn part(&mut self, part: Part) -> Record {
        Record::default().with("opening", self.split(part.opening)).with("closing", self.split(part.closing))
    }

    fn guest(&self, embeds: Embeds) -> Record {
        let (program, mode) = match embeds {
            Embeds::Guest { index, mode } => (self.guests[index] as i32, mode.index()),
            Embeds::Named => (-1, 0),
        };
        Record::default().with("program", program).with("mode", mode)
    }
}

/// For tokens that no rule makes.
pub fn special_rule(names: &Names, name: &str, kind: Kind, role: Role) -> Record {
    let (name, modifiers, is_named) = (names.index_of(name), Modifiers::default(), role == Role::Token);
    rule_record(&Style { name, kind, modifiers, own_kind: None, line: 0, role, is_named }, Conduct::default())
}

fn rule_record(style: &Style, conduct: Conduct) -> Record {
    let role = match style.role {
        Role::Dropped => "dropped",
        Role::Token => "token",
        Role::Text => "text",
        Role::Error => "error",
    };
    let own_kind = |own: &OwnKind| Record::default().with("name", own.name.as_str()).with("scope", own.scope.as_str());
    Record::default()
        .with("name", Data::Name(style.name))
        .word("kind", "kind", style.kind.name())
        .with("modifiers", style.modifiers.bits())
        .with("line", style.line)
        .optional("own_kind", "own_kind", style.own_kind.map(own_kind))
        .word("role", "role", role)
        .with("is_named", style.is_named)
        .with("is_plain", conduct.is_plain)
        .numbers("conditions", conduct.conditions)
        .list("tests", "comparison", conduct.tests)
        .with("untested", conduct.untested)
        .with("is_measured", conduct.is_measured)
        .optional("trailing", "split", conduct.trailing)
        .optional("given_back", "split", conduct.given_back)
        .optional("take", "operand", conduct.take)
        .optional("value", "part", conduct.value)
        .optional("delimiter", "part", conduct.delimiter)
        .optional("language", "part", conduct.language)
        .list("cuts", "cut", conduct.cuts)
        .optional("guest", "guest", conduct.guest)
        .list("effects", "effect", conduct.effects)
        .optional("report", "report", conduct.report)
        .optional("form", "form", conduct.form)
        .with("place", conduct.place.as_deref())
}

fn operand_record(operand: Operand) -> Record {
    let (number, variable, measure) = match operand {
        Operand::Number(number) => (number, None, "none"),
        Operand::Variable(variable, plus) => (plus, Some(variable), "none"),
        Operand::Mode => (0, None, "mode"),
        Operand::Measure(Measure::Length, variable, plus) => (plus, variable, "length"),
        Operand::Measure(Measure::Column, variable, plus) => (plus, variable, "column"),
        Operand::Measure(Measure::Value, variable, plus) => (plus, variable, "value"),
    };
    Record::default()
        .with("number", number)
        .with("variable", variable.map_or(-1, |variable| variable.index() as i32))
        .word("measure", "measure", measure)
}

pub fn comparison_record(left: Operand, comparison: Comparison, right: Operand) -> Record {
    Record::default()
        .with("left", operand_record(left))
        .with("right", operand_record(right))
        .with("if_less", comparison.holds(0, 1))
        .with("if_equal", comparison.holds(0, 0))
        .with("if_greater", comparison.holds(1, 0))
}

pub fn effect_record(effect: Effect) -> Record {
    let mode = |target| match target {
        Target::Mode(mode) => Operand::Number(mode.index() as i32),
        Target::Saved(variable) => Operand::Variable(variable, 0),
    };
    let (word, variable, operand) = match effect {
        Effect::Begin(target) => ("begin", 0, mode(target)),
        Effect::Push(target) => ("push", 0, mode(target)),
        Effect::Pop => ("pop", 0, Operand::Number(0)),
        Effect::Queue(target) => ("queue", 0, mode(Target::Mode(target))),
        Effect::Dequeue => ("dequeue", 0, Operand::Number(0)),
        Effect::Set(variable, operand) => ("set", variable.index(), operand),
        Effect::LineStart(holds) => ("lineStart", 0, Operand::Number(holds.into())),
    };
    Record::default().word("type", "effect", word).with("variable", variable).with("operand", operand_record(operand))
}

fn form_record(form: &ValueForm) -> Record {
    let (word, radix, literal) = match form {
        ValueForm::Int(radix) => ("int", *radix, ""),
        ValueForm::Float(radix) => ("float", *radix, ""),
        ValueForm::Text => ("text", 0, ""),
        ValueForm::Escaped => ("escaped", 0, ""),
        ValueForm::Char(radix) => ("char", *radix, ""),
        ValueForm::Byte(radix) => ("byte", *radix, ""),
        ValueForm::Literal(text) => ("literal", 0, text.as_str()),
    };
    Record::default().word("type", "form", word).with("radix", radix).with("literal", literal)
}
