//! The names of modes and variables.

use rustc_hash::FxHashMap;

use super::Place;

/// Names numbered in order of appearance, each with the place of its first mention.
#[derive(Clone, Debug, Default)]
pub struct Names {
    entries: Vec<(String, Option<Place>)>,
    indexes: FxHashMap<String, usize>,
}

impl Names {
    pub fn intern(&mut self, name: &str, place: Option<&Place>) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.indexes.insert(name.to_owned(), self.entries.len());
            self.entries.push((name.to_owned(), place.cloned()));
            self.entries.len() - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.indexes.get(name).copied()
    }

    pub fn name(&self, index: usize) -> &str {
        &self.entries[index].0
    }

    pub fn place(&self, index: usize) -> Option<&Place> {
        self.entries[index].1.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|(name, _)| name.as_str())
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}
