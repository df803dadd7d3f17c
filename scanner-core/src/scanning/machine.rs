//! What scanners share: programs, the tables that earlier scans have filled, and the languages that a text can name.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::tuned::Pool;
use crate::automata::program::Program;

/// A program, with the tables for it and for its guests.
pub struct Machine {
    pub program: Arc<Program>,
    pub(super) pool: Pool,
    pub(super) guests: Vec<Machine>,
}

impl Machine {
    pub fn new(program: Arc<Program>) -> Machine {
        let guests = program.guests.iter().cloned().map(Machine::new).collect();
        Machine { program, pool: Pool::default(), guests }
    }
}

type Load = Box<dyn FnOnce() -> Option<Arc<Machine>> + Send>;

/// The languages that `embed @language` chooses from. Each is loaded when a text first names it.
#[derive(Default)]
pub struct KnownLanguages {
    /// By name in lower case.
    indexes: FxHashMap<String, usize>,
    machines: Vec<LazyLock<Option<Arc<Machine>>, Load>>,
}

impl KnownLanguages {
    /// Adds a language under those of its `names` that no earlier one has.
    pub fn add(&mut self, names: impl IntoIterator<Item = String>, load: Load) {
        for name in names {
            self.indexes.entry(name.to_lowercase()).or_insert(self.machines.len());
        }
        self.machines.push(LazyLock::new(load));
    }

    /// Each name in lower case, with its language's index, in the order of the names.
    pub fn names(&self) -> Vec<(&str, usize)> {
        let mut names: Vec<_> = self.indexes.iter().map(|(name, &index)| (name.as_str(), index)).collect();
        names.sort_unstable();
        names
    }

    pub fn find(&self, name: &[u8]) -> Option<usize> {
        self.indexes.get(&str::from_utf8(name).ok()?.to_lowercase()).copied()
    }

    /// `None` if its grammar does not compile.
    pub fn get(&self, index: usize) -> Option<&Machine> {
        self.machines[index].as_deref()
    }
}

/// All that it takes to scan a text.
#[derive(Clone)]
pub struct Runtime {
    pub machine: Arc<Machine>,
    pub known: Arc<KnownLanguages>,
}
