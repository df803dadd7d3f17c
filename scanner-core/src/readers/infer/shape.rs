//! Questions about the strings that one pattern matches.

use crate::automata::{Direction, Nfa, NfaState, NfaStateId, Simulation};
use crate::spec::RuleId;
use crate::spec::pattern::{CharSet, Dialect, END_OF_INPUT, Node, Pattern};

/// In a set of symbols: the match is too short to have one at that position.
pub const ABSENT: u32 = END_OF_INPUT;

/// A byte of a match, counted from 0 at either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub from_end: bool,
    pub index: usize,
}

impl Position {
    pub const FIRST: Position = Position { from_end: false, index: 0 };
    pub const LAST: Position = Position { from_end: true, index: 0 };
}

/// A pattern with its own automaton.
pub struct Shape {
    pub pattern: Pattern,
    nfa: Nfa,
    forward: NfaStateId,
    backward: NfaStateId,
    /// The start of a shortest match, made of plain characters where there is a choice.
    pub sample: String,
    /// Whether the matches are spelled out, as keywords and operators are, and not a class of strings.
    pub is_spelled: bool,
}

impl Shape {
    pub fn new(pattern: &Pattern) -> Shape {
        let mut nfa = Nfa::default();
        let [forward, backward] =
            [Direction::Forward, Direction::Backward].map(|way| nfa.add_fragment(pattern, RuleId::default(), way));
        let mut sample = String::new();
        write_sample(pattern, &mut sample);
        // A pattern over bytes spells other scripts in UTF-8.
        let bytes: Option<Vec<u8>> = sample.chars().map(|c| u8::try_from(c).ok()).collect();
        let sample = bytes.and_then(|bytes| String::from_utf8(bytes).ok()).unwrap_or(sample);
        Shape { pattern: pattern.clone(), nfa, forward, backward, sample, is_spelled: is_spelled(pattern) }
    }

    /// The states after some steps, each over the edges that it lets pass.
    fn run<F: Fn(&CharSet) -> bool>(&self, start: NfaStateId, steps: impl Iterator<Item = F>) -> Simulation {
        let mut simulation = Simulation::default();
        simulation.add(&self.nfa, start, 0);
        for passes in steps {
            let next: Vec<_> = self.edges(&simulation).filter(|(set, _)| passes(set)).map(|(_, next)| next).collect();
            simulation.clear();
            if next.is_empty() {
                break;
            }
            for state in next {
                simulation.add(&self.nfa, state, 0);
            }
        }
        simulation
    }

    fn edges(&self, simulation: &Simulation) -> impl Iterator<Item = (&CharSet, NfaStateId)> {
        simulation.states().filter_map(|state| match self.nfa.state(state) {
            NfaState::Read(set, next) => Some((&self.nfa.sets[set.index()], *next)),
            _ => None,
        })
    }

    pub fn matches_symbols(&self, symbols: impl IntoIterator<Item = u32>) -> bool {
        let steps = symbols.into_iter().map(|symbol| move |set: &CharSet| set.contains(symbol));
        self.run(self.forward, steps).accepting(&self.nfa).next().is_some()
    }

    pub fn matches(&self, text: &str) -> bool {
        self.matches_symbols(text.bytes().map(u32::from))
    }

    /// Whether it matches `text`; if `caseless`, in either case.
    pub fn can_spell(&self, text: &str, caseless: bool) -> bool {
        self.matches(text) || caseless && (self.matches(&text.to_lowercase()) || self.matches(&text.to_uppercase()))
    }

    /// The bytes that a match can have at `position`.
    pub fn at(&self, position: Position) -> CharSet {
        let start = if position.from_end { self.backward } else { self.forward };
        let simulation = self.run(start, (0..position.index).map(|_| |set: &CharSet| !set.is_empty()));
        let absent = (self.pattern.shortest() <= position.index).then_some((ABSENT, ABSENT));
        CharSet::from_ranges(self.edges(&simulation).flat_map(|(set, _)| set.ranges()).copied().chain(absent))
    }

    /// The bytes that occur in matches.
    pub fn alphabet(&self) -> CharSet {
        CharSet::from_ranges(self.nfa.sets.iter().flat_map(CharSet::ranges).copied())
    }

    /// The bytes that are a match alone.
    pub fn single_bytes(&self) -> CharSet {
        fn collect(pattern: &Pattern, ranges: &mut Vec<(u32, u32)>) {
            match pattern.node() {
                _ if pattern.shortest() > 1 => {}
                Node::Set(set) => ranges.extend(set.ranges()),
                Node::Repeat { max: Some(0), .. } => {}
                Node::Sequence(parts) => {
                    let can_be_alone = |part: &&Pattern| part.shortest() == pattern.shortest();
                    parts.iter().filter(can_be_alone).for_each(|part| collect(part, ranges));
                }
                node => node.parts().iter().for_each(|part| collect(part, ranges)),
            }
        }
        let mut ranges = Vec::new();
        collect(&self.pattern, &mut ranges);
        CharSet::from_ranges(ranges)
    }

    /// Whether it matches just one string, to judge by its start.
    pub fn is_literal(&self) -> bool {
        self.pattern.fixed_length().is_some_and(|length| {
            (0..length.min(8)).all(|index| self.at(Position { from_end: false, index }).count() == 1)
        })
    }

    /// Whether some part takes nearly any character, as the body of a comment or string does.
    pub fn has_free_text(&self) -> bool {
        let printable = CharSet::from_ranges([(0x20, 0x7E)]);
        self.nfa.sets.iter().any(|set| set.intersection(&printable).count() >= 80)
    }
}

fn is_spelled(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => set.count() <= 4 || set.intersection(&posix("alnum")).count() <= 4,
        Node::Repeat { inner, max: None, .. } => is_blank(inner),
        node => node.parts().iter().all(is_spelled),
    }
}

fn is_blank(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => is_within(set, &posix("space")),
        node => node.parts().iter().all(is_blank),
    }
}

fn write_sample(pattern: &Pattern, text: &mut String) {
    const LONGEST: usize = 64;
    match pattern.node() {
        _ if text.len() >= LONGEST => {}
        Node::Set(set) => {
            let first_in = |(from, to): (u8, u8)| {
                let range = set.ranges().iter().find(|range| range.1 >= from.into())?;
                char::from_u32(range.0.max(from.into())).filter(|&first| first <= to.into())
            };
            let liked = [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (0, b' ')];
            let other = || set.ranges().first().filter(|_| set.count() <= 2).and_then(|range| char::from_u32(range.0));
            text.push(liked.into_iter().find_map(first_in).or_else(other).unwrap_or('\u{fffd}'));
        }
        Node::Choice(parts) => {
            if let Some(shortest) = parts.iter().min_by_key(|it| it.shortest()) {
                write_sample(shortest, text);
            }
        }
        Node::Repeat { inner, min, .. } => (0..*min).for_each(|_| write_sample(inner, text)),
        node => node.parts().iter().for_each(|part| write_sample(part, text)),
    }
}

pub fn posix(name: &str) -> CharSet {
    CharSet::posix(name).unwrap_or_default()
}

pub fn bytes_of(text: &str) -> CharSet {
    CharSet::from_ranges(text.bytes().map(|byte| (byte.into(), byte.into())))
}

/// The pattern for exactly these symbols.
pub fn literal(symbols: impl IntoIterator<Item = u32>, caseless: bool, dialect: Dialect) -> Pattern {
    let sets = symbols.into_iter().map(CharSet::of).map(|set| if caseless { set.caseless(dialect) } else { set });
    Pattern::sequence(sets.map(Pattern::set).collect())
}

pub fn members(set: &CharSet) -> impl Iterator<Item = u32> {
    set.ranges().iter().flat_map(|&(first, last)| first..=last)
}

pub fn is_within(symbols: &CharSet, class: &CharSet) -> bool {
    symbols.minus(class).is_empty()
}
