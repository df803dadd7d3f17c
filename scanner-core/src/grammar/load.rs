//! From a grammar's file to its program: reading, then its guests in the same way, then compiling.

use std::sync::Arc;

use super::GrammarError;
use crate::automata::program::{self, Clock, Program, Stages};
use crate::limits;
use crate::readers::{self, Imports};
use crate::spec::{Guest, Mistake, Severity, Source};

pub struct Loaded {
    pub program: Program,
    pub stages: Stages,
    pub warnings: Vec<Mistake>,
}

pub fn load(source: &Arc<Source>, imports: &mut dyn Imports, clock: Clock) -> Result<Loaded, GrammarError> {
    let mut loader = Loader { imports, clock, hosts: Vec::new(), guests: 0, cells: 0 };
    loader.load(source).map_err(|mistakes| GrammarError { mistakes })
}

struct Loader<'a> {
    imports: &'a mut dyn Imports,
    clock: Clock<'a>,
    /// The names of the files that wait for the one being loaded.
    hosts: Vec<String>,
    /// The number of guests so far, and the size of their DFAs.
    guests: usize,
    cells: usize,
}

impl Loader<'_> {
    fn load(&mut self, source: &Arc<Source>) -> Result<Loaded, Vec<Mistake>> {
        let (spec, mut mistakes) = readers::read(source, self.imports);
        if mistakes.iter().any(|mistake| mistake.severity == Severity::Error) {
            return Err(mistakes);
        }
        self.hosts.push(source.name.clone());
        let guests: Result<Vec<_>, _> = spec.guests.iter().map(|guest| self.guest(guest)).collect();
        self.hosts.pop();
        match guests.and_then(|guests| program::compile(spec, guests, self.clock).map_err(|mistake| vec![mistake])) {
            Ok((program, stages)) => Ok(Loaded { program, stages, warnings: mistakes }),
            Err(errors) => {
                mistakes.extend(errors);
                Err(mistakes)
            }
        }
    }

    /// A guest's warnings are its own business.
    fn guest(&mut self, Guest { name, source }: &Guest) -> Result<Arc<Program>, Vec<Mistake>> {
        if self.hosts.contains(&source.name) {
            let message = format!("this import is a cycle: {} imports {}", self.hosts.join(" imports "), source.name);
            return Err(vec![name.error("bad-import", message)]);
        }
        self.guests += 1;
        if self.guests > limits::GUESTS || self.cells > limits::DFA_CELLS {
            let message =
                format!("a grammar may import at most {} languages by name, fewer if they are large", limits::GUESTS);
            return Err(vec![name.error("too-large", message)]);
        }
        let Loaded { program, stages, .. } = self.load(source)?;
        self.cells += stages.subsets.dfa.count() * program.alphabet.count() + program.nfa.states.len();
        Ok(Arc::new(program))
    }
}
