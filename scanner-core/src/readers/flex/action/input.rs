//! Actions that read on with `input()`. A call, with the values that the action then holds, is a state of
//! a finite automaton: a reader. Paths end at a reader, and new ones start there for each class of bytes.

use super::follower::{Follower, Waiting};
use super::state::{AT_END, Path, Read, Results, State};
use super::value::Value;
use crate::readers::flex::c::{self, Expression, Name, Statement};
use crate::readers::infer::shape::{Position, bytes_of, posix};
use crate::spec::pattern::CharSet;

impl<'a> Follower<'_, 'a> {
    pub(super) fn prepare_input(&mut self, action: &[&'a Statement]) {
        let reached = self.known.unit.reached(action.iter().copied());
        if !self.spend(reached.len() / 4) || !reached.iter().any(|it| it.name().is_some_and(c::reads_input)) {
            return;
        }
        let (mut named, mut sets, mut is_ordered) = (CharSet::of(0), Vec::new(), false);
        for expression in reached {
            self.input.counters.extend(expression.counter().and_then(Expression::name).map(Name::from));
            match expression {
                Expression::Binary("<" | "<=" | ">" | ">=" | "&", _) => is_ordered = true,
                Expression::Call(name, arguments) => match (&**name, &arguments[..]) {
                    ("strchr" | "index", [Expression::Text(text), _]) => sets.push(bytes_of(text)),
                    ("tolower" | "toupper", _) => named = named.union(&posix("alpha")),
                    _ => sets.extend(name.strip_prefix("is").and_then(CharSet::posix)),
                },
                Expression::Number(_) | Expression::Name(_) => {
                    let byte =
                        self.known.evaluate(expression).filter(|number| (-128..256).contains(number) && *number != -1);
                    named = byte.map_or(named.clone(), |byte| named.union(&CharSet::of((byte & 0xFF) as u32)));
                }
                _ => {}
            }
        }
        let matched = [Position::FIRST, Position::LAST].map(|position| self.shape.at(position));
        let named = matched.iter().filter(|bytes| bytes.count() <= 8).fold(named, |named, bytes| named.union(bytes));
        self.spend(16 * sets.len());
        let mut classes: Vec<(_, CharSet)> = Vec::new();
        for byte in (0..256).take_while(|_| self.fuel > 0) {
            let rank = named.ranges().partition_point(|range| range.1 < byte);
            let memberships: Vec<bool> = sets.iter().map(|set| set.contains(byte)).collect();
            let signature =
                (named.contains(byte).then_some(byte), is_ordered.then_some((rank, byte < 128)), memberships);
            match classes.iter_mut().find(|(other, _)| *other == signature) {
                Some((_, class)) => *class = class.union(&CharSet::of(byte)),
                None => classes.push((signature, CharSet::of(byte))),
            }
        }
        self.input.classes = classes.into_iter().map(|(_, class)| class).collect();
    }

    pub(super) fn read_input(&mut self, site: usize, state: State) -> Results {
        match (state.path.origin, state.last_read) {
            (Some(Read { class, .. }), Some(end)) if class >= self.input.classes.len() => {
                vec![(state, Value::Number(end))]
            }
            (Some(_), _) => self.arrive(site, state),
            (None, _) => {
                // Readers cannot test the match, so what they may want of it is settled now.
                let firsts = self.byte(Position::FIRST, state);
                let lasts = self.then(firsts, |this, state, _| this.byte(Position::LAST, state));
                self.then(lasts, |this, state, _| this.arrive(site, state))
            }
        }
    }

    fn arrive(&mut self, site: usize, mut state: State) -> Results {
        let mut path = std::mem::take(&mut state.path);
        let settle = |value: &mut Value| match value {
            Value::Start(mode) => *value = Value::Number(*mode),
            Value::Variable(..) | Value::Length(_) | Value::Message(_) => *value = Value::Unknown,
            _ => {}
        };
        state.locals.iter_mut().map(|(_, value)| value).chain([&mut state.mode]).for_each(settle);
        (state.variables, state.stack, state.last_read, state.said) = (Vec::new(), Vec::new(), None, None);
        let sites = self.frames.iter().map(|frame| frame.site).chain([site]).collect();
        let count = self.input.readers.len();
        let reader = *self.input.readers.entry(Waiting { sites, state: state.clone() }).or_insert(count);
        path.outcome.next = Some(reader);
        self.paths.push(path);
        if reader < count || !self.spend(state.weight() * self.input.classes.len()) {
            return Vec::new();
        }
        let bytes = self.input.classes.iter().map(|class| class.ranges()[0].0 as i32).chain(AT_END);
        let start = |(class, byte): (usize, i32)| {
            let path = Path { origin: Some(Read { reader, class }), ..Path::default() };
            (State { path, last_read: Some(byte), ..state.clone() }, Value::Number(byte))
        };
        bytes.enumerate().map(start).collect()
    }
}
