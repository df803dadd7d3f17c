//! Transition tables.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use scanner_core::internals::automata::ClassId;

use super::automaton::Automaton;

/// The most states of the stage before that one row lists.
pub const MOST_LISTED: usize = 24;

/// A row for each of some states. Characters that those treat alike share a column.
pub struct Table {
    pub heads: Vec<String>,
    /// By column, then by row: the targets.
    pub columns: Vec<Vec<Vec<usize>>>,
}

impl Table {
    /// `None` if it would have more than `most` columns.
    pub fn new(automaton: Automaton, states: &[usize], most: usize) -> Option<Table> {
        // By class, or `None` for reading nothing: pairs of a row and a target.
        let mut moves: BTreeMap<Option<ClassId>, Vec<(usize, usize)>> = BTreeMap::new();
        for (row, &state) in states.iter().enumerate() {
            for edge in automaton.edges(state) {
                let classes = edge.classes.map_or(vec![None], |classes| classes.into_iter().map(Some).collect());
                classes.into_iter().for_each(|class| moves.entry(class).or_default().push((row, edge.to)));
            }
        }
        let mut alike: FxHashMap<_, Vec<ClassId>> = FxHashMap::default();
        for (class, moves) in &moves {
            alike.entry(moves).or_default().extend(*class);
        }
        if alike.len() > most {
            return None;
        }
        let mut groups: Vec<_> = alike.into_iter().collect();
        groups.sort_by(|a, b| a.1.cmp(&b.1));
        let mut table = Table { heads: Vec::new(), columns: Vec::new() };
        for (moves, classes) in groups {
            let mut column = vec![Vec::new(); states.len()];
            moves.iter().for_each(|&(row, to)| column[row].push(to));
            table.heads.push(if classes.is_empty() {
                "ε".into()
            } else {
                automaton.study.label(&classes).to_string()
            });
            table.columns.push(column);
        }
        Some(table)
    }
}

/// What stands before a state's name: `→` for a start, `^` for one at the start of a line.
pub fn start_mark(automaton: Automaton, state: usize) -> &'static str {
    let start = automaton.starts().into_iter().find(|&(start, _)| start == state);
    start.map_or("", |(_, anchored)| if anchored { "^" } else { "→" })
}

pub fn cell(automaton: Automaton, targets: &[usize]) -> String {
    match targets {
        [] => "·".to_owned(),
        [only] => automaton.stage.name_of(*only),
        _ => automaton.stage.set_of(targets, MOST_LISTED),
    }
}
