//! The DFA with its alphabet, and the fragments of the NFA that a scanner needs.

use rustc_hash::FxHashMap;

use super::{Data, Record};
use crate::automata::program::Program;
use crate::automata::{NfaState, NfaStateId, StateId};
use crate::spec::RuleId;

pub fn automaton_record(program: &Program) -> Record {
    let Program { alphabet, dfa, spec, .. } = program;
    let states = || (0..dfa.count()).map(StateId::new);
    let mut stretches: Vec<_> = alphabet.stretches_from(256).filter(|_| !spec.dialect.reads_bytes()).collect();
    stretches.dedup_by_key(|(_, class)| *class);

    let mut winners = vec![0];
    let mut places: FxHashMap<&[RuleId], usize> = [(&[][..], 0)].into_iter().collect();
    let mut place_of = |state| {
        *places.entry(dfa.accepting(state)).or_insert_with_key(|rules| {
            let place = winners.len();
            winners.push(rules.len());
            winners.extend(rules.iter().map(|rule| rule.index()));
            place
        })
    };
    let accepts: Vec<usize> = states().map(&mut place_of).collect();
    let cells = states().flat_map(|state| dfa.row(state)).map(|next| next.index() as u32).collect();
    Record::default()
        .with("reads_bytes", spec.dialect.reads_bytes())
        .with("joins_line_ends", spec.dialect.joins_line_ends())
        .with("class_count", alphabet.count())
        .numbers("low_classes", (0..256).map(|symbol| alphabet.class_of(symbol).index()))
        .numbers("stretch_firsts", stretches.iter().map(|&(first, _)| first as usize))
        .numbers("stretch_classes", stretches.iter().map(|(_, class)| class.index()))
        .with("next", Data::States { cells, width: alphabet.count() })
        .numbers("accepts", accepts)
        .numbers("winners", winners)
}

/// The states of the NFA that have been asked for, numbered afresh.
#[derive(Default)]
pub struct Nodes {
    states: Vec<NfaStateId>,
    numbers: FxHashMap<NfaStateId, usize>,
}

impl Nodes {
    pub fn number(&mut self, state: NfaStateId) -> usize {
        *self.numbers.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        })
    }

    /// Those states, and all that they lead to.
    pub fn records(mut self, program: &Program) -> Vec<Record> {
        let mut records = Vec::new();
        while let Some(&state) = self.states.get(records.len()) {
            let (word, classes, targets) = match program.nfa.state(state) {
                NfaState::Read(set, next) => {
                    ("read", program.alphabet.classes_of_set(*set), std::slice::from_ref(next))
                }
                NfaState::Fork(targets) => ("fork", &[][..], &targets[..]),
                NfaState::Accept(_) => ("accept", &[][..], &[][..]),
            };
            let record = Record::default()
                .word("type", "node", word)
                .numbers("classes", classes.iter().map(|class| class.index()))
                .numbers("targets", targets.iter().map(|&target| self.number(target)));
            records.push(record);
        }
        records
    }
}
