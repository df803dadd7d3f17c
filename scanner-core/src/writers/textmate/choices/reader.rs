//! Patterns as languages, and all else that the stages of an export share.

use std::rc::Rc;

use super::{columns, marks};
use crate::automata::program::Program;
use crate::automata::{Alphabet, ClassId, Nfa, NfaState, NfaStateId, Simulation};
use crate::spec::RuleId;
use crate::spec::pattern::{CharSet, Pattern};
use crate::writers::textmate::languages::{Closer, Language, Languages, NEVER, Printer, Reading, Symbols};
use crate::writers::textmate::losses::{Loss, Losses};

pub struct Reader<'p> {
    pub program: &'p Program,
    pub symbols: Rc<Symbols>,
    pub languages: Languages,
    pub printer: Printer,
    pub losses: Losses,
    /// The names of each language that `embed @language` can choose.
    pub known_languages: Vec<Vec<String>>,
    reading: Reading,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Threads {
    states: Vec<NfaStateId>,
    /// Whether a match ended inside the last character, but none with it.
    is_rounded_up: bool,
}

impl<'p> Reader<'p> {
    /// `None` if the grammar tells too many characters apart.
    pub fn new(program: &'p Program, closer: Option<Closer>, known_languages: Vec<Vec<String>>) -> Option<Reader<'p>> {
        // The program's own classes do not tell the characters of a delimiter apart.
        let mut nfa = Nfa::default();
        let singles = "\n a".chars().chain(marks::characters(&program.spec)).map(|c| CharSet::of(c.into()));
        for set in program.nfa.sets.iter().cloned().chain(singles) {
            nfa.add_rule(&[&Pattern::set(set)], RuleId::default());
        }
        let alphabet = Alphabet::new(&nfa, program.spec.dialect).ok()?;
        let symbols = Rc::new(Symbols::new(&alphabet, columns::count(&program.spec), closer.is_some()));
        Some(Reader {
            program,
            languages: Languages::new(symbols.clone()),
            printer: Printer::new(symbols.clone(), closer),
            symbols,
            losses: Losses::default(),
            known_languages,
            reading: Reading { nfa, alphabet },
        })
    }

    /// The language of `parts` in a row, which are made of the grammar's sets.
    pub fn language(&mut self, parts: &[&Pattern], rule: RuleId) -> Language {
        let entry = self.reading.nfa.add_rule(parts, rule);
        let (Reading { nfa, alphabet }, symbols) = (&self.reading, &self.symbols);
        let accepts = |states: &[NfaStateId]| states.iter().any(|&id| matches!(nfa.state(id), NfaState::Accept(_)));
        let mut simulation = Simulation::default();
        let start = closure(nfa, &mut simulation, [entry]);
        let mut read = |states: &[NfaStateId], class: ClassId| {
            let targets = states.iter().filter_map(|&id| match nfa.state(id) {
                NfaState::Read(set, next) if alphabet.classes_of_set(*set).binary_search(&class).is_ok() => Some(*next),
                _ => None,
            });
            closure(nfa, &mut simulation, targets)
        };
        let mut splits = alphabet.dialect.reads_bytes() && {
            // After a token that ended inside a character, this rule would see fewer of its bytes.
            let inner_byte = alphabet.class_of(0xA9);
            let once = read(&start, inner_byte);
            read(&once, inner_byte) != once
        };
        let end = [alphabet.end_of_input()];
        let step = |threads: &Threads, symbol| {
            let spelling = match symbol {
                _ if symbols.characters().contains(&symbol) => symbols.spelling(symbol),
                _ if symbol == symbols.end() => &end,
                _ => return None,
            };
            let mut states = read(&threads.states, spelling[0]);
            let mut has_matched = false;
            for &class in &spelling[1..] {
                has_matched |= accepts(&states);
                states = read(&states, class);
            }
            let is_rounded_up = has_matched && !accepts(&states);
            splits |= is_rounded_up;
            (is_rounded_up || !states.is_empty()).then_some(Threads { states, is_rounded_up })
        };
        let start = Threads { states: start, is_rounded_up: false };
        let language = self.languages.build(start, step, |threads| threads.is_rounded_up || accepts(&threads.states));
        // One byte at a time comes to the same as the whole character.
        let action = &self.program.spec.rule(rule).action;
        let is_one_byte = matches!(parts, [only] if only.fixed_length() == Some(1)) && action.effects.is_empty();
        let beyond_ascii = |symbol| symbols.characters().contains(&symbol) && symbols.spelling(symbol).len() > 1;
        let reads_beyond_ascii = || {
            language
                .states()
                .any(|state| symbols.characters().any(|it| beyond_ascii(it) && language.step(state, it).is_some()))
        };
        if splits && !is_one_byte || symbols.is_blurred && reads_beyond_ascii() {
            self.losses.add(rule, Loss::Bytes);
        }
        self.blame_overflow(rule);
        language
    }

    /// `language` after one of the columns, counted from 1, that are `wanted`.
    pub fn with_column(&mut self, language: &Language, wanted: impl Fn(i32) -> bool) -> Language {
        let columns: Vec<usize> = (1..).zip(self.symbols.columns()).filter(|it| wanted(it.0)).map(|it| it.1).collect();
        let step = |state: &Option<_>, symbol| match *state {
            None => columns.contains(&symbol).then(|| Some(language.start())),
            Some(state) => language.step(state, symbol).map(Some),
        };
        self.languages.build(None, step, |state| state.is_some_and(|state| language.accepts(state)))
    }

    /// The pattern for `tokens`.
    pub fn token_pattern(&mut self, tokens: &Language, rule: RuleId) -> Rc<str> {
        self.printer.token(tokens).unwrap_or_else(|| {
            let rough = self.printer.rough_token(tokens);
            self.losses.add(rule, if rough.is_some() { Loss::Lookahead } else { Loss::Size });
            rough.unwrap_or_else(|| NEVER.into())
        })
    }

    /// A pattern for the matches of `pattern`, the longest first.
    pub fn word_pattern(&mut self, pattern: &Pattern, rule: RuleId) -> String {
        let words = self.language(&[pattern], rule);
        self.printer.words(&words).unwrap_or_else(|| {
            self.losses.add(rule, Loss::Size);
            NEVER.into()
        })
    }

    /// Blames `rule` if a language has been cut short since the last call.
    pub fn blame_overflow(&mut self, rule: RuleId) {
        if std::mem::take(&mut self.languages.overflowed) {
            self.losses.add(rule, Loss::Size);
        }
    }
}

fn closure(nfa: &Nfa, simulation: &mut Simulation, starts: impl IntoIterator<Item = NfaStateId>) -> Vec<NfaStateId> {
    simulation.clear();
    starts.into_iter().for_each(|start| simulation.add(nfa, start, 0));
    let mut states: Vec<NfaStateId> = simulation.states().collect();
    match states.first() {
        Some(&first) if nfa.is_ranked(first) => nfa.give_up_lazy(&mut states),
        _ => states.sort_unstable(),
    }
    states
}
