//! Reads the C of a whole file, and follows its actions until what is known of its variables is settled.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decide::{Case, Decider, Reader};
use super::knowledge::Knowledge;
use super::state::Paths;
use super::value::Doubt;
use crate::limits;
use crate::readers::flex::c::{self, Expression, Name, Preprocessor, Statement, Unit};
use crate::readers::flex::syntax::{File, is_end_of_input};
use crate::readers::infer::names::mentions;
use crate::readers::infer::shape::Shape;
use crate::spec::pattern::Pattern;
use crate::spec::{Mistake, ModeId, Names, Place, VariableId};

/// What a rule does in some of its modes.
#[derive(Debug)]
pub struct Behaviour {
    pub modes: Vec<ModeId>,
    pub cases: Vec<Case>,
    pub readers: Vec<Reader>,
}

pub struct Study {
    /// By rule.
    pub behaviours: Vec<Vec<Behaviour>>,
    /// By action.
    pub tables: Vec<Table>,
    /// The variables that bear on what is matched.
    pub variables: Vec<Variable>,
    /// Whether code that runs before any rule changes the start condition.
    pub starts_elsewhere: bool,
    pub entrances: Vec<Entrance>,
}

/// A function that enters a start condition, though no action calls it.
pub struct Entrance {
    pub function: Name,
    /// `None` if it is told which.
    pub mode: Option<ModeId>,
}

pub struct Variable {
    pub id: VariableId,
    pub name: String,
    pub initial_value: i32,
}

/// The words in the tables that an action looks its match up in.
#[derive(Default)]
pub struct Table {
    pub words: Vec<Name>,
    pub caseless: bool,
}

/// The C of a file.
struct Code {
    unit: Unit,
    actions: Vec<Statement>,
    /// `YY_USER_ACTION`, which runs before each action.
    before_each: Statement,
    /// `YY_USER_INIT` and the code before the first rule.
    at_start: Statement,
}

impl Code {
    fn read(file: &File, start: &Place) -> Result<Code, Mistake> {
        let (mut preprocessor, mut unit) = (Preprocessor::default(), Unit::default());
        let mut all_of = |blocks: &[Place]| blocks.iter().map(|it| preprocessor.run(it)).collect::<Result<Vec<_>, _>>();
        let (preamble, prologue) = (all_of(&file.preamble)?.concat(), all_of(&file.prologue)?.concat());
        let actions = all_of(&file.actions)?.iter().map(|tokens| c::parse_block(tokens)).collect();
        let before_each = c::parse_block(&preprocessor.run_text("YY_USER_ACTION", start)?);
        let at_start = c::parse_block(&[preprocessor.run_text("YY_USER_INIT;", start)?, prologue.clone()].concat());
        let epilogue = file.epilogue.as_ref().map(|code| preprocessor.run(code)).transpose()?.unwrap_or_default();
        unit.constants.extend(preprocessor.constants());
        [preamble, prologue, epilogue].iter().for_each(|tokens| unit.declare(tokens));
        Ok(Code { unit, actions, before_each, at_start })
    }

    fn table(&self, action: &Statement, fuel: &mut usize) -> Table {
        let (mut words, mut seen) = (Vec::new(), FxHashSet::default());
        let reached = self.unit.reached([action]);
        *fuel = fuel.saturating_sub(reached.len() / 4);
        let calls = |list| reached.iter().any(|it| matches!(it, Expression::Call(name, _) if mentions(name, list)));
        let compares = calls("*cmp bsearch");
        for name in reached.iter().filter_map(|it| it.name()).filter(|name| compares && seen.insert(*name)) {
            if let Some(list @ Expression::Other(_)) = self.unit.variables.get(name).and_then(|it| it.value.as_ref()) {
                list.walk(&mut |item| {
                    *fuel = fuel.saturating_sub(1);
                    words.extend(if let Expression::Text(word) = item { Some(word.clone()) } else { None });
                });
            }
        }
        Table { caseless: !words.is_empty() && calls("*casecmp stricmp tolower toupper"), words }
    }
}

/// The variables that are counted where an included file ends. Here they would only ever go up.
fn counted_at_end(file: &File, code: &Code) -> FxHashSet<Name> {
    let at_end = file.rules.iter().filter(|rule| is_end_of_input(&rule.pattern) && !rule.modes.is_empty());
    let at_end: FxHashSet<usize> = at_end.map(|rule| rule.action).collect();
    let wrap = code.unit.functions.get("yywrap").map(|function| &function.body);
    let switches = |action: &&Statement| {
        let mut found = false;
        action.walk(&mut |it| found |= it.name().is_some_and(|name| mentions(name, "buffer yyin yyrestart include")));
        found
    };
    let reached = code.unit.reached(at_end.iter().map(|&action| &code.actions[action]).filter(switches).chain(wrap));
    reached.iter().filter_map(|expression| expression.counter()?.variable_name()).collect()
}

impl<'a> Knowledge<'a> {
    fn new(file: &'a File, code: &'a Code) -> Knowledge<'a> {
        let unit = &code.unit;
        let mut variables = Names::default();
        variables.intern("the start condition below", None);
        for target in unit.reached(code.actions.iter().chain([&code.before_each])).iter().filter_map(|it| it.target()) {
            if let Some(name) = target.variable_name() {
                variables.intern(&name, None);
            }
        }
        let mut known = Knowledge {
            unit,
            modes: &file.modes,
            variables,
            initial_values: FxHashMap::default(),
            lost: counted_at_end(file, code),
            continued: FxHashSet::default(),
            settings: FxHashMap::default(),
            leftover_tokens: FxHashSet::default(),
            has_own_stack: false,
            gives_tokens: file.actions.iter().any(|action| action.text().contains("return")),
            symbols: Names::default(),
            fuel: limits::FLEX_FILE_STEPS,
        };
        code.at_start.walk(&mut |expression| {
            if let Expression::Assign(None, parts) = expression
                && let Some((name, value)) = parts[0].variable_name().zip(known.evaluate(&parts[1]))
            {
                known.settings.insert(name, value);
            }
        });
        known
    }

    /// The paths of a rule, for all its modes at once unless it asks which it is in.
    fn follow_rule(&mut self, action: &[&'a Statement], shape: &Shape, modes: &[ModeId]) -> Vec<(Vec<ModeId>, Paths)> {
        let is_whole = !modes.iter().any(|mode| self.continued.contains(mode));
        let Some(&first) = modes.first() else { return Vec::new() };
        let paths = self.follow(action, shape, first, is_whole);
        let continues = action.iter().any(|part| {
            let mut found = false;
            part.walk(&mut |expression| found |= expression.name() == Some("yymore"));
            found
        });
        if modes.len() == 1 || !paths.reads_mode && !continues {
            return vec![(modes.to_vec(), paths)];
        }
        let mut groups = Vec::new();
        for &mode in modes {
            if self.fuel > 0 {
                groups.push((vec![mode], self.follow(action, shape, mode, !self.continued.contains(&mode))));
            }
        }
        groups
    }
}

/// `shapes` has one for each rule; that of an `<<EOF>>` rule matches nothing but the empty string.
pub fn study(file: &File, shapes: &[Rc<Shape>], start: &Place) -> Result<Study, Mistake> {
    let code = Code::read(file, start)?;
    let mut known = Knowledge::new(file, &code);
    let too_large = |place: &Place| place.error("too-large", "the actions of this file take too long to follow");
    let followed = loop {
        let before = known.extent();
        let mut followed = Vec::new();
        for (rule, shape) in file.rules.iter().zip(shapes) {
            let action = [&code.before_each, &code.actions[rule.action]];
            followed.push(known.follow_rule(
                &action[usize::from(is_end_of_input(&rule.pattern))..],
                shape,
                &rule.modes,
            ));
            if known.fuel == 0 {
                return Err(too_large(&rule.pattern));
            }
        }
        if known.extent() == before {
            break followed;
        }
    };
    let starts_elsewhere = starts_elsewhere(&mut known, &code);
    let entrances = entrances(&known, &code, starts_elsewhere);
    let mut decider = Decider { relevant: FxHashSet::default(), is_inner: false, fuel: known.fuel };
    while decider.fuel > 0 {
        let before = decider.relevant.len();
        followed.iter().flatten().for_each(|(_, paths)| decider.find_relevant(paths));
        if decider.relevant.len() == before {
            break;
        }
    }
    let mut behaviours = Vec::new();
    for (rule, groups) in file.rules.iter().zip(followed) {
        behaviours.push(decide_rule(&mut decider, groups));
        if decider.fuel == 0 {
            return Err(too_large(&rule.pattern));
        }
    }
    let mut relevant: Vec<VariableId> = decider.relevant.into_iter().collect();
    relevant.sort();
    let describe = |id: VariableId| {
        let name = known.variables.name(id.index()).to_owned();
        Variable { id, initial_value: known.initial_value(&name), name }
    };
    let variables = relevant.into_iter().map(describe).collect();
    let table = |action| if decider.fuel > 0 { code.table(action, &mut decider.fuel) } else { Table::default() };
    Ok(Study { behaviours, tables: code.actions.iter().map(table).collect(), variables, starts_elsewhere, entrances })
}

fn decide_rule(decider: &mut Decider, groups: Vec<(Vec<ModeId>, Paths)>) -> Vec<Behaviour> {
    let (mut behaviours, mut indexes) = (Vec::<Behaviour>::new(), FxHashMap::default());
    for (modes, paths) in groups {
        decider.is_inner = !modes.contains(&ModeId::INITIAL);
        let (cases, readers) = decider.decide(paths);
        let index = *indexes.entry((cases.clone(), readers.clone())).or_insert(behaviours.len());
        match behaviours.get_mut(index) {
            Some(same) => same.modes.extend(modes),
            None => behaviours.push(Behaviour { modes, cases, readers }),
        }
    }
    behaviours
}

fn starts_elsewhere<'a>(known: &mut Knowledge<'a>, code: &'a Code) -> bool {
    let paths = known.follow(&[&code.at_start], &Shape::new(&Pattern::empty()), ModeId::INITIAL, true).paths;
    let steers = paths.iter().any(|path| path.doubt == Doubt::None && path.outcome.moves().next().is_some());
    let mut in_main = false;
    if let Some(main) = code.unit.functions.get("main") {
        main.body.walk(&mut |expression| {
            in_main |= matches!(expression, Expression::Call(name, mode) if &**name == "BEGIN" && mode.iter().any(|mode| known.evaluate(mode) != Some(0)));
        });
    }
    steers || in_main
}

/// The code before the first rule counts as `yylex`, unless it `is_reported` for changing where scanning starts.
fn entrances(known: &Knowledge, code: &Code, is_reported: bool) -> Vec<Entrance> {
    let reached = code.unit.reached(code.actions.iter().chain([&code.before_each, &code.at_start]));
    let called: FxHashSet<&str> = reached.iter().filter_map(|it| it.name()).chain(["main", "yywrap"]).collect();
    let mut entrances = Vec::new();
    let uncalled = code.unit.functions.iter().filter(|(name, _)| !called.contains(&***name));
    let at_start = (!is_reported).then(|| ("yylex".into(), &code.at_start));
    for (name, body) in uncalled.map(|(name, function)| (name.clone(), &function.body)).chain(at_start) {
        body.walk(&mut |expression| {
            if let Expression::Call(verb, arguments) = expression
                && let ("BEGIN" | "yy_push_state", [target, ..]) = (&**verb, &arguments[..])
            {
                let mode = target.name().and_then(|name| known.modes.find(name)).map(ModeId::new);
                if known.evaluate(target) != Some(0) {
                    entrances.push(Entrance { function: name.clone(), mode });
                }
            }
        });
    }
    entrances.sort_by(|a, b| (a.mode, &a.function).cmp(&(b.mode, &b.function)));
    entrances
}
