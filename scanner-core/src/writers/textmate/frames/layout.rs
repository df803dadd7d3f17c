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
use crate::writers::textmate::languages::{ANY, Language, Symbols, verbatim};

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
    Run { run: Run, rule: RuleId, language: Option<usize> },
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

/// `None` if the frames would be too many or far beyond `room` bytes even once they are merged.
pub fn lay_out(machine: &Machine, reader: &mut Reader, room: usize) -> Option<Vec<Layout>> {
    let frames = IndexSet::from([Frame::lasting(machine.start, Below::Nothing)]);
    let mut arranger = Arranger { planner: Planner::new(machine, reader), frames };
    let mut layouts = Vec::new();
    let mut bytes = 0;
    while let Some(frame) = arranger.frames.get_index(layouts.len()).cloned() {
        let layout = arranger.layout(&frame);
        bytes += size(&layout.end) + layout.rules.iter().map(|rule| size(&rule.alternatives)).sum::<usize>();
        if arranger.frames.len() > limits::TEXTMATE_FRAMES || bytes > 8 * room {
            return None;
        }
        layouts.push(layout);
    }
    Some(layouts)
}

pub fn size(alternatives: &[Alternative]) -> usize {
    alternatives.iter().map(|it| it.guard.len() + it.token.len()).sum()
}

/// Lookaheads that keep an item off the lines of those that it is moved in front of. `None` if its exact language
/// does that more briefly.
type Guard = Option<String>;

/// More moves that are handed down are not spelled out.
const FEW_HANDED_DOWN: usize = 3;
/// States that an exact language may have beyond the loose one.
const FEW_STATES: usize = 60;

struct Arranger<'a, 'p> {
    planner: Planner<'a, 'p>,
    frames: IndexSet<Frame>,
}

struct Item {
    step: Move,
    goal: Goal,
    /// Whether it is made only where the frame begins.
    is_first: bool,
}

impl Item {
    fn ends(&self) -> bool {
        matches!(self.goal, Goal::End | Goal::HandDown)
    }
}

impl Arranger<'_, '_> {
    fn layout(&mut self, frame: &Frame) -> Layout {
        let mut items = Vec::new();
        if let Some(step) = &frame.first {
            items.push(Item { step: step.clone(), goal: self.planner.call(frame.state, step), is_first: true });
        }
        for (index, step) in self.planner.machine.moves(frame.state).iter().enumerate() {
            items.extend(self.planner.goal(frame, index).map(|goal| Item {
                step: step.clone(),
                goal,
                is_first: false,
            }));
        }
        let mut items = self.fused(items);
        let closer = self.planner.reader.printer.closer.as_ref().map(|closer| closer.pattern.clone());
        let refers = items.iter().any(|item| item.step.act.reference.is_some());
        let handed_down = items.iter().filter(|item| item.goal == Goal::HandDown).count();
        let has_default = handed_down > FEW_HANDED_DOWN && !refers && !self.planner.is_resting(frame);
        let mut layout = Layout { content_name: background(frame, &items), ..Layout::default() };
        if !has_default {
            self.drop_idle(&mut items, layout.content_name.as_deref().unwrap_or_default());
        }
        if frame.is_interpolated {
            layout.content_name = Some(scopes::EMBEDDED.into());
        }

        // The order in which the items are tried: `end` first or last, or last with what is left handed down.
        let orders: &[fn(&Item) -> u8] = match (has_default, refers) {
            (true, _) => &[|item| u8::from(item.ends()) + u8::from(item.goal == Goal::HandDown)],
            (_, true) => &[|item| u8::from(!item.ends())],
            _ => &[|item| u8::from(!item.ends()), |item| u8::from(item.ends())],
        };
        let tried = orders.iter().map(|&turn| self.guards(&items, turn)).enumerate();
        let length = |guards: &[Guard]| guards.iter().flatten().map(String::len).sum::<usize>();
        let (order, guards) = tried.min_by_key(|(_, guards)| length(guards)).unwrap_or_default();
        layout.is_end_last = has_default || order == 1;
        for (item, _) in items.iter_mut().zip(&guards).filter(|(_, guard)| guard.is_none()) {
            item.step.loose = item.step.exact.clone();
        }
        let guards: Vec<String> = guards.into_iter().map(Option::unwrap_or_default).collect();

        let always = closer.clone().into_iter().chain((!frame.is_lasting).then(|| r"(?!\G)".into()));
        layout.end.extend(always.map(|guard| Alternative { guard, ..Alternative::default() }));
        let mut slots: Vec<Vec<usize>> = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if item.ends() {
                let is_spelled_out = !has_default || item.goal == Goal::End;
                layout.end.extend(is_spelled_out.then(|| self.alternative(item, &guards[index])));
            } else if let Some(slot) = self.slot(&items, &slots, index) {
                slots[slot].push(index);
            } else {
                slots.push(vec![index]);
            }
        }
        layout.end.extend(has_default.then(|| Alternative { guard: format!("(?={ANY})"), ..Alternative::default() }));
        let mut anchor = String::from(if layout.is_end_last && !frame.is_lasting { r"\G" } else { "" });
        // A frame in a guest must end when the host takes over.
        anchor.extend(closer.map(|closer| format!("(?!{closer})")).filter(|_| layout.is_end_last));
        for slot in slots {
            let alternative = |&index: &usize| self.alternative(&items[index], &format!("{anchor}{}", guards[index]));
            let alternatives = slot.iter().map(alternative).collect();
            layout.rules.extend(self.rules(frame, &items[slot[0]], alternatives));
        }
        layout
    }

    /// The rule for a slot, after one for each language that its match can name.
    fn rules(&mut self, frame: &Frame, item: &Item, alternatives: Vec<Alternative>) -> Vec<Rule> {
        let mut rules = Vec::new();
        let naming = item.step.act.naming.as_ref();
        if let Some(naming) = naming {
            for (language, names) in self.planner.reader.known_languages.clone().iter().enumerate() {
                let names: Vec<String> = names.iter().map(|name| verbatim(name)).collect();
                let is_named = format!("(?={}(?i:{}){})", naming.before, names.join("|"), naming.after);
                let guarded = |it: &Alternative| Alternative { guard: format!("{is_named}{}", it.guard), ..it.clone() };
                let target = self.target(item, Some(language));
                rules.push(Rule { alternatives: alternatives.iter().map(guarded).collect(), target });
            }
        }
        let language = frame.language.filter(|_| naming.is_none());
        if language.is_some() && matches!(item.goal, Goal::Run(_)) {
            // If there is no grammar for the language, TextMate drops this rule and takes the next.
            rules.push(Rule { alternatives: alternatives.clone(), target: self.target(item, language) });
            rules.push(Rule { alternatives, target: self.target(item, None) });
        } else {
            rules.push(Rule { alternatives, target: self.target(item, language) });
        }
        rules
    }

    /// Joins the items that do the same, where one automaton for both is no larger than that of the two. So
    /// well-formed numbers and malformed ones need not be told apart.
    fn fused(&mut self, items: Vec<Item>) -> Vec<Item> {
        let mut fused: Vec<Item> = Vec::new();
        for mut item in items {
            for index in (0..fused.len()).rev() {
                if let Some(both) = self.joined(&fused[index], &item)
                    && !fused[index + 1..].iter().any(|between| self.conflict(&fused[index], between))
                {
                    item.step = both;
                    fused.remove(index);
                }
            }
            fused.push(item);
        }
        fused
    }

    fn joined(&mut self, earlier: &Item, later: &Item) -> Option<Move> {
        let (a, b) = (&earlier.step, &later.step);
        let is_alike = earlier.goal == later.goal && a.act == b.act && a.is_empty == b.is_empty;
        if !is_alike
            || earlier.goal == Goal::HandDown
            || earlier.is_first
            || a.act.reference.is_some()
            || a.act.paint.scope.is_empty()
        {
            return None;
        }
        let languages = &mut self.planner.reader.languages;
        let taken = languages.uncut(&a.loose);
        let left = languages.difference(&b.loose, &taken);
        let loose = languages.union(&[a.loose.clone(), left]);
        let is_smaller = loose.count() <= a.loose.count().max(b.loose.count());
        is_smaller.then(|| Move { exact: languages.union(&[a.exact.clone(), b.exact.clone()]), loose, ..b.clone() })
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

    /// The guard of each item, if they are tried by their `turn`.
    fn guards(&mut self, items: &[Item], turn: fn(&Item) -> u8) -> Vec<Guard> {
        let mut guards = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let is_passed = |other: &&Item| turn(other) > turn(item) && self.conflict(other, item);
            let passed: Vec<&Item> = items[..index].iter().filter(is_passed).collect();
            let spelled: usize = passed.iter().map(|other| other.step.loose.count()).sum();
            let is_exact_shorter = item.step.exact.count() < item.step.loose.count() + spelled.min(FEW_STATES);
            let may_be_exact = !passed.is_empty() && is_exact_shorter && !passed.iter().any(|other| other.is_first);
            // Few states can still make a pattern that is too long.
            if may_be_exact && self.planner.reader.printer.token(&item.step.exact).is_some() {
                guards.push(None);
                continue;
            }
            let guard =
                |other: &&Item| format!("(?!{}{})", if other.is_first { r"\G" } else { "" }, self.token(&other.step));
            guards.push(Some(passed.iter().map(guard).collect()));
        }
        guards
    }

    /// A slot that the item at `index` can join, without passing one that it must follow.
    fn slot(&mut self, items: &[Item], slots: &[Vec<usize>], index: usize) -> Option<usize> {
        let item = &items[index];
        for (number, slot) in slots.iter().enumerate().rev() {
            let other = &items[slot[0]];
            let is_alike = other.goal == item.goal && (item.goal != Goal::Stay || other.step.act == item.step.act);
            if is_alike && item.step.act.capture.is_none() && other.step.act.naming == item.step.act.naming {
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
        let (act, token) = (&item.step.act, self.token(&item.step));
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

    fn target(&mut self, item: &Item, language: Option<usize>) -> Target {
        match &item.goal {
            Goal::Push(frame) | Goal::PushFirst(frame) => {
                let language = language.filter(|_| self.planner.needs_language(frame.state));
                Target::Frame(self.frames.insert_full(Frame { language, ..Frame::clone(frame) }).0)
            }
            Goal::Run(run) => Target::Run { run: run.clone(), rule: item.step.rule, language },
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
