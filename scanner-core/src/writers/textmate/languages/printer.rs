//! Languages as patterns for Oniguruma.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::class::Classes;
use super::expression::{self, Atom, Expression, Graph, TooLarge};
use super::store::{DEAD, Language, State};
use super::symbols::{Symbol, Symbols};
use crate::spec::pattern::CharSet;

pub const ANY: &str = r"[\s\S]";
pub const NEVER: &str = "(?!)";
/// How many states a rough lookahead follows, and how long its pattern may then be; the first that fits.
const ROUGH_SIGHTS: [(usize, usize); 3] = [(32, 1_500), (8, usize::MAX), (1, usize::MAX)];

/// Where an embedded language must stop.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Closer {
    /// It takes no text.
    pub pattern: String,
    /// The characters before which it can match.
    pub first: CharSet,
}

pub struct Printer {
    symbols: Rc<Symbols>,
    pub closer: Option<Closer>,
    pub classes: Classes,
    atoms: FxHashMap<Vec<Symbol>, Rc<str>>,
    tokens: FxHashMap<Language, Option<Rc<str>>>,
    rough_tokens: FxHashMap<Language, Option<Rc<str>>>,
}

/// How a walk through an automaton treats a state.
#[derive(Default)]
struct Stop {
    /// What must hold to finish here, if that is possible.
    finish: Option<Expression>,
    /// Whether finishing here may mean giving back characters that loop on this state.
    gives_back: bool,
    is_last: bool,
}

impl Printer {
    pub fn new(symbols: Rc<Symbols>, closer: Option<Closer>) -> Printer {
        Printer {
            symbols,
            closer,
            classes: Classes::default(),
            atoms: FxHashMap::default(),
            tokens: FxHashMap::default(),
            rough_tokens: FxHashMap::default(),
        }
    }

    /// A pattern that takes the text before the cut, and looks ahead at the rest. `None` if it would be too large.
    pub fn token(&mut self, tokens: &Language) -> Option<Rc<str>> {
        if let Some(known) = self.tokens.get(tokens) {
            return known.clone();
        }
        let pattern = self.token_within(tokens, usize::MAX);
        self.tokens.entry(tokens.clone()).or_insert(pattern).clone()
    }

    /// For `tokens` that are too large: a pattern that looks only a short way ahead, and guesses from there.
    pub fn rough_token(&mut self, tokens: &Language) -> Option<Rc<str>> {
        if let Some(known) = self.rough_tokens.get(tokens) {
            return known.clone();
        }
        let pattern = ROUGH_SIGHTS
            .into_iter()
            .find_map(|(sight, longest)| self.token_within(tokens, sight).filter(|it| it.len() <= longest));
        self.rough_tokens.entry(tokens.clone()).or_insert(pattern).clone()
    }

    /// Each lookahead follows only the nearest `sight` states.
    fn token_within(&mut self, tokens: &Language, sight: usize) -> Option<Rc<str>> {
        let (cut, readable) = (self.symbols.cut(), self.symbols.readable());
        let mut conditions = FxHashMap::default();
        let pattern = self.walk(tokens, tokens.start(), &[], &mut |printer, state| {
            let Some(after) = tokens.step(state, cut) else { return Ok(Stop::default()) };
            let looping: Vec<Symbol> = readable.clone().filter(|&symbol| tokens.next(state, symbol) == state).collect();
            let gives_back = looping.iter().any(|&symbol| tokens.next(after, symbol) != DEAD);
            let key = (after, if gives_back { Vec::new() } else { looping });
            if !conditions.contains_key(&key) {
                conditions.insert(key.clone(), printer.condition(tokens, after, &key.1, sight)?);
            }
            Ok(Stop { finish: Some(Atom::assertion(&conditions[&key])), gives_back, is_last: false })
        });
        pattern.ok().map(|found| found.map_or(NEVER.into(), |found| expression::text(&found).into()))
    }

    /// A pattern for the words of `language` that stay within a line, the longest first.
    pub fn words(&mut self, language: &Language) -> Option<String> {
        let found = self.walk(language, language.start(), &[], &mut |_, state| {
            Ok(Stop { finish: language.accepts(state).then(Vec::new), gives_back: true, is_last: false })
        });
        Some(found.ok()?.map_or(NEVER.into(), |found| expression::text(&found)))
    }

    pub fn one_of(&mut self, symbols: Vec<Symbol>) -> String {
        expression::text(&self.atom(symbols))
    }

    /// Any of `symbols`, as often as possible.
    pub fn run(&mut self, symbols: Vec<Symbol>) -> String {
        expression::text(&[Atom::repeated(&self.atom(symbols), "*+")])
    }

    /// A lookahead for the rests of lines that lead from `state` to acceptance; whichever of its two forms is
    /// shorter. The `impossible` symbols never come first. Beyond `sight` states, the line is taken to end.
    fn condition(
        &mut self,
        language: &Language,
        state: State,
        impossible: &[Symbol],
        sight: usize,
    ) -> Result<String, TooLarge> {
        let symbols = self.symbols.clone();
        let is_sure = |state: State, impossible: &[Symbol]| {
            let mut possible = symbols.readable().filter(|symbol| !impossible.contains(symbol));
            language.accepts(state)
                || possible.all(|symbol| is_certain(language, language.next(state, symbol), &symbols))
        };
        if is_sure(state, impossible) {
            return Ok(String::new());
        }
        let near = nearest(language, state, &symbols, sight);
        let mut ask = |finishes: bool| {
            self.walk(language, state, impossible, &mut |_, state| {
                let is_last = state == DEAD || is_certain(language, state, &symbols) || !near.contains(&state);
                let holds = language.accepts(state) || language.accepts(language.next(state, symbols.of('\n')));
                let finish = (is_last && holds == finishes).then(Vec::new);
                Ok(Stop { finish, gives_back: false, is_last })
            })
        };
        let forms = [("=", ask(true)), ("!", ask(false))].into_iter();
        let written = forms.filter_map(|(sign, found)| Some(format!("(?{sign}{})", expression::bare(&found.ok()??))));
        written.min_by_key(String::len).ok_or(TooLarge)
    }

    /// The expression for the ways from `start` to a finish. It reads no cut.
    fn walk(
        &mut self,
        language: &Language,
        start: State,
        impossible: &[Symbol],
        stop_at: &mut dyn FnMut(&mut Printer, State) -> Result<Stop, TooLarge>,
    ) -> Result<Option<Expression>, TooLarge> {
        let symbols = self.symbols.clone();
        let mut graph = Graph::default();
        let mut seen = FxHashSet::default();
        // A first step that leaves out symbols is a state of its own.
        let first = if impossible.is_empty() { start } else { Graph::ENTRY };
        if impossible.is_empty() {
            graph.add(Graph::ENTRY, Vec::new(), start)?;
            seen.insert(start);
        }
        let mut waiting = vec![first];
        while let Some(node) = waiting.pop() {
            let (state, left_out) = if node == Graph::ENTRY { (start, impossible) } else { (node, &[][..]) };
            let stop = stop_at(self, state)?;
            let mut edges: BTreeMap<State, Vec<Symbol>> = BTreeMap::new();
            let row = language.row(state);
            let is_first = symbols.columns().any(|symbol| row[symbol] != DEAD);
            let next = if is_first { symbols.columns() } else { symbols.readable() };
            for symbol in next.filter(|symbol| !stop.is_last && !left_out.contains(symbol)) {
                edges.entry(row[symbol]).or_default().push(symbol);
            }
            let run = if stop.gives_back { None } else { edges.remove(&node) };
            let run = run.map(|looping| Atom::repeated(&self.atom(looping), "*+"));
            if let Some(finish) = stop.finish {
                graph.add(node, [run.as_slice(), &finish].concat(), Graph::FINISH)?;
            }
            for (target, read) in edges {
                graph.add(node, [run.as_slice(), &self.atom(read)].concat(), target)?;
                waiting.extend(seen.insert(target).then_some(target));
            }
        }
        graph.shortest()
    }

    fn atom(&mut self, read: Vec<Symbol>) -> Expression {
        if read.iter().any(|symbol| self.symbols.columns().contains(symbol)) {
            return Atom::assertion(&self.column(&read));
        }
        let (symbols, closer, classes) = (&self.symbols, &self.closer, &mut self.classes);
        let text = self.atoms.entry(read).or_insert_with_key(|read| {
            let set = symbols.members(read.iter().copied());
            let Some(Closer { pattern, first }) = closer else { return classes.class(&set).into() };
            let (safe, doubtful) = (set.minus(first), set.intersection(first));
            let mut options = Vec::new();
            options.extend((!safe.is_empty()).then(|| classes.class(&safe)));
            options.extend((!doubtful.is_empty()).then(|| format!("(?!{pattern}){}", classes.class(&doubtful))));
            options.extend(read.contains(&symbols.end()).then(|| pattern.clone()));
            match &options[..] {
                [only] if set == safe && !safe.is_empty() => only.as_str().into(),
                _ => format!("(?:{})", options.join("|")).into(),
            }
        });
        vec![Atom::one(text.clone())]
    }

    /// The condition that a match starts in one of these columns.
    fn column(&self, read: &[Symbol]) -> String {
        let all = self.symbols.columns();
        let is_open = read.contains(&(all.end - 1));
        let named = all.clone().filter(|symbol| read.contains(symbol) != is_open).map(|symbol| symbol - all.start);
        let named: Vec<String> =
            named.map(|before| if before == 0 { "^".into() } else { format!("^.{{{before}}}") }).collect();
        match &named[..] {
            [] => String::new(),
            [only] if only == "^" => if is_open { "(?!^)" } else { "^" }.into(),
            _ => format!("(?<{}{})", if is_open { '!' } else { '=' }, named.join("|")),
        }
    }
}

/// The first `count` states that a search from `start` meets.
fn nearest(language: &Language, start: State, symbols: &Symbols, count: usize) -> IndexSet<State> {
    let mut met = IndexSet::from([start]);
    let mut done = 0;
    while let Some(&state) = met.get_index(done).filter(|_| met.len() < count) {
        met.extend(symbols.readable().filter_map(|symbol| language.step(state, symbol)));
        done += 1;
    }
    met.truncate(count);
    met
}

/// Whether every rest of a line is accepted from `state`.
fn is_certain(language: &Language, state: State, symbols: &Symbols) -> bool {
    let stays = |symbol| match language.next(state, symbol) {
        next if symbols.ends_line(symbol) => language.accepts(next),
        next => next == state,
    };
    language.accepts(state) || symbols.readable().all(stays)
}
