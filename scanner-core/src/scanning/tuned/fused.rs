//! The fused table: the DFA with the ends of tokens built in.
//!
//! Where an accepting state has no edge for a byte, the table gives it the edge that the next token's
//! start state has, flagged "a token of this rule ended here". So scanning is one load for each byte,
//! with no branch at a token's end. A state of the table is a state of the DFA together with whatever
//! else settles the next step: the mode, the conditions that hold, and whether a line has just ended.
//! That product is large, but little of it is ever met, so entries are worked out on first use.

use rustc_hash::FxHashMap;

use crate::automata::program::{Program, Shortcut, Truths};
use crate::automata::{ClassId, StateId, alphabet::is_continuation};
use crate::scanning::context::Context;
use crate::spec::{ModeId, RuleId};

/// A state of the fused table.
pub(super) type State = u16;

const FIRST_CAPACITY: usize = 256;
/// A full table is emptied and filled again, which bounds its memory.
const MOST_STATES: usize = 16_384;
/// More start states of one mode than this are found by their keys.
const LISTED_STARTS: usize = 8;
/// Added to each column, so that columns do not compete for the same sets of the cache.
const PADDING: usize = 16;

/// What one byte does in one state: from the top bit, `ATTENTION`, `ENDS`, a rule, the next state.
///
/// With `ATTENTION` the table alone cannot take the step. The next state is then only a guess, which
/// keeps a lane going.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(transparent)]
pub(super) struct Entry(pub u32);

impl Entry {
    pub const ATTENTION: u32 = 1 << 31;
    /// A token of the entry's rule ends before this byte.
    pub const ENDS: u32 = 1 << 30;
    pub const RULE_SHIFT: u32 = 16;
    pub const RULE_MASK: u32 = 0x3FFF;
    pub const STATE_MASK: u32 = 0xFFFF;
    /// Not worked out yet.
    pub const UNKNOWN: Entry = Entry(Self::ATTENTION);
    /// The plain loop must scan this token from its start.
    const PLAIN: Entry = Entry(Self::ATTENTION | 1 << Self::RULE_SHIFT);

    /// An entry that only says what the state is after it.
    #[inline]
    pub fn leading_to(state: State) -> Entry {
        Entry(Self::UNKNOWN.0 | u32::from(state))
    }

    #[inline]
    pub fn next(self) -> State {
        self.0 as State
    }

    #[inline]
    pub fn rule(self) -> RuleId {
        RuleId(self.0 >> Self::RULE_SHIFT & Self::RULE_MASK)
    }

    #[inline]
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    #[inline]
    pub fn is_unknown(self) -> bool {
        self.0 & !Self::STATE_MASK == Self::UNKNOWN.0
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    truths: Truths,
    mode: ModeId,
    state: StateId,
    /// Nothing of the token has been read yet.
    fresh: bool,
    at_line_start: bool,
    /// An LF that follows belongs to the same line end.
    after_cr: bool,
}

/// The bytes that share a column.
#[derive(PartialEq)]
struct Column {
    /// The classes of the characters that start with these bytes; none for bytes inside a character.
    classes: Vec<ClassId>,
    /// The byte, if it is CR or LF.
    line_end: Option<u8>,
}

pub(super) struct Table {
    /// Column by column. Invariant: every offset plus every entry's next state is an index of it.
    entries: Vec<Entry>,
    /// By byte, where its column starts.
    offsets: [u32; 256],
    column_of: [u8; 256],
    columns: Vec<Column>,
    capacity: usize,
    keys: Vec<Key>,
    states: FxHashMap<Key, State>,
    /// By mode and line start, the first few start states that were asked for.
    starts: Vec<Vec<(Truths, State)>>,
    /// How often the table has been emptied, which ends the life of every `State`.
    pub generation: usize,
}

impl Table {
    pub fn new(program: &Program) -> Table {
        let mut columns = Vec::new();
        let column_of = std::array::from_fn(|byte| {
            let column = Column::of(byte as u8, program);
            columns.iter().position(|known| *known == column).unwrap_or_else(|| {
                columns.push(column);
                columns.len() - 1
            }) as u8
        });
        let mut table = Table {
            entries: Vec::new(),
            offsets: [0; 256],
            column_of,
            columns,
            capacity: 0,
            keys: Vec::new(),
            states: FxHashMap::default(),
            starts: vec![Vec::new(); 2 * program.modes.len()],
            generation: 0,
        };
        table.resize(FIRST_CAPACITY);
        table
    }

    /// The entries, and by byte the offset of its column.
    #[inline]
    pub fn layout(&self) -> (&[Entry], &[u32; 256]) {
        (&self.entries, &self.offsets)
    }

    #[inline]
    fn index(&self, state: State, byte: u8) -> usize {
        self.offsets[usize::from(byte)] as usize + usize::from(state)
    }

    #[inline]
    pub fn get(&self, state: State, byte: u8) -> Entry {
        self.entries[self.index(state, byte)]
    }

    /// The mode in which the current token started.
    #[inline]
    pub fn mode(&self, state: State) -> ModeId {
        self.keys[usize::from(state)].mode
    }

    /// The state in which a token starts.
    #[inline]
    pub fn start(&mut self, program: &Program, context: &Context) -> State {
        let slot = 2 * context.mode.index() + usize::from(context.at_line_start);
        let truths = context.truths & program.consulted[context.mode.index()];
        match self.starts[slot].iter().find(|start| start.0 == truths) {
            Some(&(_, state)) => state,
            None => self.look_up_start(slot, start_key(program, context.mode, truths, context.at_line_start)),
        }
    }

    #[cold]
    fn look_up_start(&mut self, slot: usize, key: Key) -> State {
        self.make_room();
        let state = self.intern(key);
        if self.starts[slot].len() < LISTED_STARTS {
            self.starts[slot].push((key.truths, state));
        }
        state
    }

    /// Makes `next` the guess of an entry that needs attention.
    #[inline]
    pub fn teach(&mut self, state: State, byte: u8, next: State) {
        assert!(usize::from(next) < self.capacity);
        let index = self.index(state, byte);
        let entry = &mut self.entries[index];
        if entry.has(Entry::ATTENTION) {
            entry.0 = entry.0 & !Entry::STATE_MASK | u32::from(next);
        }
    }

    /// Works out an unknown entry. Gives the state's number, which changes if the table was full.
    #[cold]
    pub fn fill(&mut self, program: &Program, state: State, byte: u8) -> State {
        let key = self.keys[usize::from(state)];
        self.make_room();
        let state = self.intern(key);
        let (flags, next) = self.columns[usize::from(self.column_of[usize::from(byte)])].step(program, key);
        let next = next.map_or(state, |key| self.intern(key));
        let index = self.index(state, byte);
        self.entries[index] = Entry(flags | u32::from(next));
        state
    }

    /// Makes room for two more states.
    fn make_room(&mut self) {
        if self.keys.len() + 2 <= self.capacity {
            return;
        }
        if self.capacity < MOST_STATES {
            return self.resize(2 * self.capacity);
        }
        self.entries.fill(Entry::UNKNOWN);
        self.keys.clear();
        self.states.clear();
        self.starts.fill(Vec::new());
        self.generation += 1;
    }

    fn resize(&mut self, capacity: usize) {
        let stride = capacity + PADDING;
        let mut entries = vec![Entry::UNKNOWN; self.columns.len() * stride];
        for (new, old) in entries.chunks_exact_mut(stride).zip(self.entries.chunks_exact(self.capacity + PADDING)) {
            new[..old.len()].copy_from_slice(old);
        }
        self.offsets = self.column_of.map(|column| (usize::from(column) * stride) as u32);
        (self.entries, self.capacity) = (entries, capacity);
    }

    fn intern(&mut self, key: Key) -> State {
        *self.states.entry(key).or_insert_with(|| {
            assert!(self.keys.len() < self.capacity);
            self.keys.push(key);
            (self.keys.len() - 1) as State
        })
    }
}

fn start_key(program: &Program, mode: ModeId, truths: Truths, at_line_start: bool) -> Key {
    let state = program.dfa.starts[mode.index()].get(at_line_start);
    // Fewer truths make fewer states, and so fewer wrong guesses.
    let truths = truths & program.consulted[mode.index()];
    Key { truths, mode, state, fresh: true, at_line_start, after_cr: false }
}

/// An entry's flags and rule, and its next state if that is another.
type Step = (u32, Option<Key>);

impl Column {
    fn of(byte: u8, program: &Program) -> Column {
        let alphabet = &program.alphabet;
        let classes = if byte < 0x80 || alphabet.dialect.reads_bytes() {
            vec![alphabet.class_of(byte.into())]
        } else if is_continuation(byte) || !(0xC2..=0xF4).contains(&byte) {
            Vec::new()
        } else {
            let width = byte.leading_ones();
            let first = (u32::from(byte) & (0x7F >> width)) << (6 * (width - 1));
            let last = first | ((1 << (6 * (width - 1))) - 1);
            let smallest = [0x80, 0x800, 0x1_0000][width as usize - 2];
            alphabet.classes_between(first.max(smallest), last.min(char::MAX.into()))
        };
        Column { classes, line_end: alphabet.ends_line(byte).then_some(byte) }
    }

    /// A character is stepped over at its first byte, if that byte alone settles the edge; the bytes
    /// inside it change nothing. So comments, strings and most names in any script are never decoded.
    fn step(&self, program: &Program, key: Key) -> Step {
        const PLAIN: Step = (Entry::PLAIN.0, None);
        let Some(&class) = self.classes.first() else { return (0, None) };
        if key.after_cr && self.line_end == Some(b'\n') {
            return (0, Some(Key { after_cr: false, ..key }));
        }
        let target = program.dfa.next(key.state, class);
        let delimiter_rules = if key.fresh { &program.mode(key.mode).delimiter_rules[..] } else { &[] };
        let is_special = |&class: &ClassId| {
            program.dfa.next(key.state, class) != target
                || delimiter_rules.iter().any(|rule| rule.can_start_with(class, key.at_line_start))
        };
        if self.classes.iter().any(is_special) {
            return PLAIN;
        }
        let winner = |state, lookahead| {
            let ends_here = |&rule: &RuleId| {
                program.rule(rule).lookahead() == Some(lookahead) && program.spec.rule(rule).action.take.is_none()
            };
            program.winner(state, key.truths).filter(ends_here)
        };
        let ended = if program.is_hopeless(&[target], key.truths) {
            winner(key.state, 0)
        } else if let Some(rule) = winner(target, 1)
            && program.is_hopeless(program.dfa.row(target), key.truths)
        {
            // This character is all of the rule's trailing context, and nothing longer can match.
            Some(rule)
        } else {
            let at_line_start = program.has_anchors && self.line_end.is_some();
            return (
                0,
                Some(Key { state: target, fresh: false, at_line_start, after_cr: self.line_end == Some(b'\r'), ..key }),
            );
        };
        match ended {
            Some(rule) if !key.fresh && rule.0 <= Entry::RULE_MASK => self.end_token(program, key, rule),
            _ => PLAIN,
        }
    }

    fn end_token(&self, program: &Program, key: Key, rule: RuleId) -> Step {
        let ends = Entry::ENDS | rule.0 << Entry::RULE_SHIFT;
        let mode = match program.rule(rule).shortcut {
            Shortcut::Stay => key.mode,
            Shortcut::Switch(mode) => mode,
            Shortcut::Effects | Shortcut::None => return (ends | Entry::ATTENTION, None),
        };
        let start = start_key(program, mode, key.truths, key.at_line_start);
        let (flags, next) = self.step(program, start);
        (ends | flags & Entry::ATTENTION, next)
    }
}
