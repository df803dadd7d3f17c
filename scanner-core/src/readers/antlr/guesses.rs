//! What stands for actions and predicates, which are in any of ten languages and are never run.

use std::sync::Arc;

use super::commands::Deeds;
use super::cursor::Cursor;
use super::load::Lexer;
use super::syntax::{Code, Command, Element, Rule};
use crate::readers::infer::names::{mentions, split};
use crate::spec::{Effect, Mistake, ModeId, Names, Place, Source, Target};

/// Longer code is not looked into.
const LONGEST: usize = 1_000;

fn inside(code: &Code) -> &str {
    let text = code.place.text();
    if text.len() > LONGEST { "" } else { text[1..text.len() - 1].trim() }
}

/// A predicate is taken to hold, unless it is plainly false.
pub fn fails(code: &Code) -> bool {
    code.is_predicate && inside(code).eq_ignore_ascii_case("false")
}

/// Whether a predicate asks if the token starts a line, or the input.
fn asks_for_line_start(code: &Code) -> bool {
    let text = inside(code);
    let words = split(text).concat();
    let has = |list: &str| list.split(' ').any(|phrase| words.contains(phrase));
    let is_first = text.replace(' ', "").ends_with("==0") || has("zero first") || text.contains("Col0");
    let is_about_start =
        has("startofline startofinput startoffile linestart beginningofline") || mentions(text, "sof bol");
    let is_about_column = has("charpositioninline") || mentions(text, "column col");
    code.is_predicate && !text.contains(['!', '|']) && (is_about_start || is_about_column && is_first)
}

/// The code that runs whenever the rule wins.
fn outermost(rule: &Rule) -> impl Iterator<Item = &Code> {
    let elements = if let [only] = &rule.alternatives[..] { &only[..] } else { &[] };
    elements.iter().filter_map(|element| if let Element::Code(code) = element { Some(code) } else { None })
}

/// The commands that an action spells out as calls, such as `skip();`, if it decides nothing.
fn calls(code: &Code) -> Vec<Command> {
    let text = inside(code);
    if code.is_predicate || text.contains(['{', '?']) || mentions(text, "if while for switch") {
        return Vec::new();
    }
    // The cursor reads a copy, so that it cannot leave the code.
    let copy = Source::new("", text);
    let mut cursor = Cursor::new(&copy);
    let mut commands = Vec::new();
    while cursor.peek().is_some() {
        match cursor.word() {
            Some(name) if cursor.eat("(") => commands.extend(call(&name, &mut cursor)),
            Some(_) => {}
            None => cursor.pass_character(),
        }
    }
    commands
}

/// The command for the call of `function`, after its `(`.
fn call(function: &Place, cursor: &mut Cursor) -> Option<Command> {
    let name = match split(function.text()).concat().as_str() {
        "skip" => "skip",
        "more" => "more",
        "popmode" => "popMode",
        "pushmode" => "pushMode",
        "mode" | "setmode" => "mode",
        "settype" => "type",
        "setchannel" => "channel",
        _ => return None,
    };
    let mut argument = cursor.word();
    while cursor.eat(".") || cursor.eat("::") {
        argument = cursor.word();
    }
    let spelled: Arc<Source> = Source::new("", name);
    cursor.eat(")").then(|| Command { name: Place::new(&spelled, 0..name.len()), argument })
}

/// What is guessed of one rule's code.
#[derive(Default)]
pub struct Guess {
    /// The predicate that holds only at the start of a line.
    pub line_start: Option<Place>,
    /// The actions that were read as commands.
    obeyed: Vec<Place>,
    /// Whether the rule is a bracket that is taken to nest.
    pub nests: bool,
}

impl Guess {
    /// Adds to `deeds` what the rule's actions plainly do.
    pub fn new(rule: &Rule, deeds: &mut Deeds, lexer: &Lexer, modes: &Names) -> Guess {
        let line_start = outermost(rule).find(|code| asks_for_line_start(code)).map(|code| code.place.clone());
        let mut obeyed = Vec::new();
        for code in outermost(rule) {
            let done = calls(code).iter().filter(|command| deeds.add(command, lexer, modes).is_ok()).count();
            obeyed.extend((done > 0).then(|| code.place.clone()));
        }
        Guess { line_start, obeyed, nests: false }
    }

    pub fn warning(&self, rule: &Rule, code: &Code) -> Mistake {
        let guess = match code.is_predicate {
            _ if self.nests => "the rule is taken for a bracket that nests, and leaves the mode at its outermost",
            true if fails(code) => "it is taken to be false",
            true if self.line_start.as_ref() == Some(&code.place) => "it is taken to hold at the start of a line",
            true => "it is taken to be true",
            false if self.obeyed.binary_search_by_key(&code.place.span.start, |it| it.span.start).is_ok() => {
                "its calls are read as commands"
            }
            false => "it is taken to change nothing",
        };
        let what = if code.is_predicate { "predicate" } else { "action" };
        let remedy = match rule.is_fragment {
            true => "replace the rules that use this one".to_owned(),
            false => format!("give there a rule for `{{{}}}`", rule.name.text()),
        };
        let message = format!(
            "this {what} is not run: {guess}; to override that, `%import` this file from a .lexl grammar and {remedy}"
        );
        let related = Some(Box::new((rule.name.clone(), "it belongs to this rule".to_owned())));
        Mistake { related, ..code.place.warning("unread-action", message) }
    }
}

/// What [`nest_brackets`] needs to know of a rule.
pub struct Bracket<'a> {
    pub mode: ModeId,
    /// Its shortest match.
    pub text: &'a str,
    pub has_code: bool,
    pub deeds: &'a mut Deeds,
    pub guess: &'a mut Guess,
}

/// Where a rule such as `'${'` pushes a mode whose `'}'` has code, that code counts brackets to find the one
/// that ends the interpolation. The stack can count them too: `'{'` pushes the mode again, and `'}'` pops.
pub fn nest_brackets(rules: &mut [Bracket]) {
    for (opener, closer) in [("{", "}"), ("(", ")"), ("[", "]")] {
        let pushes = rules.iter().filter(|rule| rule.text.ends_with(opener)).flat_map(|rule| &rule.deeds.effects);
        let mut modes: Vec<ModeId> = pushes
            .filter_map(|it| if let Effect::Push(Target::Mode(mode)) = it { Some(*mode) } else { None })
            .collect();
        modes.sort();
        modes.dedup();
        for mode in modes {
            let find = |text| rules.iter().position(|rule| rule.mode == mode && rule.text == text);
            let (Some(opens), Some(closes)) = (find(opener), find(closer)) else { continue };
            let only_pops = rules[closes].deeds.effects.iter().all(|effect| *effect == Effect::Pop);
            if rules[closes].has_code && only_pops && rules[opens].deeds.effects.is_empty() {
                for (index, effect) in [(opens, Effect::Push(Target::Mode(mode))), (closes, Effect::Pop)] {
                    rules[index].deeds.effects = vec![effect];
                    rules[index].guess.nests = true;
                }
            }
        }
    }
}
