//! Which folders a round looks at. The number is bounded, so an idle server costs the same with any number
//! of documents. Past the bound they take turns, and one that many documents share, like a project's root,
//! comes round the more often.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use crate::languages::Shelf;

const MOST_FOLDERS: usize = 100;

#[derive(Default)]
pub struct Schedule {
    /// By a shelf's address, how many rounds have passed it over.
    waited: HashMap<usize, usize>,
}

impl Schedule {
    /// If there is a `sign` of a change, every folder with grammars is among them.
    pub fn next(&mut self, mut shelves: Vec<Arc<Shelf>>, sign: bool) -> Vec<Arc<Shelf>> {
        let address = |shelf: &Arc<Shelf>| Arc::as_ptr(shelf).addr();
        let waited = |shelf: &Arc<Shelf>| self.waited.get(&address(shelf)).map_or(1, |rounds| rounds + 1);
        shelves.sort_by_cached_key(|shelf| Reverse(waited(shelf) * Arc::strong_count(shelf)));
        let others = shelves.split_off(shelves.len().min(MOST_FOLDERS));
        let mut passed_over = HashMap::new();
        for shelf in others {
            if sign && !shelf.known().is_empty() {
                shelves.push(shelf);
            } else {
                passed_over.insert(address(&shelf), waited(&shelf));
            }
        }
        self.waited = passed_over;
        shelves
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::path::PathBuf;

    use super::*;
    use crate::languages::Catalog;

    #[test]
    fn rounds_are_bounded_take_every_folder_in_turn_and_always_the_root() {
        let (catalog, mut schedule) = (Catalog::new(), Schedule::default());
        let scopes: Vec<_> = (0..2_000).map(|it| catalog.scope(&[PathBuf::from(format!("/root/{it}"))])).collect();
        let mut seen = HashSet::new();
        for _ in 0..25 {
            let round = schedule.next(catalog.shelves_in_use(), false);
            assert_eq!(round.len(), MOST_FOLDERS);
            assert!(round.iter().any(|shelf| shelf.folder() == "/root/.lexlight"));
            seen.extend(round.iter().map(|shelf| shelf.folder().to_owned()));
        }
        assert_eq!(seen.len(), catalog.shelves_in_use().len());
        drop(scopes);
        assert!(schedule.next(catalog.shelves_in_use(), false).is_empty());
    }
}
