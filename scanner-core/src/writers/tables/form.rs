//! The tables of a grammar and of every language that it may embed.

use super::program::program_record;
use super::rule::special_rule;
use super::{Names, Record, wording};
use crate::automata::program::Program;
use crate::limits;
use crate::scanning::Runtime;
use crate::scanning::report::LONGEST_QUOTE;
use crate::scanning::token::{END_OF_INPUT, Role};
use crate::spec::Kind;

/// The engine's limits, under the names that the run-time parts use.
pub const LIMITS: [(&str, usize); 9] = [
    ("DELIMITER_BYTES", limits::DELIMITER_BYTES),
    ("DELIMITER_SIDE", limits::DELIMITER_SIDE),
    ("GUEST_DEPTH", limits::GUEST_DEPTH),
    ("LONGEST_QUOTE", LONGEST_QUOTE),
    ("MEASURED", limits::MEASURED),
    ("QUEUE", limits::QUEUE),
    ("STALLS", limits::STALLS),
    ("STRIDE", 64),
    ("VALUE_BYTES", limits::VALUE_BYTES),
];

pub struct Tables<'g> {
    /// The grammar's own, then those that it may embed.
    pub programs: Vec<&'g Program>,
    /// What a text can call a language, with the index of its program.
    languages: Vec<(&'g str, usize)>,
    pub names: Names,
}

impl<'g> Tables<'g> {
    pub fn new(runtime: &'g Runtime) -> Tables<'g> {
        let own = &*runtime.machine.program;
        let mut tables = Tables { programs: Vec::new(), languages: Vec::new(), names: Names::default() };
        tables.add(own);
        for (name, index) in runtime.known.names().into_iter().filter(|_| own.embeds_by_name()) {
            if let Some(machine) = runtime.known.get(index) {
                let program = tables.add(&machine.program);
                tables.languages.push((name, program));
            }
        }
        tables.names = Names::new(&tables.programs);
        tables
    }

    /// The grammar's own program.
    pub fn own(&self) -> &'g Program {
        self.programs[0]
    }

    /// Adds a program with its guests, unless it is there, and gives its index.
    fn add(&mut self, program: &'g Program) -> usize {
        if let Some(index) = self.index_of(program) {
            return index;
        }
        let index = self.programs.len();
        self.programs.push(program);
        for guest in &program.guests {
            self.add(guest);
        }
        index
    }

    /// A built-in language is compiled anew for each grammar that imports it, but is needed only once.
    fn index_of(&self, program: &Program) -> Option<usize> {
        let built_in = |program: &'_ Program| {
            let source = &program.spec.rules.first()?.place.source;
            source.is_built_in().then(|| (source.name.clone(), program.spec.header.clone(), program.rules.len()))
        };
        let key = built_in(program);
        self.programs.iter().position(|&known| std::ptr::eq(known, program) || key.is_some() && built_in(known) == key)
    }

    pub fn record(&self) -> Record {
        let names = &self.names;
        let programs = self.programs.iter().map(|program| {
            let guests: Vec<usize> = program.guests.iter().filter_map(|guest| self.index_of(guest)).collect();
            program_record(program, names, &guests)
        });
        let languages =
            self.languages.iter().map(|&(name, program)| Record::default().with("name", name).with("program", program));
        Record::default()
            .list("programs", "program", programs)
            .list("languages", "language", languages)
            .with("unmatched", special_rule(names, Kind::Error.name(), Kind::Error, Role::Error))
            .with("nothing", special_rule(names, Kind::Skip.name(), Kind::Skip, Role::Dropped))
            .with("end", special_rule(names, END_OF_INPUT, Kind::Skip, Role::Token))
            .list("characters", "character", wording::characters())
            .numbers("visible", wording::visible())
    }
}
