//! The classes of symbols that a grammar treats alike, and the reading of text as such classes.

use super::{Nfa, NfaState, NfaStateId, SetId};
use crate::limits;
use crate::spec::RuleId;
use crate::spec::id::id_type;
use crate::spec::pattern::{CharSet, Dialect, END_OF_INPUT};

id_type!(
    /// A class of symbols: one column of a DFA's table.
    ClassId
);

const CR: u32 = b'\r' as u32;
const LF: u32 = b'\n' as u32;

#[derive(Debug)]
pub struct Alphabet {
    pub dialect: Dialect,
    /// The symbols below 256, which need no search.
    low: [ClassId; 256],
    /// The first symbol of each stretch that no set cuts, in order, and its class.
    stretches: Vec<(u32, ClassId)>,
    count: usize,
    /// By set, its classes in order.
    classes_of_sets: Vec<Box<[ClassId]>>,
}

impl Alphabet {
    /// Refines one class by each set of `nfa`. An error names the rule whose set passed a limit.
    pub fn new(nfa: &Nfa, dialect: Dialect) -> Result<Alphabet, RuleId> {
        let edges = nfa.sets.iter().flat_map(CharSet::ranges).flat_map(|&(first, last)| [first, last + 1]);
        let mut firsts: Vec<u32> = edges
            .chain([0, CR, CR + 1, 0xD800, 0xE000, END_OF_INPUT])
            .filter(|&symbol| symbol <= END_OF_INPUT)
            .collect();
        // They come in sorted runs, which this sort merges.
        firsts.sort();
        firsts.dedup();
        let stretch_of = |symbol: u32| firsts.partition_point(|&first| first <= symbol) - 1;
        let stretches_of = |set: &CharSet| -> Vec<usize> {
            let all = set.ranges().iter().flat_map(|&(first, last)| stretch_of(first)..=stretch_of(last));
            all.filter(|&stretch| occurs(firsts[stretch], dialect)).collect()
        };

        let mut partition = Partition::new(firsts.len());
        partition.refine(&[stretch_of(END_OF_INPUT)]);
        let mut steps = 0;
        let mut stretches_of_sets = Vec::with_capacity(nfa.sets.len());
        for (index, set) in nfa.sets.iter().enumerate() {
            let stretches = stretches_of(set);
            partition.refine(&stretches);
            steps += 16 * stretches.len();
            if partition.sizes.len() > limits::CLASSES || steps > limits::CONSTRUCTION_STEPS {
                return Err(first_user(nfa, SetId::new(index)));
            }
            stretches_of_sets.push(stretches);
        }

        // Numbered by their first symbols, so that tables read in the order of the character set.
        let mut numbers = vec![None; partition.sizes.len()];
        let mut count = 0;
        let mut stretches: Vec<(u32, ClassId)> = firsts.iter().map(|&first| (first, ClassId::default())).collect();
        for (index, stretch) in stretches.iter_mut().enumerate().filter(|(_, stretch)| occurs(stretch.0, dialect)) {
            stretch.1 = *numbers[partition.blocks[index]].get_or_insert_with(|| {
                count += 1;
                ClassId::new(count - 1)
            });
        }
        if dialect.joins_line_ends() {
            stretches[stretch_of(CR)].1 = stretches[stretch_of(LF)].1;
        }
        let classes_of = |of_set: Vec<usize>| {
            // Classes are numbered as they first occur, and a set holds each whole or not at all.
            let mut classes: Vec<ClassId> = of_set.into_iter().map(|stretch| stretches[stretch].1).collect();
            classes.dedup_by(|next, kept| next <= kept);
            classes.into()
        };
        let classes_of_sets = stretches_of_sets.into_iter().map(classes_of).collect();
        let low = std::array::from_fn(|symbol| stretches[stretch_of(symbol as u32)].1);
        Ok(Alphabet { dialect, low, stretches, count, classes_of_sets })
    }

    /// The number of classes, with the one for the end of input.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.count).map(ClassId::new)
    }

    /// The class that holds only the end of input. It is the last.
    #[inline]
    pub fn end_of_input(&self) -> ClassId {
        ClassId::new(self.count - 1)
    }

    #[inline]
    pub fn class_of(&self, symbol: u32) -> ClassId {
        match self.low.get(symbol as usize) {
            Some(&class) => class,
            None => self.stretches[self.stretch_of(symbol)].1,
        }
    }

    fn stretch_of(&self, symbol: u32) -> usize {
        self.stretches.partition_point(|stretch| stretch.0 <= symbol) - 1
    }

    /// The first symbol and the class of each stretch, from the one that holds `symbol` on.
    pub fn stretches_from(&self, symbol: u32) -> impl Iterator<Item = (u32, ClassId)> {
        self.stretches[self.stretch_of(symbol)..].iter().copied()
    }

    /// The classes of the symbols from `first` to `last`, in order.
    pub fn classes_between(&self, first: u32, last: u32) -> Vec<ClassId> {
        let stretches = &self.stretches[self.stretch_of(first)..=self.stretch_of(last)];
        let occurring = stretches.iter().filter(|stretch| occurs(stretch.0.max(first), self.dialect));
        let mut classes: Vec<ClassId> = occurring.map(|stretch| stretch.1).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    #[inline]
    pub fn classes_of_set(&self, set: SetId) -> &[ClassId] {
        &self.classes_of_sets[set.index()]
    }

    /// The symbols in the classes that are `wanted`.
    pub fn members(&self, mut wanted: impl FnMut(ClassId) -> bool) -> CharSet {
        let lasts = self.stretches.iter().skip(1).map(|next| next.0 - 1).chain([END_OF_INPUT]);
        let occurring = self.stretches.iter().zip(lasts).filter(|((first, _), _)| occurs(*first, self.dialect));
        let members = occurring.filter(|((_, class), _)| wanted(*class)).map(|((first, _), last)| (*first, last));
        CharSet::from_ranges(members).intersection(&CharSet::all(self.dialect).union(&CharSet::of(END_OF_INPUT)))
    }

    /// The class and the width in bytes of the symbol at `at`, or `None` at the end of `text`,
    /// which must be UTF-8 that ends with a whole character.
    #[inline(always)]
    pub fn read(&self, text: &[u8], at: usize) -> Option<(ClassId, usize)> {
        let byte = *text.get(at)?;
        let is_alone = byte < 0x80 && byte != b'\r' || self.dialect.reads_bytes();
        Some(if is_alone { (self.low[usize::from(byte)], 1) } else { self.read_longer(text, at) })
    }

    /// For a symbol that may take several bytes.
    fn read_longer(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        let byte = text[at];
        if byte == b'\r' {
            let is_pair = self.dialect.joins_line_ends() && text.get(at + 1) == Some(&b'\n');
            return (self.low[usize::from(byte)], 1 + usize::from(is_pair));
        }
        let width = byte.leading_ones() as usize;
        let add_bits = |code, &next: &u8| code << 6 | u32::from(next & 0x3F);
        let code = text[at + 1..at + width].iter().fold(u32::from(byte & (0x7F >> width)), add_bits);
        (self.class_of(code), width)
    }

    /// The start of the symbol that ends at `end`. The end of input is a symbol one byte wide.
    #[inline]
    pub fn step_back(&self, text: &[u8], end: usize) -> usize {
        if self.dialect.reads_bytes() || end > text.len() {
            return end - 1;
        }
        if self.dialect.joins_line_ends() && text[..end].ends_with(b"\r\n") {
            return end - 2;
        }
        text[..end].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0)
    }

    /// Whether a line starts after `byte`, the last of a symbol.
    #[inline]
    pub fn ends_line(&self, byte: u8) -> bool {
        byte == b'\n' || byte == b'\r' && self.dialect.joins_line_ends()
    }
}

/// Whether `byte` is inside a UTF-8 character, not at its start.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Whether the stretch that starts at `first` is ever read as itself.
fn occurs(first: u32, dialect: Dialect) -> bool {
    match dialect {
        Dialect::Lexl => first != CR && !(0xD800..0xE000).contains(&first),
        Dialect::Antlr => !(0xD800..0xE000).contains(&first),
        Dialect::Flex => first < 256 || first == END_OF_INPUT,
    }
}

fn first_user(nfa: &Nfa, set: SetId) -> RuleId {
    let user = nfa.states.iter().position(|state| matches!(state, NfaState::Read(read, _) if *read == set));
    user.and_then(|index| nfa.owner(NfaStateId::new(index))).unwrap_or_default()
}

/// Stretches in blocks, which sets split.
struct Partition {
    blocks: Vec<usize>,
    sizes: Vec<usize>,
}

impl Partition {
    fn new(stretches: usize) -> Partition {
        Partition { blocks: vec![0; stretches], sizes: vec![stretches] }
    }

    fn refine(&mut self, members: &[usize]) {
        let mut inside = vec![0; self.sizes.len()];
        for &member in members {
            inside[self.blocks[member]] += 1;
        }
        let mut moved_to = Vec::with_capacity(inside.len());
        for (block, inside) in inside.into_iter().enumerate() {
            let splits = inside > 0 && inside < self.sizes[block];
            moved_to.push(if splits { self.sizes.len() } else { block });
            if splits {
                self.sizes[block] -= inside;
                self.sizes.push(inside);
            }
        }
        for &member in members {
            self.blocks[member] = moved_to[self.blocks[member]];
        }
    }
}
