//! The patterns of each frame.
//!
//! Moves with one goal share a pattern where their order allows. All that end the frame must share one, which is
//! tried first or last; a move that is thus taken out of order says which earlier ones it must leave alone.

use std::rc::Rc;

use indexmap::IndexSet;

use super::plan::{Below, Frame, Goal, Planner};
use crate::limits;
use crate::spec::RuleId;
use crate::writers::textmate::choices::{Paint, Reader};
use crate::writers::textmate::languages::{ANY, Language, Symbols};
use crate::writers::textmate::losses::Loss;
use crate::writers::textmate::machine::{Machine, Move, Run};
use crate::writers::textmate::scopes;

/// Frames are named by their place in the list. The first is the outermost.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Layout {
    pub content_name: Option<String>,
    pub end: Vec<Alternative>,
    pub is_end_last: bool,
    pub rules: Vec<Rule>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    pub target: Target,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Target {
    Here,
    Frame(usize),
    Run(Run, RuleId),
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Alternative {
    /// What must hold first. It takes no text.
    pub guard: String,
    /// Whether the guard has a group, for the delimiter.
    pub captures: bool,
    pub token: String,
    pub paint: Rc<Paint>,
    /// The frame that scans the rest of the line.
    pub line: Option<usize>,
}

pub fn lay_out(machine: &Machine, reader: &mut Reader) -> Vec<Layout> {
    let frames = IndexSet::from([Frame::lasting(machine.start, Below::Nothing)]);
    let mut arranger = Arranger { planner: Planner::new(machine, reader), frames };
    let mut layouts = Vec::new();
    while let Some(frame) = arranger.frames.get_index(layouts.len()).cloned() {
        layouts.push(arranger.layout(&frame));
    }
    layouts
}

struct Arranger<'a, 'p> {
    planner: Planner<'a, 'p>,
    frames: IndexSet<Frame>,
}

struct Item<'a> {
    step: &'a Move,
    goal: Goal,
    /// Whether it is made only where the frame begins.
    is_first: bool,
}

impl Item<'_> {
    fn ends(&self) -> bool {
        matches!(self.goal, Goal::End | Goal::HandDown)
    }
}

impl Arranger<'_, '_> {
    fn layout(&mut self, frame: &Frame) -> Layout {
        let mut items = Vec::new();
        if let Some(step) = &frame.first {
            items.push(Item { step, goal: self.planner.call(frame.state, step), is_first: true });
        }
        for (index, step) in self.planner.machine.moves(frame.state).iter().enumerate() {
            items.extend(self.planner.goal(frame, index).map(|goal| Item { step, goal, is_first: false }));
        }
        let background = background(frame, &items);
        self.drop_idle(&mut items, background.as_deref().unwrap_or_default());

        let mut layout = Layout { content_name: background, ..Layout::default() };
        if frame.is_interpolated {
            layout.content_name = Some(scopes::EMBEDDED.into());
        }
        // A frame in a guest must end before all else when the host takes over.
        let closer = self.planner.reader.printer.closer.as_ref().map(|closer| closer.pattern.clone());
        let refers = items.iter().any(|item| item.step.act.reference.is_some());
        let [first, last] = [false, true].map(|is_end_last| self.guards(&items, is_end_last));
        let size = |guards: &[String]| guards.iter().map(String::len).sum::<usize>();
        layout.is_end_last = size(&last) < size(&first) && !refers && closer.is_none();
        let guards = if layout.is_end_last { last } else { first };

        let always = closer.into_iter().chain((!frame.is_lasting).then(|| r"(?!\G)".into()));
        layout.end.extend(always.map(|guard| Alternative { guard, ..Alternative::default() }));
        let mut slots: Vec<Vec<usize>> = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if item.ends() {
                layout.end.push(self.alternative(item, &guards[index]));
            } else if let Some(slot) = self.slot(&items, &slots, index) {
                slots[slot].push(index);
            } else {
                slots.push(vec![index]);
            }
        }
        let anchor = if layout.is_end_last && !frame.is_lasting { r"\G" } else { "" };
        for slot in slots {
            let alternative = |&index: &usize| self.alternative(&items[index], &format!("{anchor}{}", guards[index]));
            let alternatives = slot.iter().map(alternative).collect();
            layout.rules.push(Rule { alternatives, target: self.target(&items[slot[0]]) });
        }
        layout
    }

    /// Whether `later` would match on a line that belongs to `earlier`.
    fn conflict(&mut self, earlier: &Item, later: &Item) -> bool {
        let languages = &mut self.planner.reader.languages;
        let lines = languages.uncut(&earlier.step.exact);
        earlier.step.act.reference.is_some() || languages.meet(&lines, &later.step.loose)
    }

    /// TextMate passes over text that no pattern matches. So a move that only gives the background's scope needs no
    /// pattern, if no other can match inside its token.
    fn drop_idle(&mut self, items: &mut Vec<Item>, background: &str) {
        let symbols = self.planner.reader.symbols.clone();
        let is_idle = |item: &Item| {
            let act = &item.step.act;
            item.goal == Goal::Stay && act.paint == Paint::plain(background) && act.line.is_none()
        };
        let mut kept: Vec<bool> = items.iter().map(|item| !is_idle(item)).collect();
        let starts: Vec<Vec<bool>> = items.iter().map(|item| self.starts_inside_line(item)).collect();
        loop {
            let is_needed = |&index: &usize| {
                let inner = inner_symbols(&items[index].step.exact, &symbols);
                (0..items.len()).filter(|&other| kept[other]).any(|other| {
                    symbols.characters().any(|symbol| inner[symbol] && starts[other][symbol])
                        || other > index && self.conflict(&items[index], &items[other])
                })
            };
            let needed: Vec<usize> = (0..items.len()).filter(|&index| !kept[index]).filter(is_needed).collect();
            if needed.is_empty() {
                break;
            }
            needed.into_iter().for_each(|index| kept[index] = true);
        }
        let mut kept = kept.into_iter();
        items.retain(|_| kept.next().unwrap_or(true));
    }

    /// By symbol, whether the item's pattern can match before it in the middle of a line.
    fn starts_inside_line(&mut self, item: &Item) -> Vec<bool> {
        let symbols = self.planner.reader.symbols.clone();
        let lines = self.planner.reader.languages.uncut(&item.step.loose);
        let starts = |symbol| match &item.step.act.reference {
            Some(pattern) => !pattern.starts_with('^'),
            None => {
                let mut firsts = symbols.columns().skip(1).map(|column| lines.next(lines.start(), column));
                !item.is_first && firsts.any(|first| lines.step(first, symbol).is_some())
            }
        };
        symbols.characters().map(starts).collect()
    }

    /// For each item, the lookaheads that keep it off the lines of those that it is moved in front of.
    fn guards(&mut self, items: &[Item], is_end_last: bool) -> Vec<String> {
        let mut guards = vec![String::new(); items.len()];
        for (index, item) in items.iter().enumerate().filter(|(_, item)| item.ends() != is_end_last) {
            for passed in items[..index].iter().filter(|other| other.ends() == is_end_last) {
                if self.conflict(passed, item) {
                    let anchor = if passed.is_first { r"\G" } else { "" };
                    guards[index] += &format!("(?!{anchor}{})", self.token(passed.step));
                }
            }
        }
        guards
    }

    /// A slot that the item at `index` can join, without passing one that it must follow.
    fn slot(&mut self, items: &[Item], slots: &[Vec<usize>], index: usize) -> Option<usize> {
        let item = &items[index];
        for (number, slot) in slots.iter().enumerate().rev() {
            let other = &items[slot[0]];
            let is_alike = other.goal == item.goal && (item.goal != Goal::Stay || other.step.act == item.step.act);
            if is_alike && item.step.act.capture.is_none() {
                return Some(number);
            }
            if slot.iter().any(|&other| self.conflict(&items[other], item)) {
                break;
            }
        }
        None
    }

    fn token(&mut self, step: &Move) -> String {
        let pattern = match &step.act.reference {
            Some(pattern) => pattern.clone(),
            None => self.planner.reader.token_pattern(&step.loose, step.rule),
        };
        // The scan goes on once more after the line's end, where a negative lookahead would hold.
        if step.is_empty { format!("{pattern}(?={ANY})") } else { pattern.to_string() }
    }

    fn alternative(&mut self, item: &Item, guard: &str) -> Alternative {
        let (act, token) = (&item.step.act, self.token(item.step));
        let mut guard = format!("{}{guard}", if item.is_first { r"\G" } else { "" });
        if matches!(item.goal, Goal::HandDown | Goal::PushFirst(_)) {
            guard += &if item.step.is_empty { token } else { format!("(?={token})") };
            return Alternative { guard, ..Alternative::default() };
        }
        let capture = act.capture.as_deref().filter(|_| matches!(item.goal, Goal::Push(_)));
        guard += capture.unwrap_or_default();
        let line = act.line.map(|state| self.frames.insert_full(Frame::lasting(state, Below::Nothing)).0);
        Alternative { guard, captures: capture.is_some(), token, paint: act.paint.clone(), line }
    }

    fn target(&mut self, item: &Item) -> Target {
        match &item.goal {
            Goal::Push(frame) | Goal::PushFirst(frame) => {
                if self.frames.len() < limits::TEXTMATE_FRAMES || self.frames.contains(&**frame) {
                    return Target::Frame(self.frames.insert_full(Frame::clone(frame)).0);
                }
                self.planner.reader.losses.add(item.step.rule, Loss::Size);
                Target::Here
            }
            Goal::Run(run) => Target::Run(run.clone(), item.step.rule),
            Goal::Stay | Goal::End | Goal::HandDown => Target::Here,
        }
    }
}

/// The scope of a frame that is all comment or all string. It also covers an empty line, which has no token.
fn background(frame: &Frame, items: &[Item]) -> Option<String> {
    let inside = || items.iter().filter(|item| !item.ends());
    let scope = inside().next()?.step.act.paint.scope.split(' ').next().filter(|scope| scopes::is_prose(scope))?;
    let is_covered = |item: &Item| {
        let Paint { scope: own, pieces, .. } = &*item.step.act.paint;
        item.goal == Goal::Stay
            && own.split(' ').next() == Some(scope)
            && pieces.is_none()
            && item.step.act.line.is_none()
    };
    (frame.below != Below::Nothing && inside().all(is_covered)).then(|| scope.into())
}

/// By symbol, whether it can stand in one of the `tokens` after the first character.
fn inner_symbols(tokens: &Language, symbols: &Symbols) -> Vec<bool> {
    let read = |state| symbols.characters().filter_map(move |symbol| tokens.step(state, symbol));
    let firsts = symbols.columns().filter_map(|column| tokens.step(tokens.start(), column));
    let mut inside: IndexSet<_> = firsts.flat_map(read).collect();
    let mut done = 0;
    while let Some(&state) = inside.get_index(done) {
        inside.extend(read(state));
        done += 1;
    }
    symbols.characters().map(|symbol| inside.iter().any(|&state| tokens.step(state, symbol).is_some())).collect()
}
