//! The symbols of the export's automata. A word is the rest of a line as TextMate sees it:
//!
//! ```text
//! column  character…  CUT  character…  line end
//! ```
//!
//! The first symbol says where in its line the word starts, and `CUT` marks the end of the token. The line end is
//! `\n`; in an embedded language it may also be `END`, the place where the host takes over.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::automata::{Alphabet, ClassId, Nfa};
use crate::limits;
use crate::spec::pattern::{CharSet, Dialect};

pub type Symbol = usize;

pub struct Symbols {
    /// The characters of each symbol that stands for some.
    sets: Vec<CharSet>,
    /// How the grammar reads each of those: as one class, or in a flex file as one for each byte.
    spellings: Vec<Vec<ClassId>>,
    /// Columns that are told apart; the last stands for all further ones too.
    columns: usize,
    pub newline: Symbol,
    /// Whether the input can end inside a line.
    pub has_end: bool,
    /// Whether characters beyond ASCII were too varied to tell apart.
    pub is_blurred: bool,
}

/// The patterns' NFA with its classes.
pub struct Reading {
    pub nfa: Nfa,
    pub alphabet: Alphabet,
}

impl Symbols {
    /// `alphabet` must give `\n` a class of its own.
    pub fn new(alphabet: &Alphabet, columns: usize, has_end: bool) -> Symbols {
        let mut spelled =
            if alphabet.dialect.reads_bytes() { of_bytes(alphabet, true) } else { of_characters(alphabet) };
        let is_blurred = spelled.len() > limits::TEXTMATE_CLASSES && alphabet.dialect.reads_bytes();
        if is_blurred {
            spelled = of_bytes(alphabet, false);
        }
        // An editor never shows a CR inside a line, so it goes with the line end.
        let cr = CharSet::of('\r'.into());
        let mend = |set: CharSet| if set.contains('\n'.into()) { set.union(&cr) } else { set.minus(&cr) };
        let mended = spelled.into_iter().map(|(spelling, set)| (spelling, mend(set)));
        let (spellings, sets): (Vec<_>, Vec<_>) = mended.filter(|(_, set)| !set.is_empty()).unzip();
        let newline = sets.iter().position(|set| set.contains('\n'.into())).unwrap_or_default();
        Symbols { sets, spellings, columns, newline, has_end, is_blurred }
    }

    pub fn count(&self) -> usize {
        self.cut() + 1
    }

    pub fn characters(&self) -> Range<Symbol> {
        0..self.sets.len()
    }

    pub fn end(&self) -> Symbol {
        self.sets.len()
    }

    /// What can come next in a line.
    pub fn readable(&self) -> Range<Symbol> {
        0..self.sets.len() + usize::from(self.has_end)
    }

    /// The first is the start of a line.
    pub fn columns(&self) -> Range<Symbol> {
        self.end() + 1..self.cut()
    }

    pub fn cut(&self) -> Symbol {
        self.end() + 1 + self.columns
    }

    pub fn ends_line(&self, symbol: Symbol) -> bool {
        symbol == self.newline || symbol == self.end()
    }

    pub fn of(&self, character: char) -> Symbol {
        self.sets.iter().position(|set| set.contains(character.into())).unwrap_or_default()
    }

    pub fn spelling(&self, symbol: Symbol) -> &[ClassId] {
        &self.spellings[symbol]
    }

    /// The characters of those `symbols` that stand for some.
    pub fn members(&self, symbols: impl IntoIterator<Item = Symbol>) -> CharSet {
        let sets = symbols.into_iter().filter_map(|symbol| self.sets.get(symbol));
        CharSet::from_ranges(sets.flat_map(|set| set.ranges().iter().copied()))
    }
}

type Spelled = Vec<(Vec<ClassId>, CharSet)>;

fn of_characters(alphabet: &Alphabet) -> Spelled {
    let classes = alphabet.classes().filter(|&class| class != alphabet.end_of_input());
    classes.map(|class| (vec![class], alphabet.members(|other| other == class))).collect()
}

/// Sorts all characters by the classes of their bytes. Unless `is_exact`, those beyond ASCII are all read as `é`.
fn of_bytes(alphabet: &Alphabet, is_exact: bool) -> Spelled {
    let class = |byte: u8| alphabet.class_of(byte.into());
    // A stretch of characters is read alike until its last byte changes class or wraps round.
    let starts_stretch = |code: &u32| {
        let last_byte = 0x80 | (code & 0x3F) as u8;
        *code < 0x80 || last_byte == 0x80 || is_exact && class(last_byte) != class(last_byte - 1)
    };
    let all = CharSet::all(Dialect::Lexl);
    let codes = all.ranges().iter().flat_map(|&(first, last)| first..=last);
    let firsts: Vec<char> = codes.filter(starts_stretch).filter_map(char::from_u32).collect();
    let mut numbers: FxHashMap<Vec<ClassId>, usize> = FxHashMap::default();
    let mut found: Vec<(Vec<ClassId>, Vec<_>)> = Vec::new();
    for (index, &first) in firsts.iter().enumerate() {
        let model = if is_exact || first.is_ascii() { first } else { 'é' };
        let spelling: Vec<ClassId> = model.encode_utf8(&mut [0; 4]).bytes().map(class).collect();
        let number = *numbers.entry(spelling).or_insert_with_key(|spelling| {
            found.push((spelling.clone(), Vec::new()));
            found.len() - 1
        });
        let last = firsts.get(index + 1).map_or(char::MAX.into(), |&next| u32::from(next) - 1);
        found[number].1.push((first.into(), last));
        if found.len() > limits::TEXTMATE_CLASSES {
            break;
        }
    }
    found.into_iter().map(|(spelling, ranges)| (spelling, CharSet::from_ranges(ranges).intersection(&all))).collect()
}
